import { toUniverData } from "../../../src/playground/files/to-univer";
import { headlessSpreadsheet } from "../../../src/playground/headless";
import type { Spreadsheet } from "../../../src/playground/spreadsheet";
import { UniverWorkbook } from "../../../src/playground/univer-workbook";
import { type Area, type Box, type Position, a1, firstCell, intersect } from "../../../src/workbook/address";
import { SheetBuilder, type SheetPlan } from "../../../src/workbook/sheet-plan";
import type { Table } from "../../../src/workbook/workbook";
import { bookFromPlans } from "../../../src/files/xlsx/from-plans";
import type { HostMessage } from "../office-host";

/** Its message is one of Excel's error codes. */
export class HostError extends Error {}

const EVENT_CATEGORY = 65536;
const WORKBOOK_TARGET = "Workbook";
export const EVENTS = { DataChanged: 10, Activated: 11, SelectionChanged: 14, Deleted: 15, Calculated: 16 };

/** The workbook behind the test host. A headless Univer stores its cells and calculates them. */
export class HostState {
  readonly spreadsheet: Spreadsheet;
  /** Lets a test act as the user, and look at the cells. */
  readonly cells: UniverWorkbook;
  readonly tables = new Map<string, Table>();
  /** Every format that was set through the API, in order. */
  readonly formats: { area: Area; property: string; value: unknown }[] = [];
  readonly protectedSheets = new Set<string>();
  readonly registeredEvents = new Set<number>();
  /** The name of every sheet that was added through the API. */
  readonly addedSheets: string[] = [];
  editingCell = false;
  private deleting = false;
  send: (messages: HostMessage[]) => void = () => {};

  constructor(plans: SheetPlan[] = [new SheetBuilder("Sheet1").plan]) {
    this.spreadsheet = headlessSpreadsheet(toUniverData(bookFromPlans(plans)));
    this.cells = new UniverWorkbook(this.spreadsheet.api);
    this.cells.onSelectionChanged((area) => this.raise(EVENTS.SelectionChanged, this.eventAt(area)));
    let isResult = false;
    const { api } = this.spreadsheet;
    api.addEvent(api.Event.BeforeCommandExecute, ({ options }) => (isResult = Boolean(options?.fromFormula)));
    this.cells.onCellsChanged((areas) => {
      const worksheetId = this.book.getActiveSheet().getSheetId();
      if (!areas)
        return (
          this.deleting || this.raise(EVENTS.DataChanged, { worksheetId, address: "1:1", changeType: "RowInserted" })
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
  calculated(): Promise<void> {
    return this.spreadsheet.calculation.settled();
  }

  /** The last value that a property was given in a cell. */
  formatAt(sheet: string, cell: Position, property: string): unknown {
    const covers = (box: Box) => intersect(box, firstCell(cell));
    return this.formats.findLast((each) => each.area.sheet === sheet && each.property === property && covers(each.area))
      ?.value;
  }

  deleteSheet(worksheetId: string): void {
    this.deleting = true;
    this.book.deleteSheet(worksheetId);
    this.deleting = false;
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
