// The one table of functions that Excel, the playground and the library call.
import { type FunctionTable, callIn } from "./call";
import type { CallContext, CellResult } from "./grid";
import { portfolioFunctions } from "./portfolio";
import { solvingFunctions } from "./solving";

export { type CallContext, type Cell, CellError, type CellErrorCode, type CellResult, type Grid } from "./grid";
export { type ProblemReading, readProblem } from "./read-problem";
export { solveProblem } from "./solving/solve-problem";

const table = { ...solvingFunctions, ...portfolioFunctions } satisfies FunctionTable;

/** A worksheet function's name after "HDQP.". */
export type FunctionName = keyof typeof table;

export const functionNames = Object.keys(table) as FunctionName[];

/** Calculates a worksheet function from its arguments as Excel passes them. Bad input throws CellError. */
export function evaluate(name: FunctionName, args: readonly unknown[], context: CallContext = {}): CellResult {
  return callIn(table, name, args, context);
}

/** Every worksheet function by name: cell grids in and out, with null for a skipped argument. */
export const functions = Object.fromEntries(
  functionNames.map((name) => [name, async (...args: unknown[]) => evaluate(name, args)]),
) as Record<FunctionName, (...args: unknown[]) => Promise<CellResult>>;
