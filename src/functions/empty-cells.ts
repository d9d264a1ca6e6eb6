// Some builds of Excel pass an empty cell as 0, which would make a bound out of no bound and a return out of a gap.

import type { ExcelCall } from "./excel-call";
import { type Start, readBlock, startOf } from "./sheet-reads";

type Grid = unknown[][];

/** An argument with null for each empty cell, or undefined where that is not known. */
export type Restored = Grid | undefined;

/** Works out the arguments at some positions, which have no address. Gives none if no formula fits the call. */
export type Trace = (call: ExcelCall, positions: number[]) => Promise<Restored[]>;

const PATIENCE_MS = 30_000;

/** Text, the names of sheets and of HDQP's functions. Another workbook's name keeps its bracket. */
const WORDS = /"[^"]*"|'[^'[]*'|HDQP\.\w+|\w+!/g;
const REFERENCE = /\b[A-Z]{1,3}\$?\d+(?::[$A-Z]+\d+)?\b(?!\()/;
/** Looked for in what those two leave. A function's name counts too. */
const NAME_OR_WORKBOOK = /[\p{L}[]/u;

/** Whether this Excel has been seen to pass an empty cell as empty: within a grid, and as a range of its own. */
const passesEmpties = { inGrid: false, alone: false };

const hasZero = (row: unknown[]): boolean => row.includes(0);
const isLone = (grid: Grid): boolean => grid.length * grid[0].length === 1;

/** The positions of the arguments in which a 0 may be an empty cell. */
export function findSuspects({ args, addresses }: ExcelCall): number[] {
  return (args as (Grid | null)[]).flatMap((grid, position) => {
    if (!Array.isArray(grid?.[0])) return [];
    const form = isLone(grid) && (!addresses || addresses[position]) ? "alone" : "inGrid";
    // Only null shows it: "" is also what a formula may give, and a lone null may be a skipped argument.
    if (!isLone(grid) || addresses?.[position]) passesEmpties[form] ||= grid.some((row) => row.includes(null));
    return !passesEmpties[form] && grid.some(hasZero) ? [position] : [];
  });
}

/** The suspect arguments, in order. It never fails, and stops waiting for Excel when cancelled or out of time. */
export async function restoreSuspects(
  call: ExcelCall,
  suspects: number[],
  trace: Trace,
  signal: AbortSignal,
): Promise<Restored[]> {
  const { addresses } = call;
  const restored: Restored[] = [];
  const gridAt = (position: number): Grid => call.args[position] as Grid;
  const unplaced: number[] = [];
  const reads = suspects.map(async (position) => {
    const start = startOf(addresses?.[position]);
    if (start) restored[position] = await restoreFromSheet(gridAt(position), start, signal);
    else unplaced.push(position);
  });
  // One value without an address, such as the 0 of x ≥ 0, is taken as passed unless its formula is traced.
  const isLoneValue = (position: number): boolean => !!addresses && isLone(gridAt(position));
  for (const position of unplaced.filter(isLoneValue)) restored[position] = gridAt(position);
  const followFormula = async (): Promise<void> => {
    if (unplaced.length === 0) return;
    const caller = startOf(call.caller);
    const formula = addresses && caller ? String(await readBlock("formulas", caller, 1, 1)) : "";
    const between = formula.replace(WORDS, "").split(REFERENCE);
    const isBare = !NAME_OR_WORKBOOK.test(between.join());
    if (isBare && unplaced.every(isLoneValue)) return;
    // What has no address is typed in, if every reference has one.
    const isTyped = isBare && formula.includes("HDQP.") && between.length - 1 === addresses?.filter(startOf).length;
    const grids = isTyped ? unplaced.map(gridAt) : await trace(call, unplaced);
    grids.forEach((grid, index) => (restored[unplaced[index]] = grid));
  };

  let timer: ReturnType<typeof setTimeout> | undefined;
  await new Promise((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS);
    signal.addEventListener("abort", resolve);
    void Promise.allSettled([...reads, followFormula()]).then(resolve);
  });
  clearTimeout(timer);
  return suspects.map((position) => restored[position]);
}

export async function restoreFromSheet(grid: Grid, start: Start, signal?: AbortSignal): Promise<Restored> {
  const isWanted = (from: number, to: number): boolean => !signal?.aborted && grid.slice(from, to).some(hasZero);
  return restoreFrom(grid, await readBlock("values", start, grid.length, grid[0].length, isWanted));
}

/** Undefined if the cells do not hold the numbers that were passed: they have changed, or they are other cells. */
export function restoreFrom(grid: Grid, cells: Grid): Restored {
  let isSame = true;
  const restored = grid.map((row, down) =>
    row.map((value, across) => {
      if (typeof value !== "number" || !cells[down]) return value;
      const cell = cells[down][across];
      if (value === 0 && (cell === "" || cell === null)) return null;
      // The two ways out of Excel need not print the last digits alike.
      isSame &&= typeof cell === "number" && Math.abs(cell - value) <= 1e-12 * Math.abs(value);
      return value;
    }),
  );
  return isSame ? restored : undefined;
}
