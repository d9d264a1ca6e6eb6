// What can be asked of a matrix whichever way it is stored.
import { RowBuilder, SparseMatrix } from "./sparse/matrix";
import { absoluteDot, accumulate, dot, zeroRows } from "./vectors";

export type Matrix = readonly ArrayLike<number>[] | SparseMatrix;

export function rowCount(matrix: Matrix): number {
  return matrix instanceof SparseMatrix ? matrix.rows : matrix.length;
}

export function entryAt(matrix: Matrix, i: number, j: number): number {
  return matrix instanceof SparseMatrix ? matrix.at(i, j) : matrix[i][j];
}

export function diagonalOf(matrix: Matrix): Float64Array {
  if (matrix instanceof SparseMatrix) return matrix.diagonal();
  const diagonal = new Float64Array(matrix.length);
  for (let j = 0; j < matrix.length; j++) diagonal[j] = matrix[j][j];
  return diagonal;
}

/** Visits the entries of row i that are not 0, in order. */
export function forEachInRow(matrix: Matrix, i: number, visit: (value: number, j: number) => void): void {
  if (matrix instanceof SparseMatrix) {
    const { starts, indices, values } = matrix;
    for (let k = starts[i]; k < starts[i + 1]; k++) visit(values[k], indices[k]);
  } else {
    const row = matrix[i];
    for (let j = 0; j < row.length; j++) if (row[j] !== 0) visit(row[j], j);
  }
}

/** The largest magnitude in row i, with each column times its unit if those are given. */
export function largestInRow(matrix: Matrix, i: number, units?: Float64Array): number {
  let largest = 0;
  forEachInRow(matrix, i, (value, j) => (largest = Math.max(largest, Math.abs(units ? value * units[j] : value))));
  return largest;
}

export function dotRow(matrix: Matrix, i: number, x: Float64Array): number {
  if (!(matrix instanceof SparseMatrix)) return dot(matrix[i], x);
  const { starts, indices, values } = matrix;
  let sum = 0;
  for (let k = starts[i], end = starts[i + 1]; k < end; k++) sum += values[k] * x[indices[k]];
  return sum;
}

/** Σ|aᵢⱼxⱼ| */
export function absoluteDotRow(matrix: Matrix, i: number, x: Float64Array): number {
  if (!(matrix instanceof SparseMatrix)) return absoluteDot(matrix[i], x);
  const { starts, indices, values } = matrix;
  let sum = 0;
  for (let k = starts[i], end = starts[i + 1]; k < end; k++) sum += Math.abs(values[k] * x[indices[k]]);
  return sum;
}

/** sum += sign · Σ weightᵢ · rowᵢ, and size += the magnitudes of those terms */
export function accumulateRows(
  matrix: Matrix,
  sign: number,
  weights: Float64Array,
  sum: Float64Array,
  size: Float64Array,
): void {
  if (!(matrix instanceof SparseMatrix)) {
    for (let i = 0; i < matrix.length; i++) if (weights[i] !== 0) accumulate(sign * weights[i], matrix[i], sum, size);
    return;
  }
  const { rows, starts, indices, values } = matrix;
  for (let i = 0; i < rows; i++) {
    const factor = sign * weights[i];
    if (factor === 0) continue;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const term = factor * values[k];
      sum[indices[k]] += term;
      size[indices[k]] += Math.abs(term);
    }
  }
}

/** The entries in some rows and columns. Both lists must be in order. */
export function pickBlock(matrix: Matrix, rows: readonly number[], columns: readonly number[]): RowBuilder {
  const places = new Int32Array((columns.at(-1) ?? 0) + 1).fill(-1);
  columns.forEach((j, k) => (places[j] = k));
  const block = new RowBuilder(columns.length);
  const add = (value: number, j: number): void => {
    if (j < places.length && places[j] >= 0) block.add(places[j], value);
  };
  for (const i of rows) {
    forEachInRow(matrix, i, add);
    block.endRow();
  }
  return block;
}

export function toRows({ rows, columns, starts, indices, values }: SparseMatrix): Float64Array[] {
  const dense = zeroRows(rows, columns);
  for (let i = 0; i < rows; i++) for (let k = starts[i]; k < starts[i + 1]; k++) dense[i][indices[k]] = values[k];
  return dense;
}
