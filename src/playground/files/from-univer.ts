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
import { type Box, type Position, cellCount, firstCell } from "../../workbook/address";
import {
  type Book,
  type BookCell,
  type BookLine,
  type BookSheet,
  type BookStyle,
  DEFAULT_FONT,
} from "../../workbook/book";
import { bookNames } from "../../workbook/book-names";
import { isErrorValue } from "../../workbook/workbook";
import { Losses } from "../../files/xlsx/losses";
import type { Reading } from "../../files/xlsx/read";
import { isPlainFormula, isWellFormed } from "../../files/xlsx/stored-formula";
import { legacyArraySize } from "../calculation/legacy-arrays";
import type { Spreadsheet } from "../spreadsheet";
import { listNames } from "../univer-workbook/names";
import { SheetCells, boxOf } from "../univer-workbook/sheet-cells";
import { PIXELS_PER_POINT } from "../univer-workbook/sheet-data";
import { fromUniverStyle, hexColor } from "./styles";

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
  const book: Book = {
    sheets: sheets.map((sheet) => sheetOf(sheet, styleOf, losses)),
    activeSheet: Math.max(ids.indexOf(spreadsheet.book.getActiveSheet().getSheetId()), 0),
    names: bookNames(
      listNames(spreadsheet.book),
      sheets.map((sheet) => sheet.getSheetName()),
    ),
    font: { name: font?.fontName ?? DEFAULT_FONT.name, size: font?.fontSize ?? DEFAULT_FONT.size },
    date1904: dateSystem === DateSystem.Date1904,
    addIn: custom?.addIn,
  };
  return { book, losses: losses.list() };
}

function sheetOf(sheet: FWorksheet, styleOf: StyleReader, losses: Losses): BookSheet {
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
    cells: cellsOf(sheet, styleOf, losses),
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

function cellsOf(sheet: FWorksheet, styleOf: StyleReader, losses: Losses): BookCell[][] {
  const contents = new SheetCells(sheet);
  const cells: BookCell[][] = [];
  const at = ({ row, column }: Position): BookCell => ((cells[row] ??= [])[column] ??= {});
  const copyValues = (box: Box): void =>
    contents.values(box).forEach((values, down) =>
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
    const box = (formula && spillAt({ row, column })) || firstCell({ row, column });
    copyValues(box);
    if (!formula) return;
    if (isErrorValue(at({ row, column }).value) && !isWellFormed(formula)) {
      losses.add("Formulas that Excel could not read: they are saved as text", sheet.getSheetName());
      at({ row, column }).value = formula;
      return;
    }
    const isPlain = cellCount(box) === 1 && isPlainFormula(formula);
    const kind = legacyArraySize(cell) ? "array" : isPlain ? "plain" : "spill";
    at({ row, column }).formula = { formula, kind, box };
  });
  return cells;

  /** None if something is in the way, which Univer may not have noticed yet: a file would take that for a result. */
  function spillAt({ row, column }: Position): Box | null {
    const range = formulas.getArrayFormulaRange()[unitId]?.[sheetId]?.[row]?.[column];
    if (!range || stored.getValue(row, column)?.v === ErrorType.SPILL) return null;
    let filled = 0;
    Range.foreach(range, (down, across) => void (filled += Number(!isNullCell(stored.getValue(down, across)))));
    return filled === 1 ? boxOf(range) : null;
  }
}
