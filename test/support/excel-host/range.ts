import { legacyArraySize } from "../../../src/playground/calculation/legacy-arrays";
import { SheetCells } from "../../../src/playground/univer-workbook/sheet-cells";
import { type Area, a1, cellCount, enclose, firstCell, fitsOnSheet, intersect } from "../../../src/workbook/address";
import { errorValue, isErrorValue } from "../../../src/workbook/workbook";
import { toGerman } from "./language";
import { HostError, type HostState } from "./state";

const DATE_SERIAL_OF_1970 = 25569;

/** What Excel makes of a value that is assigned to a cell: it reads a string as if it were typed. */
function typed(value) {
  if (typeof value !== "string") return { value };
  if (value.startsWith("'")) return { value: value.slice(1) };
  if (/^(true|false)$/i.test(value)) return { value: value.toLowerCase() === "true" };
  if (/\d/.test(value) && Number.isFinite(Number(value))) return { value: Number(value) };
  if (/^[\d.]+%$/.test(value)) return { value: parseFloat(value) / 100 };
  if (/^[=+-]./.test(value)) return { formula: value.replace(/^=?/, "=") };
  if (/^#[A-Z/0]+[!?]?$/.test(value)) return { value: errorValue(value) };
  const isDate = /^(\d+[-/]\d+|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*[ -]\d)/i.test(value);
  return { value: isDate ? Math.round(Date.parse(value) / 864e5 + DATE_SERIAL_OF_1970) || 0 : value };
}

export class RangeObject {
  readonly keptByReference = true;

  constructor(
    private readonly state: HostState,
    private readonly area: Area,
  ) {
    if (area.row < 0 || area.column < 0 || cellCount(area) < 1 || !fitsOnSheet(area))
      throw new HostError("InvalidArgument");
  }

  RowIndex = () => this.area.row;
  ColumnIndex = () => this.area.column;
  RowCount = () => this.area.rows;
  ColumnCount = () => this.area.columns;
  Values = () => this.eachValue((value) => (isErrorValue(value) ? value.basicValue : (value ?? "")));
  NumberFormat = () => this.eachValue((_, cell) => this.state.formatAt(cell.sheet, cell, "NumberFormat") ?? "General");
  Select = () => this.state.cells.select(this.area);
  Merge = () => this.format("Merged", true);
  // office.js cuts a large assignment into runs of rows.
  _ValidateArraySize = (rows, columns) => this.requireShape(rows, columns);
  GetRow = (row) => this.at({ ...this.area, row: this.area.row + row, rows: 1 });
  GetBoundingRect = (other: RangeObject) => this.at(enclose(this.area, other.area));
  Format = () => this.formatObject("");

  ValueTypes() {
    const types = { number: "Double", string: "String", boolean: "Boolean", object: "Error" };
    return this.eachValue((value) => (value === null ? "Empty" : types[typeof value]));
  }

  /** A spilled cell has no formula of its own, each cell of a legacy array has the array's, and a constant is its own. */
  async Formulas() {
    const formulas = new Map<string, string>();
    for (const { formula, kind, box } of await this.formulasOnSheet()) {
      for (let down = 0; down < box.rows; down++) {
        for (let across = 0; across < box.columns; across++) {
          const text = kind === "array" || down + across === 0 ? formula : "";
          formulas.set(a1({ row: box.row + down, column: box.column + across }), text);
        }
      }
    }
    return this.eachValue(
      (value, cell) => formulas.get(a1(cell)) ?? (isErrorValue(value) ? value.basicValue : (value ?? "")),
    );
  }

  async FormulasLocal() {
    const local = (cell) => (this.state.language === "de" && String(cell).startsWith("=") ? toGerman(cell) : cell);
    return (await this.Formulas()).map((cells) => cells.map(local));
  }

  async RowHidden() {
    const hidden = await this.state.cells.hiddenRows(this.area.sheet);
    return this.covers(hidden.map((row) => ({ ...this.area, row, rows: 1 })));
  }

  async SavedAsArray() {
    const arrays = (await this.formulasOnSheet()).filter(({ kind, box }) => kind === "array" || cellCount(box) > 1);
    return this.covers(arrays.map(({ box }) => box));
  }

  async HasSpill() {
    return this.covers(await this.spills());
  }

  async GetSpillParentOrNullObject() {
    const spill = cellCount(this.area) === 1 && (await this.spills()).find((each) => intersect(each, this.area));
    return spill ? this.at(firstCell(spill)) : null;
  }

  async GetSpillingToRangeOrNullObject() {
    const spill = (await this.spills()).find(({ row, column }) => row === this.area.row && column === this.area.column);
    return spill && cellCount(this.area) === 1 ? this.at(spill) : null;
  }

  async GetUsedRangeOrNullObject() {
    await this.state.calculated();
    const used = this.sheetCells.filledBox(this.area);
    return used && this.at(used);
  }

  Clear(what: string): Promise<void> {
    if (what === "Formats") return this.clearFormats();
    if (what !== "Contents") throw new Error(`The test host clears only contents or formats, not ${what}.`);
    return this.write(() => this.state.cells.clear(this.area));
  }

  async set(property: string, grid): Promise<void> {
    if (property === "NumberFormat") return this.format(property, grid[0][0]);
    if (property === "FormulasLocal")
      return this.set(
        "Formulas",
        grid.map((cells) => cells.map((formula) => this.state.fromLocal(formula))),
      );
    if (property !== "Values" && property !== "Formulas") throw new Error(`The test host cannot set ${property}.`);
    const { row, column, sheet } = this.area;
    for (const cells of grid) this.requireShape(grid.length, cells.length);
    const entries = grid.map((cells) => cells.map(typed));
    await this.write(async () => {
      const isText = cellCount(this.area) === 1 && this.state.formatAt(sheet, this.area, "NumberFormat") === "@";
      if (isText && entries[0][0].formula) return this.state.cells.writeValues(this.area, grid);
      if (entries.flat().some((entry) => !entry.formula)) {
        await this.state.cells.writeValues(
          this.area,
          entries.map((cells) => cells.map((entry) => entry.value ?? "")),
        );
      }
      for (const [down, cells] of entries.entries()) {
        for (const [across, { formula }] of cells.entries()) {
          if (formula)
            await this.state.cells.writeFormula({ sheet, row: row + down, column: column + across }, formula);
        }
      }
    });
  }

  format(property: string, value: unknown): Promise<void> {
    return this.write(async () => void this.state.formats.push({ area: this.area, property, value }));
  }

  private async clearFormats(): Promise<void> {
    const properties = new Set(this.state.formats.map(({ property }) => property));
    for (const property of properties) {
      if (/^(Font|Fill|Edge|Inside|NumberFormat|HorizontalAlignment|WrapText)/.test(property))
        await this.format(property, undefined);
    }
  }

  private formatObject(path: string) {
    return {
      Font: () => this.formatObject("Font."),
      Fill: () => this.formatObject("Fill."),
      Borders: () => ({ GetItem: (side: string) => this.formatObject(`${side}.`) }),
      ColumnWidth: () => this.state.formatAt(this.area.sheet, { ...this.area, row: 0 }, "ColumnWidth") ?? 48,
      set: (property: string, value: unknown) => this.format(path + property, value),
    };
  }

  private async write(change: () => Promise<void>): Promise<void> {
    if (this.state.protectedSheets.has(this.area.sheet)) throw new HostError("AccessDenied");
    await change();
  }

  private requireShape(rows: number, columns: number): void {
    if (rows !== this.area.rows || columns !== this.area.columns) throw new HostError("InvalidArgument");
  }

  private at(box): RangeObject {
    return new RangeObject(this.state, { ...box, sheet: this.area.sheet });
  }

  private get sheetCells(): SheetCells {
    return new SheetCells(this.state.book.getSheetByName(this.area.sheet));
  }

  private async spills() {
    await this.state.calculated();
    const stored = this.state.book.getSheetByName(this.area.sheet).getSheet().getCellMatrix();
    return this.sheetCells
      .spills()
      .filter((spill) => cellCount(spill) > 1 && !legacyArraySize(stored.getValue(spill.row, spill.column)));
  }

  private async formulasOnSheet() {
    await this.state.calculated();
    return (await this.state.cells.readSheet(this.area.sheet)).flat().flatMap(({ formula }) => formula ?? []);
  }

  /** Null if the boxes cover only part of the range. */
  private covers(boxes) {
    const parts = boxes.map((box) => intersect(box, this.area)).filter(Boolean);
    const covered = parts.reduce((sum, part) => sum + cellCount(part), 0);
    return covered === 0 ? false : covered === cellCount(this.area) || null;
  }

  private whileCalling(cell, stored) {
    const passed = this.state.calls.passedValue(cell);
    if (passed !== undefined) return passed;
    const hasFormula = this.state.book.getSheetByName(cell.sheet).getSheet().getCellRaw(cell.row, cell.column)?.f;
    return stored === null && hasFormula ? errorValue("#BUSY!") : stored;
  }

  private async eachValue(read) {
    await this.state.calculated();
    const { sheet, row, column } = this.area;
    return this.sheetCells.values(this.area).map((values, down) =>
      values.map((value, across) => {
        const stale = this.state.lastCalculated?.get(sheet)?.[row + down]?.[column + across];
        const cell = { sheet, row: row + down, column: column + across };
        if (this.state.calls.running) return read(this.whileCalling(cell, value), cell);
        return read(stale?.formula ? stale.value : value, cell);
      }),
    );
  }
}
