import * as Plot from "@observablehq/plot";
import type { ReactElement } from "react";
import { countOf } from "../../solver/report/wording";
import { formatPercent } from "../format";
import type { BacktestScene } from "../walk/backtest-scene";
import { Figure, type Size } from "./figure";
import { border, COLOURS, shorten } from "./marks";
import { failureLegend, failureMarks, onAxis, timeAxis } from "./over-time";

/** From Observable's palette, without its grey and its red. They stand out on either theme. */
const HUES = ["#4269d0", "#efb118", "#6cc5b0", "#a463f2", "#3ca951", "#ff8ab7", "#9c6b4e", "#97bbf5"];
const GREYS = ["#8f9399", "#b0b4ba"];
/** More bands than this would only blur. */
const MAX_BANDS = 40;

type Band = BacktestScene["bands"][number];

/** The smallest holdings as two bands, since longs and shorts would cancel in one. */
function merge(bands: Band[]): Band[] {
  return [Math.max, Math.min].map((keep) => ({
    name: "",
    weights: bands[0].weights.map((_, k) => bands.reduce((sum, { weights }) => sum + keep(0, weights[k]), 0)),
  }));
}

/** The weights over time, stacked: longs above 0 and shorts below. Those most held have a colour each. */
export function HoldingsPicture({ scene }: { scene: BacktestScene }): ReactElement {
  const { bands, edges } = scene;
  const drawn = bands.length > MAX_BANDS ? [...bands.slice(0, MAX_BANDS), ...merge(bands.slice(MAX_BANDS))] : bands;
  const others = bands.length - HUES.length;
  const times = edges.map((time) => onAxis(scene, time));
  const cells = drawn.flatMap(({ weights }, band) =>
    times.map((time, k) => ({ band, time, weight: weights[Math.min(k, weights.length - 1)] })),
  );
  const longs = times.slice(1).map((_, k) => drawn.reduce((sum, { weights }) => sum + Math.max(0, weights[k]), 0));
  const top = Math.max(1, ...longs);
  const hasShorts = cells.some(({ weight }) => weight < 0);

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
        fill: ({ band }) => HUES[band] ?? GREYS[band % 2],
        curve: "step-after",
      }),
      Plot.ruleY([0], { stroke: "currentColor" }),
      Plot.ruleY([1], { stroke: COLOURS.contour, strokeOpacity: 0.5 }),
      failureMarks(scene.failures.map(([time]) => [onAxis(scene, time), top])),
      border(),
    ],
  });
  return (
    <Figure
      title="Weights over time"
      label="The weights over time, stacked"
      plot={plot}
      aspect={0.7}
      legend={[
        ...bands.slice(0, HUES.length).map(({ name }, k) => ({ sample: "■", colour: HUES[k], text: shorten(name) })),
        others > 0 && {
          sample: "■",
          colour: GREYS[0],
          text: others === 1 ? shorten(bands[HUES.length].name) : `${others} others`,
        },
        failureLegend(scene),
      ]}
    >
      {bands.length === 0
        ? "Nothing is ever held."
        : `It holds ${countOf(bands.length, "asset")} at one time or another, the most held nearest to 0. Weights drift between refits.`}
      {hasShorts && " Short positions lie below 0."}
    </Figure>
  );
}
