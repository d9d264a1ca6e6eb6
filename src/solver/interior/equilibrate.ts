import { largestInRow } from "../../linalg/matrix";
import { geometricScaling } from "../active-set/scaling";
import type { SparseModel } from "../model";

const PASSES = 4;

const bits = new Int32Array(2);
const number = new Float64Array(bits.buffer);
const HIGH_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0];

/** The power of two nearest to a positive value. Such scales round nothing. */
function nearestPowerOfTwo(value: number): number {
  number[0] = Math.min(Math.max(value, 1e-150), 1e150) * Math.SQRT2;
  bits[HIGH_WORD] &= 0x7ff00000;
  bits[1 - HIGH_WORD] = 0;
  return number[0];
}

/** Ruiz's scaling, for the variables and then the rows: the largest entry of each row and column of A comes near 1. */
export function equilibrate({ n, m, Q, A }: SparseModel): Float64Array {
  const scales = new Float64Array(n + m).fill(1);
  const largest = new Float64Array(n + m);
  const { starts, indices, values } = A;
  const curvatures = Q.diagonal();
  for (let pass = 0; pass < PASSES; pass++) {
    // Q's diagonal bounds its other entries. It counts against its own mean, so the objective's unit has no say.
    let total = 0;
    let count = 0;
    for (let j = 0; j < n; j++) {
      total += largest[j] = Math.abs(curvatures[j]) * scales[j] * scales[j];
      if (largest[j] > 0) count++;
    }
    for (let j = 0; j < n && count > 0; j++) largest[j] *= count / total;
    for (let i = 0; i < m; i++) {
      let most = 0;
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const entry = Math.abs(values[k]) * scales[indices[k]] * scales[n + i];
        if (entry > most) most = entry;
        if (entry > largest[indices[k]]) largest[indices[k]] = entry;
      }
      largest[n + i] = most;
    }
    for (let k = 0; k < n + m; k++) if (largest[k] > 0) scales[k] /= Math.sqrt(largest[k]);
  }
  for (let k = 0; k < n + m; k++) scales[k] = nearestPowerOfTwo(scales[k]);
  return scales;
}

/** Slower, but the same in whatever units the problem came. */
export function geometricScales(model: SparseModel): Float64Array {
  const { n, m, A } = model;
  const { variables } = geometricScaling(model);
  const scales = new Float64Array(n + m);
  scales.set(variables);
  for (let i = 0; i < m; i++)
    scales[n + i] = nearestPowerOfTwo(1 / (largestInRow(A, i, variables) || Math.abs(model.b[i]) || 1));
  return scales;
}
