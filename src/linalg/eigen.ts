import { DenseMatrix } from "./dense-matrix";
import { indices, largestMagnitude } from "./vectors";
import { Workspace } from "./workspace";

/** Beside a largest entry of 1, anything smaller is 0. That keeps every square clear of underflow. */
const NOTHING = 1e-30;
/** Two or three sweeps settle an eigenvalue, so only NaN gets this far. */
const MOST_SWEEPS = 100;

export interface Spectrum {
  /** Smallest first. */
  values: number[];
  /** One a value, of unit length. */
  vectors: Float64Array[];
}

/** `beside[i]` couples i with i + 1. */
interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
}

/** Householder's reduction of the lower triangle, last row first. Row i is left holding the v of its reflection I − vvᵀ. */
function tridiagonalise(matrix: DenseMatrix): Tridiagonal {
  const { rows: size, workspace } = matrix;
  const { heap, kernels } = workspace;
  const [diagonal, beside] = [new Float64Array(size), new Float64Array(size)];
  const image = workspace.reserve(size);
  for (let i = size - 1; i >= 0; i--) {
    const v = matrix.rowAddress(i);
    diagonal[i] = heap[v + i];
    const length = Math.sqrt(kernels.dot(v, v, i));
    if (length < NOTHING) continue;
    const last = v + i - 1;
    beside[i - 1] = heap[last] > 0 ? -length : length;
    heap[last] -= beside[i - 1];
    const scale = 1 / Math.sqrt(length * Math.abs(heap[last]));
    for (let j = 0; j < i; j++) heap[v + j] *= scale;

    for (let j = 0; j < i; j++) {
      heap[image + j] = kernels.dot(matrix.rowAddress(j), v, j + 1);
      kernels.addMultiple(heap[v + j], matrix.rowAddress(j), image, j);
    }
    kernels.addMultiple(-kernels.dot(v, image, i) / 2, v, image, i);
    for (let j = 0; j < i; j++) {
      kernels.addMultiple(-heap[v + j], image, matrix.rowAddress(j), j + 1);
      kernels.addMultiple(-heap[image + j], v, matrix.rowAddress(j), j + 1);
    }
  }
  return { diagonal, beside };
}

/** Replaces the reflections by their product, whose rows are the tridiagonal matrix's basis. */
function multiplyReflections(matrix: DenseMatrix): void {
  const { kernels } = matrix.workspace;
  for (let i = 0; i < matrix.rows; i++) {
    const v = matrix.rowAddress(i);
    for (let row = matrix.address; row < v; row += matrix.stride)
      kernels.addMultiple(-kernels.dot(row, v, i), v, row, i);
    matrix.clearRow(i);
    matrix.set(i, i, 1);
  }
}

/** One implicit QL step, with Wilkinson's shift, on the block from `first` to `last`. */
function sweep({ diagonal, beside }: Tridiagonal, first: number, last: number, basis: DenseMatrix): void {
  const ratio = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
  let chased = diagonal[last] - diagonal[first] + beside[first] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
  let [sin, cos, moved] = [1, 1, 0];
  for (let i = last - 1; i >= first; i--) {
    const bulge = sin * beside[i];
    const coupling = cos * beside[i];
    const length = (beside[i + 1] = Math.sqrt(bulge * bulge + chased * chased) || Math.hypot(bulge, chased));
    sin = length && bulge / length;
    cos = length ? chased / length : 1;
    const below = diagonal[i + 1] - moved;
    const spread = (diagonal[i] - below) * sin + 2 * cos * coupling;
    moved = sin * spread;
    diagonal[i + 1] = below + moved;
    chased = cos * spread - coupling;
    basis.rotateRows(i, cos, -sin);
  }
  diagonal[first] -= moved;
  beside[first] = chased;
  beside[last] = 0;
}

function diagonalise(tridiagonal: Tridiagonal, basis: DenseMatrix): void {
  const { diagonal, beside } = tridiagonal;
  for (let first = 0, largest = NOTHING; first < basis.rows; first++) {
    largest = Math.max(largest, Math.abs(diagonal[first]) + Math.abs(beside[first]));
    for (let sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
      let last = first;
      while (Math.abs(beside[last]) > Number.EPSILON * largest) last++;
      if (last === first) break;
      sweep(tridiagonal, first, last, basis);
    }
  }
}

/** The eigenvalues and eigenvectors of a symmetric matrix, read from its lower triangle, plus a diagonal if given. */
export function decompose(symmetric: readonly ArrayLike<number>[], added: readonly number[] = []): Spectrum {
  const size = symmetric.length;
  const unit = Math.max(
    largestMagnitude(symmetric.map((row) => largestMagnitude(row))),
    largestMagnitude(added),
    1e-300,
  );
  return Workspace.with(Workspace.room(size + 4, size), (workspace) => {
    const matrix = new DenseMatrix(workspace, size, size);
    symmetric.forEach((row, i) => matrix.setRow(i, row, 1 / unit));
    added.forEach((value, i) => matrix.set(i, i, (symmetric[i][i] + value) / unit));
    const tridiagonal = tridiagonalise(matrix);
    multiplyReflections(matrix);
    diagonalise(tridiagonal, matrix);
    const { diagonal } = tridiagonal;
    const order = indices(size).sort((first, second) => diagonal[first] - diagonal[second]);
    return { values: order.map((k) => diagonal[k] * unit), vectors: order.map((k) => matrix.row(k).slice()) };
  });
}
