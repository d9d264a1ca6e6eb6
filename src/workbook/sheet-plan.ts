import type { Cell, Grid } from "../cells/grid";
import { type Box, type Position, enclose, firstCell, parseA1, placeGrid } from "./address";
import { anchored, withSheetRenamed } from "./anchor";
import { type CellStyle, STYLES, type StyleName } from "./sheet-styles";
import type { SheetName } from "./workbook";

/** A formatted sheet as plain data. Where entries overlap, the later one wins, and formulas win over values. */
export interface SheetPlan {
  name: string;
  blocks: ValueBlock[];
  formulas: PlannedFormula[];
  /** Styles add up, property by property. */
  formats: { box: Box; style: CellStyle }[];
  /** In characters, as Excel shows them, by column index. */
  columnWidths: Record<number, number>;
  /** In points, by row index. */
  rowHeights: Record<number, number>;
  gridlines: boolean;
  /** Hidden names that hold on this sheet. Like its formulas, they name no sheet. */
  names?: SheetName[];
  /** Boxes that show as one cell. */
  merges?: Box[];
  /** Drawn where the host has charts. */
  charts?: PlannedChart[];
  /** A second sheet, which is added with this one. Formulas here refer to it by its planned name. */
  data?: SheetPlan;
}

/** A scatter chart of cells on its own sheet. */
export interface PlannedChart {
  title: string;
  /** The cells that it covers. */
  box: Box;
  axisTitles: { x: string; y: string };
  /** Of both axes. */
  numberFormat: string;
  series: { name: string; x: Box; y: Box; shape: "line" | "points"; color: string }[];
}

/** The looks of a plan, for cells of a sheet that exists. */
export type Formatting = Pick<SheetPlan, "formats" | "columnWidths">;

/** Constants. A string is always text, even "=1+1", "007" or "1/2"; "" is an empty cell. */
export interface ValueBlock extends Position {
  values: Grid;
}

export interface PlannedFormula {
  /** In English with commas, from its "=". It never names its own sheet, since the plan's name may be taken. */
  formula: string;
  /** "plain" gives one value; "spill" is a dynamic array; "array" is a legacy array formula that fills its box. */
  kind: "plain" | "spill" | "array";
  /** For a spill, the size of `cached`, or one cell without it. */
  box: Box;
  /** The result, for a file to show before it is calculated. */
  cached?: Grid;
}

/** A cell or box, or its address such as "B2" or "B2:D4". */
export type Place = string | Position | Box;
export type Look = StyleName | CellStyle;

/** Lays out a sheet. Each method that fills cells returns their box, for `a1` to put in a formula. */
export class SheetBuilder {
  readonly plan: SheetPlan;

  constructor(name: string, { gridlines = false }: { gridlines?: boolean } = {}) {
    this.plan = { name, blocks: [], formulas: [], formats: [], columnWidths: {}, rowHeights: {}, gridlines };
  }

  /** One value in the place's first cell. The looks cover the whole place, so a heading can be a band. */
  value(place: Place, value: Cell, ...looks: Look[]): Box {
    this.grid(place, [[value]]);
    return this.style(place, ...looks);
  }

  row(start: Place, values: readonly Cell[], ...looks: Look[]): Box {
    return this.grid(start, [values], ...looks);
  }

  column(start: Place, values: readonly Cell[], ...looks: Look[]): Box {
    const rows = values.map((value) => [value]);
    return this.grid(start, rows, ...looks);
  }

  /** Short rows are padded with empty cells. */
  grid(start: Place, rows: readonly (readonly Cell[])[], ...looks: Look[]): Box {
    const box = placeGrid(toBox(start), rows);
    if (box.columns === 0) return box;
    const values = rows.map((row) => Array.from({ length: box.columns }, (_, column) => row[column] ?? ""));
    this.plan.blocks.push({ row: box.row, column: box.column, values });
    return this.style(box, ...looks);
  }

  /** A formula that gives one value and needs no array evaluation. */
  formula(cell: Place, formula: string, cached?: Cell): Box {
    const box = firstCell(toBox(cell));
    return this.addFormula({ formula, kind: "plain", box, cached: cached === undefined ? undefined : [[cached]] });
  }

  spill(cell: Place, formula: string, cached?: Grid): Box {
    const box = cached ? placeGrid(toBox(cell), cached) : firstCell(toBox(cell));
    return this.addFormula({ formula, kind: "spill", box, cached });
  }

  /** Its result must have the place's shape: a host that cannot enter legacy arrays lets it spill instead. */
  arrayFormula(place: Place, formula: string, cached?: Grid): Box {
    return this.addFormula({ formula, kind: "array", box: toBox(place), cached });
  }

  style(place: Place, ...looks: Look[]): Box {
    const box = toBox(place);
    if (looks.length === 0 || box.rows === 0 || box.columns === 0) return box;
    const styles = looks.map((look) => (typeof look === "string" ? STYLES[look] : look));
    this.plan.formats.push({ box, style: Object.assign({}, ...styles) });
    return box;
  }

  /** Gives `count` columns from `first` a width in characters. */
  width(first: number, characters: number, count = 1): void {
    for (let column = first; column < first + count; column++) this.plan.columnWidths[column] = characters;
  }

  height(row: number, points: number): void {
    this.plan.rowHeights[row] = points;
  }

  merge(place: Place): void {
    (this.plan.merges ??= []).push(toBox(place));
  }

  private addFormula(formula: PlannedFormula): Box {
    this.plan.formulas.push(formula);
    return formula.box;
  }
}

function toBox(place: Place): Box {
  if (typeof place === "string") return parseA1(place);
  const { rows, columns } = "rows" in place ? place : firstCell(place);
  return { row: place.row, column: place.column, rows, columns };
}

/** The box from A1 that holds all of a plan. */
export function planExtent({ blocks, formulas, formats }: SheetPlan): Box {
  const boxes = [
    ...blocks.map((block) => placeGrid(block, block.values)),
    ...[...formulas, ...formats].map((each) => each.box),
  ];
  return boxes.reduce<Box>((extent, box) => enclose(extent, box), firstCell({ row: 0, column: 0 }));
}

/** A plan's names, once its sheet has a name. */
export function planNames({ names = [] }: SheetPlan, sheet: string): SheetName[] {
  return names.map(({ name, formula }) => ({ name, formula: anchored(formula, sheet) }));
}

/** One cell of a plan, with everything that applies to it. */
export interface PlannedCell {
  /** A constant; never "". */
  value?: Cell;
  /** Set in a formula's top-left cell only. */
  formula?: PlannedFormula;
  /** This cell's part of a formula's cached result. */
  cached?: Cell;
  /** Cells that look the same by the same entries share one object. */
  style?: CellStyle;
}

/** A plan cell by cell, as sparse arrays indexed [row][column]. `forEach` skips the gaps. */
export function planCells(plan: Pick<SheetPlan, "blocks" | "formulas" | "formats">): PlannedCell[][] {
  const cells: PlannedCell[][] = [];
  const visit = (box: Box, change: (cell: PlannedCell, down: number, across: number) => void): void => {
    for (let down = 0; down < box.rows; down++) {
      const row = (cells[box.row + down] ??= []);
      for (let across = 0; across < box.columns; across++) change((row[box.column + across] ??= {}), down, across);
    }
  };
  for (const block of plan.blocks) {
    visit(placeGrid(block, block.values), (cell, down, across) => {
      const value = block.values[down][across];
      cell.value = value === "" ? undefined : value;
    });
  }
  for (const formula of plan.formulas) {
    visit(formula.box, (cell, down, across) => {
      cell.value = undefined;
      cell.formula = down === 0 && across === 0 ? formula : undefined;
      cell.cached = formula.cached?.[down]?.[across];
    });
  }
  for (const { box, style } of plan.formats) {
    const merged = new Map<CellStyle | undefined, CellStyle>();
    visit(box, (cell) => {
      if (!merged.has(cell.style)) merged.set(cell.style, { ...cell.style, ...style });
      cell.style = merged.get(cell.style);
    });
  }
  return cells;
}

/** A plan and then its sheet of data, if it has one, under names that are free. */
export function namedSheets({ data, ...plan }: SheetPlan, taken: readonly string[]): SheetPlan[] {
  const name = freeSheetName(plan.name, taken);
  if (!data) return [{ ...plan, name }];
  const dataName = freeSheetName(data.name, [...taken, name]);
  const formulas = plan.formulas.map((each) => ({
    ...each,
    formula: withSheetRenamed(each.formula, data.name, dataName),
  }));
  return [
    { ...plan, name, formulas },
    { ...data, name: dataName },
  ];
}

/** Neighbours of one size are set together, since a wide problem has thousands of columns. */
export function equalRuns(sizes: Record<number, number>): [first: number, count: number, size: number][] {
  const runs: [number, number, number][] = [];
  for (const [key, size] of Object.entries(sizes)) {
    const last = runs.at(-1);
    if (last && last[0] + last[1] === Number(key) && last[2] === size) last[1]++;
    else runs.push([Number(key), 1, size]);
  }
  return runs;
}

const MAX_SHEET_NAME = 31;

/** The nearest name to `wanted` that Excel allows and no sheet has. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set(["history", ...taken.map((name) => name.toLowerCase())]); // Excel reserves "History".
  const allowed = wanted.replace(/[\\/?*[\]:]/g, " ");
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` (${copy})`;
    const stem = allowed.slice(0, MAX_SHEET_NAME - suffix.length).replace(/^['\s]+|['\s]+$/g, "");
    const name = (stem || "Sheet") + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
