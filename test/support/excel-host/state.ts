import { SetDefinedNameMutation } from "@univerjs/engine-formula";
import { toUniverData } from "../../../src/playground/files/to-univer";
import { headlessSpreadsheet } from "../../../src/playground/headless";
import type { Spreadsheet } from "../../../src/playground/spreadsheet";
import { UniverWorkbook } from "../../../src/playground/univer-workbook";
import { type Area, type Box, type Position, a1, firstCell, intersect } from "../../../src/workbook/address";
import type { Book, BookCell } from "../../../src/workbook/book";
import { SheetBuilder, type SheetPlan } from "../../../src/workbook/sheet-plan";
import type { Table } from "../../../src/workbook/workbook";
import { bookFromPlans } from "../../../src/files/xlsx/from-plans";
import type { HostMessage } from "../office-host";
import type { HostChart } from "./charts";
import { FunctionCalls } from "./calls";
import { fromGerman } from "./language";

/** Its message is one of Excel's error codes. */
export class HostError extends Error {}

const EVENT_CATEGORY = 65536;
const WORKBOOK_TARGET = "Workbook";
export const EVENTS = { DataChanged: 10, Activated: 11, SelectionChanged: 14, Deleted: 15, Calculated: 16 };

export function defineName({ api, book }: Spreadsheet, name: string, formula: string, sheet?: string, hidden = false) {
  const localSheetId = sheet ? book.getSheetByName(sheet).getSheetId() : "AllDefaultWorkbook";
  const entry = { id: `${localSheetId} ${name}`, name, formulaOrRefString: formula, localSheetId, hidden };
  api.syncExecuteCommand(SetDefinedNameMutation.id, { unitId: book.getId(), ...entry });
}

/** The workbook behind the test host. A headless Univer stores its cells and calculates them. */
export class HostState {
  readonly spreadsheet: Spreadsheet;
  /** Lets a test act as the user, and look at the cells. */
  readonly cells: UniverWorkbook;
  readonly tables = new Map<string, Table>();
  /** Every format that was set through the API, in order. */
  readonly formats: { area: Area; property: string; value: unknown }[] = [];
  readonly charts: HostChart[] = [];
  /** True to refuse a chart outright; "series" to fail once it is half made. */
  refusesCharts: boolean | "series" = false;
  readonly protectedSheets = new Set<string>();
  readonly registeredEvents = new Set<number>();
  /** The name of every sheet that was added through the API. */
  readonly addedSheets: string[] = [];
  editingCell = false;
  /** German, so that whatever takes English for granted shows. */
  language: "de" | "en" = "de";
  /** As on the desktop. On the web, a name's formula is in English. */
  localisesNames = true;
  readonly calls = new FunctionCalls();
  /** Whether the pane's reads go ahead of a formula that waits for the add-in, as Excel's do, and find #BUSY!. */
  showsBusy = false;
  /** Each workbook that was opened from base64, and each picture that was put on a sheet. */
  readonly handed: { base64: string; sheet?: string }[] = [];
  /** Where calculation is manual, each sheet's cells as they were last calculated. */
  lastCalculated?: Map<string, BookCell[][]>;
  /** Set during a change for which Excel has no event, or one of its own. */
  private isQuiet = false;
  send: (messages: HostMessage[]) => void = () => {};

  constructor(sheets: SheetPlan[] | Book = [new SheetBuilder("Sheet1").plan]) {
    const book = Array.isArray(sheets) ? bookFromPlans(sheets) : sheets;
    this.spreadsheet = headlessSpreadsheet(toUniverData(book), this.calls.run);
    this.calls.attach(this.spreadsheet);
    this.book.setActiveSheet(this.book.getSheets()[book.activeSheet]);
    this.cells = new UniverWorkbook(this.spreadsheet);
    this.cells.onSelectionChanged((area) => this.raise(EVENTS.SelectionChanged, this.eventAt(area)));
    let isResult = false;
    const { api } = this.spreadsheet;
    let isName = false;
    api.addEvent(api.Event.BeforeCommandExecute, ({ id, options }) => {
      isResult = Boolean(options?.fromFormula);
      isName = id.endsWith("-defined-name");
    });
    this.cells.onCellsChanged((areas) => {
      const worksheetId = this.book.getActiveSheet().getSheetId();
      if (!areas)
        return (
          this.isQuiet ||
          isName ||
          this.raise(EVENTS.DataChanged, { worksheetId, address: "1:1", changeType: "RowInserted" })
        );
      // As in Excel, an edit is a change, and the cells that follow from it are calculated.
      for (const area of areas) {
        this.raise(isResult ? EVENTS.Calculated : EVENTS.DataChanged, {
          ...this.eventAt(area),
          changeType: "RangeEdited",
        });
      }
    });
  }

  get book() {
    return this.spreadsheet.book;
  }

  /** Excel calculates before it answers. */
  async calculated(): Promise<void> {
    const { calculation } = this.spreadsheet;
    if (!this.showsBusy) return calculation.settled();
    while (calculation.busy$.value && !this.calls.running) await new Promise((resume) => setTimeout(resume, 5));
  }

  /** A formula as the user would type it, in English. */
  fromLocal(formula: string): string {
    const english = this.language === "de" ? fromGerman(formula) : formula;
    if (english === null) throw new HostError("InvalidArgument");
    return english;
  }

  /** Turns calculation to manual, and calculates once. */
  async calculateManually(): Promise<void> {
    await this.calculated();
    this.lastCalculated = new Map();
    for (const sheet of await this.cells.sheetNames())
      this.lastCalculated.set(sheet, await this.cells.readSheet(sheet));
  }

  defineName(name: string, formula: string, sheet?: string, hidden = false): void {
    defineName(this.spreadsheet, name, formula, sheet, hidden);
  }

  /** The last value that a property was given in a cell. */
  formatAt(sheet: string, cell: Position, property: string): unknown {
    const covers = (box: Box) => intersect(box, firstCell(cell));
    return this.formats.findLast((each) => each.area.sheet === sheet && each.property === property && covers(each.area))
      ?.value;
  }

  deleteSheet(worksheetId: string): void {
    this.isQuiet = true;
    this.book.deleteSheet(worksheetId);
    this.isQuiet = false;
    this.raise(EVENTS.Deleted, { worksheetId });
  }

  raise(type: number, message: object): void {
    if (!this.registeredEvents.has(type)) return;
    setTimeout(() => this.send([{ category: EVENT_CATEGORY, type, targetId: WORKBOOK_TARGET, message }]));
  }

  private eventAt(area: Area): object {
    return { worksheetId: this.book.getSheetByName(area.sheet).getSheetId(), address: a1(area) };
  }
}
