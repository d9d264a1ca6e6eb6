import type { Workspace } from "./workspace";

const SINGULAR = 1e-13;

/** Gauss–Jordan elimination with row swaps, on a square block whose entries are near 1. False if it is singular. */
export function invertInPlace({ heap, kernels }: Workspace, address: number, stride: number, size: number): boolean {
  const rowAt = (i: number): number => address + i * stride;
  const swap = (one: number, other: number, step: number): void => {
    for (let count = one === other ? 0 : size; count > 0; count--, one += step, other += step) {
      const kept = heap[one];
      heap[one] = heap[other];
      heap[other] = kept;
    }
  };
  const swaps: number[] = [];
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(heap[rowAt(i) + k]) > Math.abs(heap[rowAt(best) + k])) best = i;
    swaps.push(best);
    const start = rowAt(k);
    swap(start, rowAt(best), 1);
    const pivot = heap[start + k];
    if (!(Math.abs(pivot) > SINGULAR)) return false;
    heap[start + k] = 1;
    for (let j = 0; j < size; j++) heap[start + j] /= pivot;
    for (let i = 0; i < size; i++) {
      const factor = heap[rowAt(i) + k];
      if (i === k || factor === 0) continue;
      heap[rowAt(i) + k] = 0;
      kernels.addMultiple(-factor, start, rowAt(i), size);
    }
  }
  for (let k = size - 1; k >= 0; k--) swap(address + k, address + swaps[k], stride);
  return true;
}
