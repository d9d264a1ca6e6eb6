// Sums that carry their own rounding errors along, and so are as good as if taken with twice the digits
// (Ogita, Rump and Oishi, 2005).

/** 2²⁷ + 1, which splits a number into two halves whose products are exact (Dekker). */
const SPLITTER = 134217729;

/** a + b − sum, exactly, where sum is a + b as rounded. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** ab − product, exactly, where product is ab as rounded; 0 for numbers too large to split. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow) || 0;
}

/** start + xᵀy, rounded once. */
export function compensatedDot(x: ArrayLike<number>, y: ArrayLike<number>, start = 0): number {
  let high = start;
  let low = 0;
  for (let j = 0; j < x.length; j++) {
    const product = x[j] * y[j];
    const sum = high + product;
    low += productError(x[j], y[j], product) + sumError(high, product, sum);
    high = sum;
  }
  return high + low;
}

/** A vector of running sums. Each entry stands for high + low. */
export class CompensatedVector {
  readonly high: Float64Array;
  readonly low: Float64Array;

  constructor(length: number) {
    this.high = new Float64Array(length);
    this.low = new Float64Array(length);
  }

  static of(values: Float64Array): CompensatedVector {
    const vector = new CompensatedVector(values.length);
    vector.high.set(values);
    return vector;
  }

  /** Entry j += ab */
  addProduct(j: number, a: number, b: number): void {
    const product = a * b;
    const sum = this.high[j] + product;
    this.low[j] += productError(a, b, product) + sumError(this.high[j], product, sum);
    this.high[j] = sum;
  }

  /** this += (factor + factorLow) · x */
  addMultiple(factor: number, x: ArrayLike<number>, factorLow = 0): this {
    if (factor !== 0) for (let j = 0; j < x.length; j++) if (x[j] !== 0) this.addProduct(j, factor, x[j]);
    if (factorLow !== 0) for (let j = 0; j < x.length; j++) this.low[j] += factorLow * x[j];
    return this;
  }

  /** Entry j += xᵀ · other */
  addDot(j: number, x: ArrayLike<number>, other: CompensatedVector): void {
    for (let t = 0; t < x.length; t++) {
      this.addProduct(j, x[t], other.high[t]);
      this.low[j] += x[t] * other.low[t];
    }
  }

  /** start + thisᵀx, rounded once. */
  dot(x: ArrayLike<number>, start = 0): number {
    let small = 0;
    for (let j = 0; j < x.length; j++) small += this.low[j] * x[j];
    return compensatedDot(this.high, x, start) + small;
  }

  /** Makes `high` the entries as rounded, and `low` what that leaves, so that the vector can be an operand. */
  normalise(): this {
    const { high, low } = this;
    for (let j = 0; j < high.length; j++) {
      const sum = high[j] + low[j];
      low[j] = sumError(high[j], low[j], sum);
      high[j] = sum;
    }
    return this;
  }

  rounded(): Float64Array {
    return this.high.map((high, j) => high + this.low[j]);
  }
}
