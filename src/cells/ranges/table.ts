import { InputError } from "../../solver/errors";
import { quoted } from "../../solver/report/wording";
import { type Axis, buildAxis, filled, filledLabels, indices, isNamed, span } from "./axis";
import type { Cells } from "./cells";
import { countKnown } from "./names";

/** Where a range's values and names lie. */
export interface Table {
  cells: Cells;
  rows: Axis;
  columns: Axis;
  headerRow?: number;
  labelColumn?: number;
  hints: TableHints;
}

export interface TableHints {
  /** A row or column known to hold names, whatever they look like. */
  headerRow?: number;
  labelColumn?: number;
  /** Names that other arguments carry, which pick among several rows or columns of text. */
  known?: readonly string[];
  /** Columns from here on hold values that are not the table's, such as a block's relations. */
  columnEnd?: number;
}

/** Finds the values of a range among its title, names and empty margins. */
export function findTable(cells: Cells, hints: TableHints = {}): Table {
  cells.refuseErrors();
  const left = (hints.labelColumn ?? -1) + 1;
  const lastValueRows = findLastValueRows(cells, (hints.headerRow ?? -1) + 1, left);
  const { headerRow, top } =
    hints.headerRow === undefined
      ? findHeader(cells, lastValueRows, hints)
      : { headerRow: hints.headerRow, top: hints.headerRow + 1 };

  const valueColumns = indices(left, cells.width).filter((column) => lastValueRows[column] >= top);
  const holdsValue = (row: number): boolean =>
    valueColumns.some((column) => lastValueRows[column] === row || cells.isValue(row, column));
  const firstValueRow = indices(top, cells.height).find(holdsValue) ?? cells.height;
  const body = indices(headerRow === undefined ? firstValueRow : top, cells.height);
  const textColumns = (from: number, to: number): number[] =>
    indices(from, to).filter((column) => body.some((row) => cells.isText(row, column)));
  const before = textColumns(left, valueColumns[0] ?? 0);
  const after = textColumns((valueColumns.at(-1) ?? cells.width) + 1, cells.width);
  const labelsIn = (column: number): string[] => body.map((row) => cells.label(row, column));
  const labelColumn =
    hints.labelColumn ?? likeliestNames([...before, ...after].reverse(), labelsIn, hints.known, before);

  const firstColumn = (before.at(-1) ?? left - 1) + 1;
  const endColumn = after[0] ?? cells.width;
  const dataColumns = indices(firstColumn, endColumn);
  const holdsData = (row: number): boolean => dataColumns.some((column) => cells.at(row, column) !== null);
  const labelAt = (row: number): string => (labelColumn === undefined ? "" : cells.label(row, labelColumn));
  const rows = layRows(
    cells,
    headerRow === undefined ? undefined : top,
    firstValueRow,
    holdsData,
    labelAt,
    hints.known,
  );
  const columns = buildAxis(
    firstColumn,
    Math.min(endColumn, hints.columnEnd ?? Infinity),
    (column) => lastValueRows[column] >= top || body.some((row) => cells.at(row, column) !== null),
    (column) => (headerRow === undefined ? "" : cells.label(headerRow, column)),
  );
  return { cells, rows, columns, headerRow, labelColumn, hints };
}

/** For each column, the last row that holds a value; −1 if none does. */
function findLastValueRows(cells: Cells, top: number, left: number): number[] {
  const lastRows = indices(0, cells.width).map((column) => {
    for (let row = cells.height - 1; row >= top && column >= left; row--) if (cells.isValue(row, column)) return row;
    return -1;
  });
  if (lastRows.some((row) => row >= 0) || cells.isBlank) return lastRows;
  const [row, column] = findVacantPlace(cells);
  lastRows[column] = row;
  return lastRows;
}

/** In a range of names with no values yet, the empty cell where the last value would go. */
function findVacantPlace(cells: Cells): [row: number, column: number] {
  const usedIn = (row: number): number[] => indices(0, cells.width).filter((column) => cells.at(row, column) !== null);
  const usedRows = indices(0, cells.height).filter((row) => usedIn(row).length > 0);
  const row = usedRows.at(-1)!;
  const column = usedRows.reduce((last, each) => Math.max(last, usedIn(each).at(-1)!), 0);
  const beside: [number, number] = [row, column + 1];
  const below: [number, number] = [row + 1, column];
  const namesRunDown = usedRows.length > 1 && usedIn(row).length === 1;
  const places: [number, number][] = [[row, column], ...(namesRunDown ? [beside, below] : [below, beside])];
  const vacant = places.find(
    ([down, across]) => down < cells.height && across < cells.width && !cells.at(down, across),
  );
  if (!vacant) throw cells.refusal(row, column);
  return vacant;
}

/** The row that has a name above every column of values, and the first row after all such headings. */
function findHeader(cells: Cells, lastValueRows: number[], hints: TableHints): { headerRow?: number; top: number } {
  const columns = indices((hints.labelColumn ?? -1) + 1, cells.width);
  const end = hints.columnEnd ?? cells.width;
  const candidates: number[] = [];
  let gap: [row: number, column: number] | undefined;
  let zeroAbove = false;

  for (let row = 0; row < cells.height; row++) {
    const values = columns.filter((column) => cells.isValue(row, column));
    // Some builds of Excel pass the empty corner, and the cells beside a title, as 0.
    if (values.some((column) => cells.at(row, column) !== 0)) break;
    const below = columns.filter((column) => lastValueRows[column] > row);
    const named = below.filter((column) => cells.isText(row, column));
    const unnamed = below.find((column) => column < end && !cells.isText(row, column));
    if (named.length > 0 && unnamed === undefined && (!zeroAbove || named.length > 1)) candidates.push(row);
    else if (values.length > 0 && candidates.length > 0) break;
    else if (values.length > 0) zeroAbove = true;
    else if (!zeroAbove && unnamed !== undefined && named.filter((column) => column < end).length > 1) {
      gap = [row, unnamed];
    }
  }
  if (gap && candidates.length === 0) {
    throw new InputError(`${cells.where(...gap)} has no name. Name every column, or select the range without names.`);
  }
  const labelsIn = (row: number): string[] => columns.map((column) => cells.label(row, column));
  return { headerRow: likeliestNames(candidates, labelsIn, hints.known), top: (candidates.at(-1) ?? -1) + 1 };
}

/** Of several lines of text: the one with most known names, then most different ones, then the last. */
function likeliestNames(
  lines: number[],
  labelsIn: (line: number) => string[],
  known?: readonly string[],
  preferred: number[] = lines,
): number | undefined {
  if (lines.length < 2) return lines[0];
  const ranks = lines.map((line, place) => {
    const labels = labelsIn(line).filter(Boolean);
    return { line, keys: [countKnown(labels, known), Number(preferred.includes(line)), new Set(labels).size, place] };
  });
  ranks.sort((first, second) => second.keys.map((key, index) => key - first.keys[index]).find(Boolean) ?? 0);
  return ranks[0].line;
}

function layRows(
  cells: Cells,
  belowHeader: number | undefined,
  firstValueRow: number,
  holdsData: (row: number) => boolean,
  labelAt: (row: number) => string,
  known?: readonly string[],
): Axis {
  const holdsAnything = (row: number): boolean =>
    indices(0, cells.width).some((column) => cells.at(row, column) !== null);
  const build = (first: number): Axis =>
    buildAxis(first, cells.height, (row) => row === firstValueRow || holdsData(row), labelAt);
  if (belowHeader !== undefined) return build(belowHeader);

  let first = firstValueRow;
  const namesRows = indices(firstValueRow, cells.height).some(labelAt);
  while (first > 0 && namesRows && labelAt(first - 1) && !holdsData(first - 1)) first--;
  if (first === firstValueRow) {
    while (first > 0 && !holdsAnything(first - 1)) first--;
    return build(first);
  }
  // With no header, text above the first name is a title or the name of an empty row. Known names,
  // or else the size, will tell.
  const axis = build(first);
  const hasTitle = countKnown([labelAt(first)], known) === 0;
  const isKnownBelow = countKnown([labelAt(first + 1)], known) > 0;
  return { ...axis, start: !hasTitle ? 0 : isKnownBelow ? 1 : axis.positions.indexOf(firstValueRow) };
}

/** The same range, with its first row or column of values taken as names. */
export function promote(table: Table, { row = false, column = false }): Table {
  return findTable(table.cells, {
    ...table.hints,
    ...(row && { headerRow: filled(table.rows)[0] }),
    ...(column && { labelColumn: filled(table.columns)[0] }),
  });
}

export function namesOf(axis: Axis): string[] | undefined {
  return isNamed(axis) ? filledLabels(axis) : undefined;
}

/** "2×3". */
export function shapeOf({ rows, columns }: Table): string {
  return span(rows) === 0 ? `${rows.positions.length}×${columns.positions.length}` : `${span(rows)}×${span(columns)}`;
}

/** The error for a range of the wrong shape. A stray cell is often the true cause, so it is named first. */
export function shapeError({ cells, rows, columns }: Table, message: string): InputError {
  const [inRows, inColumns] = [new Set(filled(rows)), new Set(filled(columns))];
  const stray =
    cells.find((row, column) => typeof (cells.at(row, column) ?? 0) === "object") ??
    cells.find((row, column) => inRows.has(row) && inColumns.has(column) && cells.isText(row, column));
  if (stray) return cells.refusal(...stray);

  const text = cells.find((row, column) => cells.isText(row, column));
  if (!text || isNamed(rows) || isNamed(columns)) return new InputError(message);
  return new InputError(`${message} ${quoted(cells.label(...text))} in ${cells.where(...text)} was read as a name.`);
}
