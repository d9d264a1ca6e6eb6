import {
  BooleanNumber,
  DateSystem,
  type IColumnData,
  type IRowData,
  type IStyleData,
  type Nullable,
  Range,
  isNullCell,
} from "@univerjs/core";
import { ErrorType, FormulaDataModel } from "@univerjs/engine-formula";
import type { FWorksheet } from "@univerjs/sheets/facade";
import { type Box, type Position, cellCount, firstCell, placeGrid } from "../../workbook/address";
import {
  type Book,
  type BookCell,
  type BookLine,
  type BookSheet,
  type BookStyle,
  DEFAULT_FONT,
} from "../../workbook/book";
import { bookNames } from "../../workbook/book-names";
import { type CellValue, isErrorValue } from "../../workbook/workbook";
import { Losses } from "../../files/xlsx/losses";
import type { Reading } from "../../files/xlsx/read";
import { isPlainFormula, isWellFormed } from "../../files/xlsx/stored-formula";
import { legacyArraySize } from "../calculation/legacy-arrays";
import { storedResultOf } from "../calculation/stored-results";
import type { Spreadsheet } from "../spreadsheet";
import { listNames } from "../univer-workbook/names";
import { SheetCells, boxOf } from "../univer-workbook/sheet-cells";
import { PIXELS_PER_POINT } from "../univer-workbook/sheet-data";
import { asPlainFormula, rangeNames } from "./intersections";
import { fromUniverStyle, hexColor } from "./styles";
import { toRange } from "./to-univer";

type StyleReader = (style: Nullable<IStyleData | string>) => BookStyle | undefined;

/** The spreadsheet's workbook as it now stands, with what a file cannot keep of it. */
export function bookOf(spreadsheet: Spreadsheet): Reading {
  const workbook = spreadsheet.book.getWorkbook();
  const { defaultStyle, dateSystem, custom } = workbook.getSnapshot();
  const losses = new Losses();
  const styles = new Map<IStyleData, BookStyle>();
  const styleOf: StyleReader = (style) => {
    const data = typeof style === "string" ? workbook.getStyles().get(style) : style;
    if (!data) return undefined;
    if (data.tr?.a || data.tr?.v || data.stf) losses.add("Turned or shrunk text");
    if (data.bd?.tl_br || data.bd?.bl_tr || data.bd?.tl_bc || data.bd?.ml_tr) losses.add("Diagonal borders");
    if (!styles.has(data)) styles.set(data, fromUniverStyle(data));
    return styles.get(data);
  };
  const sheets = spreadsheet.book.getSheets();
  const ids = sheets.map((sheet) => sheet.getSheetId());
  const font = styleOf(defaultStyle);
  const names = bookNames(
    listNames(spreadsheet.book),
    sheets.map((sheet) => sheet.getSheetName()),
  );
  if (spreadsheet.calculation.stopped$.value) losses.add("Results that are up to date, since calculation is stopped");
  const book: Book = {
    sheets: sheets.map((sheet, index) => ({
      ...layoutOf(sheet, styleOf),
      cells: cellsOf(sheet, styleOf, rangeNames(names, index), losses),
    })),
    activeSheet: Math.max(ids.indexOf(spreadsheet.book.getActiveSheet().getSheetId()), 0),
    names,
    font: { name: font?.fontName ?? DEFAULT_FONT.name, size: font?.fontSize ?? DEFAULT_FONT.size },
    date1904: dateSystem === DateSystem.Date1904,
    addIn: custom?.addIn,
  };
  return { book, losses: losses.list() };
}

function layoutOf(sheet: FWorksheet, styleOf: StyleReader): Omit<BookSheet, "cells"> {
  const data = sheet.getSheet().getSnapshot();
  const lines = <Data extends IRowData | IColumnData>(
    all: Record<number, Nullable<Data>>,
    sizeOf: (line: Data) => number | undefined,
  ): BookLine[] => {
    const found: BookLine[] = [];
    for (const [index, line] of Object.entries(all)) {
      const read = line && { size: sizeOf(line) ?? undefined, hidden: Boolean(line.hd), style: styleOf(line.s) };
      if (read && (read.size !== undefined || read.hidden || read.style)) found[Number(index)] = read;
    }
    return found;
  };
  return {
    name: data.name,
    rows: lines(data.rowData, ({ h, ia }) => (h && ia === BooleanNumber.FALSE ? h / PIXELS_PER_POINT : undefined)),
    columns: lines(data.columnData, ({ w }) => w),
    defaultColumnWidth: data.defaultColumnWidth,
    merges: data.mergeData.map(boxOf),
    frozen: { rows: data.freeze.ySplit, columns: data.freeze.xSplit },
    gridlines: data.showGridlines !== BooleanNumber.FALSE,
    hidden: Boolean(data.hidden),
    tabColor: hexColor({ rgb: data.tabColor }),
  };
}

function cellsOf(
  sheet: FWorksheet,
  styleOf: StyleReader,
  isRangeName: (name: string) => boolean,
  losses: Losses,
): BookCell[][] {
  const contents = new SheetCells(sheet);
  const cells: BookCell[][] = [];
  const at = ({ row, column }: Position): BookCell => ((cells[row] ??= [])[column] ??= {});
  const copyValues = (box: Box, grid: CellValue[][] = contents.values(box)): void =>
    grid.forEach((values, down) =>
      values.forEach((value, across) => {
        if (value !== null) at({ row: box.row + down, column: box.column + across }).value = value;
      }),
    );

  const stored = sheet.getSheet().getCellMatrix();
  const formulas = sheet.getInject().get(FormulaDataModel);
  const [unitId, sheetId] = [sheet.getSheet().getUnitId(), sheet.getSheetId()];
  stored.forValue((row, column, cell) => {
    if (!cell) return;
    const style = styleOf(cell.s);
    if (style) at({ row, column }).style = style;
    if ((cell.p?.body?.textRuns?.length ?? 0) > 1)
      losses.add("Formatting of part of a cell's text", sheet.getSheetName());
    const formula = (cell.f || cell.si) && formulas.getFormulaStringByCell(row, column, sheetId, unitId);
    // These two have their size even before a calculation, or after one that was stopped.
    const [kept, legacySize] = [storedResultOf(cell)?.values, legacyArraySize(cell)];
    const size = kept ? placeGrid({ row, column }, kept) : legacySize;
    const sized = size && ifFree({ row, column, rows: size.rows, columns: size.columns });
    const box = (formula && (sized || spillAt({ row, column }))) || firstCell({ row, column });
    copyValues(box, kept && sized ? kept : undefined);
    if (!formula) return;
    if (isErrorValue(at({ row, column }).value) && !isWellFormed(formula)) {
      losses.add("Formulas that Excel could not read: they are saved as text", sheet.getSheetName());
      at({ row, column }).value = formula;
      return;
    }
    const plain = cellCount(box) === 1 && (asPlainFormula(cell, isRangeName) ?? (isPlainFormula(formula) && formula));
    at({ row, column }).formula = legacySize
      ? { formula, kind: "array", box }
      : { formula: plain || formula, kind: plain ? "plain" : "spill", box };
  });
  return cells;

  function spillAt({ row, column }: Position): Box | null {
    const range = formulas.getArrayFormulaRange()[unitId]?.[sheetId]?.[row]?.[column];
    return !range || stored.getValue(row, column)?.v === ErrorType.SPILL ? null : ifFree(boxOf(range));
  }

  /** None if something is in the way, which Univer may not have noticed yet: a file would take that for a result. */
  function ifFree(box: Box): Box | null {
    let filled = 0;
    Range.foreach(toRange(box), (row, column) => void (filled += Number(!isNullCell(stored.getValue(row, column)))));
    return filled === 1 ? box : null;
  }
}
