// Where a file's table lies among its titles and notes, and what each of its columns holds.
import { identifierRank } from "../../cells/portfolio/series/field-words";
import { isDateHeading } from "../../cells/portfolio/series/numeric-dates";
import { indices } from "../../cells/ranges/axis";
import { WorkbookError } from "../../workbook/workbook";
import { type FieldKind, commonest, kindOf } from "./field";

export type ColumnKind = "number" | "date" | "text";

/** Rows count from 0: headings from `top`, data from `first` up to `end`. */
export interface Outline {
  top: number;
  first: number;
  end: number;
  columns: ColumnKind[];
  kinds: FieldKind[][];
}

/** Titles and details of an export take no more lines than this. */
const LONGEST_PREAMBLE = 60;

const countFilled = (row: readonly string[]): number => row.reduce((count, field) => count + (field ? 1 : 0), 0);

export function findOutline(rows: string[][], width: number): Outline {
  const kinds = rows.map((row) => row.map(kindOf));
  const all = indices(0, rows.length);
  const filled = rows.map(countFilled);
  const tabular = all.filter((row) => filled[row] >= Math.min(2, width));
  const columns = columnKinds(rows, kinds, tabular, width);
  const dateColumn = columns.indexOf("date");

  const fits = (row: number, column: number): boolean =>
    kinds[row][column] === columns[column] || (columns[column] === "number" && kinds[row][column] === "code");
  const typed = indices(0, width).filter((column) => columns[column] !== "text");
  const isData = (row: number): boolean => {
    if (dateColumn >= 0) return typed.some((column) => columns[column] === "date" && fits(row, column));
    const misfits = typed.filter((column) => ["text", "date"].includes(kinds[row][column])).length;
    return typed.filter((column) => fits(row, column)).length > misfits;
  };

  // "Exported,2024-01-31" passes for data, until a fuller line of headings follows it.
  const widest = all
    .slice(0, LONGEST_PREAMBLE)
    .reduce((best, row) => (filled[row] > filled[best] + (isData(row) ? Infinity : 0) ? row : best), 0);
  const isHeaded =
    !isData(widest) &&
    all.slice(0, widest).every((row) => filled[row] < filled[widest]) &&
    all.slice(widest).some(isData);
  const data = all.filter((row) => isData(row) && (!isHeaded || row > widest));
  if (data.length === 0) {
    const top = tabular[0] ?? 0;
    return { top, first: top + 1, end: rows.length, columns: columns.map(() => "text"), kinds };
  }

  let first = data.find((row) => tabular.includes(row)) ?? data[0];
  if (startsWithCodes(rows, kinds, first, columns)) first = data.find((row) => row > first) ?? first;
  // A row with a mistyped date or value stays in the table, to be reported and not passed over.
  const hasMeasures = (row: number): boolean =>
    row in rows && typed.some((column) => hasFraction(rows, kinds, row, column));
  const dateAt = (row: number): string => rows[row][dateColumn] ?? "";
  while (hasMeasures(first - 1) && (/^\d/.test(dateAt(first - 1)) || filled[first - 2] >= filled[first - 1])) first--;
  let last = dateColumn < 0 ? Math.max(data.at(-1)!, tabular.at(-1)!) : data.at(-1)!;
  // Under a column of dates, "Total" is no row of the table.
  while (filled[last + 1] > 1 && (/^\d/.test(dateAt(last + 1)) || (!dateAt(last + 1) && hasMeasures(last + 1)))) last++;
  const top = topOfHeadings(filled, first, width);
  const body = indices(first, last + 1);
  const settled = columns.map((kind, column) => {
    const isName = indices(top, first).some((row) => identifierRank(rows[row][column] ?? "") !== undefined);
    // Whole numbers under "Ticker", or among which one has a leading zero, are names.
    const areCodes = isName || body.some((row) => kinds[row][column] === "code");
    return kind === "number" && areCodes && !body.some((row) => hasFraction(rows, kinds, row, column)) ? "text" : kind;
  });
  return { top, first, end: last + 1, columns: settled, kinds };
}

/** What most of each column is, among the lines that are no titles or notes. */
function columnKinds(rows: string[][], kinds: FieldKind[][], tabular: number[], width: number): ColumnKind[] {
  const valued = tabular.filter((row) => kinds[row].some((kind) => kind === "number" || kind === "date"));
  const usualLength = commonest(valued.map((row) => rows[row].length));
  const belowHeading = valued.length === 0 ? [] : tabular.slice(tabular[0] === valued[0] ? 0 : 1);
  return indices(0, width).map((column) => {
    // Whole numbers may be names, so they must outnumber all the words below the first line.
    const hasMeasures = valued.some((row) => kinds[row][column] === "date" || hasFraction(rows, kinds, row, column));
    const voters = (hasMeasures ? valued : belowHeading).filter((row) => rows[row].length >= usualLength);
    const count = (...wanted: FieldKind[]): number =>
      voters.filter((row) => wanted.includes(kinds[row][column])).length;
    const [numbers, dates, texts] = [count("number", "code"), count("date"), count("text")];
    // A column of "null" is an asset with no prices yet.
    if (numbers + dates + texts === 0) return count("gap") > 0 ? "number" : "text";
    // In a tie, the one word may be a heading among others that are numbers.
    const isHeading = texts === 1 && voters[0] === tabular[0] && kinds[tabular[0]][column] === "text";
    if (numbers + dates < texts || (numbers + dates === texts && !hasMeasures && !isHeading)) return "text";
    return dates > 0 && dates >= numbers ? "date" : "number";
  });
}

function hasFraction(rows: string[][], kinds: FieldKind[][], row: number, column: number): boolean {
  return kinds[row][column] === "number" && /[.,%]/.test(rows[row][column]);
}

/** Whether the first row is tickers such as 0700 and 7203, though it looks like numbers. */
function startsWithCodes(rows: string[][], kinds: FieldKind[][], first: number, columns: ColumnKind[]): boolean {
  const next = kinds[first + 1];
  if (!next || columns.includes("date")) return false;
  const isOdd = (kind: FieldKind, column: number): boolean =>
    columns[column] === "number" &&
    next[column] === "number" &&
    ((kind === "code" && /[.,]/.test(rows[first + 1][column])) || (column === 0 && isDateHeading(rows[first][0])));
  return (
    kinds[first].some(isOdd) && rows[first].every((field, k) => kinds[first][k] !== "number" || /^\w+$/.test(field))
  );
}

/** Headings are the nearest full line above the data, with the lines that touch it and are about as full. */
function topOfHeadings(filled: number[], first: number, width: number): number {
  const above = indices(Math.max(0, first - 4), first).reverse();
  const least = Math.max(Math.min(2, width - 1), 1, Math.ceil(filled[first] / 2));
  const names = above.find((row) => filled[row] >= least && (filled[row] > 1 || row === first - 1));
  if (names === undefined) return first;
  let top = names;
  while (top > 0 && first - top < 4 && filled[top - 1] >= Math.max(2, least)) top--;
  return top;
}

/** R leaves out the heading above its row names, so that each name stands one column to the left of its values. */
export function alignHeadings(rows: string[][]): void {
  const [headings, ...body] = rows.filter((row) => row.some(Boolean));
  const width = commonest(body.map((row) => row.length));
  const isShort = headings.length === width - 1 && headings.length > 1 && body.every((row) => row.length === width);
  if (!isShort || isDateHeading(headings[0]) || !body.every((row) => row.at(-1))) return;
  const namesRows = body.every(([name], k) => kindOf(name) !== "number" || name === String(k + 1));
  if (namesRows && identifierRank(headings[0]) === undefined && headings.every(Boolean)) headings.unshift("");
}

/** With a field too many, as from 1,234.5 without quotes, a line's values would stand under the wrong names. */
export function checkFieldCounts(rows: string[][], { top, first, end }: Outline, skipped: number): void {
  if (top === first) return;
  const count = Math.max(...rows.slice(top, first).map((row) => row.length));
  for (let row = first; row < end && rows[row].some(Boolean); row++) {
    if (!rows[row].slice(count).some(Boolean) || count < 2) continue;
    throw new WorkbookError(
      `Line ${row + skipped + 1} has ${rows[row].length} fields, but the headings have ${count}. ` +
        "Put quotes around any number or name that holds the separator, or add the missing heading.",
    );
  }
}
