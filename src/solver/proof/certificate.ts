import { absoluteDotRow, accumulateRows } from "../../linalg/matrix";
import { absoluteDot, accumulate, dot } from "../../linalg/vectors";
import { activity, idCount, rightHandSide, type AnyModel, type Point } from "../model";

/**
 * The duality gap is measured against the objective's net terms, plus this share of the terms that cancel in them.
 * Without that, an enormous x along a flat direction would hide any error, and an unbounded problem could pass.
 */
const CANCELLED_SHARE = 1e-4;

/** Each residual is relative to the terms of its own equation, so none depends on the units of a row or variable. */
export interface Residuals {
  stationarity: number;
  feasibility: number;
  complementarity: number;
  gap: number;
  balance: Balance;
}

/** The sums behind the residuals, from which the objective's error is bounded. */
export interface Balance {
  /** Qx + c − Σλa */
  imbalance: Sums;
  /** ½xᵀQx and cᵀx, each beside the magnitudes of its terms. */
  quadratic: { value: number; terms: number };
  linear: { value: number; terms: number };
  /** Σ|λ · slack| */
  weightedSlack: number;
  /** Σ|λ| · (the constraint's terms) */
  constraintTerms: number;
}

/** A sum for each variable, beside the sum of its terms' magnitudes. */
export interface Sums {
  value: Float64Array;
  size: Float64Array;
}

/** Below this, numbers have no relative precision. A solution that decays along a chain passes through them to 0. */
export const UNDERFLOW = 2 ** -1022;

/** Overflow counts as the worst residual, never as a pass. */
export function relative(error: number, size: number): number {
  if (!Number.isFinite(error + size)) return 1;
  return Math.abs(error) < UNDERFLOW ? 0 : Math.min(1, Math.abs(error) / size);
}

export function emptySums(n: number): Sums {
  return { value: new Float64Array(n), size: new Float64Array(n) };
}

/** Qx */
export function curvatureSums({ n, Q }: AnyModel, x: Float64Array): Sums {
  const sums = emptySums(n);
  accumulateRows(Q, 1, x, sums.value, sums.size);
  return sums;
}

/** Subtracts Σ weight · a, over all constraints. */
export function subtractNormals({ n, m, A }: AnyModel, weights: Float64Array, { value, size }: Sums): void {
  accumulateRows(A, -1, weights, value, size);
  for (let j = 0; j < n; j++) {
    value[j] -= weights[m + j] - weights[m + n + j];
    size[j] += Math.abs(weights[m + j]) + Math.abs(weights[m + n + j]);
  }
}

/** Qx + c − Σλa, built in place on `sums`, which hold Qx. */
export function stationaritySums(model: AnyModel, point: Point, sums = curvatureSums(model, point.x)): Sums {
  accumulate(1, model.c, sums.value, sums.size);
  subtractNormals(model, point.multipliers, sums);
  return sums;
}

/** Σ|aⱼxⱼ| */
export function activitySize(model: AnyModel, id: number, x: Float64Array): number {
  return id < model.m ? absoluteDotRow(model.A, id, x) : Math.abs(activity(model, id, x));
}

/** By how much a constraint with this slack is missed. */
export function violationOf(model: AnyModel, id: number, slack: number): number {
  return id < model.m && model.isEquality[id] ? Math.abs(slack) : Math.max(0, -slack);
}

/** A multiplier of the wrong sign proves nothing, so it counts as 0 and shows up in stationarity. */
function withAdmissibleSigns({ m, isEquality }: AnyModel, { x, multipliers }: Point): Point {
  let admissible = multipliers;
  for (let id = 0; id < multipliers.length; id++) {
    if (!(multipliers[id] < 0) || (id < m && isEquality[id])) continue;
    if (admissible === multipliers) admissible = multipliers.slice();
    admissible[id] = 0;
  }
  return { x, multipliers: admissible };
}

export function kktResiduals(model: AnyModel, given: Point, sums = curvatureSums(model, given.x)): Residuals {
  const point = withAdmissibleSigns(model, given);
  const { x, multipliers } = point;
  const quadratic = { value: dot(x, sums.value) / 2, terms: absoluteDot(x, sums.size) / 2 };
  const linear = { value: dot(model.c, x), terms: absoluteDot(model.c, x) };
  const imbalance = stationaritySums(model, point, sums);
  const { value, size } = imbalance;

  let [stationarity, feasibility, complementarity] = [0, 0, 0];
  let [weightedSlack, constraintTerms] = [0, 0];
  for (let j = 0; j < model.n; j++) stationarity = Math.max(stationarity, relative(value[j], size[j]));
  for (let id = 0; id < idCount(model); id++) {
    const bound = rightHandSide(model, id);
    if (bound === -Infinity) continue;
    const slack = activity(model, id, x) - bound;
    const violation = violationOf(model, id, slack);
    if (violation === 0 && multipliers[id] === 0) continue;
    const terms = Math.abs(bound) + activitySize(model, id, x);
    feasibility = Math.max(feasibility, relative(violation, terms));
    if (multipliers[id] !== 0)
      complementarity = Math.max(complementarity, relative(slack - violation * Math.sign(slack), terms));
    weightedSlack += Math.abs(multipliers[id] * slack);
    constraintTerms += Math.abs(multipliers[id]) * terms;
  }
  const netTerms = 2 * Math.abs(quadratic.value) + linear.terms;
  const gap = relative(absoluteDot(x, value) + weightedSlack, netTerms + CANCELLED_SHARE * absoluteDot(x, size));
  const balance = { imbalance, quadratic, linear, weightedSlack, constraintTerms };
  return { stationarity, feasibility, complementarity, gap, balance };
}

export function largestResidual({ stationarity, feasibility, complementarity, gap }: Residuals): number {
  return Math.max(stationarity, feasibility, complementarity, gap);
}

/** The KKT test: no method's answer is called optimal unless this is within the tolerance. */
export function kktResidual(model: AnyModel, point: Point): number {
  return largestResidual(kktResiduals(model, point));
}
