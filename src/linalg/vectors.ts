// Loops over arrays of any kind, for data outside a workspace.

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; j < x.length; j++) sum += x[j] * y[j];
  return sum;
}

/** Σ|xⱼyⱼ|: the size of a dot product before any cancellation, and so the scale of its rounding error. */
export function absoluteDot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; j < x.length; j++) sum += Math.abs(x[j] * y[j]);
  return sum;
}

export function largestMagnitude(x: ArrayLike<number>, count = x.length): number {
  let largest = 0;
  for (let j = 0; j < count; j++) largest = Math.max(largest, Math.abs(x[j]));
  return largest;
}

/** x + factor · y */
export function plusMultiple(x: ArrayLike<number>, factor: number, y: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(x.length);
  for (let j = 0; j < sum.length; j++) sum[j] = x[j] + factor * y[j];
  return sum;
}

/** sum += factor · x, and size += |factor · x| */
export function accumulate(factor: number, x: ArrayLike<number>, sum: Float64Array, size: Float64Array): void {
  for (let j = 0; j < x.length; j++) {
    const term = factor * x[j];
    sum[j] += term;
    size[j] += Math.abs(term);
  }
}

/** out = Sx for a symmetric S, at a cost in proportion to x's nonzeros. */
export function multiplySymmetric(rows: readonly ArrayLike<number>[], x: Float64Array, out: Float64Array): void {
  out.fill(0);
  for (let i = 0; i < x.length; i++) {
    const factor = x[i];
    if (factor === 0) continue;
    const row = rows[i];
    for (let j = 0; j < out.length; j++) out[j] += factor * row[j];
  }
}

/** 0, 1, …, count − 1 */
export function indices(count: number): number[] {
  const list: number[] = [];
  for (let i = 0; i < count; i++) list.push(i);
  return list;
}

/** Rows of zeros that share one allocation. */
export function zeroRows(rows: number, columns: number): Float64Array[] {
  const entries = new Float64Array(rows * columns);
  return indices(rows).map((i) => entries.subarray(i * columns, (i + 1) * columns));
}
