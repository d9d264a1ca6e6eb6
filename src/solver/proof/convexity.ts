import { hasCholesky, hasSingleCholesky, type RowWriter } from "../../linalg/cholesky";
import { extremeEigenvalues, type Spectrum } from "../../linalg/lanczos";
import { indices, largestMagnitude, multiplySymmetric } from "../../linalg/vectors";
import { NotConvexError } from "../errors";
import type { Rows } from "../types";
import { roughly } from "../report/wording";

/** A negative eigenvalue within this share of the largest one is put down to rounded data. */
const ROUNDED_DATA = 1e-5;
/** A Q that is proved positive definite has no eigenvalue below this, on a unit diagonal. */
export const DEFINITE_MARGIN = 1e-13;
/** Below this size the 32-bit proof saves nothing worth a possible second try. */
const SINGLE_PRECISION_FROM = 200;

export interface Convexity {
  /** Proved positive definite. */
  definite: boolean;
  note?: string;
}

/** The variables that share a term with another; each of the rest is settled by its diagonal entry. */
function coupledVariables(Q: Rows): number[] {
  return indices(Q.length).filter((i) => {
    const row = Q[i];
    for (let j = 0; j < row.length; j++) if (row[j] !== 0 && j !== i) return true;
    return false;
  });
}

/** Factors that give Q a diagonal of ±1, so that no test depends on the variables' units. */
export function unitScale(Q: Rows): Float64Array {
  const scale = Float64Array.from(Q, (row, i) => (row[i] === 0 ? 0 : 1 / Math.sqrt(Math.abs(row[i]))));
  // A zero on the diagonal fixes no unit, so its row is scaled to reach 1: any cross term there is a real saddle.
  return scale.map((factor, i) => {
    if (factor > 0) return factor;
    const reach = largestMagnitude(scale.map((other, j) => other * Q[i][j]));
    return 1 / (reach || Math.sqrt(largestMagnitude(Q[i])) || 1);
  });
}

/** Q on a unit diagonal, tested for eigenvalues above a level by factoring it less that level. */
class UnitMatrix {
  private readonly coupled: number[];
  private readonly scale: Float64Array;

  constructor(private readonly Q: Rows) {
    this.coupled = coupledVariables(Q);
    this.scale = unitScale(Q);
  }

  /** The most by which rounding in a 64-bit factorisation, or in 15-digit data, can move an eigenvalue. */
  get noise(): number {
    const size = this.coupled.length;
    return DEFINITE_MARGIN + (size * (size / 2 + 8) * Number.EPSILON) / 2;
  }

  isDefinite(): boolean {
    const size = this.coupled.length;
    // A computed factor is exact for a matrix within (terms in a sum) × (unit roundoff) × trace of the given one,
    // so success with that much taken off the diagonal is a proof, even in 32 bits. Each sum runs in four lanes.
    const singleNoise = size * (size / 4 + 16) * 2 ** -24;
    if (size >= SINGLE_PRECISION_FROM && hasSingleCholesky(size, this.writer(singleNoise))) return true;
    return this.isAbove(this.noise);
  }

  isAbove(level: number): boolean {
    return hasCholesky(this.coupled.length, this.writer(level));
  }

  spectrum(): Spectrum {
    const { Q, scale } = this;
    return extremeEigenvalues(Q.length, (x, out) => {
      const unscaled = scale.map((factor, j) => factor * x[j]);
      multiplySymmetric(Q, unscaled, out);
      for (let j = 0; j < out.length; j++) out[j] *= scale[j];
    });
  }

  private writer(level: number): RowWriter {
    const { Q, coupled, scale } = this;
    return (i, heap, address) => {
      const row = Q[coupled[i]];
      const factor = scale[coupled[i]];
      for (let k = 0; k < i; k++) heap[address + k] = row[coupled[k]] * factor * scale[coupled[k]];
      heap[address + i] = Math.sign(row[coupled[i]]) - level;
    };
  }
}

export function isPositiveDefinite(Q: Rows): boolean {
  return Q.every((row, i) => row[i] > 0) && new UnitMatrix(Q).isDefinite();
}

/** To within the rounding of 15-digit data, and no more. */
export function isPositiveSemidefinite(Q: Rows): boolean {
  if (!Q.every((row, i) => row[i] >= 0)) return false;
  const unit = new UnitMatrix(Q);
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
export function proveConvex(Q: Rows, name: string, negated = false): Convexity {
  if (isPositiveDefinite(Q)) return { definite: true };
  if (isPositiveSemidefinite(Q)) return { definite: false };

  const unit = new UnitMatrix(Q);
  const signsAreRight = Q.every((row, i) => row[i] >= 0);
  const { smallest, largest } = unit.spectrum();
  const floor = -ROUNDED_DATA * largest;
  if (smallest < floor || !signsAreRight || !unit.isAbove(floor)) {
    throw notConvexError(name, { smallest: Math.min(smallest, floor), largest }, negated);
  }
  const eigenvalue = smallest < 0 ? ` (eigenvalue ${roughly(smallest)} against ${roughly(largest)})` : "";
  return { definite: false, note: `${name} is indefinite only by rounding${eigenvalue} and was taken as convex.` };
}
