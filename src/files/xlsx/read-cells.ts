import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx/xlsx";
import {
  type Box,
  type Position,
  SHEET_COLUMNS,
  SHEET_ROWS,
  a1,
  cellCount,
  firstCell,
  parseA1,
} from "../../workbook/address";
import { errorValue } from "../../workbook/workbook";
import type { BookCell, BookSheet } from "../../workbook/book";
import { damaged } from "./limits";
import type { Losses } from "./losses";
import { unescapeText } from "./markup";
import type { Styles } from "./read-styles";
import { fromStoredFormula } from "./stored-formula";
import type { XmlElement } from "./xml-reader";

/** What the sheets of one file have in common. */
export interface ReadingContext {
  strings: string[];
  styles: Styles;
  date1904: boolean;
  losses: Losses;
  /** Counts cells against the limit, and throws past it. */
  spend(cells: number): void;
  /** The same for cells that an array, a merge or a column format covers, whether or not the file lists them. */
  cover(cells: number): void;
}

const DAY = 86_400_000;

/** The text of a shared or inline string, less its phonetic guide. */
export function readText(item: XmlElement, losses: Losses): string {
  const runs = item.children.filter((child) => child.name === "r");
  if (runs.length > 1) losses.add("Formatting of part of a cell's text");
  return unescapeText([item, ...runs].map((part) => part.child("t")?.text ?? "").join(""));
}

/** Fills a sheet from its <row> elements, in turn. */
export class RowReader {
  private row = -1;
  /** Each shared formula in R1C1 form, which reads the same in all of its cells. */
  private readonly shared = new Map<string | undefined, string>();

  constructor(
    private readonly sheet: BookSheet,
    private readonly context: ReadingContext,
  ) {}

  read(element: XmlElement): void {
    const { styles, losses } = this.context;
    // A row or a cell without an address follows the one before.
    this.row = (element.number("r") ?? this.row + 2) - 1;
    this.box(`A${this.row + 1}`);
    const size = element.flag("customHeight") ? element.number("ht") : undefined;
    const style = element.flag("customFormat") ? styles.byIndex[element.number("s") ?? 0] : undefined;
    const hidden = element.flag("hidden");
    if (size !== undefined || style || hidden) this.sheet.rows[this.row] = { size, style, hidden };
    if (element.number("outlineLevel")) losses.add("Grouping of rows and columns", this.sheet.name);

    const cells = element.children.filter((child) => child.name === "c");
    this.context.spend(cells.length);
    let column = -1;
    for (const cell of cells) {
      const place = this.box(cell.attributes.r ?? a1({ row: this.row, column: column + 1 }));
      column = place.column;
      const read = this.readCell(cell, place);
      if (read.value !== undefined || read.formula || read.style) (this.sheet.cells[place.row] ??= [])[column] = read;
    }
  }

  /** Reads an address that must lie on the sheet. */
  box(address = ""): Box {
    try {
      const box = parseA1(address);
      if (box.row + box.rows <= SHEET_ROWS && box.column + box.columns <= SHEET_COLUMNS) return box;
    } catch {
      // The same message serves for an address that cannot be read.
    }
    throw damaged(`sheet ${this.sheet.name} has a cell at "${address.slice(0, 30)}", which is no address`);
  }

  private readCell(cell: XmlElement, place: Position): BookCell {
    const formula = cell.child("f");
    return {
      value: this.readValue(cell, place),
      formula: formula && this.readFormula(formula, place, cell.attributes.cm !== undefined),
      style: this.context.styles.byIndex[cell.number("s") ?? 0],
      ...(formula?.attributes.t === "dataTable" && { lostFormula: this.readDataTable(formula, place) }),
    };
  }

  private readValue(cell: XmlElement, place: Position): BookCell["value"] {
    const type = cell.attributes.t ?? "n";
    const inline = cell.child("is");
    if (inline) return readText(inline, this.context.losses);
    const text = cell.child("v")?.text;
    if (text === undefined) return undefined;
    if (type === "str" || type === "inlineStr") return unescapeText(text);
    if (text.trim() === "") return undefined;
    if (type === "e") return errorValue(text.trim());
    if (type === "b") return /1|true/i.test(text);
    const value = type === "s" ? this.context.strings[Number(text)] : type === "d" ? this.serial(text) : Number(text);
    if (typeof value === "string" || Number.isFinite(value)) return value;
    throw damaged(`the value of ${a1(place)} on sheet ${this.sheet.name} cannot be read`);
  }

  /** An ISO 8601 date or time as a serial number. It is a wall-clock time, whatever zone it names. */
  private serial(text: string): number {
    const [, date, time = "00:00"] = /^\s*(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?(?:Z|[+-][\d:]+)?\s*$/.exec(text) ?? [
      "",
      "?",
    ];
    if (!date) return Date.parse(`1970-01-01T${time}Z`) / DAY;
    const days = (Date.parse(`${date}T${time}Z`) - Date.UTC(1899, 11, 30)) / DAY;
    if (this.context.date1904) return days - 1462;
    return days < 61 ? days - 1 : days; // The 1900 system counts a 29 February 1900.
  }

  /** Stands for a what-if table by the cells that it depends on: its top row and its left column. */
  private readDataTable({ attributes }: XmlElement, place: Position): BookCell["formula"] {
    this.context.losses.add("What-if data tables: their values remain", this.sheet.name);
    const box = this.box(attributes.ref ?? a1(place));
    this.context.cover(cellCount(box));
    const edges = [
      { row: box.row - 1, column: box.column - 1, rows: 1, columns: box.columns + 1 },
      { row: box.row, column: box.column - 1, rows: box.rows, columns: 1 },
    ].filter(({ row, column }) => row >= 0 && column >= 0);
    return { formula: `=TABLE(${edges.map((edge) => a1(edge))})`, kind: "array", box };
  }

  private readFormula(element: XmlElement, place: Position, isDynamic: boolean): BookCell["formula"] {
    const { t: type, si: id, ref } = element.attributes;
    const own = element.text.trim() === "" ? undefined : fromStoredFormula(unescapeText(element.text));
    if (type === "shared" && own) this.shared.set(id, translateFormulaToR1C1(own, a1(place)));
    const pattern = type === "shared" && !own ? this.shared.get(id) : undefined;
    if (type === "shared" && !own && !pattern)
      throw damaged(`the formula of ${a1(place)} on sheet ${this.sheet.name} is missing`);
    const formula = pattern ? translateFormulaToA1(pattern, a1(place)) : own;
    if (!formula) return undefined;

    const cell = firstCell({ row: place.row, column: place.column });
    if (type !== "array") return { formula, kind: "plain", box: cell };
    const { rows, columns } = this.box(ref ?? a1(place));
    const box = { ...cell, rows, columns };
    this.context.cover(cellCount(box));
    return { formula, kind: isDynamic ? "spill" : "array", box };
  }
}
