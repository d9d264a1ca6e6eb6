// Delimited text in the playground: a file becomes a sheet, and a paste becomes cells.
import { type ICellData, ICommandService } from "@univerjs/core";
import { SetWorksheetColWidthMutation } from "@univerjs/sheets";
import type { FWorksheet } from "@univerjs/sheets/facade";
import type { CsvFile, CsvOptions } from "../../files/csv";
import { type Position, firstCell, holds, placeGrid } from "../../workbook/address";
import { widthInPixels } from "../../workbook/sheet-styles";
import type { Workbook } from "../../workbook/workbook";
import { attemptWithNotice, clearNotices, showNotice } from "../notices";
import type { Spreadsheet } from "../spreadsheet";
import { SheetCells } from "../univer-workbook/sheet-cells";
import { univerCell } from "../univer-workbook/sheet-data";
import { toRange } from "./to-univer";

export const TABLE_FILE = /\.(?:csv|tsv|txt)$/i;

/** More rows than this would leave little of a small window to scroll. */
const MOST_FROZEN_ROWS = 4;

/** Text that has been put in a sheet, and the means to read it again. */
export interface PlacedTable {
  /** What a notice calls it. */
  source: string;
  sheet: FWorksheet;
  start: Position;
  table: CsvFile;
  read(options: CsvOptions): CsvFile;
}

/** Adds the file as a sheet, so that nothing of the open work is lost. */
export async function openTable(file: File, spreadsheet: Spreadsheet, workbook: Workbook): Promise<void> {
  const { checkCsvSize, csvPlan, readCsv } = await import("../../files/csv");
  checkCsvSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const table = readCsv(bytes);
  await spreadsheet.book.endEditingAsync(true);
  const name = await workbook.addSheet(csvPlan(table, file.name));
  const sheet = spreadsheet.book.getSheetByName(name)!;
  const frozen = table.table.row + table.headingRows;
  if (table.headingRows > 0 && frozen <= MOST_FROZEN_ROWS) sheet.setFrozenRows(frozen);
  const start = { row: 0, column: 0 };
  await workbook.select({ sheet: name, ...firstCell(start) });
  tellDoubts({ source: file.name, sheet, start, table, read: (options) => readCsv(bytes, options) }, spreadsheet);
}

/** Writes a table's values and number formats as one step, for Undo to take back. */
export function writeTable(sheet: FWorksheet, start: Position, { cells, formats, widths }: CsvFile): void {
  const box = placeGrid(start, cells);
  if (sheet.getMaxRows() < box.row + box.rows) sheet.setRowCount(box.row + box.rows);
  if (sheet.getMaxColumns() < box.column + box.columns) sheet.setColumnCount(box.column + box.columns);
  const byColumn = widths.map((_, column) =>
    formats.filter(({ box }) => box.column <= column && column < box.column + box.columns),
  );
  const data = cells.map((values, row) =>
    values.map((value, column): ICellData => {
      const pattern = byColumn[column].find(({ box }) => holds(box, firstCell({ row, column })))?.style.numberFormat;
      return { f: null, si: null, p: null, ...univerCell(value), ...(pattern && { s: { n: { pattern } } }) };
    }),
  );
  sheet.getRange(box.row, box.column, box.rows, box.columns).setValues(data).activate();

  // A date that does not fit shows as ####.
  byColumn.forEach((own, across) => {
    const [column, colWidth] = [box.column + across, widthInPixels(widths[across])];
    if (own.length === 0 || sheet.getColumnWidth(column) >= colWidth) return;
    const target = { unitId: sheet.getSheet().getUnitId(), subUnitId: sheet.getSheetId() };
    const ranges = [toRange(firstCell({ row: 0, column }))];
    sheet
      .getInject()
      .get(ICommandService)
      .syncExecuteCommand(SetWorksheetColWidthMutation.id, { ...target, ranges, colWidth });
  });
}

/** Says what had to be assumed, with a button for each other reading. */
export function tellDoubts(placed: PlacedTable, spreadsheet: Spreadsheet, options: CsvOptions = {}): void {
  const topic = `table ${placed.sheet.getSheetId()}` as const;
  clearNotices(topic);
  const choose = (chosen: CsvOptions): void => {
    const table = placed.read({ ...options, ...chosen });
    if (!spreadsheet.book.getSheetBySheetId(placed.sheet.getSheetId()) || !isAsWritten(placed)) {
      throw new Error("Its cells have changed since. Undo that, or bring the table in again.");
    }
    writeTable(placed.sheet, placed.start, covering(table, placed.table));
    tellDoubts({ ...placed, table }, spreadsheet, { ...options, ...chosen });
  };
  const { doubts } = placed.table;
  if (doubts.length === 0) return;
  const choices = doubts
    .flatMap((doubt) => doubt.choices)
    .map(({ label, options }) => [
      label,
      () => attemptWithNotice(`${placed.source} was not read again.`, () => choose(options)),
    ]);
  showNotice(topic, {
    text: `${placed.source}: ${doubts.map(({ message }) => message).join(" ")}`,
    actions: { ...Object.fromEntries(choices), "Keep it so": () => clearNotices(topic) },
  });
}

function isAsWritten({ sheet, start, table }: PlacedTable): boolean {
  const now = new SheetCells(sheet).values(placeGrid(start, table.cells));
  return table.cells.every((row, down) => row.every((value, across) => value === (now[down][across] ?? "")));
}

/** With empty cells where the earlier reading had more columns. */
function covering(table: CsvFile, earlier: CsvFile): CsvFile {
  const spare = Array<string>(Math.max(0, earlier.widths.length - table.widths.length)).fill("");
  const widths = [...table.widths, ...spare.map(() => 0)];
  return { ...table, widths, cells: table.cells.map((row) => [...row, ...spare]) };
}
