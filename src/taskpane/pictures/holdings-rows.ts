import * as Plot from "@observablehq/plot";
import { largestMagnitude } from "../../linalg/vectors";
import { formatPercent } from "../format";
import type { BacktestScene } from "../walk/backtest-scene";
import type { Size } from "./figure";
import { border, COLOURS, shorten } from "./marks";
import { failureMarks, onAxis, timeAxis, type HoldingsDrawing } from "./over-time";

const NAMED_ROWS = 20;
const MAX_ROWS = 150;
/** The unnamed rows together are at most as high as this many named ones. */
const ROOM_FOR_OTHERS = 8;
/** As the last two digits of a colour. */
const OPACITIES = ["38", "70", "b0", "ff"];
const [LONG, SHORT] = ["#2f7fe0", "#e8700a"];

/** Runs of columns with one shade: its step from 1 up, and negative for a short position. */
function runsOf(weights: number[], step: number): { from: number; to: number; shade: number }[] {
  const runs: ReturnType<typeof runsOf> = [];
  weights.forEach((weight, k) => {
    const shade = Math.sign(weight) * Math.min(OPACITIES.length, Math.ceil(Math.abs(weight) / step));
    if (runs.at(-1)?.shade === shade) runs[runs.length - 1].to++;
    else runs.push({ from: k, to: k + 1, shade });
  });
  return runs.filter(({ shade }) => shade !== 0);
}

const colourOf = (shade: number): string => (shade > 0 ? LONG : SHORT) + OPACITIES[Math.abs(shade) - 1];

/** A row an asset, shaded by its weight. Those most held come first, and are named. */
export function holdingsAsRows(scene: BacktestScene): HoldingsDrawing {
  const bands = scene.bands.slice(0, MAX_ROWS);
  const names = bands.slice(0, NAMED_ROWS).map(({ name }) => shorten(name, 12));
  const others = bands.length - names.length;
  const topOf = (row: number): number =>
    row <= NAMED_ROWS ? row : NAMED_ROWS + (row - NAMED_ROWS) * Math.min(1, ROOM_FOR_OTHERS / others);
  const bottom = topOf(bands.length);
  const labels = new Map(names.map((name, row) => [row + 0.5, name]));
  if (others > 0)
    labels.set((NAMED_ROWS + bottom) / 2, others === 1 ? shorten(bands[NAMED_ROWS].name, 12) : `${others} others`);

  const step = Number(
    (Math.max(...bands.map(({ weights }) => largestMagnitude(weights))) / OPACITIES.length).toPrecision(2),
  );
  const cells = bands.flatMap(({ weights }, row) =>
    runsOf(weights, step).map(({ from, to, shade }) => ({
      x1: onAxis(scene, scene.edges[from]),
      x2: onAxis(scene, scene.edges[to]),
      y1: topOf(row),
      y2: topOf(row + 1),
      shade,
    })),
  );

  const plot = (area: Size): Plot.PlotOptions => ({
    marginLeft: 12 + 5.8 * Math.max(...[...labels.values()].map(({ length }) => length)),
    x: timeAxis(scene, area),
    y: { domain: [bottom, 0], axis: null, insetTop: scene.failures.length > 0 ? 12 : 0 },
    color: { type: "identity" },
    marks: [
      Plot.axisY([...labels.keys()], { text: (at: number) => labels.get(at), tickSize: 0, fontSize: 10, label: null }),
      Plot.rect(cells, {
        className: "holdings",
        x1: "x1",
        x2: "x2",
        y1: "y1",
        y2: "y2",
        fill: ({ shade }) => colourOf(shade),
        shapeRendering: "crispEdges",
      }),
      Plot.ruleY(
        names.map((_, row) => row + 1),
        { stroke: COLOURS.paper },
      ),
      failureMarks(
        scene.failures.map(([time]) => [onAxis(scene, time), 0]),
        -6,
      ),
      border(),
    ],
  });
  const legend = OPACITIES.map((_, k) => ({
    sample: "■",
    colour: colourOf(k + 1),
    text: k + 1 < OPACITIES.length ? `up to ${formatPercent((k + 1) * step, 3)}` : "more",
  }));
  const isShort = cells.some(({ shade }) => shade < 0);
  return {
    plot,
    aspect: 0.055 * bottom,
    legend: isShort ? [...legend, { sample: "■", colour: SHORT, text: "short" }] : legend,
    caption: `${scene.bands.length > MAX_ROWS ? `The ${MAX_ROWS} most held have` : "Each has"} a row, the most held first.`,
  };
}
