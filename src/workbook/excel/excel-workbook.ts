import { type Area, type CellRef, firstCell, sameArea } from "../address";
import type { BookCell } from "../book";
import { afterEditing } from "../patient";
import type { Formatting, SheetPlan } from "../sheet-plan";
import { Turns } from "../turns";
import {
  type CellValue,
  type DefinedName,
  type HandedFile,
  type PlacedFormula,
  type SheetName,
  type SheetOptions,
  type Table,
  type Transfer,
  type Unsubscribe,
  type Workbook,
  WorkbookError,
  type WorkbookName,
} from "../workbook";
import { addPlannedSheet, listSheets } from "./add-sheet";
import { type Batch, PLACE, areaOf, findSheet, rangeAt, runBatch } from "./batch";
import { ExcelEvents } from "./events";
import { formatBox } from "./format";
import { listHiddenRows } from "./hidden-rows";
import { NameTranslator } from "./name-language";
import { findName, listNames, writeSheetNames } from "./names";
import { openFile } from "./open-file";
import { canDownload } from "./platform";
import { readSheetCells } from "./read-sheet";
import { recalculate } from "./recalculate";
import { calculateOn, withScratchSheet } from "./scratch-sheet";
import { Selection } from "./selection";
import { findTable, listTables } from "./tables";
import { readRange, writeRanges } from "./values";

/** The workbook interface over the Excel JavaScript API, up to ExcelApi 1.12. */
export class ExcelWorkbook implements Workbook {
  readonly openFile = canDownload()
    ? undefined
    : (file: HandedFile): Promise<string> => this.run((context) => openFile(context, file));

  private readonly selected = new Selection();
  private readonly selectionTurns = new Turns();
  private readonly scratchTurns = new Turns();
  private readonly selectionListeners = new Set<(selection: Area) => void>();
  private readonly changeListeners = new Set<(areas: Area[] | null) => void>();
  private reportedSelection?: Area;
  private events?: ExcelEvents;
  private readonly translator = new NameTranslator((work) => this.withScratch(work));

  /** For a formula, which may change nothing: it gets no scratch sheet, and its reads wait for a cell edit to end. */
  constructor(private readonly options: { forFormulas?: boolean } = {}) {}

  sheetNames(): Promise<string[]> {
    return this.run(listSheets);
  }

  usedArea(name: string): Promise<Area | null> {
    return this.run(async (context) => {
      const sheet = await findSheet(context, name);
      const used = sheet.getUsedRangeOrNullObject(true).load(PLACE);
      await context.sync();
      return used.isNullObject ? null : areaOf(sheet, used);
    });
  }

  definedName(name: string, sheet: string): Promise<DefinedName | null> {
    return this.run(async (context) => findName(await findSheet(context, sheet), name, this.translator));
  }

  names(prefix = ""): Promise<WorkbookName[]> {
    return this.run((context) => listNames(context, prefix, this.translator));
  }

  writeNames(sheet: string, names: readonly SheetName[]): Promise<void> {
    return this.run(async (context) => writeSheetNames(await findSheet(context, sheet), names, this.translator));
  }

  table(name: string): Promise<Table | null> {
    return this.run((context) => findTable(context, name));
  }

  tables(): Promise<Map<string, Table>> {
    return this.run(listTables);
  }

  readSheet(sheet: string, transfer: Transfer = {}): Promise<BookCell[][]> {
    return this.run(async (context) => readSheetCells(await findSheet(context, sheet), transfer));
  }

  hiddenRows(sheet: string): Promise<number[]> {
    return this.run(async (context) => listHiddenRows(await findSheet(context, sheet)));
  }

  readValues(area: Area, transfer?: Transfer): Promise<CellValue[][]> {
    return this.run(async (context) => readRange(await findSheet(context, area.sheet), area, transfer));
  }

  formulaAt(cell: CellRef): Promise<PlacedFormula | null> {
    return this.run(async (context) => {
      const sheet = await findSheet(context, cell.sheet);
      const own = rangeAt(sheet, firstCell(cell));
      const parent = own.getSpillParentOrNullObject().load(PLACE);
      await context.sync();
      const first = (parent.isNullObject ? own : parent).load([...PLACE, "formulas", "values"]);
      const spill = first.getSpillingToRangeOrNullObject().load(PLACE);
      await context.sync();
      // A constant is its own "formula", so the text =1+1 differs from the formula =1+1 only in its value.
      const formula: unknown = first.formulas[0][0];
      if (typeof formula !== "string" || !formula.startsWith("=") || formula === first.values[0][0]) return null;
      return { formula, area: areaOf(sheet, spill.isNullObject ? first : spill) };
    });
  }

  isEmpty(area: Area): Promise<boolean> {
    return this.run(async (context) => {
      const range = rangeAt(await findSheet(context, area.sheet), area).load("hasSpill");
      const used = range.getUsedRangeOrNullObject(true).load(PLACE);
      await context.sync();
      // hasSpill is null where only some of the cells belong to a spill.
      return used.isNullObject && range.hasSpill === false;
    });
  }

  calculate(formula: string): Promise<CellValue[][]> {
    return this.withScratch((sheet) => calculateOn(sheet, formula));
  }

  recalculate(signal?: AbortSignal): Promise<void> {
    return this.run((context) => recalculate(context, signal));
  }

  writeValues(start: CellRef, values: readonly (readonly CellValue[])[], transfer: Transfer = {}): Promise<void> {
    return this.run(async (context) =>
      writeRanges(await findSheet(context, start.sheet), [{ ...start, values }], transfer),
    );
  }

  writeFormula(cell: CellRef, formula: string): Promise<void> {
    return this.run(async (context) => {
      const range = rangeAt(await findSheet(context, cell.sheet), firstCell(cell)).load("numberFormat");
      await context.sync();
      // In a cell formatted as Text, a formula would only be shown.
      if (range.numberFormat[0][0] === "@") range.numberFormat = [["General"]];
      range.formulas = [[formula]];
    });
  }

  clear(area: Area): Promise<void> {
    return this.run(async (context) => rangeAt(await findSheet(context, area.sheet), area).clear("Contents"));
  }

  format(area: Area, formatting: Formatting): Promise<void> {
    return this.run(async (context) => formatBox(await findSheet(context, area.sheet), area, formatting));
  }

  addSheet(plan: SheetPlan, options: SheetOptions = {}): Promise<string> {
    return this.run((context) => addPlannedSheet(context, plan, options));
  }

  selection(): Promise<Area> {
    return this.selectionTurns.take(() => this.run((context) => this.selected.read(context)));
  }

  select(area: Area): Promise<void> {
    return this.selectionTurns.take(() => this.run((context) => this.selected.select(context, area)));
  }

  async pointAt(area: Area | null): Promise<void> {
    // Excel refuses while a cell is being edited or a chart is selected, and then the pointer is best left out.
    await this.selectionTurns
      .take(() => this.run((context) => this.selected.pointAt(context, area)))
      .catch(ignoreRefusal);
  }

  onSelectionChanged(listener: (selection: Area) => void): Unsubscribe {
    this.listen();
    this.selectionListeners.add(listener);
    afterEditing(() => this.selection()).then((area) => (this.reportedSelection ??= area), ignoreRefusal);
    return () => this.selectionListeners.delete(listener);
  }

  onCellsChanged(listener: (areas: Area[] | null) => void): Unsubscribe {
    this.listen();
    this.changeListeners.add(listener);
    return () => this.changeListeners.delete(listener);
  }

  /** Whether Excel has agreed to report selections and changes. */
  get hearsEvents(): boolean {
    return this.listen().isComplete;
  }

  private async run<Result>(batch: Batch<Result>): Promise<Result> {
    await this.events?.ready;
    return runBatch(batch, { delayForCellEdit: this.options.forFormulas });
  }

  private withScratch<Result>(work: (sheet: Excel.Worksheet) => Promise<Result>): Promise<Result> {
    if (this.options.forFormulas) return Promise.reject(new WorkbookError("A formula may not add a sheet to work on."));
    return this.scratchTurns.take(async () => {
      const events = this.listen();
      events.scratchInUse = true;
      try {
        return await this.run((context) => withScratchSheet(context, (id) => events.scratchSheetIds.add(id), work));
      } finally {
        events.scratchInUse = false;
      }
    });
  }

  private listen(): ExcelEvents {
    return (this.events ??= new ExcelEvents({
      selectionMoved: () => this.reportSelection().catch(ignoreRefusal),
      cellsChanged: (areas) => this.changeListeners.forEach((listener) => listener(areas)),
    }));
  }

  private async reportSelection(): Promise<void> {
    if (this.selectionListeners.size === 0) return;
    const area = await afterEditing(() => this.selection());
    if (this.reportedSelection && sameArea(this.reportedSelection, area)) return;
    this.reportedSelection = area;
    this.selectionListeners.forEach((listener) => listener(area));
    // Without events, the only sign of an edit is that the selection moves on.
    if (!this.hearsEvents) this.changeListeners.forEach((listener) => listener(null));
  }
}

function ignoreRefusal(error: unknown): void {
  if (!(error instanceof WorkbookError)) throw error;
}
