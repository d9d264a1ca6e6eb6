import type { Cell, Grid } from "../cells/grid";
import { type Box, intersect } from "./address";
import { fittingFormat } from "./number-formats";
import type { Look, SheetBuilder } from "./sheet-plan";

/** One row or column of a result, or those from the first up to the second, which is by default its end. */
export type Span = number | [first: number, end?: number];

export const ALL: Span = [0];
export const LEFT = { align: "left" } as const;
export const RIGHT = { align: "right" } as const;

/** A result's cells on a sheet, with their values if it has been calculated. */
export class Result {
  constructor(
    private readonly sheet: SheetBuilder,
    readonly box: Box,
    readonly values?: Grid,
  ) {}

  style(rows: Span, columns: Span, ...looks: Look[]): void {
    const part = this.part(rows, columns);
    if (part) this.sheet.style(part, ...looks);
  }

  /** Styles plain numbers, with the decimals that they need. */
  numbers(rows: Span, columns: Span, ...looks: Look[]): void {
    this.style(rows, columns, { numberFormat: fittingFormat(this.cells(rows, columns)) }, ...looks);
  }

  /** A row of headings, of which the first is over names. */
  header(row: number, columns: Span = ALL): void {
    this.style(row, columns, "columnHeader");
    this.style(row, 0, LEFT);
  }

  /** A card's first row: its title, its status and a sentence. */
  heading(): void {
    this.style(0, [0, 2], "heading");
    this.style(0, 1, RIGHT);
    this.style(0, 2, "note");
  }

  cells(rows: Span, columns: Span): Cell[] {
    const part = this.part(rows, columns);
    if (!part || !this.values) return [];
    const [top, left] = [part.row - this.box.row, part.column - this.box.column];
    return this.values.slice(top, top + part.rows).flatMap((row) => row.slice(left, left + part.columns));
  }

  /** Whether a cell holds a name. A result that is not calculated yet is taken to have its names. */
  isName(row: number, column: number): boolean {
    return !this.values || typeof this.values[row]?.[column] === "string";
  }

  /** The end of the filled cells of a row. */
  widthOf(row: number): number {
    return this.values ? (this.values[row] ?? []).findLastIndex((cell) => cell !== "") + 1 : this.box.columns;
  }

  private part(rows: Span, columns: Span): Box | null {
    const ends = (span: Span): number[] =>
      typeof span === "number" ? [span, span + 1] : [span[0], span[1] ?? Infinity];
    const [[top, bottom], [left, right]] = [ends(rows), ends(columns)];
    const { row, column } = this.box;
    return intersect({ row: row + top, column: column + left, rows: bottom - top, columns: right - left }, this.box);
  }
}
