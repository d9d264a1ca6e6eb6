import type { Cell, Grid } from "../../cells/grid";
import { type Box, holds } from "../../workbook/address";
import type { CsvFile } from "./types";

const [NARROWEST, WIDEST] = [9, 40];
/** The most characters that a number takes without a format. */
const GENERAL = 11;

/** Wide enough for the table's headings and values. Titles and notes run on into the next cells. */
export function fitWidths(cells: Grid, table: Box, formats: CsvFile["formats"]): number[] {
  return cells[0].map((_, column) => {
    const own = formats.filter(({ box }) => box.column <= column && column < box.column + box.columns);
    let widest = 0;
    for (let row = table.row; row < table.row + table.rows; row++) {
      const format = own.find(({ box }) => holds(box, { row, column, rows: 1, columns: 1 }))?.style.numberFormat;
      widest = Math.max(widest, lengthShown(cells[row][column], format));
    }
    return Math.min(WIDEST, Math.max(NARROWEST, Math.ceil(widest) + 2));
  });
}

function lengthShown(cell: Cell, format?: string): number {
  if (typeof cell !== "number") {
    // A width counts digits. Capitals are wider, and East Asian characters twice as wide.
    const text = String(cell);
    return text.length + 0.4 * text.replace(/\P{Lu}/gu, "").length + text.replace(/[^\u2E80-\uFFDC]/g, "").length;
  }
  if (!format) return Math.min(GENERAL, String(cell).length);
  if (format.startsWith("y")) return format.length;
  const digits = Math.floor(Math.log10(Math.max(1, Math.abs(cell) * (format.endsWith("%") ? 100 : 1))));
  return format.replace(/[#,"]/g, "").length + digits + Math.floor(digits / 3) + (cell < 0 ? 1 : 0);
}
