import { type Box, type Position, a1 } from "../workbook/address";
import type { SheetBuilder } from "../workbook/sheet-plan";
import { NUMBER_FORMATS, STYLES } from "../workbook/sheet-styles";

/** The card's fixed rows, then at most 19 of history and one for an exact finish. */
export const SOLUTION_ROWS = 28;
export const SOLUTION_LABEL_WIDTH = 22;

/** A card's first row: its title, its status, and a sentence, which blends into the band since it would be cut off. */
export function styleCardHeading(sheet: SheetBuilder, box: Box): void {
  sheet.style(box, "heading");
  sheet.style({ row: box.row, column: box.column + 2 }, { color: STYLES.heading.fill, align: "right" });
}

/** Enters HDQP.SOLVE and formats the cells that it spills into. The card's sentence goes in the row above. */
export function layOutSolution(
  sheet: SheetBuilder,
  { row, column }: Position,
  args: string,
  size: { variables: number; rows: number; multipliers: number },
): void {
  const across = Math.max(size.variables, size.multipliers, 2);
  const values = (down: number, columns: number): Box => ({ row: row + down, column: column + 1, rows: 1, columns });

  sheet.spill({ row, column }, `=HDQP.SOLVE(${args})`);
  styleCardHeading(sheet, { row, column, rows: 1, columns: across + 1 });
  sheet.style(sheet.formula({ row: row - 1, column }, `=${a1({ row, column: column + 2 })}&""`), "note");
  sheet.style({ row: row + 1, column, rows: 5, columns: 1 }, "label");
  sheet.style(values(1, size.variables), "result", { bold: true });
  sheet.style(values(2, size.rows), "result");
  sheet.style(values(3, size.multipliers), "result");
  sheet.style(values(4, 1), "result");
  sheet.style(values(5, 1), "result", { numberFormat: "0.0E+0" });

  const history = { row: row + 8, column, rows: SOLUTION_ROWS - 8, columns: across + 1 };
  sheet.style({ ...history, row: row + 7, rows: 1 }, "columnHeader");
  sheet.style(history, { align: "right" });
  sheet.style({ ...history, column: column + 1, columns: across }, { numberFormat: NUMBER_FORMATS.scientific });
}
