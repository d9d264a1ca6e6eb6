import type { Rows, Vector } from "../../types";

export type Entry = [index: number, value: number];

export interface Limits {
  lower: number;
  upper: number;
}

/**
 * An elastic row also has entries for its own multiplier and earlier elastic rows': it gives way under force, and so
 * adds a square to the objective where a plain row would forbid.
 */
export interface Row extends Limits {
  entries: Entry[];
}

/**
 * Minimise ½xᵀQx + cᵀx + constant, with limits on the variables and rows. These share one index, variables first, and
 * a node of the search differs from the root in their limits alone.
 */
export interface System {
  /** For the leading variables; the rest are linear. */
  Q: Rows;
  c: Vector;
  constant: number;
  variables: Limits[];
  rows: Row[];
}

export function entriesOf(row: Vector): Entry[] {
  const entries: Entry[] = [];
  for (let j = 0; j < row.length; j++) if (row[j] !== 0) entries.push([j, row[j]]);
  return entries;
}

export function isElastic({ variables }: System, { entries }: Row): boolean {
  return entries.some(([index]) => index >= variables.length);
}
