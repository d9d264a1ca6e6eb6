// The other files of this folder are both TypeScript and AssemblyScript, so one source serves with and without
// WebAssembly. They reach memory only through this one, which the build swaps for ../../assembly/heap.ts.
import type { Kernels } from "../../kernels";

export type int = number;
export type real = number;

let numbers: Float64Array;
let integers: Int32Array;
let dense: Kernels;

/** Points the kernels at a heap, until the next call. */
export function useHeap(heap: Float64Array, heapAsIntegers: Int32Array, kernels: Kernels): void {
  numbers = heap;
  integers = heapAsIntegers;
  dense = kernels;
}

export function get(address: int): real {
  return numbers[address];
}

export function set(address: int, value: real): void {
  numbers[address] = value;
}

/** Integers have addresses of their own, two to each number. */
export function getInt(address: int): int {
  return integers[address];
}

export function setInt(address: int, value: int): void {
  integers[address] = value;
}

export function clear(address: int, count: int): void {
  for (let k = 0; k < count; k++) numbers[address + k] = 0;
}

export function dot(x: int, y: int, count: int): real {
  return dense.dot(x, y, count);
}

/** x[rows[i]] −= block[i] · part, for each of the block's `height` rows */
export function scatterProducts(block: int, width: int, height: int, rows: int, part: int, x: int): void {
  for (let i = 0; i < height; i++) numbers[x + integers[rows + i]] -= dense.dot(block + i * width, part, width);
}

/** part −= Σ x[rows[i]] · block[i] */
export function gatherProducts(block: int, width: int, height: int, rows: int, part: int, x: int): void {
  for (let i = 0; i < height; i++) dense.addMultiple(-numbers[x + integers[rows + i]], block + i * width, part, width);
}

export function addMultiple(factor: real, x: int, y: int, count: int): void {
  dense.addMultiple(factor, x, y, count);
}

/**
 * Multiplies a block, `height` × `depth`, by a strip, `depth` × 4. Row i of the product is subtracted from the row that
 * is stored at positions[rows[i]], at the four offsets that are listed at `offsets`.
 */
export function subtractStrip(
  block: int,
  stride: int,
  height: int,
  depth: int,
  strip: int,
  rows: int,
  positions: int,
  offsets: int,
): void {
  const heap = numbers;
  for (let i = 0; i < height; i++) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let k = 0, entry = block + i * stride; k < depth; k++) {
      const value = heap[entry + k];
      sum0 += value * heap[strip + 4 * k];
      sum1 += value * heap[strip + 4 * k + 1];
      sum2 += value * heap[strip + 4 * k + 2];
      sum3 += value * heap[strip + 4 * k + 3];
    }
    const target = integers[positions + integers[rows + i]];
    heap[target + integers[offsets]] -= sum0;
    heap[target + integers[offsets + 1]] -= sum1;
    heap[target + integers[offsets + 2]] -= sum2;
    heap[target + integers[offsets + 3]] -= sum3;
  }
}
