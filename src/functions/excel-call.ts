import type { FunctionName } from "../cells";

/** A call of a worksheet function, as Excel made it. */
export interface ExcelCall {
  name: FunctionName;
  /** Grids of cells, and null for an argument that is skipped. */
  args: unknown[];
  /** Where each argument lies, if it is a range. An older functions.json, which Excel may have cached, asks for none. */
  addresses?: readonly (string | null | undefined)[];
  /** The cell that holds the formula, as in "Sheet1!B2". */
  caller?: string;
}

/** Each is told of every call, before anything is made of its arguments. */
export const callWatchers = new Set<(call: ExcelCall) => void>();
