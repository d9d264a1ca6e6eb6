import type { Cell } from "../cells/grid";
import type { Area, CellRef } from "./address";
import type { BookCell } from "./book";
import type { Formatting, SheetPlan } from "./sheet-plan";

/** An error cell, in the form that Excel passes to a custom function. */
export interface ErrorValue {
  type: "Error";
  /** Such as "#N/A". */
  basicValue: string;
}

/** What a cell shows; null if it is empty or "". A grid of these can be passed to any worksheet function. */
export type CellValue = Cell | ErrorValue | null;

/** A formula, in English with commas, and the cells it fills. The formula itself is in the top-left one. */
export interface PlacedFormula {
  formula: string;
  area: Area;
}

/** Control over a read or write that is done in pieces. */
export interface Transfer {
  /** Stops between pieces; the call then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each piece with the share done, up to 1. */
  onProgress?: (share: number) => void;
}

export interface SheetOptions extends Transfer {
  /** Called for each planned chart where the host has charts: with the reason, if it failed. The sheet stays. */
  onChart?: (failure?: string) => void;
}

export type Unsubscribe = () => void;

/** A failure that the user can act on, such as a missing or protected sheet. Its message is fit to show. */
export class WorkbookError extends Error {
  override readonly name = "WorkbookError";
}

/** Excel answers nothing while a cell is being edited. Work in the background waits instead: see `patient`. */
export class CellEditError extends WorkbookError {
  constructor(options?: ErrorOptions) {
    super("Finish editing the cell first. Press Enter or Esc in the sheet, then try again.", options);
  }
}

/** A file for the user to keep. */
export interface HandedFile {
  kind: "xlsx" | "png";
  name: string;
  bytes: Uint8Array;
}

/** All that the task pane needs of a spreadsheet. Excel and the playground's Univer sheet both provide it. */
export interface Workbook {
  sheetNames(): Promise<string[]>;
  /** The smallest area that holds every value and formula of a sheet; null if it has none. */
  usedArea(sheet: string): Promise<Area | null>;
  /** What a name means on a sheet; null if it is not defined. */
  definedName(name: string, sheet: string): Promise<DefinedName | null>;
  /** Every defined name, hidden or not. The host may leave out those that do not start with `prefix`. */
  names(prefix?: string): Promise<WorkbookName[]>;
  /** Sets hidden names that hold on one sheet: all of them or, if one is refused, none. The formula "" removes one. */
  writeNames(sheet: string, names: readonly SheetName[]): Promise<void>;
  /** Where a table lies; null if there is none of that name. */
  table(name: string): Promise<Table | null>;
  /** Every table, by its name in lower case. */
  tables(): Promise<Map<string, Table>>;

  readValues(area: Area, transfer?: Transfer): Promise<CellValue[][]>;
  /** A sheet's values and formulas, sparse by [row][column]. The host shows any implicit intersection as "@". */
  readSheet(sheet: string, transfer?: Transfer): Promise<BookCell[][]>;
  /** Among the rows in use, in order. */
  hiddenRows(sheet: string): Promise<number[]>;
  /** The formula that a cell holds or is spilled from; null if there is none. */
  formulaAt(cell: CellRef): Promise<PlacedFormula | null>;
  /** Whether no cell of the area holds a value, a formula or part of a spill. */
  isEmpty(area: Area): Promise<boolean>;
  /** Calculates a formula whose references all name their sheet, and leaves every sheet as it was. */
  calculate(formula: string): Promise<CellValue[][]>;
  /** Settles once every formula is up to date, even where calculation is manual. */
  recalculate(signal?: AbortSignal): Promise<void>;

  /** Overwrites without asking. Text stays text, whatever it looks like; "" or null empties a cell. */
  writeValues(start: CellRef, values: readonly (readonly CellValue[])[], transfer?: Transfer): Promise<void>;
  /** Overwrites without asking. The formula starts with "=" and spills. */
  writeFormula(cell: CellRef, formula: string): Promise<void>;
  /** Removes values and formulas, and keeps the formatting. */
  clear(area: Area): Promise<void>;
  /** Replaces an area's formatting with formats that lie within it. Columns are widened, and never narrowed. */
  format(area: Area, formatting: Formatting): Promise<void>;
  /** Adds a sheet and shows it. Returns its name: the plan's, or "Name (2)" if that is taken. */
  addSheet(plan: SheetPlan, options?: SheetOptions): Promise<string>;
  /** Only where the page cannot download: shows a file in the host, and returns what to tell the user. */
  readonly openFile?: (file: HandedFile) => Promise<string>;

  selection(): Promise<Area>;
  /** Shows the area's sheet and selects the area, as the user would. */
  select(area: Area): Promise<void>;
  /**
   * Draws the eye to an area if its sheet is in view, or with null stops.
   * It changes no formatting, and does not count as a selection.
   */
  pointAt(area: Area | null): Promise<void>;

  onSelectionChanged(listener: (selection: Area) => void): Unsubscribe;
  /** Reports edited and recalculated cells; null where cells or sheets may have moved, so that any could differ. */
  onCellsChanged(listener: (areas: Area[] | null) => void): Unsubscribe;
}

export interface DefinedName {
  /** Such as "=Data!$B$2:$D$4". */
  formula: string;
  scope: "workbook" | "sheet";
}

/** A name with its formula, in English and from its "=". */
export interface SheetName {
  name: string;
  formula: string;
}

export interface WorkbookName extends SheetName {
  /** The one sheet on which the name holds. */
  sheet?: string;
  hidden: boolean;
}

export interface Table {
  /** With the header and totals rows, where it has them. */
  area: Area;
  columnNames: string[];
  hasHeader: boolean;
  hasTotals: boolean;
}

export function missingSheet(name: string): WorkbookError {
  return new WorkbookError(`There is no sheet named "${name}".`);
}

export function errorValue(code: string): ErrorValue {
  return { type: "Error", basicValue: code };
}

export function isErrorValue(value: unknown): value is ErrorValue {
  return typeof value === "object" && value !== null && "type" in value && value.type === "Error";
}
