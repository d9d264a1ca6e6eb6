import { zeroRows } from "../../linalg/vectors";
import type { Model } from "../model";
import { withoutRounding } from "../proof/rounding";
import type { Rows } from "../types";

function pick(
  values: ArrayLike<number>,
  kept: readonly number[],
  out: Float64Array = new Float64Array(kept.length),
): Float64Array {
  for (let k = 0; k < kept.length; k++) out[k] = values[kept[k]];
  return out;
}

export function pickColumns(rows: Rows, kept: readonly number[]): Float64Array[] {
  return zeroRows(rows.length, kept.length).map((out, i) => pick(rows[i], kept, out));
}

/** The model in the `free` variables alone, with each of the others held at its value in x. */
export function restrict(model: Model, free: readonly number[], x: Float64Array): Model {
  const isFree = new Uint8Array(model.n);
  for (const j of free) isFree[j] = 1;
  const held: number[] = [];
  for (let j = 0; j < model.n; j++) if (!isFree[j] && x[j] !== 0) held.push(j);
  const plusHeld = (start: number, row: ArrayLike<number>, sign: number): number => {
    let [sum, size] = [start, Math.abs(start)];
    for (const j of held) {
      sum += sign * row[j] * x[j];
      size += Math.abs(row[j] * x[j]);
    }
    return withoutRounding(sum, size);
  };
  const rowsOfQ = free.map((j) => model.Q[j]);
  return {
    n: free.length,
    m: model.m,
    Q: pickColumns(rowsOfQ, free),
    c: pick(model.c, free).map((cost, k) => plusHeld(cost, rowsOfQ[k], 1)),
    A: pickColumns(model.A, free),
    b: model.b.map((bound, i) => plusHeld(bound, model.A[i], -1)),
    isEquality: model.isEquality,
    lower: pick(model.lower, free),
    upper: pick(model.upper, free),
  };
}

/** Writes the free variables' values into a vector over all variables. */
export function widen(values: Float64Array, free: readonly number[], out: Float64Array): Float64Array {
  free.forEach((j, k) => (out[j] = values[k]));
  return out;
}

/** Weights on a restricted model's constraints, as weights on the whole model's. */
export function widenWeights({ n, m }: Model, weights: Float64Array, free: readonly number[]): Float64Array {
  const out = new Float64Array(m + 2 * n);
  out.set(weights.subarray(0, m));
  free.forEach((j, k) => {
    out[m + j] = weights[m + k];
    out[m + n + j] = weights[m + free.length + k];
  });
  return out;
}
