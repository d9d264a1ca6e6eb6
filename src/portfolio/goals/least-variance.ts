import { dot, largestMagnitude } from "../../linalg/vectors";
import { NoOptimum, orFailure, type Effort } from "../effort";
import { explainFailure, explainUnreachableReturn } from "../explain";
import { hasRoundTrips, mostReturnProgram, withReturnFloor, type Model } from "../model";
import { findSegment, onCriticalLine, type PathPoint } from "../path";
import type { Mandate } from "../types";
import { answerAt, momentsAt, type Answer } from "./answer";

/** A target that passes the most return by less than this share of the means is that return, rounded. */
const ROUNDING = 1e-10;

export function isWithinReach({ means, budget }: Mandate, target: number, best: number): boolean {
  return target <= best + ROUNDING * Math.max(Math.abs(best), Math.abs(budget) * largestMagnitude(means ?? []));
}

/** The program minimises half the variance, and prices are in variance. */
const inVariance = (model: Model, point: Omit<PathPoint, "t">): Answer => ({
  ...answerAt(model, { t: 0, x: point.x, lambda: point.lambda }),
  priceFactor: 2,
});

export function leastVariance(model: Model, effort: Effort, definite: boolean): Answer {
  const solution = effort.solve(model.program);
  if (solution.status !== "optimal") throw explainFailure(model, solution, effort);
  const isSettled = (definite || !model.mandate.means) && !hasRoundTrips(model, solution.x);
  return inVariance(model, (isSettled ? null : bestOfTheLeastRisky(model, effort)) ?? solution);
}

export function leastVarianceWithReturn(model: Model, target: number, effort: Effort, definite: boolean): Answer {
  const floored = withReturnFloor(model, target);
  const solution = effort.attempt(floored.program);
  const byTheLine = (reachable: number): Answer =>
    withFloorPriced(model, reachable, pointWithReturn(model, reachable, effort));
  if (solution.status !== "optimal") return byTheLine(checkReach(model, target, effort));
  const netted = hasRoundTrips(model, solution.x) ? orFailure(() => byTheLine(target)) : null;
  if (netted && !("status" in netted)) return netted;

  const best = definite || solution.lambda[model.program.A.length] !== 0 ? null : bestOfTheLeastRisky(model, effort);
  const isBetter = best && momentsAt(model, best).expected > target;
  return isBetter ? withFloorPriced(model, target, best) : inVariance(floored, solution);
}

/** On the critical line, t is the multiplier of a floor under the return. */
function withFloorPriced(model: Model, target: number, { t, x, lambda }: PathPoint): Answer {
  const floor = model.program.A.length;
  return inVariance(withReturnFloor(model, target), {
    x,
    lambda: [...lambda.slice(0, floor), t, ...lambda.slice(floor)],
  });
}

/** The target, brought down to the most return if it passes that by rounding alone. */
export function checkReach(model: Model, target: number, effort: Effort): number {
  const top = effort.solve(mostReturnProgram(model));
  if (top.status === "unbounded") return target;
  if (top.status !== "optimal") throw explainFailure(model, top, effort);
  const best = model.baseReturn + dot(model.gain, top.x);
  if (isWithinReach(model.mandate, target, best)) return Math.min(target, best);
  throw new NoOptimum("infeasible", explainUnreachableReturn(target, best));
}

/** The second way to a target: exact at the very top, where the feasible set shrinks to a point, and in net trades. */
function pointWithReturn(model: Model, target: number, effort: Effort): PathPoint {
  return onCriticalLine(model, effort, (line) => {
    const segment = findSegment(line, (point) => momentsAt(model, point).expected - target);
    const shortfall = Math.max(0, target - momentsAt(model, segment.at(segment.low)).expected);
    const rate = line.returnRate(segment);
    return segment.at(rate > 0 ? Math.min(segment.high, segment.low + shortfall / rate) : segment.low);
  });
}

/**
 * With a singular covariance, many portfolios can share the least variance. The critical line ends at the one that
 * returns most. Null if there is no such one, and then any of them meets the goal.
 */
function bestOfTheLeastRisky(model: Model, effort: Effort): PathPoint | null {
  const bottom = orFailure(() => onCriticalLine(model, effort, (line) => findSegment(line, () => 1).at(0)));
  return "status" in bottom ? null : bottom;
}
