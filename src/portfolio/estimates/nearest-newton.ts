// Qi and Sun (2006), "A quadratically convergent Newton method for computing the nearest correlation matrix".
// The nearest matrix is the positive part of G + diag(y), for the y that minimises ½‖(G + diag(y))₊‖² − diag(G)ᵀy.
import { decompose, type Spectrum } from "../../linalg/eigen";
import { dot, largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { InputError } from "../../solver";
import { sum } from "../vectors";
import { Hessian } from "./nearest-hessian";

const TOLERANCE = 1e-10;
/** An eigendecomposition is accurate to this share of the largest eigenvalue. */
const ROUNDING = 1e-14;
const MOST_DECOMPOSITIONS = 200;
const MOST_CONJUGATE_STEPS = 200;
const SUFFICIENT_DECREASE = 1e-4;
/** Keeps the Newton equations definite, far below any curvature that matters. */
const REGULARISATION = 1e-13;

interface Iterate extends Spectrum {
  y: number[];
  objective: number;
  /** The positive part's diagonal, less the diagonal wanted. */
  gradient: number[];
  /** The largest entry of the gradient beyond rounding, relative to its variance. */
  error: number;
}

/** The spectrum of a matrix whose positive part is the answer, for a `matrix` with a positive diagonal. */
export function nearestWithSameDiagonal(matrix: number[][]): Spectrum {
  let current = evaluate(
    matrix,
    matrix.map(() => 0),
  );
  let direction: number[] = [];
  let length = 1;
  for (let count = 0; current.error > TOLERANCE; count++) {
    if (count === MOST_DECOMPOSITIONS) {
      throw new InputError("The matrix is too far from any covariance to repair. Check it for a misplaced number.");
    }
    if (length === 1) direction = newtonDirection(current);
    const trial = evaluate(
      matrix,
      current.y.map((value, i) => value + length * direction[i]),
    );
    const promised = SUFFICIENT_DECREASE * length * dot(current.gradient, direction);
    // Near the end the objective's rounding hides its decrease.
    const rounding = ROUNDING * dot(current.values, current.values);
    if (trial.objective <= current.objective + promised + rounding) [current, length] = [trial, 1];
    else length /= 4;
  }
  return current;
}

/** Adding one number to all of y keeps the eigenvectors, so the best is had for nothing: it makes the trace right. */
function bestShift(ascending: number[], trace: number): number {
  let [count, total] = [0, 0];
  for (let k = ascending.length - 1; k >= 0 && (count === 0 || ascending[k] + (trace - total) / count > 0); k--) {
    total += ascending[k];
    count++;
  }
  return (trace - total) / count;
}

function evaluate(matrix: number[][], given: number[]): Iterate {
  const diagonal = matrix.map((row, i) => row[i]);
  const { values: unshifted, vectors } = decompose(matrix, given);
  const shift = bestShift(unshifted, sum(diagonal));
  const [values, y] = [unshifted, given].map((list) => list.map((value) => value + shift));
  const positive = values.map((value) => Math.max(0, value));
  const gradient = diagonal.map((wanted) => -wanted);
  positive.forEach((value, k) => {
    const vector = vectors[k];
    for (let i = 0; value > 0 && i < vector.length; i++) gradient[i] += value * vector[i] * vector[i];
  });
  const noise = ROUNDING * largestMagnitude(values);
  const error = Math.max(...gradient.map((value, i) => (Math.abs(value) - noise) / diagonal[i]));
  return { values, vectors, y, gradient, error, objective: dot(positive, positive) / 2 - dot(diagonal, y) };
}

function newtonDirection(current: Iterate): number[] {
  const { gradient, error } = current;
  return Workspace.with(Hessian.room(gradient.length), (workspace) => {
    const hessian = new Hessian(current, workspace);
    return conjugateGradients(
      (h) => hessian.multiply(h).map((value, i) => value + REGULARISATION * h[i]),
      hessian.diagonal(),
      gradient.map((value) => -value),
      // The last step need only get well within the tolerance.
      Math.min(1e-2, Math.max(error, TOLERANCE / error / 100)),
    );
  });
}

function conjugateGradients(
  multiply: (x: number[]) => number[],
  diagonal: number[],
  target: number[],
  tolerance: number,
): number[] {
  const precondition = (r: number[]): number[] => r.map((value, i) => value / Math.max(diagonal[i], REGULARISATION));
  let x = target.map(() => 0);
  let residual = target;
  let search = precondition(residual);
  let size = dot(residual, search);
  const enough = tolerance ** 2 * size;
  for (let count = 0; count < MOST_CONJUGATE_STEPS && size > enough; count++) {
    const image = multiply(search);
    const step = size / dot(search, image);
    x = x.map((value, i) => value + step * search[i]);
    residual = residual.map((value, i) => value - step * image[i]);
    const next = precondition(residual);
    const previous = size;
    size = dot(residual, next);
    search = next.map((value, i) => value + (size / previous) * search[i]);
  }
  return x;
}
