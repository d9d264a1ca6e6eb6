// What the pictures of a backtest share: the axis of time, and the mark of a failed refit.
import * as Plot from "@observablehq/plot";
import type { BacktestScene } from "../walk/backtest-scene";
import type { LegendEntry, Picture, Size } from "./figure";
import type { Point } from "./geometry";
import { COLOURS, tickLabel } from "./marks";

/** Excel's serial number of 1 January 1970. */
const EPOCH = 25_569;
const DAY = 86_400_000;

export interface HoldingsDrawing extends Pick<Picture, "plot" | "aspect"> {
  legend: LegendEntry[];
  caption: string;
}

/** A scene's time as the axis takes it. */
export function onAxis({ hasDates }: BacktestScene, time: number): number {
  return hasDates ? (time - EPOCH) * DAY : time;
}

export function timeAxis(scene: BacktestScene, area: Size): Plot.ScaleOptions {
  const domain = [scene.edges[0], scene.edges[scene.edges.length - 1]].map((time) => onAxis(scene, time));
  const ticks = Math.max(3, area.width / 70);
  if (scene.hasDates) return { type: "utc", domain, ticks, label: null };
  return { domain, ticks: Math.min(ticks, domain[1] - domain[0]), tickFormat: tickLabel, label: "row of returns" };
}

export function failureMarks(points: Point[], dy = 0): Plot.Markish {
  const look = { symbol: "times", r: 4.5, dy } as const;
  return [
    Plot.dot(points, { ...look, stroke: COLOURS.paper, strokeWidth: 4 }),
    Plot.dot(points, { ...look, className: "failures", stroke: COLOURS.optimum, strokeWidth: 2 }),
  ];
}

export function failureLegend({ failedRefits }: BacktestScene): LegendEntry | false {
  return failedRefits > 0 && { sample: "✕", colour: COLOURS.optimum, text: "failed refit" };
}
