import type { BookCell, BookLine, BookName } from "../workbook/book";
import type { Table } from "../workbook/workbook";

/** As much of a workbook as its formulas can see. A `Book` is one. */
export interface BookCells {
  sheets: SheetCells[];
  names: BookName[];
  /** By name, in lower case. */
  tables?: ReadonlyMap<string, Table>;
  /** Stored values may be out of date, so one stands only where its formula cannot be calculated. */
  mayBeStale?: boolean;
}

export interface SheetCells {
  name: string;
  /** Sparse, by [row][column]; null for a sheet that has not been read yet. */
  cells: BookCell[][] | null;
  /** Sparse. SUBTOTAL needs to know which are hidden. */
  rows?: BookLine[];
}

/** A formula needs a sheet whose `cells` are null. Read it, and start again. */
export class SheetNotRead extends Error {
  override readonly name = "SheetNotRead";

  constructor(readonly sheet: string) {
    super(`The sheet ${sheet} has not been read.`);
  }
}
