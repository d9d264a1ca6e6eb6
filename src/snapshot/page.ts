import type { Cell } from "../cells/grid";
import { indices } from "../cells/ranges/axis";
import { type Box, type Position, a1 } from "../workbook/address";
import { type Look, SheetBuilder } from "../workbook/sheet-plan";
import type { CellStyle } from "../workbook/sheet-styles";
import { calculate } from "./calculate";
import { RESULTS } from "./format";
import { readableFormat } from "./number-format";

/** A header row and rows that each start with a label. */
export interface Section {
  header: Cell[];
  rows: Cell[][];
}

/** A section where it lies. Rows and columns count from the first value, past the header and the labels. */
export class Block {
  constructor(
    readonly heading: string,
    /** With the header row and the labels. */
    readonly box: Box,
    readonly section: Section,
  ) {}

  get height(): number {
    return this.section.rows.length;
  }

  part(row: number, column: number, rows = 1, columns = 1): Box {
    return { row: this.box.row + 1 + row, column: 1 + column, rows, columns };
  }

  /** The address of `part`, for a formula. */
  ref(row: number, column: number, rows = 1, columns = 1): string {
    return a1(this.part(row, column, rows, columns), { absolute: true });
  }

  /** The first row with this label; −1 if there is none. */
  rowOf(label: string): number {
    return this.section.rows.findIndex(([first]) => first === label);
  }

  /** The address of the first `columns` values of a labelled row; undefined if there is no such row. */
  line(label: string, columns = 1): string | undefined {
    const row = this.rowOf(label);
    return row < 0 ? undefined : this.ref(row, 0, 1, columns);
  }

  /** The address of a whole column, by its header. */
  column(title: string): string {
    return this.ref(0, this.section.header.indexOf(title) - 1, this.height);
  }

  cell(title: string, row: number): string {
    return this.ref(row, this.section.header.indexOf(title) - 1);
  }
}

export interface TableColumn {
  title: string;
  /** A formula without its "=", or a constant. `own` gives the address of another cell in the same row. */
  content(row: number, own: (title: string) => string): string | { value: Cell };
  style?: CellStyle;
}

const LABEL_WIDTH = 32;
const VALUE_WIDTH = 14;

/** Lays sections out one below another, with an empty row between them. */
export class Page {
  readonly sheet: SheetBuilder;
  /** The first free row. */
  row = 0;
  /** How many columns are in use. */
  columns = 1;
  /** Boxes whose numbers are of one kind, and so get one format. */
  private readonly alike: Box[] = [];

  constructor(
    name: string,
    title: string,
    /** The least width of a heading's band. */
    private readonly bandWidth: number,
  ) {
    this.sheet = new SheetBuilder(name);
    this.sheet.height(0, 26);
    this.sheet.width(0, LABEL_WIDTH);
    this.line(title, "title");
  }

  /** A row of text in column A. */
  line(text: string, ...looks: Look[]): void {
    this.sheet.value({ row: this.row++, column: 0 }, text, ...looks);
  }

  heading(text: string, columns = 0): void {
    const band = { row: this.row + 1, column: 0, rows: 1, columns: Math.max(columns, this.bandWidth) };
    this.sheet.value(band, text, "heading");
    this.use(band);
  }

  /** Cells at the foot of the page, from a column. */
  grid(rows: Cell[][], column: number, ...looks: Look[]): Box {
    return this.use(this.sheet.grid({ row: this.row, column }, rows, ...looks));
  }

  formatAlike(box: Box): void {
    this.alike.push(box);
  }

  /** A labelled row a figure, such as "Objective Function", under the variables' names. */
  solution(names: readonly string[], rows: Cell[][]): Block {
    const card = this.section(RESULTS.solution, { header: ["", ...names], rows });
    rows.forEach((row, index) => {
      this.formatAlike(this.sheet.style(card.part(index, 0, 1, row.length - 1), "result", { bold: index === 0 }));
    });
    return card;
  }

  /** Calculates the formulas so far, and formats numbers by their size. Returns the way to read any cell. */
  finish(): (cell: Position) => Cell {
    const valueAt = calculate(this.sheet.plan);
    const formats = this.alike.flatMap((box) => {
      const cells = indices(box.row, box.row + box.rows).flatMap((row) =>
        indices(box.column, box.column + box.columns).map((column) => valueAt({ row, column })),
      );
      const numberFormat = readableFormat(cells);
      return numberFormat ? [{ box, style: { numberFormat } }] : [];
    });
    // First, so that a format chosen for a cell wins.
    this.sheet.plan.formats.unshift(...formats);
    return valueAt;
  }

  section(heading: string, section: Section, look?: Look): Block {
    const rows = [section.header, ...section.rows];
    this.heading(
      heading,
      rows.reduce((widest, row) => Math.max(widest, row.length), 0),
    );
    const block = new Block(heading, this.grid(rows, 0), section);
    this.sheet.style({ ...block.box, rows: 1, columns: section.header.length }, "columnHeader");
    this.sheet.style({ ...block.box, columns: 1 }, "label", { align: "left" });
    if (look) this.sheet.style(block.part(0, 0, block.height, block.box.columns - 1), look, { align: "right" });
    return block;
  }

  /** A section whose cells are formulas, column by column. */
  table(heading: string, corner: string, labels: readonly string[], columns: readonly TableColumn[]): Block {
    const header = [corner, ...columns.map(({ title }) => title)];
    const block = this.section(heading, { header, rows: labels.map((label) => [label]) }, "data");
    columns.forEach((column, across) => {
      labels.forEach((_, down) => {
        const place = block.part(down, across);
        const content = column.content(down, (title) => block.cell(title, down).replaceAll("$", ""));
        if (typeof content === "string") this.sheet.formula(place, `=${content}`);
        else this.sheet.grid(place, [[content.value]]);
      });
      const box = block.part(0, across, labels.length);
      if (column.style) this.sheet.style(box, column.style);
      else this.formatAlike(box);
    });
    return block;
  }

  private use(box: Box): Box {
    this.row = box.row + box.rows;
    const columns = Math.max(this.columns, box.column + box.columns);
    this.sheet.width(this.columns, VALUE_WIDTH, columns - this.columns);
    this.columns = columns;
    return box;
  }
}
