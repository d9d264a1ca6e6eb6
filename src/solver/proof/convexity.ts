import { extremeEigenvalues, type Spectrum } from "../../linalg/lanczos";
import { diagonalOf, dotRow, type Matrix } from "../../linalg/matrix";
import { UNLIMITED, type Budget } from "../../linalg/sparse/budget";
import { NotConvexError } from "../errors";
import { roughly } from "../report/wording";
import { unitMatrix, unitScale } from "./unit-matrix";

/** A negative eigenvalue within this share of the largest one is put down to rounded data. */
const ROUNDED_DATA = 1e-5;

export interface Convexity {
  /** Proved positive definite. */
  definite: boolean;
  note?: string;
}

function unitSpectrum(Q: Matrix): Spectrum {
  const scale = unitScale(Q);
  return extremeEigenvalues(scale.length, (x, out) => {
    const unscaled = scale.map((factor, j) => factor * x[j]);
    for (let j = 0; j < out.length; j++) out[j] = scale[j] * dotRow(Q, j, unscaled);
  });
}

export function isPositiveDefinite(Q: Matrix, budget = UNLIMITED): boolean {
  return diagonalOf(Q).every((entry) => entry > 0) && unitMatrix(Q, budget).isDefinite();
}

/** To within the rounding of 15-digit data, and no more. */
export function isPositiveSemidefinite(Q: Matrix, budget = UNLIMITED): boolean {
  if (!diagonalOf(Q).every((entry) => entry >= 0)) return false;
  const unit = unitMatrix(Q, budget);
  return unit.isAbove(-unit.noise);
}

function notConvexError(name: string, { smallest, largest }: Spectrum, negated: boolean): NotConvexError {
  const kind = negated ? "not concave, so maximising it is not convex" : "not convex";
  const eigenvalue = negated
    ? `largest eigenvalue is ${roughly(-smallest)}`
    : `smallest eigenvalue is ${roughly(smallest)}`;
  const remedy =
    largest < ROUNDED_DATA * -smallest
      ? `Check its sign, or use sense=${negated ? "min" : "max"}. HDQP.NEARESTCOV repairs only a covariance.`
      : "Check its entries, or repair a covariance with HDQP.NEARESTCOV.";
  const message = `${name} is ${kind}: on a unit diagonal its ${eigenvalue}. ${remedy}`;
  return new NotConvexError(message, smallest, largest);
}

/** Proves a symmetric Q convex, or throws. `negated` says that Q is minus the user's matrix. */
export function proveConvex(Q: Matrix, name: string, negated = false, budget: Budget = UNLIMITED): Convexity {
  const least = diagonalOf(Q).reduce((first, second) => Math.min(first, second));
  const unit = least >= 0 ? unitMatrix(Q, budget) : undefined;
  if (least > 0 && unit?.isDefinite()) return { definite: true };
  if (unit?.isAbove(-unit.noise)) return { definite: false };

  const { smallest, largest } = unitSpectrum(Q);
  const floor = -ROUNDED_DATA * largest;
  if (smallest < floor || !unit?.isAbove(floor)) {
    throw notConvexError(name, { smallest: Math.min(smallest, floor), largest }, negated);
  }
  const eigenvalue = smallest < 0 ? ` (eigenvalue ${roughly(smallest)} against ${roughly(largest)})` : "";
  return { definite: false, note: `${name} is indefinite only by rounding${eigenvalue} and was taken as convex.` };
}
