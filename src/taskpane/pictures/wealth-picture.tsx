import * as Plot from "@observablehq/plot";
import type { ReactElement, ReactNode } from "react";
import { countOf, withCommas } from "../../solver/report/wording";
import { formatNumber } from "../format";
import type { BacktestScene } from "../walk/backtest-scene";
import { Figure, type Size } from "./figure";
import type { Point } from "./geometry";
import { border, COLOURS, tickLabel } from "./marks";
import { failureLegend, failureMarks, onAxis, timeAxis } from "./over-time";

/** Past this ratio of the most wealth to the least, a linear scale would flatten the early years. */
const WIDEST_LINEAR = 5;

/** What 1 grows to under the strategy, beside equal weights. */
export function WealthPicture({ scene, beside }: { scene: BacktestScene; beside?: ReactNode }): ReactElement {
  const { own, equal, refits, failedRefits } = scene;
  const place = (points: Point[]): Point[] => points.map(([time, wealth]) => [onAxis(scene, time), wealth]);
  const values = [...own.wealth, ...equal.wealth].map(([, wealth]) => wealth);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const isLog = least > 0 && most > WIDEST_LINEAR * least;

  const plot = (area: Size): Plot.PlotOptions => ({
    x: timeAxis(scene, area),
    y: {
      ...(isLog ? { type: "log", ticks: logTicks(least, most, area.height / 28) } : { ticks: area.height / 40 }),
      label: isLog ? "wealth (log)" : "wealth",
      tickFormat: tickLabel,
      grid: true,
      inset: 10,
    },
    marks: [
      Plot.ruleY([1], { stroke: COLOURS.contour, strokeOpacity: 0.5 }),
      Plot.line(place(equal.wealth), { className: "equal", stroke: COLOURS.contour, strokeWidth: 1 }),
      Plot.line(place(own.wealth), { className: "wealth", stroke: COLOURS.path, strokeWidth: 2 }),
      failureMarks(place(scene.failures)),
      border(),
    ],
  });
  return (
    <Figure
      title="Wealth"
      label="Wealth over time, beside equal weights"
      plot={plot}
      aspect={0.7}
      beside={beside}
      legend={[
        { sample: "━", colour: COLOURS.path, text: "portfolio" },
        { sample: "─", colour: COLOURS.contour, text: "equal weights" },
        failureLegend(scene),
      ]}
    >
      From 1, the portfolio ends at {formatNumber(own.performance.wealth, 4)} and equal weights at{" "}
      {formatNumber(equal.performance.wealth, 4)}.
      {failedRefits > 0 && ` Of ${countOf(refits, "refit")}, ${withCommas(failedRefits)} failed and traded nothing.`}
    </Figure>
  );
}

/** The round numbers 1, 2, 5, 10… in a range, thinned to about a count. */
function logTicks(least: number, most: number, count: number): number[] {
  const [from, to] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const within = (digits: number[]): number[] =>
    Array.from({ length: to - from + 1 }, (_, k) => digits.map((digit) => Number(`${digit}e${from + k}`)))
      .flat()
      .filter((tick) => tick >= least && tick <= most);
  const ticks = within([1, 2, 5]).length <= count ? within([1, 2, 5]) : within([1]);
  return ticks.filter((_, k) => k % Math.ceil(ticks.length / count) === 0);
}
