import type { ICellData, IDisposable } from "@univerjs/core";
import type { FUniver } from "@univerjs/core/facade";
import "@univerjs/engine-formula/facade";
import { SetSelectionsOperation, SetWorksheetActiveOperation } from "@univerjs/sheets";
import "@univerjs/sheets/facade";
import type { FRange, FWorkbook, FWorksheet } from "@univerjs/sheets/facade";
import type {} from "@univerjs/sheets-ui/facade";
import {
  type Area,
  type Box,
  type CellRef,
  WHOLE_SHEET,
  firstCell,
  intersect,
  placeGrid,
  sameArea,
  sameSheet,
} from "../../workbook/address";
import type { BookCell } from "../../workbook/book";
import { bandOf, cutIntoBands, forEachPiece, unlessAborted } from "../../workbook/pieces";
import { type Formatting, type SheetPlan, namedSheets, planNames } from "../../workbook/sheet-plan";
import { Turns } from "../../workbook/turns";
import {
  type CellValue,
  type DefinedName,
  type PlacedFormula,
  type SheetName,
  type Table,
  type Transfer,
  type Unsubscribe,
  type Workbook,
  WorkbookError,
  type WorkbookName,
  errorValue,
  missingSheet,
} from "../../workbook/workbook";
import type { Spreadsheet } from "../spreadsheet";
import { changedAreas } from "./changes";
import { formatRange } from "./format";
import { listNames, listTables, writeSheetNames } from "./names";
import { SheetCells, boxOf, textOrError } from "./sheet-cells";
import { univerCell, univerSheet } from "./sheet-data";

const CELLS_PER_PIECE = 50_000;
const POINTER_STYLE = { stroke: "#C2570C", strokeWidth: 2, fill: "rgba(255, 170, 0, 0.2)" };
const NO_CONTENT: ICellData = { f: null, si: null, p: null, v: null, t: null };

/** The workbook interface over whichever workbook is active in a Univer instance, with or without its UI. */
export class UniverWorkbook implements Workbook {
  private pointer?: IDisposable;
  private readonly calculations = new Turns();
  private readonly univer: FUniver;

  constructor(private readonly spreadsheet: Spreadsheet) {
    this.univer = spreadsheet.api;
  }

  async sheetNames(): Promise<string[]> {
    return this.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async usedArea(name: string): Promise<Area | null> {
    const sheet = this.sheet(name);
    const box = new SheetCells(sheet).filledBox(WHOLE_SHEET);
    return box && { sheet: sheet.getSheetName(), ...box };
  }

  async definedName(name: string, sheet: string): Promise<DefinedName | null> {
    const own = this.sheet(sheet).getSheetName();
    const matches = listNames(this.book).filter((each) => each.name.toLowerCase() === name.toLowerCase());
    const match = matches.find((each) => each.sheet === own) ?? matches.find((each) => each.sheet === undefined);
    return match ? { formula: match.formula, scope: match.sheet === undefined ? "workbook" : "sheet" } : null;
  }

  async names(): Promise<WorkbookName[]> {
    return listNames(this.book);
  }

  async writeNames(sheet: string, names: readonly SheetName[]): Promise<void> {
    writeSheetNames(this.sheet(sheet), names);
  }

  async table(name: string): Promise<Table | null> {
    return (await this.tables()).get(name.toLowerCase()) ?? null;
  }

  async tables(): Promise<Map<string, Table>> {
    return listTables(this.book);
  }

  async readSheet(name: string, transfer: Transfer = {}): Promise<BookCell[][]> {
    const contents = new SheetCells(this.sheet(name));
    const used = contents.filledBox(WHOLE_SHEET);
    const cells: BookCell[][] = [];
    await forEachPiece(used ? cutIntoBands(used, CELLS_PER_PIECE) : [], transfer, (band) =>
      contents.copyInto(cells, band),
    );
    return cells;
  }

  async hiddenRows(name: string): Promise<number[]> {
    const lines = Object.entries(this.sheet(name).getSheet().getSnapshot().rowData);
    return lines.flatMap(([row, line]) => (line?.hd ? [Number(row)] : []));
  }

  async readValues(area: Area, transfer: Transfer = {}): Promise<CellValue[][]> {
    const cells = new SheetCells(this.sheet(area.sheet));
    const bands: CellValue[][][] = [];
    await forEachPiece(cutIntoBands(area, CELLS_PER_PIECE), transfer, (band) => void bands.push(cells.values(band)));
    return bands.flat();
  }

  async formulaAt(cell: CellRef): Promise<PlacedFormula | null> {
    const sheet = this.sheet(cell.sheet);
    const found = new SheetCells(sheet).formulaAt(cell);
    return found && { formula: found.formula, area: { ...found.box, sheet: sheet.getSheetName() } };
  }

  async isEmpty(area: Area): Promise<boolean> {
    return new SheetCells(this.sheet(area.sheet)).filledBox(area) === null;
  }

  calculate(formula: string): Promise<CellValue[][]> {
    // The engine has one runtime, which this resets: so one formula at a time, and never during a recalculation.
    return this.calculations.take(async () => {
      const engine = this.univer.getFormula();
      await engine.onCalculationResultApplied();
      const [unitId, sheetId] = [this.book.getId(), this.book.getActiveSheet().getSheetId()];
      const results = await engine.executeFormulas({ [unitId]: { [sheetId]: { 0: { 0: [formula] } } } });
      const value = results[unitId]?.[sheetId]?.[0]?.[0]?.[0]?.value ?? errorValue("#VALUE!");
      const grid = Array.isArray(value) ? value : [[value]];
      return grid.map((row) => row.map((cell) => (typeof cell === "string" ? textOrError(cell) : cell)));
    });
  }

  async recalculate(signal?: AbortSignal): Promise<void> {
    this.spreadsheet.calculation.resume();
    await unlessAborted(this.spreadsheet.calculation.settled(), signal);
  }

  async writeValues(start: CellRef, values: readonly (readonly CellValue[])[], transfer: Transfer = {}): Promise<void> {
    const whole = placeGrid(start, values);
    await forEachPiece(cutIntoBands(whole, CELLS_PER_PIECE), transfer, (band) => {
      const cells = bandOf(values, whole, band).map((row) =>
        row.map((value) => ({ ...NO_CONTENT, ...univerCell(value) })),
      );
      this.roomFor(band).setValues(cells);
    });
  }

  async writeFormula(cell: CellRef, formula: string): Promise<void> {
    this.roomFor(firstCell(cell)).setValues([[{ ...NO_CONTENT, f: formula }]]);
  }

  async clear(area: Area): Promise<void> {
    this.rangeWithin(area)?.clearContent();
  }

  async format(area: Area, formatting: Formatting): Promise<void> {
    formatRange(this.sheet(area.sheet), this.roomFor(area), formatting);
  }

  async addSheet(plan: SheetPlan, { signal, onProgress }: Transfer = {}): Promise<string> {
    const plans = namedSheets(plan, await this.sheetNames());
    signal?.throwIfAborted();
    for (const each of [...plans].reverse()) {
      const sheet = this.book.insertSheet(each.name, { sheet: univerSheet(each) });
      writeSheetNames(sheet, planNames(each, each.name));
    }
    onProgress?.(1);
    return plans[0].name;
  }

  async selection(): Promise<Area> {
    return this.selectedArea();
  }

  async select(area: Area): Promise<void> {
    this.book.setActiveRange(this.rangeWithin(area) ?? this.roomFor(firstCell(area)));
    this.scrollTo(area);
  }

  async pointAt(area: Area | null): Promise<void> {
    this.pointer?.dispose();
    this.pointer = undefined;
    // A mark on another sheet would not be seen, and the user may be at work on this one.
    if (!area || !this.isDrawn || !sameSheet(area.sheet, this.book.getActiveSheet().getSheetName())) return;
    this.pointer = this.rangeWithin(area)?.highlight(POINTER_STYLE);
    this.scrollTo(area);
  }

  onSelectionChanged(listener: (selection: Area) => void): Unsubscribe {
    let reported = this.selectedArea();
    let timer: ReturnType<typeof setTimeout>;
    const report = (): void => {
      if (!this.univer.getActiveWorkbook()) return;
      const area = this.selectedArea();
      if (!sameArea(area, reported)) listener(area);
      reported = area;
    };
    const subscription = this.univer.addEvent(this.univer.Event.CommandExecuted, ({ id }) => {
      if (id !== SetSelectionsOperation.id && id !== SetWorksheetActiveOperation.id) return;
      // One gesture can be several operations: a change of sheet, then of the selection on it.
      clearTimeout(timer);
      timer = setTimeout(report);
    });
    return () => {
      clearTimeout(timer);
      subscription.dispose();
    };
  }

  onCellsChanged(listener: (areas: Area[] | null) => void): Unsubscribe {
    const subscriptions = [
      this.univer.addEvent(this.univer.Event.WorkbookCreated, () => listener(null)),
      this.univer.addEvent(this.univer.Event.CommandExecuted, (command) => {
        const book = this.univer.getActiveWorkbook();
        const areas = book ? changedAreas(command, book) : [];
        if (areas?.length !== 0) listener(areas);
      }),
    ];
    return () => subscriptions.forEach((subscription) => subscription.dispose());
  }

  private get book(): FWorkbook {
    const book = this.univer.getActiveWorkbook();
    if (!book) throw new WorkbookError("No workbook is open.");
    return book;
  }

  /** Whether Univer's UI is loaded; in Node it is not. */
  private get isDrawn(): boolean {
    return "highlightRanges" in this.book.getActiveSheet();
  }

  private sheet(name: string): FWorksheet {
    const sheet = this.book.getSheets().find((each) => sameSheet(each.getSheetName(), name));
    if (!sheet) throw missingSheet(name);
    return sheet;
  }

  private selectedArea(): Area {
    const sheet = this.book.getActiveSheet();
    const range = this.book.getActiveRange()?.getRange();
    return { sheet: sheet.getSheetName(), ...(range ? boxOf(range) : firstCell({ row: 0, column: 0 })) };
  }

  /** As much of an area as the sheet has. */
  private rangeWithin(area: Area): FRange | null {
    const sheet = this.sheet(area.sheet);
    const part = intersect(area, { row: 0, column: 0, rows: sheet.getMaxRows(), columns: sheet.getMaxColumns() });
    return part && sheet.getRange(part.row, part.column, part.rows, part.columns);
  }

  /** All of an area, in a sheet that is made large enough. */
  private roomFor({ sheet: name, row, column, rows, columns }: Area): FRange {
    const sheet = this.sheet(name);
    if (sheet.getMaxRows() < row + rows) sheet.setRowCount(row + rows);
    if (sheet.getMaxColumns() < column + columns) sheet.setColumnCount(column + columns);
    return sheet.getRange(row, column, rows, columns);
  }

  private scrollTo(box: Box): void {
    const sheet = this.book.getActiveSheet();
    const visible = this.isDrawn ? sheet.getVisibleRange() : null;
    if (!visible || intersect(boxOf(visible), firstCell(box))) return;
    const margin = 2;
    sheet.scrollToCell(Math.max(0, box.row - margin), Math.max(0, box.column - margin));
  }
}
