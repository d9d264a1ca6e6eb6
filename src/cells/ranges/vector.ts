import { InputError } from "../../solver/errors";
import { countOf, quoted } from "../../solver/report/wording";
import { filled, filledLabels, isNamed, span } from "./axis";
import { type CellRules, Cells } from "./cells";
import { type Along, type Dimension, align, describe } from "./dimension";
import { countKnown } from "./names";
import { columnLine, labelsOf, nameEvidence, rowLine, strength } from "./numeric-names";
import { type Table, type TableHints, findTable, promote, shapeError, shapeOf } from "./table";

/** A row or a column of values, or a single one. */
export interface VectorRange extends Along {
  /** Whether the values run down a column. */
  down: boolean;
}

export type Place = [row: number, column: number];

/** Finds a row or column among its names and padding; null if the argument is skipped or all empty. */
export function findVector(
  input: unknown,
  argument: string,
  known?: readonly string[],
  rules?: CellRules,
): VectorRange | null {
  return findVectorIn(new Cells(input, argument, rules), { known });
}

export function findVectorIn(cells: Cells, hints: TableHints): VectorRange | null {
  if (cells.isBlank) return null;
  const table = withNumericNames(findTable(cells, hints));
  const { rows, columns } = table;
  if (span(rows) > 1 && span(columns) > 1) {
    throw shapeError(table, `${cells.argument} is ${shapeOf(table)}, but it must be one row or one column of values.`);
  }
  const down =
    span(columns) <= 1 && (span(rows) > 1 || isNamed(rows) || rows.positions.length >= columns.positions.length);
  return { table, axis: down ? rows : columns, down };
}

/** Two lines of numbers are one vector if the first numbers or names the second. */
function withNumericNames(table: Table): Table {
  const { rows, columns, hints } = table;
  const weigh = (lineAt: typeof rowLine, lines: number, room: number): number => {
    if (lines > 2 || room < 2) return 0;
    const line = lineAt(table);
    const evidence = nameEvidence(line, lines === 2 ? lineAt(table, 1) : undefined, hints.known);
    // Beside nothing but empty cells, only the codes that another argument carries are taken for names.
    const codes = evidence === "known" && labelsOf(line).every((label) => !/^\d\d?$/.test(label));
    return lines === 2 || codes ? strength(evidence) : 0;
  };
  const above = weigh(rowLine, span(rows), rows.positions.length - rows.start);
  const beside = weigh(columnLine, span(columns), columns.positions.length - columns.start);
  if (above === beside && above !== strength("counting")) return table;
  return promote(table, above >= beside ? { row: true } : { column: true });
}

export interface Spread {
  /** Whether a single value stands for every entry. */
  oneForAll: boolean;
  /** Whether a cell means the same as an empty one would; undefined where entries may not be empty. */
  isLikeEmpty?: (place: Place) => boolean;
}

/** The cell of each of the dimension's entries. */
export function placesOf(vector: VectorRange, dimension: Dimension, spread: Spread): Place[] {
  const { table, axis, down } = vector;
  const first: Place = [filled(table.rows)[0], filled(table.columns)[0]];
  refuseStrayHeading(vector, first, dimension);
  if (span(axis) === 1 && spread.oneForAll && standsForAll(vector, first, dimension, spread)) {
    return new Array<Place>(dimension.size).fill(first);
  }
  const mismatch = (): string =>
    `${table.cells.argument} is ${shapeOf(table)} (${countOf(span(axis), "value")}), but ${describe(dimension)}. ` +
    `Give one value for each ${dimension.noun}${spread.oneForAll ? ", or one for all" : ""}.`;
  return align(vector, dimension, mismatch).map((index) => (down ? [index, first[1]] : [first[0], index]));
}

/** In a named list that is one short, the "heading" is the first entry, with text where its value should be. */
function refuseStrayHeading({ table, axis, down }: VectorRange, first: Place, { size, names }: Dimension): void {
  const { cells, headerRow, labelColumn } = table;
  if (headerRow === undefined || labelColumn === undefined || span(axis) !== size - 1) return;
  const corner = cells.label(headerRow, labelColumn);
  if (names ? countKnown([corner], names) === 0 : corner === "" || size > 2) return;
  // Beside a single value, the layout does not show which way the list runs.
  const runsDown = size > 2 || !names ? down : countKnown([cells.label(first[0], labelColumn)], names) > 0;
  throw runsDown ? cells.refusal(headerRow, first[1]) : cells.refusal(first[0], labelColumn);
}

/** Whether a range's only value is for all entries, rather than for one among empty cells. */
function standsForAll({ table, axis }: VectorRange, only: Place, dimension: Dimension, spread: Spread): boolean {
  const { cells, rows, columns } = table;
  const { size, noun } = dimension;
  if (size === 1 || cells.height * cells.width === 1) return true;
  const isLine = Math.min(rows.positions.length, columns.positions.length) === 1;
  if (isNamed(axis) ? axis.positions.length >= size : isLine && axis.positions.length === size) return false;

  const text = cells.find((row, column) => cells.isText(row, column));
  // Such as {"n/a"; 1} for two variables: a caption over one value, or a stray text beside it.
  if (text && Math.min(cells.height, cells.width) === 1 && cells.height * cells.width === size)
    throw cells.refusal(...text);
  if (cells.at(...only) === null || spread.isLikeEmpty?.(only)) return true;

  const label = [...filledLabels(rows), ...filledLabels(columns)].find((name) => countKnown([name], dimension.names));
  if (label !== undefined) {
    const missing = dimension.names!.find((name) => !countKnown([name], [label]));
    const fault = `${cells.argument} names ${quoted(label)}, but ${quoted(missing ?? "")} is missing from it`;
    throw new InputError(`${fault}. List every ${noun}, or give the value without a name to use it for all.`);
  }
  if (axis.positions.length >= size && (isLine || spread.isLikeEmpty)) {
    throw new InputError(
      `${cells.where(...only)} is the only value among empty cells, so it is ambiguous whether it is for one ${noun} ` +
        `or for all. Select that cell alone, or exactly ${countOf(size, "cell")}.`,
    );
  }
  if (isLine && axis.positions.length > 1 && !text) {
    dimension.notes.push(`The only value in ${cells.argument} is used for all ${countOf(size, noun)}.`);
  }
  return true;
}

export interface VectorRules {
  /** What an empty cell means. */
  empty: number | "refuse";
  /** Whether a single value stands for every entry. Default true. */
  oneForAll?: boolean;
}

export function readVector(vector: VectorRange, dimension: Dimension, rules: VectorRules): number[] {
  const { cells } = vector.table;
  const { empty, oneForAll = true } = rules;
  const isLikeEmpty = empty === "refuse" ? undefined : (place: Place): boolean => cells.at(...place) === empty;
  return placesOf(vector, dimension, { oneForAll, isLikeEmpty }).map((place) => {
    const value = cells.number(...place) ?? empty;
    if (value === "refuse") throw cells.refusal(...place);
    return value;
  });
}
