import * as Plot from "@observablehq/plot";
import { formatPercent } from "../format";
import type { BacktestScene } from "../walk/backtest-scene";
import type { Size } from "./figure";
import { border, COLOURS, shorten } from "./marks";
import { failureMarks, onAxis, timeAxis, type HoldingsDrawing } from "./over-time";

/** From Observable's palette, without its grey and its red. They stand out on either theme. */
const HUES = ["#4269d0", "#efb118", "#6cc5b0", "#a463f2", "#3ca951", "#ff8ab7", "#9c6b4e", "#97bbf5"];
const GREYS = ["#8f9399", "#b0b4ba"];

/** Longs stacked above 0 and shorts below. Those most held have a colour each. */
export function holdingsAsStack(scene: BacktestScene): HoldingsDrawing {
  const { bands, edges } = scene;
  const times = edges.map((time) => onAxis(scene, time));
  const cells = bands.flatMap(({ weights }, band) =>
    times.map((time, k) => ({ band, time, weight: weights[Math.min(k, weights.length - 1)] })),
  );
  const longs = times.slice(1).map((_, k) => bands.reduce((sum, { weights }) => sum + Math.max(0, weights[k]), 0));
  const top = Math.max(1, ...longs);
  const colourOf = (band: number): string => HUES[band] ?? GREYS[band % 2];
  const legend = bands.map(({ name }, band) => ({ sample: "■", colour: colourOf(band), text: shorten(name) }));
  const others = legend.splice(HUES.length);

  const plot = (area: Size): Plot.PlotOptions => ({
    x: timeAxis(scene, area),
    y: { label: "weight", ticks: area.height / 40, tickFormat: (weight: number) => formatPercent(weight), insetTop: 8 },
    color: { type: "identity" },
    marks: [
      Plot.areaY(cells, {
        className: "holdings",
        x: "time",
        y: "weight",
        z: "band",
        fill: ({ band }) => colourOf(band),
        curve: "step-after",
      }),
      Plot.ruleY([0], { stroke: "currentColor" }),
      Plot.ruleY([1], { stroke: COLOURS.contour, strokeOpacity: 0.5 }),
      failureMarks(scene.failures.map(([time]) => [onAxis(scene, time), top])),
      border(),
    ],
  });
  return {
    plot,
    aspect: 0.7,
    legend: [
      ...legend,
      ...(others.length > GREYS.length ? [{ ...others[0], text: `${others.length} others` }] : others),
    ],
    caption: `The most held lie nearest to 0${cells.some(({ weight }) => weight < 0) ? ", and short positions below it" : ""}.`,
  };
}
