import { Workspace } from "../../../linalg/workspace";
import { Basis } from "./basis";
import { KktMatrix } from "./kkt-matrix";
import type { System } from "./system";

/** What is below this share of the largest of its kind is what rounding has left of a 0. */
const DUST = 1e-14;

function smallestOf(values: Iterable<number>): number {
  let smallest = Infinity;
  for (const value of values) if (value !== 0) smallest = Math.min(smallest, Math.abs(value));
  return smallest < Infinity ? smallest : 1;
}

/**
 * Where a relaxation stands, in scaled units. Each index has a primal number (a variable, or a row's activity) and a
 * dual one. One of the two is given and the other follows: either the primal is held, or the dual is 0.
 */
export class Tableau {
  readonly matrix: KktMatrix;
  readonly basis: Basis;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly given: Float64Array;
  readonly values: Float64Array;
  /** The same point by kind, as of the latest `measure`. */
  readonly z: Float64Array;
  readonly w: Float64Array;
  /** The sizes that rounding errors scale with. */
  primalScale = 1;
  dualScale = 1;
  private readonly leastPrimal: number;
  private readonly leastDual: number;

  constructor(system: System, workspace: Workspace) {
    this.matrix = new KktMatrix(system, workspace);
    this.basis = new Basis(system, this.matrix);
    const { size, units, costs } = this.matrix;
    this.lower = new Float64Array(size);
    this.upper = new Float64Array(size);
    this.given = new Float64Array(size);
    this.values = new Float64Array(size);
    this.z = workspace.vector(size);
    this.w = workspace.vector(size);
    const limits = [...system.variables, ...system.rows];
    this.leastPrimal = smallestOf(limits.flatMap(({ lower, upper }, k) => [lower / units[k], upper / units[k]]));
    this.leastDual = smallestOf(costs);
  }

  static room(system: System): number {
    return (
      KktMatrix.room(system) + Basis.room(system) + Workspace.room(4, system.variables.length + system.rows.length)
    );
  }

  isHeld(k: number): boolean {
    return k < this.matrix.n === this.basis.slots[k] < 0;
  }

  /** Takes up new limits, in the system's units. True if a held number had to move. */
  setLimits(lowest: Float64Array, highest: Float64Array): boolean {
    const { given, lower, upper } = this;
    const { size, units } = this.matrix;
    let hasMoved = false;
    for (let k = 0; k < size; k++) {
      lower[k] = lowest[k] / units[k];
      upper[k] = highest[k] / units[k];
      if ((given[k] >= lower[k] && given[k] <= upper[k]) || !this.isHeld(k)) continue;
      given[k] = given[k] < lower[k] ? lower[k] : upper[k];
      hasMoved = true;
    }
    return hasMoved;
  }

  /** No row binds, and each variable is held at the limit that its cost favours, or else as near 0 as it may be. */
  reset(): void {
    const { given, lower, upper } = this;
    const { n, costs, diagonal } = this.matrix;
    this.basis.setMembers([]);
    given.fill(0);
    for (let j = 0; j < n; j++) {
      const favoured = costs[j] > 0 ? lower[j] : upper[j];
      const isLinear = diagonal[j] === 0 && costs[j] !== 0 && Math.abs(favoured) < 1e6 * this.leastPrimal;
      given[j] = isLinear ? favoured : Math.min(Math.max(0, lower[j]), upper[j]);
    }
  }

  /** Works out all that follows from what is given. */
  recompute(): void {
    const { members, size } = this.basis;
    for (let slot = 0; slot < size; slot++) this.values[members[slot]] = 0;
    this.measure();
    this.refine();
  }

  /** Writes z, w and the scales, and returns the most by which w misses what is given, against those scales. */
  measure(): number {
    const { given, values, w, z } = this;
    const { n, size, costs, diagonal } = this.matrix;
    const { slots } = this.basis;
    let primalScale = this.leastPrimal;
    let dualScale = this.leastDual;
    for (let k = 0; k < size; k++) {
      z[k] = slots[k] < 0 ? given[k] : values[k];
      if (z[k] === 0) continue;
      const length = Math.abs(z[k]);
      if (k < n && length > primalScale) primalScale = length;
      const force = k >= n ? length : Math.max(diagonal[k] * length, slots[k] < 0 ? 0 : Math.abs(costs[k]));
      if (force > dualScale) dualScale = force;
    }
    const { members, size: count } = this.basis;
    for (let slot = 0; slot < count; slot++) {
      const k = members[slot];
      if (Math.abs(z[k]) < DUST * (k < n ? primalScale : dualScale)) z[k] = values[k] = 0;
    }
    w.set(costs);
    this.matrix.addProduct(z, w);
    let miss = 0;
    for (let k = 0; k < size; k++) {
      if (slots[k] < 0) values[k] = w[k];
      else miss = Math.max(miss, Math.abs(w[k] - given[k]) / (k < n ? dualScale : primalScale));
    }
    this.primalScale = primalScale;
    this.dualScale = dualScale;
    return miss;
  }

  /** A step of iterative refinement, after `measure`. Returns the new miss. */
  refine(): number {
    const { basis, given, values, w } = this;
    const { members, size } = basis;
    for (let slot = 0; slot < size; slot++) w[members[slot]] -= given[members[slot]];
    const step = basis.cancel(w);
    for (let slot = 0; slot < size; slot++) values[members[slot]] += step[slot];
    return this.measure();
  }

  get savedLength(): number {
    return 2 * this.matrix.size + this.basis.savedLength;
  }

  save(out: Float64Array): void {
    out.set(this.given);
    out.set(this.values, this.matrix.size);
    this.basis.save(out, 2 * this.matrix.size);
  }

  /** The basis without its numbers: how many members, the members, and then ±(k + 1) for each k held at a limit. */
  outline(): number[] {
    const { basis, given, lower, upper } = this;
    const outline = [basis.size];
    for (let slot = 0; slot < basis.size; slot++) outline.push(basis.members[slot]);
    for (let k = 0; k < given.length; k++) {
      if (given[k] !== 0 && (given[k] === lower[k] || given[k] === upper[k]))
        outline.push(given[k] === upper[k] ? k + 1 : -k - 1);
    }
    return outline;
  }

  /** Under limits that are no wider than the outline's were. False if its basis is singular. */
  rebuild(outline: number[]): boolean {
    const { basis, given, lower, upper } = this;
    const members = outline.slice(1, 1 + outline[0]);
    basis.setMembers(members);
    for (let k = 0; k < given.length; k++) given[k] = this.isHeld(k) ? Math.min(Math.max(0, lower[k]), upper[k]) : 0;
    for (const code of outline.slice(1 + members.length)) {
      const limit = code > 0 ? upper[code - 1] : lower[-code - 1];
      if (Number.isFinite(limit)) given[Math.abs(code) - 1] = limit;
    }
    return basis.refactor();
  }

  restore(saved: Float64Array): void {
    const { given, values } = this;
    const { size } = this.matrix;
    for (let k = 0; k < size; k++) {
      given[k] = saved[k];
      values[k] = saved[size + k];
    }
    this.basis.restore(saved, 2 * size);
  }
}
