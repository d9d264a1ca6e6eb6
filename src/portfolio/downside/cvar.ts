// Rockafellar and Uryasev (2000): CVaR is the least, over a loss z, of z + Σ max(0, loss − z) ÷ the tail's count.
import { absoluteDot, dot, indices, largestMagnitude } from "../../linalg/vectors";
import { type PiecewisePoint, type PiecewiseProblem, minimisePiecewise } from "../../solver/piecewise";
import { NoOptimum, type Effort } from "../effort";
import { type Model, weightsOf } from "../model";
import { NEARLY_ALIKE, explainEndlessGain } from "./notes";
import { type Judged, judge } from "./proof";
import { outcomesOf, tailCount, tailOf } from "./risk";
import { bestOfTies, multipliersOf, onLegs, regionOf } from "./terms";
import type { DownsidePlan } from "./types";

/** The search starts with the worst scenarios: this many for each in the tail, and this many more for each variable. */
const [TAILS, A_VARIABLE] = [2.5, 10];

interface Search {
  plan: DownsidePlan;
  model: Model;
  effort: Effort;
  /** The last variable is z in this unit, so that it is of a size with the weights. */
  unit: number;
}

export function leastCvar(plan: DownsidePlan, model: Model, start: number[], effort: Effort): Judged {
  const unit = largestMagnitude(plan.cov.map((row, i) => Math.hypot(Math.sqrt(row[i]), plan.means![i]))) || 1;
  const search = { plan, model, effort, unit };
  const point = sift(search, start);
  if (point.ray) throw endlessGain(search, point.ray);

  const stress = Float64Array.from(point.slopes)
    .subarray(model.program.A.length)
    .map((slope) => 0 - slope);
  const judgeAt = (x: number[]): Judged =>
    judge(plan, model, { x: x.slice(0, start.length), lambda: multipliersOf(model, point), stress });
  const tie = point.isUnique ? null : bestOfTies(model, problemOver(search, indices(stress.length)), point, effort);
  const better = tie && judgeAt(tie);
  return better && better.residual <= effort.tolerance ? better : judgeAt(point.x);
}

function problemOver({ plan, model, unit }: Search, chosen: number[]): PiecewiseProblem {
  const [below, onZ] = [-1 / tailCount(plan), [unit]];
  const terms = chosen.map((t) => ({ row: onLegs(model, plan.scenarios[t], onZ), kink: 0, below, above: 0 }));
  return { ...regionOf(model, terms, 1), cost: [...model.legs.map(() => 0), unit] };
}

/** Solves over the scenarios near the tail, and adds others until none that is left out would be in it. */
function sift(search: Search, start: number[]): PiecewisePoint {
  const { plan, model, effort, unit } = search;
  const [size, count] = [start.length, tailCount(plan)];
  const outcomesAt = (x: number[]): Float64Array => outcomesOf(plan, weightsOf(model, x)).values;
  const all = indices(plan.scenarios.length);
  const isChosen = new Uint8Array(all.length);
  let x = start;
  for (;;) {
    const outcomes = outcomesAt(x);
    const sorted = outcomes.slice().sort();
    const limit = sorted[Math.ceil(TAILS * count + A_VARIABLE * size)] ?? Infinity;
    const chosen = all.filter((t) => (isChosen[t] ||= Number(outcomes[t] <= limit)));
    const z = -sorted[Math.ceil(count) - 1] / unit;
    const point = minimisePiecewise(problemOver(search, chosen), [...x, z], () => effort.step());

    const reached = point.ray ?? point.x;
    const after = outcomesAt(reached);
    const missed = all.filter((t) => !isChosen[t] && after[t] + unit * reached[size] < 0);
    if (missed.length === 0) return { ...point, slopes: spread(model, point, chosen, all.length) };
    for (const t of missed) isChosen[t] = 1;
    if (!point.ray) x = point.x.slice(0, size);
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
function endlessGain({ plan, model, effort: { tolerance } }: Search, ray: number[]): NoOptimum {
  const trade = weightsOf(model, ray);
  const outcomes = outcomesOf(plan, trade);
  const gains = -tailOf(plan, outcomes).cvar > tolerance * largestMagnitude(outcomes.sizes);
  return gains && isOpenEnded(model, ray, tolerance)
    ? new NoOptimum("unbounded", explainEndlessGain(plan, trade))
    : new NoOptimum("not converged", NEARLY_ALIKE);
}

function isOpenEnded({ program: { A, relations, lower, upper } }: Model, ray: number[], tolerance: number): boolean {
  const keepsTo = (row: number[], i: number): boolean => {
    const [rate, noise] = [dot(row, ray), tolerance * absoluteDot(row, ray)];
    return (relations[i] === "<=" || rate >= -noise) && (relations[i] === ">=" || rate <= noise);
  };
  return A.every(keepsTo) && lower.every((_, j) => ray[j] === 0 || !Number.isFinite(ray[j] < 0 ? lower[j] : upper[j]));
}
