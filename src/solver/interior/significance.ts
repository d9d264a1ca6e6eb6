import type { Saddle } from "./saddle";

/**
 * Sets to 0 the unknowns that are only rounding. An equation is real if it has a constant or a real unknown in it, and
 * an unknown is real if it makes more than `noise` of a real equation's terms. What that never reaches can go without
 * moving any real equation, and leaves the others exactly 0 = 0. No unit or threshold of size comes into it.
 */
export function clearNoise(saddle: Saddle, u: Float64Array, sizes: Float64Array, noise: number): boolean {
  const { size, constant, lower, upper } = saddle;
  const { starts, indices, values } = saddle.ldl.matrix;
  const [isReal, isQueued, queue] = [new Uint8Array(size), new Uint8Array(size), new Int32Array(size)];
  let queued = 0;
  let doubtful = 0;
  const enqueue = (i: number): void => {
    isQueued[i] = 1;
    queue[queued++] = i;
  };
  const enqueueEquationsOf = (j: number): void => {
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) if (!isQueued[indices[k]]) enqueue(indices[k]);
  };
  for (let j = 0; j < size; j++) {
    const isBound = lower[j] > 0 || upper[j] < 0 || u[j] === lower[j] || u[j] === upper[j];
    if (u[j] === 0 || isBound) isReal[j] = 1;
    else doubtful++;
    if (constant[j] !== 0) enqueue(j);
  }
  for (let j = 0; j < size && doubtful > 0; j++) if (isReal[j] && u[j] !== 0) enqueueEquationsOf(j);
  for (let next = 0; next < queued && doubtful > 0; next++) {
    const i = queue[next];
    const floor = noise * sizes[i];
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const j = indices[k];
      if (isReal[j] || !(Math.abs(values[k] * u[j]) > floor)) continue;
      isReal[j] = 1;
      doubtful--;
      if (queued < size) enqueueEquationsOf(j);
    }
  }
  for (let j = 0; j < size && doubtful > 0; j++) if (!isReal[j]) u[j] = 0;
  return doubtful > 0;
}
