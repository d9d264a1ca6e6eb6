// A small KKT residual does not bound the objective's error where huge terms cancel, or where a curvature is so slight
// that a rounding error in the slope moves the optimum far. These checks do.
import type { AnyModel, Point } from "../model";
import type { Vector } from "../types";
import { kktResiduals, largestResidual, type Balance, type Residuals } from "./certificate";
import { DEFINITE_MARGIN } from "./unit-matrix";
import { descend, type FaceSolver } from "./descent";
import { decimalCurvature } from "./precise-products";
import { isRounding } from "./rounding";

/** A tenth of the bound that the docs state, which leaves room for the estimates' own errors. */
const OBJECTIVE_SHARE = 1e-7;
/** An objective that is 0 but for rounding has no size of its own, and this share of its terms stands in. */
const SHARE_IF_ZERO = 1e-3;
/** The least curvature, on a unit diagonal, that is reckoned with in a Q that is not proved positive definite. */
const LEAST_CURVATURE = 1e-20;
/** A variable that Q leaves out is reckoned to be within this many times its value of its optimum. */
const LINEAR_REACH = 1e4;
const MOST_REFINEMENTS = 3;

/** A point with its residuals. */
export interface Examined {
  point: Point;
  residuals: Residuals;
}

/** What the method at hand knows and offers. */
export interface Means {
  tolerance: number;
  /** Q is proved positive definite. */
  definite: boolean;
  /** The diagonal of Q, or of its convex equivalent. */
  diagonal: Float64Array;
  /** Called only where the plain sums leave a doubt. */
  solver: FaceSolver;
  /** Whether a better point may be returned in the given one's place. */
  mayMove: boolean;
}

export function examine(model: AnyModel, point: Point): Examined {
  return { point, residuals: kktResiduals(model, point) };
}

/** The most by which the objective of an optimum may be off. */
export function allowedError({ quadratic, linear, constraintTerms }: Balance, tolerance = 0): number {
  // Far along a flat direction, Q's terms and the multipliers that their rounding leaves would drown any cᵀx.
  const linearTerms = linear.terms + (constraintTerms > quadratic.terms ? constraintTerms : 0);
  const isZero = isRounding(quadratic.value, quadratic.terms + linearTerms) && isRounding(linear.value, linearTerms);
  const size = isZero
    ? SHARE_IF_ZERO * (linearTerms || quadratic.terms)
    : Math.abs(quadratic.value) + Math.abs(linear.value);
  return Math.max(OBJECTIVE_SHARE, 10 * tolerance) * size;
}

/** Where every term is 0, what each variable could gain on its own stands in for the terms. */
function allowedAtOrigin({ c }: AnyModel, { diagonal }: Means): number {
  const terms = diagonal.reduce((sum, curvature, j) => (curvature > 0 ? sum + (c[j] / curvature) * c[j] : sum), 0);
  return OBJECTIVE_SHARE * SHARE_IF_ZERO * terms;
}

/** The most that can be gained from these slopes of the Lagrangian: ½gᵀQ⁻¹g, with Q at its flattest. */
function gainFrom(slopes: Vector, x: Float64Array, { definite, diagonal }: Means): number {
  const least = definite ? DEFINITE_MARGIN : LEAST_CURVATURE;
  let gain = 0;
  for (let j = 0; j < slopes.length; j++) {
    const slope = slopes[j];
    gain += diagonal[j] > 0 ? (slope / diagonal[j]) * (slope / (2 * least)) : LINEAR_REACH * Math.abs(slope * x[j]);
  }
  return gain;
}

/** A bound on the objective's error from the sums that the KKT test has taken already, with their rounding. */
function plainBound({ n, m }: AnyModel, { point, residuals }: Examined, means: Means): number {
  const { imbalance, weightedSlack, constraintTerms } = residuals.balance;
  const slopes = new Array<number>(n).fill(0);
  for (let j = 0; j < n; j++) {
    const slope = Math.abs(imbalance.value[j]) + Number.EPSILON * imbalance.size[j];
    // A bound's multiplier takes up a slope that is smaller than itself.
    if (slope >= point.multipliers[m + j] + point.multipliers[m + n + j]) slopes[j] = slope;
  }
  return weightedSlack + Number.EPSILON * constraintTerms + gainFrom(slopes, point.x, means);
}

/** Q may be singular or indefinite for all that is known, and rounding in it is worth more than the error allowed. */
function restsOnLastDigits(model: AnyModel, { point, residuals }: Examined, means: Means, allowed: number): boolean {
  if (means.definite || Number.EPSILON * residuals.balance.quadratic.terms <= allowed) return false;
  return !(Math.abs(decimalCurvature(model, point.x)) <= allowed);
}

/**
 * Takes a point that passes the KKT test. Returns it, or a refinement of it that passes too, with the objective proved
 * right; undefined if the problem is too ill-conditioned for that.
 */
export function proveObjective(model: AnyModel, given: Examined, means: Means): Examined | undefined {
  let examined = given;
  for (let count = 0; count < MOST_REFINEMENTS; count++) {
    const { point, residuals } = examined;
    const allowed = allowedError(residuals.balance, means.tolerance) || allowedAtOrigin(model, means);
    if (plainBound(model, examined, means) <= allowed) return examined;
    if (restsOnLastDigits(model, examined, means, allowed)) return undefined;

    const isSettled = (slopes: Float64Array): boolean => gainFrom(slopes, point.x, means) <= allowed;
    const descent = descend(model, point, means.solver, isSettled);
    if (descent && descent.change <= allowed) return examined;
    if (!descent || !means.mayMove) return undefined;
    examined = examine(model, descent.point);
    if (largestResidual(examined.residuals) > means.tolerance) return undefined;
  }
  return undefined;
}
