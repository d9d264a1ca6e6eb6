// A search is stopped by ending its worker. What it last reported is solved once more here, with its choices fixed.
import { type FunctionName, readProblem, solveProblem } from "../../cells";
import { type Grid, toColumn, toGrid } from "../../cells/grid";
import { readLeastSquares, readPlan, solveLeastSquares } from "../../cells/portfolio";
import { portfolioCard } from "../../cells/portfolio/portfolio-card";
import { solutionCard } from "../../cells/solving/cards";
import { describeSolution, requireOptimum } from "../../cells/solving/solve-problem";
import { Effort } from "../../portfolio/effort";
import { FIXED_PRICES } from "../../portfolio/holdings/choose";
import { holdingOnly, largestPositions } from "../../portfolio/holdings/rules";
import { optimise } from "../../portfolio/optimise";
import { type ConstraintRef, type Program, type SearchProgress, type Solution, listConstraints } from "../../solver";
import { percent } from "../../solver/integer/wording";
import type { Call } from "../walk/subject";
import { standingOf } from "./standing";

export type Kept = SearchProgress & { x: number[] };

const STATUS = "not converged";

/** The function's result at the best point of an unfinished search, marked as not converged. */
export function keptResult({ name, args }: Call, kept: Kept): Grid {
  const { bound, gap, measure } = standingOf({ name, args }, kept);
  const limit = bound === null ? "" : `; no ${measure} can be better than ${Number(bound.toPrecision(10))}`;
  const standing = gap === null ? "has no proved gap" : `has a gap of ${percent(gap)}`;
  const note = `The search was stopped before a proof: the best answer found ${standing}${limit}.`;
  if (name === "PORTFOLIO" || name === "WEIGHTS") return keptPortfolio(name, args, kept.x, note);
  if (name !== "LSQ") return keptSolution(name, args, kept.x, note);

  const reading = readLeastSquares(args);
  // The search has any intercept first.
  const problem = withWholeFixed(reading.problem, kept.x.slice(-reading.problem.lower.length));
  const { x, intercept } = requireOptimum(solveLeastSquares({ ...reading, problem }));
  return marked(intercept === undefined ? x : [...x, intercept], note);
}

/** Bare values have no status of their own, so it goes below them. */
function marked(values: number[], note: string): Grid {
  return toGrid([...toColumn(values), [describeSolution({ status: STATUS, notes: [note] })]]);
}

function withWholeFixed<Problem extends Pick<Program, "lower" | "upper" | "integer">>(
  problem: Problem,
  x: number[],
): Problem {
  const fixed = (bound: number, j: number): number => (problem.integer?.[j] ? x[j] : bound);
  return { ...problem, lower: problem.lower.map(fixed), upper: problem.upper.map(fixed) };
}

function keptSolution(name: FunctionName, args: readonly unknown[], x: number[], note: string): Grid {
  const reading = readProblem(args);
  const problem = withWholeFixed(reading.problem, x);
  const fixed = requireOptimum(solveProblem({ ...reading, problem }));
  const key = ({ kind, index }: ConstraintRef): string => kind + index;
  const multipliers = new Map(listConstraints(problem).map((ref, place) => [key(ref), fixed.lambda[place]]));
  const lambda = listConstraints(reading.problem).map((ref) => multipliers.get(key(ref))!);
  const solution: Solution = { ...fixed, status: STATUS, lambda, history: [], notes: [note, ...fixed.notes.slice(1)] };
  switch (name) {
    case "ARGMIN":
      return marked(solution.x, note);
    case "MULTIPLIERS":
      return marked(lambda, note);
    case "SLACK":
      return marked(solution.slack, note);
    case "OBJECTIVE":
      return marked([solution.objective], note);
    case "STATUS":
      return [[describeSolution(solution)]];
    default:
      return solutionCard(solution, reading.textRows && reading.problem.names.variables);
  }
}

function keptPortfolio(name: FunctionName, args: readonly unknown[], weights: number[], note: string): Grid {
  const { plan, options, notes } = readPlan(args);
  const held = holdingOnly(plan, largestPositions(plan, weights, Infinity));
  const best = optimise(held, new Effort(options), plan);
  if (best.status !== "optimal") throw new Error(`The best portfolio could not be kept. ${best.notes[0]}`);
  if (name === "WEIGHTS") return marked(best.weights, note);
  return portfolioCard(plan, { status: STATUS, best, notes: [note, FIXED_PRICES, ...best.notes, ...notes] });
}
