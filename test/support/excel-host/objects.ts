// Excel's object model, as far as HDQP uses it. Members have the names that office.js sends.
import { SheetBuilder } from "../../../src/workbook/sheet-plan";
import { sameSheet } from "../../../src/workbook/address";
import { univerSheet } from "../../../src/playground/univer-workbook";
import { chartsIn } from "./charts";
import { namesIn } from "./names";
import { RangeObject } from "./range";
import { EVENTS, HostError, type HostState } from "./state";

export interface HostObject {
  keptByReference?: boolean;
  identity?(): object;
  items?(): HostObject[] | Promise<HostObject[]>;
}

/** Univer's SEQUENCE fails where its result would not fit on the sheet as it stands, and Excel's sheets are large. */
const NEW_SHEET = { rowCount: 5000, columnCount: 500 };

const named = (Name: string, members = {}) => ({ identity: () => ({ Name }), Name: () => Name, ...members });

export class WorkbookObject {
  constructor(private readonly state: HostState) {}

  Worksheets() {
    const { state } = this;
    const all = () => state.book.getSheets().map((sheet) => new SheetObject(state, sheet.getSheetId()));
    const find = (key: string) => all().find((sheet) => sheet.Id() === key || sameSheet(sheet.Name(), key)) ?? null;
    const registrations = Object.entries(EVENTS).map(([name, type]) => [
      `_Register${name}Event`,
      () => void state.registeredEvents.add(type),
    ]);
    return {
      ...Object.fromEntries(registrations),
      items: all,
      GetItemOrNullObject: find,
      GetItem: (key: string) => find(key) ?? Promise.reject(new HostError("ItemNotFound")),
      GetActiveWorksheet: () => find(state.book.getActiveSheet().getSheetId()),
      Add(name: string) {
        if (find(name)) throw new HostError("ItemAlreadyExists");
        if (!/^[^\\/?*[\]:]{1,31}$/.test(name) || /^'|'$|^history$/i.test(name)) throw new HostError("InvalidArgument");
        const active = state.book.getActiveSheet();
        state.book.insertSheet(name, { sheet: { ...univerSheet(new SheetBuilder(name).plan), ...NEW_SHEET } });
        state.book.setActiveSheet(active);
        state.addedSheets.push(name);
        return find(name);
      },
    };
  }

  Names() {
    return namesIn(this.state);
  }

  Application() {
    const { state } = this;
    return {
      // Excel's own setting, which does not count while the system's is used.
      DecimalSeparator: () => ".",
      UseSystemSeparators: () => true,
      CultureInfo: () => ({
        NumberFormat: () => ({ NumberDecimalSeparator: () => (state.language === "de" ? "," : ".") }),
      }),
      CreateWorkbook: (base64: string) => ({ Open: () => void state.handed.push({ base64 }) }),
      CalculationMode: () => (state.lastCalculated ? "Manual" : "Automatic"),
      CalculationState: () => (state.spreadsheet.calculation.busy$.value ? "Calculating" : "Done"),
      Calculate: () => (state.lastCalculated ? state.calculateManually() : undefined),
    };
  }

  Tables() {
    const find = (key: string) => {
      const [Id, table] = [...this.state.tables].find(([name]) => name.toLowerCase() === key.toLowerCase()) ?? [];
      if (!table) return null;
      return {
        identity: () => ({ Id }),
        Name: () => Id,
        ShowHeaders: () => table.hasHeader,
        ShowTotals: () => table.hasTotals,
        Worksheet: () => this.Worksheets().GetItem(table.area.sheet),
        GetRange: () => new RangeObject(this.state, table.area),
        Columns: () => ({ items: () => table.columnNames.map((name) => named(name)) }),
      };
    };
    return { items: () => [...this.state.tables.keys()].map(find), GetItem: find, GetItemOrNullObject: find };
  }

  async GetSelectedRanges() {
    const range = new RangeObject(this.state, await this.state.cells.selection());
    return { keptByReference: true, Areas: () => ({ GetItemAt: () => range }) };
  }
}

class SheetObject {
  constructor(
    private readonly state: HostState,
    private readonly id: string,
  ) {}

  identity = () => ({ Id: this.id });
  Id = () => this.id;
  Name = () => this.state.book.getSheetBySheetId(this.id).getSheetName();
  Names = () => namesIn(this.state, this.Name());
  Charts = () => chartsIn(this.state, this.Name());
  GetCell = (row, column) => this.GetRangeByIndexes(row, column, 1, 1);
  Shapes = () => ({
    AddImage: (base64: string) => ({
      identity: () => ({ Id: `${this.state.handed.push({ base64, sheet: this.Name() })}` }),
    }),
  });
  Delete = () => this.state.deleteSheet(this.id);

  GetRangeByIndexes(row, column, rows, columns) {
    return new RangeObject(this.state, { sheet: this.Name(), row, column, rows, columns });
  }

  async GetUsedRangeOrNullObject() {
    const used = await this.state.cells.usedArea(this.Name());
    return used && new RangeObject(this.state, used);
  }

  Activate(): void {
    this.state.book.setActiveSheet(this.id);
    this.state.raise(EVENTS.Activated, { worksheetId: this.id });
  }

  set(property: string, value: unknown): Promise<void> {
    return this.GetCell(0, 0).format(property, value);
  }
}
