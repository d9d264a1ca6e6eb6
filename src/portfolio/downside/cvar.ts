// Rockafellar and Uryasev (2000): CVaR is the least, over a loss z, of z + Σ max(0, loss − z) ÷ the tail's count.
import { absoluteDot, dot, indices, largestMagnitude } from "../../linalg/vectors";
import { type PiecewisePoint, minimisePiecewise } from "../../solver/piecewise";
import { NoOptimum, type Effort } from "../effort";
import { type Model, weightsOf } from "../model";
import { explainEndlessGain } from "./notes";
import { type Candidate, type Judged, judge } from "./proof";
import { outcomesOf, tailCount, tailOf } from "./risk";
import { type Region, bestOfTies, multipliersOf, onLegs, regionOf } from "./terms";
import type { DownsidePlan } from "./types";

/** The search starts with the worst scenarios: this many for each in the tail, and this many more for each variable. */
const [TAILS, A_VARIABLE] = [2.5, 10];

export function leastCvar(plan: DownsidePlan, model: Model, start: number[], effort: Effort): Judged {
  const { scenarios } = plan;
  const [size, count] = [start.length, tailCount(plan)];
  const outcomesAt = (x: number[]): Float64Array => outcomesOf(plan, weightsOf(model, x)).values;
  const first = outcomesAt(start);
  // The last variable is z in this unit, so that it is of a size with the weights.
  const unit = [largestMagnitude(plan.cov.map((row, i) => Math.hypot(Math.sqrt(row[i]), plan.means![i]))) || 1];
  const regionOver = (chosen: number[]): Region => {
    const terms = chosen.map((t) => ({ row: onLegs(model, scenarios[t], unit), kink: 0, below: -1 / count, above: 0 }));
    return regionOf(model, terms, 1);
  };
  const cost = [...start.map(() => 0), ...unit];

  /** The worst scenarios by these outcomes, and the z at which their tail ends. */
  const worstOf = (outcomes: Float64Array): { limit: number; z: number } => {
    const sorted = outcomes.slice().sort();
    const limit = sorted[Math.ceil(TAILS * count + A_VARIABLE * size)] ?? Infinity;
    return { limit, z: -sorted[Math.ceil(count) - 1] / unit[0] };
  };
  const isChosen = new Uint8Array(scenarios.length);
  const all = indices(scenarios.length);
  for (let x = start, outcomes = first; ;) {
    const { limit, z } = worstOf(outcomes);
    const chosen = all.filter((t) => (isChosen[t] ||= Number(outcomes[t] <= limit)));
    const point = minimisePiecewise({ ...regionOver(chosen), cost }, [...x, z], () => effort.step());
    // A scenario that was left out counts only if it would be in the tail, there or along the ray.
    const reached = point.ray ?? point.x;
    outcomes = outcomesAt(reached);
    const missed = all.filter((t) => !isChosen[t] && outcomes[t] + unit[0] * reached[size] < 0);
    if (missed.length > 0) {
      for (const t of missed) isChosen[t] = 1;
      if (point.ray) outcomes = outcomesAt(x);
      else x = point.x.slice(0, size);
      continue;
    }
    if (point.ray) throw endlessGain(plan, model, point.ray, effort);

    const slopes = spread(model, point, chosen, scenarios.length);
    const stress = slopes.slice(model.program.A.length).map((slope) => 0 - slope);
    const candidate: Candidate = { x: point.x.slice(0, size), lambda: multipliersOf(model, point), stress };
    const tie = point.isUnique ? null : bestOfTies(model, regionOver(all), { ...point, slopes }, effort);
    const better = tie && judge(plan, model, { ...candidate, x: tie.slice(0, size) });
    return better && better.residual <= effort.tolerance ? better : judge(plan, model, candidate);
  }
}

/** The slopes of the rows and of every scenario, from those of the chosen ones. */
function spread({ program }: Model, { slopes }: PiecewisePoint, chosen: number[], total: number): Float64Array {
  const rows = program.A.length;
  const all = new Float64Array(rows + total);
  for (let i = 0; i < slopes.length; i++) all[i < rows ? i : rows + chosen[i - rows]] = slopes[i];
  return all;
}

/** "unbounded" only if the trade keeps to every limit however large it is, and gains in its own tail. */
function endlessGain(plan: DownsidePlan, model: Model, ray: number[], { tolerance }: Effort): NoOptimum {
  const trade = weightsOf(model, ray);
  const outcomes = outcomesOf(plan, trade);
  const gains = -tailOf(plan, outcomes).cvar > tolerance * largestMagnitude(outcomes.sizes);
  return gains && isOpenEnded(model, ray, tolerance)
    ? new NoOptimum("unbounded", explainEndlessGain(plan, trade))
    : new NoOptimum(
        "not converged",
        "Some assets are so nearly alike that their last digits decide the answer. Bound the weights, or leave one out.",
      );
}

function isOpenEnded({ program: { A, relations, lower, upper } }: Model, ray: number[], tolerance: number): boolean {
  const keepsTo = (row: number[], i: number): boolean => {
    const [rate, noise] = [dot(row, ray), tolerance * absoluteDot(row, ray)];
    return (relations[i] === "<=" || rate >= -noise) && (relations[i] === ">=" || rate <= noise);
  };
  return A.every(keepsTo) && lower.every((_, j) => ray[j] === 0 || !Number.isFinite(ray[j] < 0 ? lower[j] : upper[j]));
}
