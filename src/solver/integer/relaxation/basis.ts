import { invertInPlace } from "../../../linalg/invert";
import { Workspace } from "../../../linalg/workspace";
import type { KktMatrix } from "./kkt-matrix";
import { isElastic, type System } from "./system";

/** The inverse of a larger basis would pass 128 MB. */
const MOST_MEMBERS = 4000;

function capacityFor(system: System): number {
  const n = system.variables.length;
  const elastic = system.rows.filter((row) => isElastic(system, row)).length;
  return Math.min(MOST_MEMBERS, n + elastic + Math.min(n, system.rows.length - elastic)) + 2;
}

/**
 * The free variables and binding rows, with the inverse of their block of the KKT matrix. A member's w is given and its
 * z follows; any other index's z is given and its w follows. Where Q is 0, this is the simplex method's basis.
 */
export class Basis {
  size = 0;
  readonly members: Int32Array;
  /** By index; −1 for one that is no member. */
  readonly slots: Int32Array;
  private readonly capacity: number;
  private readonly inverse: number;
  /** By slot. */
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  private readonly row: Float64Array;

  constructor(
    system: System,
    private readonly matrix: KktMatrix,
  ) {
    const { workspace } = matrix;
    const capacity = (this.capacity = capacityFor(system));
    this.members = workspace.integers(capacity);
    this.slots = new Int32Array(matrix.size).fill(-1);
    this.inverse = workspace.reserve(capacity * capacity);
    this.first = workspace.vector(capacity);
    this.second = workspace.vector(capacity);
    this.row = workspace.vector(matrix.size);
  }

  static room(system: System): number {
    const capacity = capacityFor(system);
    return Workspace.room(capacity + 4, capacity) + Workspace.room(1, system.variables.length + system.rows.length);
  }

  get isFull(): boolean {
    return this.size + 2 > this.capacity;
  }

  /** How the members' z move to cancel a change in their w, which is given by index. The result is by slot. */
  cancel(change: Float64Array): Float64Array {
    const { capacity, first, inverse, members, size } = this;
    const { workspace } = this.matrix;
    const kernels = workspace.sparseKernels();
    const list = workspace.addressOf(members);
    kernels.combineRows(inverse, capacity, size, list, workspace.addressOf(change), workspace.addressOf(first));
    return first;
  }

  /** The rate at which all that follows moves with what is given at index k. */
  writeColumn(k: number, column: Float64Array): void {
    const { first, matrix, members, size } = this;
    column.fill(0);
    if (this.slots[k] < 0) {
      matrix.addRow(k, column);
      this.cancel(column);
    } else {
      const { heap } = matrix.workspace;
      for (let slot = 0, start = this.rowAt(this.slots[k]); slot < size; slot++) first[slot] = heap[start + slot];
    }
    matrix.addRows(members, size, first, column);
    for (let slot = 0; slot < size; slot++) column[members[slot]] = first[slot];
  }

  /** A step of iterative refinement, for a column whose smallest rates are about to matter. */
  refineColumn(k: number, column: Float64Array): void {
    const { matrix, members, row: misses, size, slots } = this;
    misses.fill(0);
    if (slots[k] < 0) matrix.addRow(k, misses);
    else misses[k] = -1;
    this.gather(column, this.second);
    matrix.addRows(members, size, this.second, misses);
    const step = this.cancel(misses);
    matrix.addRows(members, size, step, misses);
    for (let j = 0; j < column.length; j++) column[j] = slots[j] < 0 ? misses[j] : column[j] + step[slots[j]];
  }

  /** Swaps what is given and what follows at k, from its column. */
  exchange(k: number, column: Float64Array): void {
    const { first, size } = this;
    const pivot = 1 / column[k];
    this.gather(column, first);
    this.subtractOuter(first, this.signOf(k) * pivot, first, 0, first);
    if (this.slots[k] >= 0) return this.remove(k);
    for (let slot = 0; slot < size; slot++) first[slot] *= pivot;
    first[size] = pivot;
    this.append(k, first);
  }

  /** The same at two indices at once, where the first alone has no pivot. */
  exchangePair(k: number, kColumn: Float64Array, b: number, bColumn: Float64Array): void {
    const { first, second, size } = this;
    const determinant = kColumn[k] * bColumn[b] - bColumn[k] * kColumn[b];
    const kk = bColumn[b] / determinant;
    const kb = -bColumn[k] / determinant;
    const bk = -kColumn[b] / determinant;
    const bb = kColumn[k] / determinant;
    const kSign = this.signOf(k);
    const bSign = this.signOf(b);
    this.gather(kColumn, first);
    this.gather(bColumn, second);
    this.subtractOuter(first, kSign * kk, first, kSign * bk, second);
    this.subtractOuter(second, bSign * kb, first, bSign * bb, second);
    for (let slot = 0; slot < size; slot++) {
      const fromK = first[slot];
      first[slot] = fromK * kk + second[slot] * bk;
      second[slot] = fromK * kb + second[slot] * bb;
    }
    if (kSign < 0) {
      first[size] = kk;
      second[size] = kb;
      this.append(k, first);
    }
    if (bSign < 0) {
      second[this.size] = bb;
      this.append(b, second);
    }
    if (kSign > 0) this.remove(k);
    if (bSign > 0) this.remove(b);
  }

  /** Unless there are none, `refactor` must follow. */
  setMembers(members: readonly number[]): void {
    this.size = members.length;
    this.members.set(members);
    this.slots.fill(-1);
    members.forEach((k, slot) => (this.slots[k] = slot));
  }

  /** Inverts the members' block anew. False if it is singular. */
  refactor(): boolean {
    const { matrix, members, row, size } = this;
    const { heap } = matrix.workspace;
    for (let slot = 0; slot < size; slot++) {
      matrix.addRow(members[slot], row.fill(0));
      for (let other = 0; other < size; other++) heap[this.rowAt(slot) + other] = row[members[other]];
    }
    return invertInPlace(matrix.workspace, this.inverse, this.capacity, size);
  }

  /** How many numbers `save` writes. */
  get savedLength(): number {
    return 1 + (this.size * (this.size + 3)) / 2;
  }

  save(out: Float64Array, at: number): void {
    const { heap } = this.matrix.workspace;
    out[at++] = this.size;
    for (let slot = 0; slot < this.size; slot++) {
      out[at++] = this.members[slot];
      for (let from = this.rowAt(slot), end = from + slot; from <= end; from++) out[at++] = heap[from];
    }
  }

  restore(saved: Float64Array, at: number): void {
    const { capacity, inverse, members, slots } = this;
    const { heap } = this.matrix.workspace;
    for (let slot = 0; slot < this.size; slot++) slots[members[slot]] = -1;
    this.size = saved[at++] | 0;
    for (let slot = 0; slot < this.size; slot++) {
      members[slot] = saved[at++];
      slots[members[slot]] = slot;
      for (let other = 0; other <= slot; other++) {
        heap[inverse + slot * capacity + other] = heap[inverse + other * capacity + slot] = saved[at++];
      }
    }
  }

  private rowAt(slot: number): number {
    return this.inverse + slot * this.capacity;
  }

  /** Across the members, k's row of rates is this many times its column. */
  signOf(k: number): number {
    return this.slots[k] < 0 ? -1 : 1;
  }

  private gather(column: Float64Array, out: Float64Array): void {
    for (let slot = 0; slot < this.size; slot++) out[slot] = column[this.members[slot]];
  }

  /** inverse −= (a·u + b·v) rowᵀ */
  private subtractOuter(row: Float64Array, a: number, u: Float64Array, b: number, v: Float64Array): void {
    const { workspace } = this.matrix;
    const kernels = workspace.sparseKernels();
    const from = workspace.addressOf(row);
    kernels.subtractOuter(
      this.inverse,
      this.capacity,
      this.size,
      from,
      a,
      workspace.addressOf(u),
      b,
      workspace.addressOf(v),
    );
  }

  private append(k: number, entries: Float64Array): void {
    const { heap } = this.matrix.workspace;
    const last = this.size++;
    for (let slot = 0; slot <= last; slot++)
      heap[this.rowAt(last) + slot] = heap[this.rowAt(slot) + last] = entries[slot];
    this.members[last] = k;
    this.slots[k] = last;
  }

  private remove(k: number): void {
    const { members, slots } = this;
    const { heap } = this.matrix.workspace;
    const freed = slots[k];
    const last = --this.size;
    heap.copyWithin(this.rowAt(freed), this.rowAt(last), this.rowAt(last) + last + 1);
    for (let slot = 0; slot < last; slot++) heap[this.rowAt(slot) + freed] = heap[this.rowAt(slot) + last];
    members[freed] = members[last];
    slots[members[freed]] = freed;
    slots[k] = -1;
  }
}
