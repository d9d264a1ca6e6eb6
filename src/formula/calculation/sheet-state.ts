import type { Area, Box, Position } from "../../workbook/address";
import type { BookCell } from "../../workbook/book";
import { type SheetCells, SheetNotRead } from "../book-cells";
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
  /** Its value may change with the variables. */
  varies?: boolean;
}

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
