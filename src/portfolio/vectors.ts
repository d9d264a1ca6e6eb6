import { multiplySymmetric } from "../linalg/vectors";
import type { Rows, Vector } from "../solver";

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function symmetricProduct(matrix: Rows, x: Vector): Float64Array {
  const product = new Float64Array(matrix.length);
  multiplySymmetric(matrix, Float64Array.from(x), product);
  return product;
}

/** NaN for an empty list. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
