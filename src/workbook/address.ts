/** A cell's place on a sheet. Rows and columns count from 0. */
export interface Position {
  row: number;
  column: number;
}

/** A rectangle of cells, from its top-left cell. */
export interface Box extends Position {
  rows: number;
  columns: number;
}

export interface CellRef extends Position {
  sheet: string;
}

/** A rectangle of cells on a named sheet. */
export interface Area extends Box, CellRef {}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
export const WHOLE_SHEET: Box = { row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };

/** 0 is "A", 26 is "AA". */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

export interface AddressStyle {
  /** `$B$2` in place of `B2`. */
  absolute?: boolean;
}

/** "B2" for a cell, "B2:D4" for a larger box. */
export function a1(place: Position | Box, { absolute = false }: AddressStyle = {}): string {
  const fix = absolute ? "$" : "";
  const name = (row: number, column: number): string => `${fix}${columnName(column)}${fix}${row + 1}`;
  const first = name(place.row, place.column);
  if (!("rows" in place) || cellCount(place) === 1) return first;
  return `${first}:${name(place.row + place.rows - 1, place.column + place.columns - 1)}`;
}

/** A sheet's name as a formula needs it: quoted unless it is a plain word that cannot be taken for a reference. */
export function quoteSheet(name: string): string {
  const plain = /^[A-Za-z_]\w*$/.test(name) && !/^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*|TRUE|FALSE)$/i.test(name);
  return plain ? name : `'${name.replaceAll("'", "''")}'`;
}

/** "'My data'!B2:D4", or just "B2:D4" if the place lies on the sheet `from`. */
export function qualifiedA1(place: CellRef | Area, { from, ...style }: AddressStyle & { from?: string } = {}): string {
  const prefix = from !== undefined && sameSheet(from, place.sheet) ? "" : `${quoteSheet(place.sheet)}!`;
  return prefix + a1(place, style);
}

/** Reads "B2", "$B$2:D4", "B:D" or "2:4". */
export function parseA1(address: string): Box {
  const ends = address.split(":").map((end) => /^(?:\$?([A-Z]{1,3}))?(?:\$?([1-9]\d*))?$/i.exec(end));
  const [first, last = first] = ends;
  const whole = ends.length === 2 || (first?.[1] && first[2]);
  if (!first?.[0] || !last?.[0] || ends.length > 2 || !whole) throw new RangeError(`"${address}" is not an address.`);
  const columnOf = (letters: string): number =>
    [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  const rows = first[2] && last[2] ? [Number(first[2]) - 1, Number(last[2]) - 1] : [0, SHEET_ROWS - 1];
  const columns = first[1] && last[1] ? [columnOf(first[1]), columnOf(last[1])] : [0, SHEET_COLUMNS - 1];
  return {
    row: Math.min(...rows),
    column: Math.min(...columns),
    rows: Math.abs(rows[1] - rows[0]) + 1,
    columns: Math.abs(columns[1] - columns[0]) + 1,
  };
}

/** The one-cell box or area at a place's top-left corner. */
export function firstCell<Place extends Position>(place: Place): Place & Box {
  return { ...place, rows: 1, columns: 1 };
}

/** The box or area that a grid fills from a place. */
export function placeGrid<Place extends Position>(place: Place, grid: readonly (readonly unknown[])[]): Place & Box {
  return { ...place, rows: grid.length, columns: grid.reduce((widest, row) => Math.max(widest, row.length), 0) };
}

export function cellCount(box: Box): number {
  return box.rows * box.columns;
}

/** Sheet names match in any letter case. */
export function sameSheet(first: string, second: string): boolean {
  return first.toLowerCase() === second.toLowerCase();
}

export function sameArea(first: Area, second: Area): boolean {
  return sameSheet(first.sheet, second.sheet) && a1(first) === a1(second);
}

/** The part of `first` that also lies in `second`, whatever their sheets; null if there is none. */
export function intersect<First extends Box>(first: First, second: Box): First | null {
  const row = Math.max(first.row, second.row);
  const column = Math.max(first.column, second.column);
  const rows = Math.min(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.min(first.column + first.columns, second.column + second.columns) - column;
  return rows > 0 && columns > 0 ? { ...first, row, column, rows, columns } : null;
}

/** Whether `inner` lies wholly in `outer`, whatever their sheets. */
export function holds(outer: Box, { row, column, rows, columns }: Box): boolean {
  const fitsDown = row >= outer.row && row + rows <= outer.row + outer.rows;
  return fitsDown && column >= outer.column && column + columns <= outer.column + outer.columns;
}

export function overlaps(first: Area, second: Area): boolean {
  return sameSheet(first.sheet, second.sheet) && intersect(first, second) !== null;
}

/** The smallest box that holds both. */
export function enclose<First extends Box>(first: First, second: Box): First {
  const row = Math.min(first.row, second.row);
  const column = Math.min(first.column, second.column);
  const rows = Math.max(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.max(first.column + first.columns, second.column + second.columns) - column;
  return { ...first, row, column, rows, columns };
}

/** Whether a box lies within the rows and columns that a sheet can have. */
export function fitsOnSheet(box: Box): boolean {
  return box.row + box.rows <= SHEET_ROWS && box.column + box.columns <= SHEET_COLUMNS;
}
