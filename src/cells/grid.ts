import { InputError } from "../solver/errors";
import { MAX_RESULT_CELLS } from "../solver/input/limits";
import type { Progress } from "../solver/types";
import { withCommas } from "../solver/report/wording";

export type Cell = number | string | boolean;

/** A rectangular result, as Excel spills it: plain arrays, finite numbers, and "" for an empty cell. */
export type Grid = Cell[][];

/** What a worksheet function gives back. */
export type CellResult = Grid | Cell;

export type CellErrorCode = "#VALUE!" | "#N/A";

/** A failure that shows in the cell. Only these two codes carry a message in Excel. */
export class CellError extends Error {
  override readonly name = "CellError";

  constructor(
    readonly code: CellErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** What a caller may add to a call, beside its arguments. */
export interface CallContext {
  /** Called a few times a second during a long solve. */
  onProgress?: (progress: Progress) => void;
}

/** Arguments come as Excel passes them. Bad input throws InputError or CellError. */
export type WorksheetFunction = (args: readonly unknown[], context: CallContext) => CellResult;

/** Refuses a result that is too large to spill. Call it before building one. */
export function checkResultSize(rows: number, columns: number, remedy: string): void {
  if (rows * columns <= MAX_RESULT_CELLS) return;
  const size = `${withCommas(rows)}×${withCommas(columns)} cells`;
  throw new InputError(
    `The result would be ${size}, and the limit is ${withCommas(MAX_RESULT_CELLS)} cells. ${remedy}`,
  );
}

const LONGEST_TEXT = 32_767;

/** A value that Excel shows as it is: it would show Infinity and NaN as 0, and holds only so much text. */
export function toCell(value: Cell): Cell {
  if (typeof value === "string") return value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT - 1)}…` : value;
  if (typeof value !== "number" || Number.isFinite(value)) return value === 0 ? 0 : value;
  return Number.isNaN(value) ? "" : value > 0 ? "∞" : "-∞";
}

/** Fresh rows, padded to one length. */
export function toGrid(rows: readonly (readonly Cell[])[]): Grid {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  return rows.map((row) => {
    // Array.from with a callback is several times slower, and a result may have a million cells.
    const cells = new Array<Cell>(width);
    for (let column = 0; column < width; column++) cells[column] = toCell(row[column] ?? "");
    return cells;
  });
}

/** A list as one column. An empty list is one empty cell, since Excel cannot spill nothing. */
export function toColumn(values: readonly Cell[]): Grid {
  return values.length === 0 ? [[""]] : values.map((value) => [toCell(value)]);
}
