import {
  BooleanNumber,
  DateSystem,
  type ICellData,
  type IColumnData,
  type IRange,
  type IRowData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/core";
import { SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/sheets";
import { type Box, SHEET_COLUMNS, SHEET_ROWS, enclose, firstCell } from "../../workbook/address";
import type { Book, BookCell, BookLine, BookSheet, BookStyle } from "../../workbook/book";
import { legacyArrayCell } from "../calculation/legacy-arrays";
import type { CellWithResult } from "../calculation/stored-results";
import { PIXELS_PER_POINT, SPARE_COLUMNS, SPARE_ROWS, univerCell } from "../univer-workbook/sheet-data";
import { plainCell, rangeNames } from "./intersections";
import { storedResults } from "./lacking-functions";
import { toUniverStyle } from "./styles";

export const ROW_PIXELS = 20;

const sheetId = (index: number): string => `sheet-${index + 1}`;
const flag = (value?: boolean): BooleanNumber => (value ? BooleanNumber.TRUE : BooleanNumber.FALSE);

type StyleId = (style?: BookStyle) => string | undefined;

/** A book as Univer's data. What Univer has no place for, and saving needs, rides along as custom data. */
export function toUniverData(book: Book): Partial<IWorkbookData> {
  const styles: IWorkbookData["styles"] = {};
  const ids = new Map<BookStyle, string>();
  const styleId: StyleId = (style) => {
    if (style && !ids.has(style)) {
      ids.set(style, `style-${ids.size}`);
      styles[ids.get(style)!] = toUniverStyle(style);
    }
    return style && ids.get(style);
  };
  const defaultStyle = { ff: book.font.name, fs: book.font.size };
  const storedResultIn = storedResults(book.names);
  const sheets = book.sheets.map((sheet, index) => {
    const isRangeName = rangeNames(book.names, index);
    const cellOf = (cell: BookCell): CellWithResult => {
      const data = { ...content(cell, isRangeName), s: styleId(cell.style) };
      const stored = storedResultIn(cell, sheet);
      return stored ? { ...data, storedResult: { ...stored, formulas: [data.f!] } } : data;
    };
    return [sheetId(index), { ...sheetData(sheet, sheetId(index), styleId, cellOf), defaultStyle }] as const;
  });
  const names = book.names.map(({ name, formula, sheet, hidden }, index) => {
    const id = `name-${index + 1}`;
    const localSheetId = sheet === undefined ? SCOPE_WORKBOOK_VALUE_DEFINED_NAME : sheetId(sheet);
    return [id, { id, name, formulaOrRefString: formula, localSheetId, hidden }];
  });
  return {
    sheetOrder: sheets.map(([id]) => id),
    sheets: Object.fromEntries(sheets),
    styles,
    defaultStyle,
    dateSystem: book.date1904 ? DateSystem.Date1904 : DateSystem.Date1900,
    resources: [{ name: "SHEET_DEFINED_NAME_PLUGIN", data: JSON.stringify(Object.fromEntries(names)) }],
    custom: { addIn: book.addIn },
  };
}

function sheetData(
  sheet: BookSheet,
  id: string,
  styleId: StyleId,
  cellOf: (cell: BookCell) => ICellData,
): Partial<IWorksheetData> {
  const cellData: IWorksheetData["cellData"] = {};
  const arrays: Box[] = [];
  let extent = firstCell({ row: sheet.rows.length, column: 0 });
  sheet.cells.forEach((cells, row) => {
    cellData[row] = {};
    extent = enclose(extent, firstCell({ row, column: cells.length }));
    cells.forEach((cell, column) => {
      cellData[row][column] = cellOf(cell);
      if (cell.formula && cell.formula.kind !== "plain") arrays.push(cell.formula.box);
    });
  });
  for (const box of arrays) clearResults(cellData, box);
  extent = [...arrays, ...sheet.merges].reduce((all, box) => enclose(all, box), extent);

  const lines = (all: BookLine[], sized: (size: number) => IRowData & IColumnData): Record<number, object> =>
    Object.fromEntries(
      Object.entries(all).map(([index, { size, hidden, style }]) => [
        index,
        { ...(size === undefined ? {} : sized(size)), hd: flag(hidden), s: styleId(style) },
      ]),
    );
  const { rows, columns } = sheet.frozen;
  return {
    id,
    name: sheet.name,
    hidden: flag(sheet.hidden),
    tabColor: sheet.tabColor ?? "",
    showGridlines: flag(sheet.gridlines),
    rowCount: Math.min(extent.row + extent.rows + SPARE_ROWS, SHEET_ROWS),
    columnCount: Math.min(Math.max(extent.columns, columns) + SPARE_COLUMNS, SHEET_COLUMNS),
    defaultRowHeight: ROW_PIXELS,
    defaultColumnWidth: sheet.defaultColumnWidth,
    freeze: { xSplit: columns, ySplit: rows, startRow: rows || -1, startColumn: columns || -1 },
    mergeData: sheet.merges.map(toRange),
    cellData,
    rowData: lines(sheet.rows, (points) => ({ h: points * PIXELS_PER_POINT, ia: BooleanNumber.FALSE })),
    columnData: lines(sheet.columns, (w) => ({ w })),
  };
}

function content({ value, formula }: BookCell, isRangeName: (name: string) => boolean): ICellData {
  // A formula shows its stored value until it is calculated.
  const stored = value === undefined ? {} : univerCell(value);
  if (!formula) return stored;
  if (formula.kind === "array") return { ...stored, ...legacyArrayCell(formula.formula, formula.box) };
  return {
    ...stored,
    ...(formula.kind === "plain" ? plainCell(formula.formula, isRangeName) : { f: formula.formula }),
  };
}

/** A file lists an array's results as cells. Left there, they would block its spill. */
function clearResults(cellData: IWorksheetData["cellData"], box: Box): void {
  for (let row = box.row; row < box.row + box.rows; row++) {
    for (let column = box.column; column < box.column + box.columns; column++) {
      const cell = cellData[row]?.[column];
      if (cell && !cell.f) cellData[row][column] = { s: cell.s };
    }
  }
}

export function toRange({ row, column, rows, columns }: Box): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}
