import { BLOCK, type Backend, type Kernels, type SparseKernels } from "./kernels";
import * as sparse from "./sparse/kernels";
import { useHeap } from "./sparse/kernels/heap";

/** The kernels for hosts without WebAssembly SIMD. */
class PlainKernels implements Kernels {
  constructor(private readonly heap: Float64Array) {}

  dot(x: number, y: number, count: number): number {
    const heap = this.heap;
    let even = 0;
    let odd = 0;
    let k = 0;
    for (; k + 2 <= count; k += 2) {
      even += heap[x + k] * heap[y + k];
      odd += heap[x + k + 1] * heap[y + k + 1];
    }
    return even + odd + (k < count ? heap[x + k] * heap[y + k] : 0);
  }

  addMultiple(factor: number, x: number, y: number, count: number): void {
    if (factor === 0) return;
    const heap = this.heap;
    for (let k = 0; k < count; k++) heap[y + k] += factor * heap[x + k];
  }

  rotate(cos: number, sin: number, x: number, y: number, count: number): void {
    const heap = this.heap;
    for (let k = 0; k < count; k++) {
      const first = heap[x + k];
      const second = heap[y + k];
      heap[x + k] = cos * first + sin * second;
      heap[y + k] = cos * second - sin * first;
    }
  }

  multiply(matrix: number, stride: number, rows: number, x: number, out: number): void {
    for (let i = 0; i < rows; i++) this.heap[out + i] = this.dot(matrix + i * stride, x, stride);
  }

  addRows(factor: number, matrix: number, stride: number, rows: number, weights: number, out: number): void {
    for (let i = 0; i < rows; i++) this.addMultiple(factor * this.heap[weights + i], matrix + i * stride, out, stride);
  }

  solveLower(matrix: number, stride: number, size: number, x: number): void {
    const heap = this.heap;
    let first = 0;
    while (first < size && heap[x + first] === 0) first++;
    for (let i = first; i < size; i++) {
      const row = matrix + i * stride;
      heap[x + i] = (heap[x + i] - this.dot(row + first, x + first, i - first)) / heap[row + i];
    }
  }

  solveTransposed(matrix: number, stride: number, size: number, x: number): void {
    const heap = this.heap;
    for (let i = size - 1; i >= 0; i--) {
      const row = matrix + i * stride;
      heap[x + i] /= heap[row + i];
      this.addMultiple(-heap[x + i], row, x, i);
    }
  }

  updateColumns(target: number, rows: number, pivotRows: number, stride: number, column: number): void {
    this.subtractProducts(target, rows, pivotRows, BLOCK, stride, column, target + column);
  }

  subtractProducts(
    left: number,
    rows: number,
    right: number,
    columns: number,
    stride: number,
    length: number,
    out: number,
  ): void {
    for (let j = 0; j < columns; j += BLOCK) {
      for (let i = 0; i < rows * stride; i += 2 * stride)
        this.subtractTile(left + i, right + j * stride, stride, length, out + i + j);
    }
  }

  divideColumns(target: number, rows: number, pivotRows: number, stride: number, column: number): void {
    for (let i = 0; i < rows; i++) this.solveLower(pivotRows + column, stride, BLOCK, target + i * stride + column);
  }

  /** Keeps eight sums in registers, so that each number loaded is used more than once. */
  private subtractTile(upper: number, pivotRows: number, stride: number, length: number, out: number): void {
    const heap = this.heap;
    const lower = upper + stride;
    let [upper0, upper1, upper2, upper3, lower0, lower1, lower2, lower3] = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let k = 0; k < length; k++) {
      const above = heap[upper + k];
      const below = heap[lower + k];
      let pivot = heap[pivotRows + k];
      upper0 += above * pivot;
      lower0 += below * pivot;
      pivot = heap[pivotRows + stride + k];
      upper1 += above * pivot;
      lower1 += below * pivot;
      pivot = heap[pivotRows + 2 * stride + k];
      upper2 += above * pivot;
      lower2 += below * pivot;
      pivot = heap[pivotRows + 3 * stride + k];
      upper3 += above * pivot;
      lower3 += below * pivot;
    }
    heap[out] -= upper0;
    heap[out + 1] -= upper1;
    heap[out + 2] -= upper2;
    heap[out + 3] -= upper3;
    heap[out + stride] -= lower0;
    heap[out + stride + 1] -= lower1;
    heap[out + stride + 2] -= lower2;
    heap[out + stride + 3] -= lower3;
  }
}

export function createPlainBackend(capacity: number): Backend {
  const heap = new Float64Array(capacity);
  const [integers, kernels] = [new Int32Array(heap.buffer), new PlainKernels(heap)];
  const sparseKernels = (): SparseKernels => {
    useHeap(heap, integers, kernels);
    return sparse;
  };
  return { heap, kernels, sparseKernels };
}
