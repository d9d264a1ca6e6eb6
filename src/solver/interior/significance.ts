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
  let [queued, doubtful] = [0, 0];
  const realise = (j: number): void => {
    isReal[j] = 1;
    doubtful--;
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      if (isQueued[indices[k]]) continue;
      isQueued[indices[k]] = 1;
      queue[queued++] = indices[k];
    }
  };
  for (let i = 0; i < size; i++) {
    if (u[i] !== 0) doubtful++;
    if (constant[i] === 0) continue;
    isQueued[i] = 1;
    queue[queued++] = i;
  }
  for (let j = 0; j < size; j++)
    if (u[j] !== 0 && (lower[j] > 0 || upper[j] < 0 || u[j] === lower[j] || u[j] === upper[j])) realise(j);
  for (let next = 0; next < queued && doubtful > 0; next++) {
    const i = queue[next];
    const floor = noise * sizes[i];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (!isReal[indices[k]] && Math.abs(values[k] * u[indices[k]]) > floor) realise(indices[k]);
    }
  }
  for (let j = 0; j < size && doubtful > 0; j++) if (!isReal[j]) u[j] = 0;
  return doubtful > 0;
}
