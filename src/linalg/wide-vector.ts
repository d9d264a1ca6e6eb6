import { CompensatedVector, productError, sumError } from "./compensated";

/** A compensated vector that can be an operand too, so that an iterate keeps about 32 digits from step to step. */
export class WideVector extends CompensatedVector {
  static of(values: Float64Array): WideVector {
    const vector = new WideVector(values.length);
    vector.high.set(values);
    return vector;
  }

  /** this += sign · (entry j of `factors`) · x */
  addWideMultiple(sign: 1 | -1, factors: WideVector, j: number, x: Float64Array): void {
    const { high, low } = this;
    const [factor, factorLow] = [sign * factors.high[j], sign * factors.low[j]];
    if (factor === 0) return;
    for (let t = 0; t < x.length; t++) {
      const product = factor * x[t];
      const sum = high[t] + product;
      low[t] += productError(factor, x[t], product) + sumError(high[t], product, sum) + factorLow * x[t];
      high[t] = sum;
    }
  }

  /** Entry j = start + xᵀ · other */
  setDot(j: number, x: Float64Array, { high, low }: WideVector, start = 0): void {
    let total = start;
    let errors = 0;
    for (let t = 0; t < x.length; t++) {
      const product = x[t] * high[t];
      const sum = total + product;
      errors += productError(x[t], high[t], product) + sumError(total, product, sum) + x[t] * low[t];
      total = sum;
    }
    this.high[j] = total;
    this.low[j] = errors;
  }

  /** Makes `high` the entries as rounded, and `low` what that leaves. */
  normalise(): this {
    const { high, low } = this;
    for (let j = 0; j < high.length; j++) {
      const sum = high[j] + low[j];
      low[j] = sumError(high[j], low[j], sum);
      high[j] = sum;
    }
    return this;
  }
}
