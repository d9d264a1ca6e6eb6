import { InputError } from "../../solver/errors";
import { MAX_VARIABLES } from "../../solver/input/limits";
import { type Axis, filled, filledLabels, isNamed, span } from "./axis";
import { Cells, isSkipped } from "./cells";
import { type Along, type Dimension, ambiguity, checkLimit, place, trueNames } from "./dimension";
import { countKnown, matchNames } from "./names";
import { type Line, columnLine, couldBeNames, isCounting, labelsOf, nameEvidence, rowLine } from "./numeric-names";
import { readMatrix } from "./numbers";
import { type Table, findTable, promote, shapeError, shapeOf } from "./table";

/** A matrix with a row and a column for each variable. */
export interface SquareRange {
  table: Table;
  names?: string[];
}

export function findSquare(input: unknown, argument: string): SquareRange {
  const cells = new Cells(input, argument);
  if (cells.height * cells.width <= 1 && isSkipped(input)) {
    throw new InputError(`${argument} is empty. Select a square range of numbers.`);
  }
  const table = withEmptyLines(withNumericNames(findTable(cells)));
  const { rows, columns } = table;
  const least = Math.max(span(rows), span(columns));
  checkLimit(argument, least, MAX_VARIABLES, least === span(rows) ? "row" : "column");
  if (least > Math.min(rows.positions.length, columns.positions.length)) throw notSquare(table);
  return { table, names: trueNames(columns) ?? trueNames(rows) };
}

function notSquare(table: Table): InputError {
  return shapeError(table, `${table.cells.argument} is ${shapeOf(table)}, but it must be square. Check the selection.`);
}

function withNumericNames(table: Table): Table {
  const [height, width] = [span(table.rows), span(table.columns)];
  if (height < 2 || width < 2) return table;
  if (height === width) return hasNamesOnBothSides(table) ? promote(table, { row: true, column: true }) : table;
  if (Math.abs(height - width) !== 1) return table;

  const lineAt = height > width ? rowLine : columnLine;
  const known = trueNames(height > width ? table.rows : table.columns);
  // Rows named down the side leave the corner above them without a name.
  const evidence = nameEvidence(lineAt(table), lineAt(table, 1), known);
  const enough = evidence === "counting" ? Math.min(height, width) > 2 : evidence !== undefined;
  return enough ? promote(table, height > width ? { row: true } : { column: true }) : table;
}

/** Whether the first row and column list the same names, around a corner that no convex matrix could have. */
function hasNamesOnBothSides(table: Table): boolean {
  const { cells } = table;
  const [corner] = rowLine(table).places;
  const afterCorner = ({ places }: Line): Line => ({ cells, places: places.slice(1) });
  const [above, beside] = [afterCorner(rowLine(table)), afterCorner(columnLine(table))];
  const labels = labelsOf(above);
  if (!couldBeNames(above) || countKnown(labelsOf(beside), labels) !== labels.length) return false;
  if (above.places.some((each) => cells.isText(...each))) return !cells.at(...corner) || cells.isText(...corner);
  if (labels.includes("0")) return false;
  if (cells.at(...corner) === null) return true;
  // Text in the corner may be a stray in a matrix of whole numbers.
  const fractional = rowLine(table, 1).places.some((each) => !Number.isInteger(cells.at(...each) ?? 0));
  return cells.isText(...corner) && (isCounting(labels) || fractional);
}

function withEmptyLines(table: Table): Table {
  const { cells, rows, columns } = table;
  // With no value at all, as in a linear programme, only names say where the matrix lies.
  if (!cells.find((row, column) => cells.isValue(row, column))) {
    const open = (axis: Axis): Axis => (isNamed(axis) ? { ...axis, start: 0 } : { ...axis, start: 0, end: 0 });
    return { ...table, rows: open(rows), columns: open(columns) };
  }
  // A name above the first filled row is no title if there is an empty column to match.
  if (!isNamed(rows) || isNamed(columns)) return table;
  return { ...table, rows: { ...rows, start: Math.max(0, rows.start - columns.start) } };
}

/** Settles how many variables there are. Empty margins are padding, except where another argument needs them. */
export function settleVariables(square: SquareRange, others: readonly (Along | null)[], noun = "variable"): Dimension {
  const { rows, columns, cells } = square.table;
  const given = others.filter((other): other is Along => other !== null && other.axis.positions.length > 1);
  const axes = [rows, columns, ...given.map((other) => other.axis)];
  const room = Math.min(rows.positions.length, columns.positions.length);
  const window = areSelectedAlike(square.table, given) ? sharedWindow(axes, span(rows) === 0) : undefined;
  const size = window?.size ?? (Math.max(...axes.map(span).filter((length) => length <= room)) || room);
  checkLimit(cells.argument, size, MAX_VARIABLES, noun);

  const dimension: Dimension = {
    size,
    noun,
    source: cells.argument,
    shape: `${size}×${size}`,
    start: window?.start,
    notes: [],
  };
  if (window && size < room && given.length === 0) {
    dimension.notes.push(`The empty rows and columns around ${cells.argument} are left out; enter 0 to keep one.`);
  }
  const [placedRows, placedColumns] = placeSquare(square.table, dimension);
  dimension.names = trueNames(placedColumns) ?? trueNames(placedRows) ?? loneName(placedRows, placedColumns);
  const named = given.find(({ axis }) => span(axis) === size && trueNames(axis));
  if (dimension.names || !named) return dimension;
  return { ...dimension, names: trueNames(named.axis), namesSource: named.table.cells.argument };
}

/** One label may be a caption, but the same one above and beside a value is its name. */
function loneName(rows: Axis, columns: Axis): string[] | undefined {
  const [beside, above] = [filledLabels(rows), filledLabels(columns)];
  return above.length === 1 && above[0] !== "" && above[0] === beside[0] ? above : undefined;
}

/** Whether the ranges are equally long and show no other sign of padding, so that their empty cells line up. */
function areSelectedAlike({ rows, columns }: Table, others: readonly Along[]): boolean {
  const length = rows.positions.length;
  const isSnug = (axis: Axis): boolean => axis.start === 0 && (axis.end === axis.positions.length || axis.end > 1);
  const fits = ({ table, axis }: Along): boolean =>
    axis.positions.length === length && isSnug(axis === table.rows ? table.columns : table.rows);
  return columns.positions.length === length && rows.start === columns.start && others.every(fits);
}

function sharedWindow(axes: readonly Axis[], whole: boolean): { start: number; size: number } {
  if (whole) return { start: 0, size: axes[0].positions.length };
  const used = axes.filter((axis) => span(axis) > 0);
  const start = Math.min(...used.map((axis) => axis.start));
  return { start, size: Math.max(...used.map((axis) => axis.end)) - start };
}

function placeSquare(table: Table, dimension: Dimension): Axis[] {
  return [table.rows, table.columns].map((axis) => {
    const placed = place(axis, dimension);
    if (placed === "ambiguous") throw ambiguity(table, dimension);
    if (placed === "mismatch") throw notSquare(table);
    return placed;
  });
}

/** Which triangle is filled in from the other: one of empty cells, one of empty cells and zeros, or none. */
export type Mirror = "empty" | "zeros" | "never";

/** The matrix, with its rows in the order of its columns. Whether it is then symmetric is the solver's to check. */
export function readSymmetric(
  { table }: SquareRange,
  dimension: Dimension,
  { mirror }: { mirror: Mirror },
): number[][] {
  const { cells } = table;
  const [rowAxis, columnAxis] = placeSquare(table, dimension);
  const columns = filled(columnAxis);
  const rows = orderRows(rowAxis, trueNames(columnAxis), cells.argument);
  const matrix = readMatrix(cells, rows, columns);
  if (mirror === "never") return matrix;

  const isVacant = (i: number, j: number): boolean =>
    matrix[i][j] === 0 && (mirror === "zeros" || cells.at(rows[i], columns[j]) === null);
  const everyPair = (test: (i: number, j: number) => boolean): boolean => {
    for (let i = 1; i < matrix.length; i++) for (let j = 0; j < i; j++) if (!test(i, j)) return false;
    return true;
  };
  if (everyPair(isVacant) || everyPair((i, j) => isVacant(j, i))) {
    for (let i = 1; i < matrix.length; i++) {
      for (let j = 0; j < i; j++) matrix[i][j] = matrix[j][i] = matrix[i][j] + matrix[j][i];
    }
  }
  return matrix;
}

function orderRows(axis: Axis, columnNames: string[] | undefined, argument: string): number[] {
  const rows = filled(axis);
  const names = trueNames(axis);
  // With no name in common, the two sides use different kinds of name, such as companies and tickers.
  if (!names || !columnNames || countKnown(names, columnNames) === 0) return rows;
  const order = matchNames(
    { names: columnNames, source: `the header of ${argument}` },
    { names, source: `the row names of ${argument}` },
  );
  return order.map((index) => rows[index]);
}
