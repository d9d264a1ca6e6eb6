// The best point of a face, found in two ways: quickly from R, and to about 30 digits from X itself.
import { CompensatedVector } from "../../linalg/compensated";
import { absoluteDot, dot } from "../../linalg/vectors";
import { ROUNDING } from "../proof/rounding";
import { NOT_HELD, type Face } from "./face";
import type { FitModel } from "./read-fit";

/** Rounding x or y to 64 bits moves the residual by up to this share of its terms. */
export const LAST_BITS = 4 * Number.EPSILON;
/** The noise in a refined slope, as a share of its terms. */
const REFINED_SLOPE = 1e-27;
/** The noise in a compensated residual, as a share of its terms. */
const REFINED_RESIDUAL = 1e-30;
const MOST_REFINEMENTS = 12;
const NOTICEABLE = 1e-6;

export interface FaceMinimum {
  x: Float64Array;
  /** By slot: the objective's rate of change with that coordinate. */
  slopes: Float64Array;
  /** ‖Xx − y‖, and how far that may be from the face's true least. */
  residual: number;
  error: number;
  /** The residual is no more than the rounding of y, so no slope matters. */
  isExactFit: boolean;
  /** A slope below this, for each unit of its terms, is 0. */
  slopeNoise: number;
  /** A row missed by this share of its terms is met. */
  rowNoise: number;
}

export function roughMinimum(face: Face, from: Float64Array): FaceMinimum {
  const { fit, reduced, components, image } = face;
  const residual = face.qr.project(reduced.residualAt(from, image), components);
  const slopes = face.coordinates.slopes(reduced.gradientOf(image));
  const x = face.stepFor(components).map((step, j) => from[j] + step);
  const error = Number.EPSILON * (fit.size + absoluteDot(from, fit.lengths));
  const slopeNoise = ROUNDING * residual;
  return { x, slopes, residual, error, isExactFit: residual <= error, slopeNoise, rowNoise: 1e-11 };
}

/** Whether factor · change matters to some observation, which it may if that one is far smaller than the rest. */
export function isNoticed(y: Float64Array, change: Float64Array, factor = 1): boolean {
  return y.some((value, t) => value !== 0 && Math.abs(factor * change[t]) > NOTICEABLE * Math.abs(value));
}

/** Xx − y */
export function residualOf({ columns, y }: Pick<FitModel, "columns" | "y">, x: CompensatedVector): CompensatedVector {
  const residual = CompensatedVector.of(y.map((value) => -value));
  columns.forEach((column, j) => residual.addMultiple(x.high[j], column, x.low[j]));
  return residual.normalise();
}

/**
 * Newton's steps on the face, with x, the rows' multipliers and every residual carried in twice the precision. The
 * factors only steer, so each step gains as many digits as the condition number leaves of their 16.
 */
export function refinedMinimum(
  face: Face,
  from: Float64Array,
  { y, b }: Pick<FitModel, "y" | "b"> = face.fit,
): FaceMinimum {
  const { fit, reduced, coordinates, components, free, held, image, qr } = face;
  const { n, m, A, columns } = fit;
  const rowSlots = [...held.keys()].filter((slot) => held[slot] !== NOT_HELD && held[slot] < m);
  const x = CompensatedVector.of(from);
  const multipliers = new CompensatedVector(n);

  for (let round = 0, previous = Infinity; ; round++) {
    const errors = residualOf({ columns, y }, x);
    const gradient = new CompensatedVector(n);
    columns.forEach((column, j) => gradient.addDot(j, column, errors));
    const changes = new Float64Array(n);
    for (const slot of rowSlots) {
      gradient.addMultiple(-multipliers.high[slot], A[held[slot]], -multipliers.low[slot]);
      changes[slot] = -x.dot(A[held[slot]], -b[held[slot]]);
    }
    const unbalanced = gradient.normalise().high;

    // `image` becomes the step's change in the residual: that of meeting the rows, less what the free coordinates undo.
    qr.project(reduced.imageOf(coordinates.toDirection(changes), image), components);
    const undone = components.slice();
    const freeSlopes = coordinates.slopes(unbalanced);
    free.forEach((slot, i) => (components[i] = freeSlopes[slot]));
    qr.triangle.solveLower(components, free.length);
    qr.basis.addRows(-1, components, image, free.length);
    for (let i = 0; i < free.length; i++) components[i] += undone[i];
    x.addMultiple(1, face.stepFor(components, changes)).normalise();

    const slopes = coordinates.slopes(reduced.gradientOf(image).map((change, j) => unbalanced[j] + change));
    multipliers.addMultiple(1, slopes).normalise();
    const [residual, change] = [Math.sqrt(dot(errors.high, errors.high)), reduced.workspace.norm(image)];
    const noise = REFINED_RESIDUAL * (fit.size + absoluteDot(x.high, fit.lengths));
    const isSettled = change <= Math.max(noise, REFINED_SLOPE * residual) || (round > 2 && !(change < previous / 2));
    previous = change;
    if (round < MOST_REFINEMENTS && (round === 0 || !isSettled)) continue;

    for (const slot of rowSlots) slopes[slot] = multipliers.high[slot];
    const error = 2 * change + noise;
    const isExactFit = residual <= LAST_BITS * fit.size && !isNoticed(y, errors.high);
    const slopeNoise = REFINED_SLOPE * residual + ROUNDING * error;
    return { x: x.high, slopes, residual, error, isExactFit, slopeNoise, rowNoise: ROUNDING };
  }
}
