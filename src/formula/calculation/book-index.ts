import { addA1RangeBounds, parseA1Ref, parseStructRef, translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import {
  type Area,
  type Box,
  type CellRef,
  a1,
  enclose,
  firstCell,
  fitsOnSheet,
  holds,
  parseA1,
} from "../../workbook/address";
import { tableArea } from "../../workbook/table-area";
import { WorkbookError, errorValue } from "../../workbook/workbook";
import type { BookCells, SheetCells } from "../book-cells";
import { type Failure, Reference, Refusal } from "./values";

const PLAIN_ADDRESS = /^(?:(\w+)!|'([^'[\]]+)'!)?(\$?[A-Z]{1,3}\$?[1-9]\d*(?::\$?[A-Z]{1,3}\$?[1-9]\d*)?)$/i;

/** Null for anything but an address. */
function readAddress(text: string): { sheets?: string; box: Box } | Refusal | null {
  // The library's parser takes several times as long, and a workbook may have a million references.
  const plain = PLAIN_ADDRESS.exec(text);
  if (plain) return { sheets: plain[1] ?? plain[2], box: parseA1(plain[3]) };
  const reference = parseA1Ref(text);
  const [sheets, ...more] = reference?.context ?? [];
  if (more.length > 0 || /^'?\[[^\]]+\][^[]*!/.test(text)) return new Refusal("refers to another workbook");
  if (!reference || !("range" in reference)) return null;
  const { top, left, bottom, right } = addA1RangeBounds(reference.range);
  return { sheets, box: enclose(firstCell({ row: top!, column: left! }), firstCell({ row: bottom!, column: right! })) };
}

/** Finds what the addresses, names and table references in a book's formulas stand for. */
export class BookIndex {
  private readonly sheets: Map<string, number>;
  /** By "sheet index!name", the index being empty for a name of the whole book. */
  private readonly names: Map<string, string>;
  private readonly addresses = new Map<string, ReturnType<typeof readAddress>>();
  private readonly runs = new Map<string, SheetCells[]>();
  /** Each name's formula in R1C1 form, if it has references that move with the cell that uses it. */
  private readonly moving = new Map<string, string | null>();

  constructor(private readonly book: BookCells) {
    this.sheets = new Map(book.sheets.map(({ name }, index) => [name.toLowerCase(), index]));
    this.names = new Map(
      book.names.map(({ name, sheet, formula }) => [`${sheet ?? ""}!${name.toLowerCase()}`, formula]),
    );
  }

  sheetNumber(name: string): number | undefined {
    return this.sheets.get(name.toLowerCase());
  }

  definition(text: string, from: CellRef): string | undefined {
    if (this.names.size === 0) return undefined;
    const reference = text.includes("!") ? parseA1Ref(text) : { name: text, context: [] };
    if (!reference || !("name" in reference)) return undefined;
    const name = reference.name.toLowerCase();
    const sheet = this.sheetNumber(reference.context?.at(-1) ?? from.sheet);
    const isElsewhere = sheet === undefined || (reference.context?.length ?? 0) > 1;
    const formula = isElsewhere ? undefined : (this.names.get(`${sheet}!${name}`) ?? this.names.get(`!${name}`));
    return formula && this.seenFrom(formula, from);
  }

  /** The areas carry their sheets' own spellings. */
  locate(text: string, from: CellRef): Reference | Failure {
    let address = this.addresses.get(text);
    if (address === undefined) this.addresses.set(text, (address = readAddress(text)));
    if (address === null) return this.table(text, from);
    return address instanceof Refusal
      ? new Refusal(address.reason)
      : this.onSheets(address.sheets ?? from.sheet, address.box);
  }

  /** On one sheet, or on a run of them such as "Jan:Mar". */
  private onSheets(sheets: string, box: Box): Reference | Failure {
    let run = this.runs.get(sheets);
    if (!run) {
      const ends = sheets.split(":").map((name) => this.sheetNumber(name) ?? NaN);
      run = ends.some(Number.isNaN) ? [] : this.book.sheets.slice(Math.min(...ends), Math.max(...ends) + 1);
      this.runs.set(sheets, run);
    }
    if (run.length === 0 || !fitsOnSheet(box)) return errorValue("#REF!");
    const { row, column, rows, columns } = box;
    return new Reference(run.map(({ name }): Area => ({ sheet: name, row, column, rows, columns })));
  }

  private table(text: string, from: CellRef): Reference | Failure {
    const reference = text.includes("[") ? parseStructRef(text) : { table: text };
    const holdsFormula = (area: Area): boolean => area.sheet === from.sheet && holds(area, firstCell(from));
    const table = reference?.table
      ? this.book.tables?.get(reference.table.toLowerCase())
      : [...(this.book.tables?.values() ?? [])].find(({ area }) => holdsFormula(area));
    if (!reference || !table) return errorValue("#NAME?");
    try {
      return this.onSheets(table.area.sheet, tableArea(table, reference, from.row));
    } catch (error) {
      if (!(error instanceof WorkbookError)) throw error;
      return errorValue("#REF!");
    }
  }

  /** A name's relative references are stored as seen from A1. */
  private seenFrom(formula: string, cell: CellRef): string {
    if (!this.moving.has(formula)) {
      const pattern = translateFormulaToR1C1(formula, "A1");
      this.moving.set(formula, pattern === translateFormulaToR1C1(formula, "B2") ? null : pattern);
    }
    const pattern = this.moving.get(formula);
    return pattern ? translateFormulaToA1(pattern, a1({ row: cell.row, column: cell.column })) : formula;
  }
}
