// The test of a fit's answer: x, as it will be reported, against the constraints and against the objective's floor.
import { CompensatedVector } from "../../linalg/compensated";
import { absoluteDot, dot, largestMagnitude } from "../../linalg/vectors";
import { activity } from "../model";
import { activitySize, relative, violationOf } from "../proof/certificate";
import { shortDecimal } from "../report/decimals";
import { isNoticed, residualOf, LAST_BITS } from "./face-minimum";
import type { ScaledFit } from "./scaled-fit";

/** Rounding x is forgiven up to this share of the fit's size. Past that, x cannot be written down well enough. */
const MOST_ROUNDING = 1e-7;
/** How far a value may be moved to reach a bound or a short decimal, relative to itself. */
const SHORTENING = 1e-11;
/** A tidier point is worth this much error. */
const UNNOTICEABLE = 1e-13;

export interface Standard {
  /** No feasible x has a lower objective. */
  floor: number;
  /** The rows that are held as equations. */
  heldRows: readonly number[];
  /** A point that the solver found feasible. What it misses a row by is rounding in the data. */
  start: Float64Array;
}

export interface Verdict {
  x: Float64Array;
  objective: number;
  /** The largest relative error, in the objective or in a row. */
  residual: number;
}

function rowError(fit: ScaledFit, x: Float64Array, { heldRows, start }: Standard): number {
  const held = new Set(heldRows);
  return fit.b.reduce((largest, side, i) => {
    const slack = activity(fit, i, x) - side;
    const miss = held.has(i) ? Math.abs(slack) : violationOf(fit, i, slack);
    const forgiven = miss > 0 ? violationOf(fit, i, activity(fit, i, start) - side) : 0;
    return miss <= forgiven ? largest : Math.max(largest, relative(miss, Math.abs(side) + activitySize(fit, i, x)));
  }, 0);
}

export function judge(fit: ScaledFit, x: Float64Array, standard: Standard): Verdict {
  const errors = residualOf(fit, CompensatedVector.of(x)).high;
  const squares = dot(errors, errors);
  const terms = Math.sqrt(dot(fit.y, fit.y)) + absoluteDot(x, fit.lengths);
  const size = Math.min(fit.size, terms);
  const rounding = Math.min(LAST_BITS * terms, MOST_ROUNDING * size);
  const forgiven = rounding ** 2 / 2 + 4 * LAST_BITS * size * Math.sqrt(squares);
  const gap = Math.max(0, Math.abs(squares / 2 - standard.floor) - forgiven);
  const residual = Math.max(relative(gap, squares / 2), rowError(fit, x, standard));
  const isExactFit = Math.sqrt(squares) <= LAST_BITS * size;
  return { x, objective: isExactFit ? 0 : squares / 2, residual };
}

/** x within its bounds, with what is within `noise` of a bound or of 0 put there, and short decimals if `share` allows. */
function tidied(fit: ScaledFit, x: Float64Array, noise: number, share: number): Float64Array {
  const { lower, upper, variableUnits } = fit;
  return x.map((value, j) => {
    const isNoise = (change: number): boolean => Math.abs(change) <= noise && !isNoticed(fit.y, fit.columns[j], change);
    const nearest = value - lower[j] < upper[j] - value ? lower[j] : upper[j];
    if (value <= lower[j] || value >= upper[j]) return nearest;
    if (Math.abs(value - nearest) <= share * Math.abs(value) || isNoise(value - nearest)) return nearest;
    if (isNoise(value)) return 0;
    const given = value * variableUnits[j];
    return shortDecimal(given, share * Math.abs(given)) / variableUnits[j];
  });
}

/** The tidiest reading of x that is no worse for it. */
export function judgeTidiest(fit: ScaledFit, x: Float64Array, standard: Standard, tolerance: number): Verdict {
  const plain = judge(fit, tidied(fit, x, 0, 0), standard);
  const noise = LAST_BITS * Math.max(fit.size, largestMagnitude(x.map((value, j) => value * fit.lengths[j])));
  // Where more rows meet than there are variables, rounding in them is magnified, and a 0 may be further from 0.
  const bolder = plain.residual > tolerance ? [1e2, 1e4].map((times) => [times * noise, SHORTENING]) : [];
  for (const [level, share] of [[noise, SHORTENING], [noise, 0], [noise * Number.EPSILON, 0], ...bolder]) {
    const tidy = tidied(fit, x, level, share);
    if (tidy.every((value, j) => value === plain.x[j])) continue;
    const verdict = judge(fit, tidy, standard);
    if (verdict.residual <= Math.min(tolerance, Math.max(plain.residual, UNNOTICEABLE))) return verdict;
  }
  return plain;
}
