import type * as sparse from "./sparse/kernels";

export type SparseKernels = typeof sparse;

/** Matrices are padded with zeros to whole blocks of this many rows and columns, so that kernels need no edge cases. */
export const BLOCK = 4;

export function padded(count: number): number {
  return Math.ceil(count / BLOCK) * BLOCK;
}

/** Acts on one block of columns, starting at `column`, of `rows` rows at `target`, with the factor's `pivotRows`. */
export type ColumnKernel = (target: number, rows: number, pivotRows: number, stride: number, column: number) => void;

/** The two inner steps of a blocked Cholesky factorisation or triangular solve. */
export interface FactorKernels {
  /** Subtracts the products of the columns to the left. */
  updateColumns: ColumnKernel;
  /** Solves with the factor's diagonal block. */
  divideColumns: ColumnKernel;
}

/** The dense inner loops. Vectors and row-major matrices are passed as addresses: indices into one heap of numbers. */
export interface Kernels extends FactorKernels {
  dot(x: number, y: number, count: number): number;
  /** y += factor · x */
  addMultiple(factor: number, x: number, y: number, count: number): void;
  /** (x, y) = (cos · x + sin · y, cos · y − sin · x), for a count of whole blocks */
  rotate(cos: number, sin: number, x: number, y: number, count: number): void;
  /** out = matrix · x */
  multiply(matrix: number, stride: number, rows: number, x: number, out: number): void;
  /** out += factor · matrixᵀ · weights */
  addRows(factor: number, matrix: number, stride: number, rows: number, weights: number, out: number): void;
  /** out −= left · rightᵀ, over each row's first `length` entries. The counts are whole blocks, and the strides alike. */
  subtractProducts(
    left: number,
    rows: number,
    right: number,
    columns: number,
    stride: number,
    length: number,
    out: number,
  ): void;
  /** x = L⁻¹x, where L is the matrix's lower triangle */
  solveLower(matrix: number, stride: number, size: number, x: number): void;
  /** x = L⁻ᵀx */
  solveTransposed(matrix: number, stride: number, size: number, x: number): void;
}

/** A heap and the kernels that act on it. */
export interface Backend {
  heap: Float64Array;
  kernels: Kernels;
  /** Call it before each use: without WebAssembly, these kernels serve one heap at a time. */
  sparseKernels: () => SparseKernels;
  /** For the heap read as 32-bit numbers. Only SIMD makes those faster, so only it has them. */
  singleKernels?: FactorKernels;
}
