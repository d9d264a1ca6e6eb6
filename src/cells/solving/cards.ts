// The layouts of SOLVE, HISTORY and DUAL. People's formulas point into them, so no value may ever move.
import { listConstraints, nameConstraint } from "../../solver";
import type { Dual, Iterate, Program, Solution } from "../../solver/types";
import { type Cell, type Grid, checkResultSize, toGrid } from "../grid";

const GAP = "⋮";
const FIRST_SHOWN = 12;
const LAST_SHOWN = 6;

/** `names` fills row 7, for a problem whose variables' order was not the user's choice. */
export function solutionCard(solution: Solution, names?: readonly string[]): Grid {
  const { status, history, lambda } = solution;
  const shown = (values: number[]): Cell[] => (hasPoint(solution) ? values : values.map(() => ""));
  const iterations = (iterates: Iterate[]): Cell[][] => iterates.map((each) => [each.label, ...each.lambda]);
  const historyRows =
    history.length > FIRST_SHOWN + 1 + LAST_SHOWN
      ? [
          ...iterations(history.slice(0, FIRST_SHOWN)),
          new Array<Cell>(1 + lambda.length).fill(GAP),
          ...iterations(history.slice(-LAST_SHOWN)),
        ]
      : iterations(history);
  return toGrid([
    ["SOLUTION", status, solution.notes.join(" ")],
    ["Primal Variables: x", ...shown(solution.x)],
    ["Slack: y", ...shown(solution.slack)],
    ["Dual Variables: Lambda", ...shown(lambda)],
    ["Objective Function", ...shown([solution.objective])],
    ["KKT Residual", solution.residual],
    names ? ["Variables", ...names] : [],
    ["iteration", "Lambda"],
    ...historyRows,
  ]);
}

/** Where a problem has no solution, the point at which the search ended means nothing. */
function hasPoint({ status, search }: Solution): boolean {
  return status === "optimal" || (status === "not converged" && search?.found !== false);
}

export function historyCard({ history, lambda, cycles }: Solution): Grid {
  const header = [
    "iteration",
    ...lambda.map((_, index) => `Lambda ${index + 1}`),
    "Dual objective",
    "Largest violation",
  ];
  checkResultSize(1 + Math.max(cycles, history.length), header.length, "Ask for fewer cycles, or use HDQP.SOLVE.");
  const rows = history.flatMap(({ label, lambda, dualObjective, violation }, index) => {
    const previous = history[index - 1]?.label;
    const row = [label, ...lambda, dualObjective, violation];
    const skips = typeof label === "number" && typeof previous === "number" && label > previous + 1;
    return skips ? [header.map(() => GAP), row] : [row];
  });
  return toGrid([header, ...rows]);
}

export function checkDualSize(problem: Program): void {
  const multipliers = listConstraints(problem).length;
  checkResultSize(multipliers + 5, multipliers + 1, "HDQP.MULTIPLIERS gives the dual's solution without D.");
}

export function dualCard(problem: Program, { D, e, constant }: Dual, solution: Solution): Grid {
  const constraints = listConstraints(problem);
  const { status, lambda, slack, x } = solution;
  // At the optimum Dλ + e is minus the slacks, which are exactly 0 where they bind; the product itself is not.
  const gradient = constraints.map(({ kind, index }, row) => {
    if (status !== "optimal") return D[row].reduce((sum, entry, column) => sum + entry * lambda[column], e[row]);
    if (kind === "row") return -slack[index];
    return kind === "lower" ? problem.lower[index] - x[index] : x[index] - problem.upper[index];
  });
  return toGrid([
    ["DUAL", status, solution.notes.join(" ")],
    ...D.map((row, index) => [nameConstraint(problem, constraints[index]), ...row]),
    ["E vector", ...e],
    ["Constant", constant],
    ["Lambda", ...(hasPoint(solution) ? lambda : [])],
    ["Gradient", ...(hasPoint(solution) ? gradient : [])],
  ]);
}
