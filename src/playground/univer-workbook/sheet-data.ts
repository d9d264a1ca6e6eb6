import {
  BooleanNumber,
  BorderStyleTypes,
  CellValueType,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/core";
import type { Cell } from "../../cells/grid";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { type SheetPlan, planCells, planExtent } from "../../workbook/sheet-plan";
import { type CellStyle, widthInPixels } from "../../workbook/sheet-styles";
import { type ErrorValue, isErrorValue } from "../../workbook/workbook";

// A Univer sheet ends where its data says, and a formula cannot spill past the end.
export const SPARE_ROWS = 1000;
export const SPARE_COLUMNS = 52;
export const PIXELS_PER_POINT = 4 / 3;

export const ALIGNMENTS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
export const VERTICAL = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };

/** Text that Univer would take for a formula, a number, a truth value or an error when the cell is next edited. */
const LOOKS_LIKE_MORE_THAN_TEXT = /^\s*([=+\-#'].|[$(.]?\d|true\s*$|false\s*$)/i;

/** A constant, typed so that text stays text. */
export function univerCell(value: Cell | ErrorValue): ICellData {
  if (isErrorValue(value)) return { v: value.basicValue, t: CellValueType.STRING };
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (value === "") return { v: null, t: null };
  return { v: value, t: LOOKS_LIKE_MORE_THAN_TEXT.test(value) ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

export function univerStyle(style: CellStyle): IStyleData {
  const data: IStyleData = {};
  if (style.bold) data.bl = BooleanNumber.TRUE;
  if (style.italic) data.it = BooleanNumber.TRUE;
  if (style.fontSize) data.fs = style.fontSize;
  if (style.color) data.cl = { rgb: style.color };
  if (style.fill) data.bg = { rgb: style.fill };
  if (style.align) data.ht = ALIGNMENTS[style.align];
  if (style.verticalAlign) data.vt = VERTICAL[style.verticalAlign];
  if (style.wrap) data.tb = WrapStrategy.WRAP;
  if (style.numberFormat) data.n = { pattern: style.numberFormat };
  if (style.border) {
    const line = { s: BorderStyleTypes.THIN, cl: { rgb: style.border } };
    data.bd = { t: line, b: line, l: line, r: line };
  }
  return data;
}

/** A plan as Univer's data. Cached results are left out, so Univer calculates every formula. */
export function univerSheet(plan: SheetPlan, id?: string): Partial<IWorksheetData> {
  const styles = new Map<CellStyle, IStyleData>();
  const cellData: IWorksheetData["cellData"] = {};
  planCells(plan).forEach((cells, row) => {
    cellData[row] = {};
    cells.forEach(({ value, formula, style }, column) => {
      const cell: ICellData = formula ? { f: formula.formula } : value === undefined ? {} : univerCell(value);
      if (style && !styles.has(style)) styles.set(style, univerStyle(style));
      if (style) cell.s = styles.get(style);
      cellData[row][column] = cell;
    });
  });
  const widths = Object.entries(plan.columnWidths).map(([column, width]) => [column, { w: widthInPixels(width) }]);
  const heights = Object.entries(plan.rowHeights).map(([row, points]) => [
    row,
    { h: Math.round(points * PIXELS_PER_POINT), ia: BooleanNumber.FALSE },
  ]);
  const extent = planExtent(plan);
  return {
    id,
    name: plan.name,
    rowCount: Math.min(extent.rows + SPARE_ROWS, SHEET_ROWS),
    columnCount: Math.min(extent.columns + SPARE_COLUMNS, SHEET_COLUMNS),
    showGridlines: plan.gridlines ? BooleanNumber.TRUE : BooleanNumber.FALSE,
    cellData,
    mergeData: (plan.merges ?? []).map(({ row, column, rows, columns }) => ({
      startRow: row,
      startColumn: column,
      endRow: row + rows - 1,
      endColumn: column + columns - 1,
    })),
    columnData: Object.fromEntries(widths),
    rowData: Object.fromEntries(heights),
  };
}
