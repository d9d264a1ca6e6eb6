import { padded, type Backend, type FactorKernels, type Kernels, type SparseKernels } from "./kernels";
import { createPlainBackend } from "./plain-kernels";
import { createSimdBackend } from "./simd-kernels";

const SMALLEST_CAPACITY = 2 ** 14;
/** Idle heaps are kept for the next solve up to this many numbers in all: 96 MB. */
const MOST_IDLE_CAPACITY = 12 * 2 ** 20;

/** Smallest first. */
const idle: Backend[] = [];

function takeBackend(capacity: number): Backend {
  const fitting = idle.findIndex(({ heap }) => heap.length >= capacity);
  if (fitting >= 0) return idle.splice(fitting, 1)[0];
  // Rounding up lets a slightly larger problem reuse the heap; pages that are never touched cost nothing.
  const rounded = padded(Math.max(SMALLEST_CAPACITY, 2 ** (Math.ceil(2 * Math.log2(capacity + 1)) / 2)));
  return createSimdBackend(rounded) ?? createPlainBackend(rounded);
}

function keepBackend(backend: Backend): void {
  if (backend.heap.length > MOST_IDLE_CAPACITY) return;
  let total = idle.reduce((sum, { heap }) => sum + heap.length, backend.heap.length);
  while (total > MOST_IDLE_CAPACITY) total -= idle.pop()!.heap.length;
  idle.push(backend);
  idle.sort((first, second) => first.heap.length - second.heap.length);
}

/** A fixed stretch of memory that the kernels can reach, handed out front to back. It never grows, so views stay valid. */
export class Workspace {
  readonly heap: Float64Array;
  readonly kernels: Kernels;
  readonly singleKernels?: FactorKernels;
  readonly sparseKernels: () => SparseKernels;
  private readonly backend: Backend;
  private readonly buffer: ArrayBufferLike;
  private used = 0;

  /** `capacity` counts numbers; see `room`. */
  constructor(capacity: number) {
    this.backend = takeBackend(capacity);
    this.heap = this.backend.heap;
    this.kernels = this.backend.kernels;
    this.singleKernels = this.backend.singleKernels;
    this.sparseKernels = this.backend.sparseKernels;
    this.buffer = this.heap.buffer;
  }

  /** The capacity that a matrix takes, or `rows` vectors of `columns` numbers. */
  static room(rows: number, columns: number): number {
    return padded(rows) * padded(columns);
  }

  /** Lends a workspace for the length of `work`, whose result must hold no view of it. */
  static with<Result>(capacity: number, work: (workspace: Workspace) => Result): Result {
    const workspace = new Workspace(capacity);
    try {
      return work(workspace);
    } finally {
      keepBackend(workspace.backend);
    }
  }

  /** The address of `count` numbers that hold whatever an earlier user left. */
  reserve(count: number): number {
    const address = this.used;
    this.used += padded(count);
    if (this.used > this.heap.length) throw new RangeError("The workspace is too small.");
    return address;
  }

  /** A vector of zeros, followed by zeros up to a whole block. */
  vector(length: number): Float64Array {
    const address = this.reserve(length);
    this.heap.fill(0, address, this.used);
    return new Float64Array(this.buffer, address * Float64Array.BYTES_PER_ELEMENT, length);
  }

  /** Zeros, which take half a number each. */
  integers(length: number): Int32Array {
    return new Int32Array(this.buffer, this.vector(Math.ceil(length / 2)).byteOffset, length);
  }

  /** Only for vectors of this workspace. An address counts elements of the vector's own kind. */
  addressOf(vector: Float64Array | Int32Array): number {
    return vector.byteOffset / vector.BYTES_PER_ELEMENT;
  }

  dot(x: Float64Array, y: Float64Array): number {
    return this.kernels.dot(this.addressOf(x), this.addressOf(y), x.length);
  }

  norm(x: Float64Array): number {
    return Math.sqrt(this.dot(x, x));
  }

  /** y += factor · x */
  addMultiple(factor: number, x: Float64Array, y: Float64Array): void {
    this.kernels.addMultiple(factor, this.addressOf(x), this.addressOf(y), x.length);
  }
}
