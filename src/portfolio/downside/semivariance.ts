// Newton's method. While the same scenarios fall short, semivariance is a sum of squares, which `fit` minimises exactly.
import { accumulate, indices, plusMultiple } from "../../linalg/vectors";
import { fit } from "../../solver";
import { type PiecewisePoint, constraintTerm, minimisePiecewise } from "../../solver/piecewise";
import { emptySums } from "../../solver/proof/certificate";
import { withoutRounding } from "../../solver/proof/rounding";
import type { Effort } from "../effort";
import { type Model, weightsOf } from "../model";
import { type Judged, judge } from "./proof";
import { outcomesOf, shortfallsOf } from "./risk";
import { bestOfTies, multipliersOf, onLegs, regionOf } from "./terms";
import type { DownsidePlan } from "./types";

/** It takes about six. */
const MOST_FITS = 200;
/** A residual that no further fit would improve. */
const SETTLED = 1e-13;
const HALVINGS = 50;

interface Search {
  plan: DownsidePlan;
  model: Model;
  effort: Effort;
  /** The scenarios, on the model's variables. */
  rows: number[][];
}

/** A point with the slopes of the model's rows, and how it stands. */
interface Step {
  point: PiecewisePoint;
  judged: Judged;
}

export function leastSemivariance(plan: DownsidePlan, model: Model, start: number[], effort: Effort): Judged {
  const search = { plan, model, effort, rows: plan.scenarios.map((scenario) => onLegs(model, scenario)) };
  const found = descend(search, start);
  const better = found.judged.residual <= effort.tolerance ? bestTie(search, found) : null;
  return better && better.residual <= effort.tolerance ? better : found.judged;
}

function descend(search: Search, start: number[]): Step {
  const { A, lower, upper } = search.model.program;
  const unpriced = (x: number[]): Step =>
    priced(
      search,
      x,
      A.map(() => 0),
    );
  // Most assets of a large universe are never held, so a fit leaves them at 0 until their slope calls for them.
  const isFitted = start.map((value, j) => value !== 0 || (lower[j] !== 0 && upper[j] !== 0));
  if (!isFitted.includes(true)) isFitted.fill(true);
  let best = unpriced(start);
  let mayBeRiskless = true;
  for (let x = start, fits = 0; fits < MOST_FITS && best.judged.residual > SETTLED; fits++) {
    const before = shortfallsAt(search, x);
    const short = search.rows.filter((_, t) => before[t] >= 0);
    if (short.length === 0) return unpriced(x);
    const columns = indices(x.length).filter((j) => isFitted[j]);
    if (mayBeRiskless && short.length <= 2 * columns.length) {
      // Fits of so few scenarios would only creep towards a risk of 0.
      mayBeRiskless = false;
      const safest = unpriced(leastMeanShortfall(search, x));
      if (safest.judged.risk === 0) return safest;
    }
    const fitted = fitTo(search, short, columns);
    const after = shortfallsAt(search, fitted.x);
    const share = bestShare(before, after);
    x = share === 1 ? fitted.x : Array.from(plusMultiple(x, share, plusMultiple(fitted.x, -1, x)));
    const step = priced(search, x, fitted.slopes);
    if (step.judged.residual <= best.judged.residual) best = step;
    const wanted = indices(x.length).filter((j) => !isFitted[j] && step.point.reduced[j] === 0);
    for (const j of wanted) isFitted[j] = true;
    const isExact = share === 0 || (share === 1 && before.every((was, t) => was >= 0 === after[t] >= 0));
    if (isExact && wanted.length === 0) break;
  }
  return best;
}

function shortfallsAt({ plan, model }: Search, x: number[]): Float64Array {
  return shortfallsOf(plan, outcomesOf(plan, weightsOf(model, x)));
}

/** The least squared shortfalls in some scenarios, over some of the variables; and the slopes of the model's rows. */
function fitTo(
  { plan, model, effort, rows }: Search,
  short: number[][],
  columns: number[],
): { x: number[]; slopes: number[] } {
  const { A, b, relations, lower, upper } = model.program;
  const pick = (values: number[]): number[] => columns.map((j) => values[j]);
  const limits = { A: A.map(pick), b, relations, lower: pick(lower), upper: pick(upper) };
  const fitted = fit({ X: short.map(pick), y: short.map(() => plan.threshold), ...limits }, effort.clock.asOptions());
  effort.step();
  const x = lower.map(() => 0);
  columns.forEach((j, k) => (x[j] = fitted.x[k]));
  return { x, slopes: relations.map((relation, i) => ((relation === "<=" ? 2 : -2) * fitted.lambda[i]) / rows.length) };
}

/** Gives each bound that holds its variable back what the rows leave of the gradient. */
function priced(search: Search, x: number[], slopes: number[]): Step {
  const { plan, model, rows } = search;
  const { A, lower, upper } = model.program;
  const { value, size } = emptySums(x.length);
  shortfallsAt(search, x).forEach((shortfall, t) => {
    if (shortfall > 0) accumulate((-2 * shortfall) / rows.length, rows[t], value, size);
  });
  A.forEach((row, i) => accumulate(slopes[i], row, value, size));
  const reduced = x.map((at, j) =>
    at === (value[j] > 0 ? lower[j] : upper[j]) ? withoutRounding(value[j], size[j]) : 0,
  );
  const point = { x, slopes, reduced };
  return { point, judged: judge(plan, model, { x, lambda: multipliersOf(model, point) }) };
}

/** The share of the way from one set of shortfalls to another that has the least semivariance. */
function bestShare(before: Float64Array, after: Float64Array): number {
  const slopeAt = (share: number): number => {
    let slope = 0;
    for (let t = 0; t < before.length; t++) {
      const change = after[t] - before[t];
      slope += Math.max(0, before[t] + share * change) * change;
    }
    return slope;
  };
  if (slopeAt(1) <= 0) return 1;
  let [low, high] = [0, 1];
  for (let count = 0; count < HALVINGS; count++) {
    const middle = (low + high) / 2;
    if (slopeAt(middle) < 0) low = middle;
    else high = middle;
  }
  return low;
}

/** A linear programme, whose least is 0 exactly if that of the semivariance is. */
function leastMeanShortfall({ plan, model, effort, rows }: Search, start: number[]): number[] {
  const terms = rows.map((row) => ({ row, kink: plan.threshold, below: -1, above: 0 }));
  return minimisePiecewise({ ...regionOf(model, terms), cost: start.map(() => 0) }, start, () => effort.step()).x;
}

/** Portfolios that tie have the same shortfalls, and so the same multipliers. */
function bestTie({ plan, model, effort, rows }: Search, { point, judged }: Step): Judged | null {
  const { outcomes, stress, lambda } = judged;
  const terms = rows.map((row, t) => constraintTerm(row, ">=", Math.min(plan.threshold, outcomes[t])));
  const slopes = [...Array.from(point.slopes), ...stress.map((each) => -each)];
  const tie = bestOfTies(model, regionOf(model, terms), { ...point, slopes }, effort);
  return tie && judge(plan, model, { x: tie, lambda });
}
