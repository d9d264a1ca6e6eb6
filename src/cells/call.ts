import { InputError } from "../solver/errors";
import { type CallContext, CellError, type CellResult, type WorksheetFunction } from "./grid";

export type FunctionTable = Record<string, WorksheetFunction>;

/** Calculates one of a table's functions from its arguments as Excel passes them. Bad input throws CellError. */
export function callIn(table: FunctionTable, name: string, args: readonly unknown[], context: CallContext): CellResult {
  if (!Object.hasOwn(table, name)) throw new CellError("#VALUE!", `This version of HDQP has no function ${name}.`);
  try {
    return table[name](args, context);
  } catch (error) {
    throw error instanceof InputError ? new CellError(error.code, error.message) : error;
  }
}
