// Some builds of Excel pass an empty cell as 0, which would make a bound out of no bound and a return out of a gap.

import type { ExcelCall } from "./excel-call";
import { type Start, readBlock, startOf } from "./sheet-reads";

type Grid = unknown[][];

/** An argument with null for each empty cell, or undefined where that is not known. */
export type Restored = Grid | undefined;

/** Works out the arguments at some positions, which have no address, from the formula that makes the call. */
export type Trace = (call: ExcelCall, positions: number[]) => Promise<Restored[]>;

export const READ_SECONDS = 30;

const WORDS = /"[^"]*"|'[^'[]*'|HDQP\.\w+|\w+!/g;
const REFERENCE = /\b[A-Z]{1,3}\$?\d+(?::[$A-Z]+\d+)?\b(?!\()/;

/** Whether this Excel has been seen to pass an empty cell as empty. One cell and a range are known to differ. */
const passesEmpties = { alone: false, inRange: false };

const hasZero = (row: unknown[]): boolean => row.includes(0);
const formOf = (grid: Grid): keyof typeof passesEmpties => (grid.length * grid[0].length > 1 ? "inRange" : "alone");

/** The positions of the arguments in which a 0 may be an empty cell. */
export function findSuspects({ args, addresses }: ExcelCall): number[] {
  const grids = args.map((arg) => (Array.isArray(arg) && Array.isArray(arg[0]) ? (arg as Grid) : undefined));
  grids.forEach((grid, position) => {
    // Only null shows it: "" is also what a formula may give, and a lone null without an address is a skipped argument.
    if (grid && (addresses?.[position] || formOf(grid) === "inRange"))
      passesEmpties[formOf(grid)] ||= grid.some((row) => row.includes(null));
  });
  return grids.flatMap((grid, position) => {
    if (!grid || passesEmpties[formOf(grid)] || !grid.some(hasZero)) return [];
    // One value that is not a cell was typed or worked out, as the 0 of x ≥ 0 is.
    return addresses && !addresses[position] && formOf(grid) === "alone" ? [] : [position];
  });
}

/** The suspect arguments, in order. It never fails, and stops waiting for Excel when cancelled or out of time. */
export async function restoreSuspects(
  call: ExcelCall,
  suspects: number[],
  trace: Trace,
  signal: AbortSignal,
): Promise<Restored[]> {
  const restored: Restored[] = [];
  const gridAt = (position: number): Grid => call.args[position] as Grid;
  const unplaced: number[] = [];
  const reads = suspects.map(async (position) => {
    const start = startOf(call.addresses?.[position]);
    if (start) restored[position] = await restoreFromSheet(gridAt(position), start, signal);
    else unplaced.push(position);
  });
  const followFormula = async (): Promise<void> => {
    if (unplaced.length === 0) return;
    const grids = (await isPlainFormula(call)) ? unplaced.map(gridAt) : await trace(call, unplaced);
    unplaced.forEach((position, index) => (restored[position] = grids[index]));
  };

  let timer: ReturnType<typeof setTimeout> | undefined;
  await new Promise((resolve) => {
    timer = setTimeout(resolve, READ_SECONDS * 1000);
    signal.addEventListener("abort", resolve);
    void Promise.allSettled([...reads, followFormula()]).then(resolve);
  });
  clearTimeout(timer);
  return suspects.map((position) => restored[position]);
}

/** Whether what has no address is typed into the formula: it has no other reference, no name and no other function. */
async function isPlainFormula({ addresses, caller }: ExcelCall): Promise<boolean> {
  const start = startOf(caller);
  if (!addresses || !start) return false;
  const formula = String(await readBlock("formulas", start, 1, 1));
  const between = formula.replace(WORDS, "").split(REFERENCE);
  const isAccountedFor = between.length - 1 === addresses.filter(startOf).length;
  return formula.includes("HDQP.") && isAccountedFor && !/[\p{L}[]/u.test(between.join());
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
