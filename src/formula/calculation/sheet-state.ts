import { type Area, type Box, type Position, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import type { BookCell } from "../../workbook/book";
import { type BookCells, type SheetCells, SheetNotRead } from "../book-cells";
import type { Block, Scalar } from "./values";

/** A formula, and how far its calculation has come. */
export interface FormulaState {
  formula: NonNullable<BookCell["formula"]>;
  area: Area;
  stage: "new" | "open" | "done";
  /** Kept while it waits for them. */
  precedents?: Area[] | null;
  /** Set if it was calculated. Otherwise its cells' stored values stand. */
  result?: Block;
  /** Its value may change with the variables, or is not the stored one. */
  varies?: boolean;
}

export type Size = Pick<Box, "rows" | "columns">;

/** How far a calculated number may be from the stored one by rounding alone. */
const ROUNDING = 1e-10;
/** Solver's add-in for the web leaves formulas of its own in this many rows at the foot of the last column. */
const SCRATCH_ROWS = 100;

/** One sheet's cells, with the formula or the variable that stands in each. All three are sparse. */
export class SheetState {
  readonly cells: BookCell[][];
  readonly formulas: FormulaState[][] = [];
  readonly variables: Scalar[][] = [];

  constructor(readonly sheet: SheetCells) {
    if (!sheet.cells) throw new SheetNotRead(sheet.name);
    this.cells = sheet.cells;
    this.cells.forEach((line, row) =>
      line.forEach((cell, column) => {
        const formula = cell.formula ?? cell.lostFormula;
        if (!formula) return;
        const { rows, columns } = formula.box;
        const state: FormulaState = { formula, area: { sheet: sheet.name, row, column, rows, columns }, stage: "new" };
        for (let down = 0; down < rows; down++) {
          for (let across = 0; across < columns; across++) (this.formulas[row + down] ??= [])[column + across] = state;
        }
      }),
    );
  }

  /** Its formula, if it has one, must be done. */
  valueAt(row: number, column: number): Scalar {
    const variable = this.variables[row]?.[column];
    if (variable !== undefined) return variable;
    const state = this.formulas[row]?.[column];
    if (state?.result) return state.result.at(row - state.area.row, column - state.area.column) ?? 0;
    return this.storedAt({ row, column }) ?? null;
  }

  storedAt({ row, column }: Position): BookCell["value"] {
    return this.cells[row]?.[column]?.value;
  }

  /** Whether a calculated formula came to the values that its cells hold. */
  isAsStored({ area }: FormulaState): boolean {
    for (let row = area.row; row < area.row + area.rows; row++) {
      for (let column = area.column; column < area.column + area.columns; column++) {
        const [value, stored] = [this.valueAt(row, column), this.storedAt({ row, column })];
        const isNear = typeof value === "number" && typeof stored === "number";
        if (isNear ? Math.abs(value - stored) > ROUNDING * Math.abs(stored) : value !== stored) return false;
      }
    }
    return true;
  }
}

/** The rows and columns from A1 that hold every cell of every sheet, and some more cells. */
export function usedSize({ sheets }: BookCells, more: readonly Position[]): Size {
  const size = { rows: 1, columns: 1 };
  const include = ({ row, column }: Position, { rows, columns }: Size = { rows: 1, columns: 1 }): void => {
    if (column === SHEET_COLUMNS - 1 && row >= SHEET_ROWS - SCRATCH_ROWS) return;
    size.rows = Math.max(size.rows, row + rows);
    size.columns = Math.max(size.columns, column + columns);
  };
  for (const cell of more) include(cell);
  for (const { cells } of sheets)
    cells?.forEach((line, row) => line.forEach(({ formula }, column) => include({ row, column }, formula?.box)));
  return size;
}

/** Visits what a sparse grid holds within a box, at no cost for the part of the box beyond the grid. */
export function forEachIn<Item>(
  grid: Item[][],
  box: Box,
  visit: (item: Item, row: number, column: number) => void,
): void {
  for (let row = box.row, end = Math.min(grid.length, box.row + box.rows); row < end; row++) {
    const line = grid[row];
    for (
      let column = box.column, last = Math.min(line?.length ?? 0, box.column + box.columns);
      column < last;
      column++
    ) {
      if (line[column] !== undefined) visit(line[column], row, column);
    }
  }
}
