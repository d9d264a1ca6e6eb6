import { indices } from "../../../linalg/vectors";
import { Workspace } from "../../../linalg/workspace";
import { findScales } from "./scales";
import { isElastic, type Entry, type System } from "./system";

/** A row with more than this share of entries is quicker to add whole. */
const DENSE = 0.25;
const SHORTEST_DENSE = 12;

function isDense(entries: number, width: number): boolean {
  return entries >= SHORTEST_DENSE && entries > DENSE * width;
}

function countEntries(row: ArrayLike<number>): number {
  let count = 0;
  for (let j = 0; j < row.length; j++) if (row[j] !== 0) count++;
  return count;
}

/**
 * A system's symmetric matrix M = [Q Aᵀ; A −R], scaled. For z = (x, −λ), the vector w = Mz + costs holds the
 * variables' reduced costs and then the rows' activities.
 */
export class KktMatrix {
  /** How many indices are variables. */
  readonly n: number;
  readonly size: number;
  /** A variable, or a row's activity, is this many times its scaled value. */
  readonly units: Float64Array;
  readonly costs: Float64Array;
  readonly diagonal: Float64Array;
  readonly isElastic: Uint8Array;
  /** Each row is a dense stretch over the first columns, and a list of other entries: see `addListedRows`. */
  private readonly table: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;
  private readonly everyIndex: Int32Array;
  private readonly one: Float64Array;

  constructor(
    system: System,
    readonly workspace: Workspace,
  ) {
    const { Q, c, variables, rows } = system;
    const n = (this.n = variables.length);
    const size = (this.size = n + rows.length);
    const scales = findScales(system);
    this.units = scales.map((scale, k) => (k < n ? scale : 1 / scale));
    this.costs = scales.map((scale, k) => (k < n ? scale * c[k] : 0));
    this.diagonal = scales.map((scale, k) => (k < Q.length ? scale * scale * Q[k][k] : 0));
    this.isElastic = Uint8Array.from(scales, (_, k) => Number(k >= n && isElastic(system, rows[k - n])));
    this.table = workspace.integers(4 * size);
    this.everyIndex = workspace.integers(size);
    this.everyIndex.set(indices(size));
    this.one = workspace.vector(1).fill(1);

    const lists = Array.from(scales, (): Entry[] => []);
    const stretch = (k: number, width: number): Float64Array => {
      const row = workspace.vector(width);
      this.table.set([workspace.addressOf(row), width], 4 * k);
      return row;
    };
    Q.forEach((row, k) => {
      const dense = isDense(countEntries(row), Q.length) ? stretch(k, Q.length) : undefined;
      for (let j = 0; j < row.length; j++) {
        if (dense) dense[j] = scales[k] * row[j] * scales[j];
        else if (row[j] !== 0) lists[k].push([j, scales[k] * row[j] * scales[j]]);
      }
    });
    rows.forEach(({ entries }, i) => {
      const k = n + i;
      const dense = isDense(entries.length, n) ? stretch(k, n) : undefined;
      for (const [j, given] of entries) {
        const value = scales[k] * given * scales[j];
        if (dense && j < n) dense[j] = value;
        else lists[k].push([j, value]);
        if (j !== k) lists[j].push([k, value]);
      }
    });

    const total = lists.reduce((sum, list) => sum + list.length, 0);
    this.columns = workspace.integers(total);
    this.values = workspace.vector(total);
    for (let k = 0, at = 0; k < size; k++) {
      this.table[4 * k + 2] = at;
      for (const entry of lists[k]) {
        this.columns[at] = entry[0];
        this.values[at++] = entry[1];
      }
      this.table[4 * k + 3] = at;
    }
  }

  static room({ Q, variables, rows }: System): number {
    const n = variables.length;
    const roomFor = (entries: number, width: number): number =>
      isDense(entries, width) ? Math.max(width + 4, 2 * entries) : 2 * entries;
    const forQ = Q.reduce((sum, row) => sum + roomFor(countEntries(row), Q.length), 0);
    const forRows = rows.reduce((sum, { entries }) => sum + roomFor(entries.length, n) + 2 * entries.length, 0);
    return forQ + forRows + Workspace.room(8, n + rows.length);
  }

  /** out += Σ weights[t] · (row list[t]), over the first `count`. All are of the workspace. */
  addRows(list: Int32Array, count: number, weights: Float64Array, out: Float64Array, from = 0): void {
    const { workspace } = this;
    workspace
      .sparseKernels()
      .addListedRows(
        workspace.addressOf(this.table),
        workspace.addressOf(this.columns),
        workspace.addressOf(this.values),
        workspace.addressOf(list) + from,
        count,
        workspace.addressOf(weights),
        workspace.addressOf(out),
      );
  }

  /** out += row k */
  addRow(k: number, out: Float64Array): void {
    this.addRows(this.everyIndex, 1, this.one, out, k);
  }

  /** out += Mz */
  addProduct(z: Float64Array, out: Float64Array): void {
    this.addRows(this.everyIndex, this.size, z, out);
  }

  /** The size of the terms of (Mz)ₖ. */
  termsOf(k: number, z: Float64Array): number {
    const { columns, values, table } = this;
    const { heap } = this.workspace;
    let terms = 0;
    for (let j = 0, address = table[4 * k]; j < table[4 * k + 1]; j++) terms += Math.abs(heap[address + j] * z[j]);
    for (let at = table[4 * k + 2]; at < table[4 * k + 3]; at++) terms += Math.abs(values[at] * z[columns[at]]);
    return terms;
  }
}
