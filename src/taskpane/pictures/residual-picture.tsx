import * as Plot from "@observablehq/plot";
import type { ReactElement } from "react";
import { withCommas } from "../../solver/report/wording";
import { Section } from "../components";
import { formatNumber } from "../format";
import type { Frame } from "../walk/frame";
import type { Scenes } from "../walk/scenes";
import { Figure } from "./figure";
import type { Point } from "./geometry";
import * as draw from "./marks";
import { COLOURS, LEGEND } from "./marks";

/** A log scale has no 0, and below this a residual is only rounding. */
const FLOOR = 1e-16;

interface Props {
  residuals: Scenes["residuals"];
  frame: Frame;
  tolerance: number;
}

/** The relative KKT residual at the end of each cycle, on a log scale. */
export function ResidualPicture({ residuals, frame, tolerance }: Props): ReactElement {
  const path = residuals.map(({ tick, cycle, residual }) => ({
    tick,
    at: [cycle, Math.max(FLOOR, residual)] as Point,
  }));
  const { cycle, residual } = draw.split(residuals, frame.tick).walked.at(-1)!;
  const now: Point = [cycle, Math.max(FLOOR, residual)];
  const lastCycle = residuals[residuals.length - 1].cycle;
  const values = [tolerance / 10, 1, ...path.map(({ at }) => at[1])];
  const [lowest, highest] = [Math.floor(Math.log10(Math.min(...values))), Math.ceil(Math.log10(Math.max(...values)))];
  const decades = Array.from({ length: highest - lowest + 1 }, (_, k) => highest - k);
  const ticks = decades.filter((_, k) => k % Math.ceil(decades.length / 6) === 0).map((power) => 10 ** power);

  const plot = (): Plot.PlotOptions => ({
    x: { domain: [0, lastCycle], label: "cycle", ticks: Math.min(4, lastCycle), tickFormat: draw.tickLabel, inset: 8 },
    y: {
      type: "log",
      domain: [10 ** lowest, 10 ** highest],
      label: "KKT residual",
      ticks,
      tickFormat: draw.tickLabel,
      grid: true,
      inset: 8,
    },
    marks: [
      Plot.ruleY([tolerance], { className: "tolerance", stroke: COLOURS.region, strokeWidth: 1.5 }),
      draw.pathMarks(path, frame.tick, now),
      draw.hereMark(now),
      draw.border(),
    ],
  });
  return (
    <Section title="Convergence">
      <Figure
        title="Convergence"
        label="The KKT residual by cycle, on a log scale"
        plot={plot}
        aspect={0.6}
        legend={[LEGEND.walked, LEGEND.ahead, { sample: "─", colour: COLOURS.region, text: "tolerance" }]}
      >
        {cycle === 0 ? "At the start" : `After cycle ${withCommas(cycle)}`} the residual is {formatNumber(residual, 3)}.
        Optimal means {formatNumber(tolerance)} or less. It counts the gap between the two objectives too, and may rise
        before it falls.
        {residuals.some((each) => each.residual < FLOOR) && ` A residual of 0 is drawn at ${formatNumber(FLOOR)}.`}
      </Figure>
    </Section>
  );
}
