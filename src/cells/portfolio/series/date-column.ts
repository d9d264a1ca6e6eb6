// Which columns, if any, hold a table's dates.
import { InputError } from "../../../solver/errors";
import { type Cells, indices } from "../../ranges";
import { isCalendarWord, readDateText } from "./date-text";
import { identifierRank } from "./field-words";
import { type Counters, POSSIBLE_SERIALS, isDateHeading, judgeNumbers, readCompactDate, within } from "./numeric-dates";
import { isGap } from "./values";

export interface DateColumn {
  column: number;
  /** The row of the first date. */
  top: number;
}

/** So many cells at each end of a column settle whether it holds text dates. */
const SAMPLE = 24;

/** From left to right. A table has several if each asset has its own. */
export function findDateColumns(cells: Cells, counters: Counters): DateColumn[] {
  const allRows = indices(0, cells.height);
  const used = indices(0, cells.width)
    .map((column) => ({ column, rows: allRows.filter((row) => cells.at(row, column) && !isGap(cells, row, column)) }))
    .filter(({ column, rows }) => rows.length > 1 || allRows.filter((row) => cells.at(row, column)).length > 1);
  if (used.length < 2) return [];
  const hasTickers = used.some(({ column, rows }) => couldBeTickers(cells, column, rows));

  const found: DateColumn[] = [];
  used.forEach(({ column, rows }, place) => {
    const first = found.find((each) => !isRowNumber(cells, each));
    const secondColumn = place === 0 ? used[1].column : null;
    const top =
      firstTextDate(cells, column, rows) ??
      firstNumericDate(cells, column, rows, { secondColumn, counters, hasTickers, first });
    if (top !== undefined) found.push({ column, top });
  });
  // A row number may stand before the dates.
  return found.length > 1 && isRowNumber(cells, found[0]) ? found.slice(1) : found;
}

export function secondDatesError(cells: Cells, { top, column }: DateColumn): InputError {
  return new InputError(
    `${cells.where(top, column)} starts a second column of dates, and it is not plain which values they go with. ` +
      'Put each column of dates, under the heading "Date", to the left of its values.',
  );
}

/** Text down most of a column, with each word used more than once. */
function couldBeTickers(cells: Cells, column: number, rows: number[]): boolean {
  if (rows.length > 0 && identifierRank(cells.label(rows[0], column)) !== undefined) return true;
  const texts = rows.filter((row) => cells.isText(row, column)).map((row) => cells.label(row, column));
  const words = [...new Set(texts.slice(1))];
  const isRepeated = words.length > 1 && 2 * words.length <= texts.length && 2 * texts.length > rows.length;
  return isRepeated && !words.every((word) => isCalendarWord(word) || readDateText(word));
}

/** Whether a column counts 1, 2, 3, … or 0, 1, 2, … from `top` down. */
export function isRowNumber(cells: Cells, { column, top }: DateColumn): boolean {
  const values = indices(top, cells.height)
    .map((row) => cells.at(row, column))
    .filter(Boolean);
  return values.length > 1 && values.every((value, k) => value === k + 1);
}

function firstTextDate(cells: Cells, column: number, rows: number[]): number | undefined {
  const isDate = (row: number): boolean => cells.isText(row, column) && readDateText(cells.label(row, column)) !== null;
  const isSerial = (row: number): boolean => within(Number(cells.at(row, column)), POSSIBLE_SERIALS);
  const sample = [...new Set([...rows.slice(0, SAMPLE), ...rows.slice(-SAMPLE)])].filter(
    (row) => isDate(row) || isSerial(row) || !cells.isText(row, column),
  );
  // Excel converts the dates that it can read and leaves the rest as text, so one column may hold both.
  const dates = sample.filter((row) => isDate(row) || isSerial(row));
  if (!sample.some(isDate) || dates.length < 2 || 2 * dates.length <= sample.length) return undefined;
  return firstOfRun(cells, column, rows, (row) => isDate(row) || isSerial(row));
}

/** The first date, unless it stands alone above a heading, as a title's date does. */
function firstOfRun(
  cells: Cells,
  column: number,
  rows: number[],
  isDate: (row: number) => boolean,
): number | undefined {
  const hasValues = (row: number): boolean =>
    indices(0, cells.width).some(
      (other) => other !== column && typeof cells.at(row, other) === "number" && cells.at(row, other),
    );
  return rows.find((row, k) => isDate(row) && (hasValues(row) || (rows[k + 1] === row + 1 && isDate(row + 1))));
}

interface Surroundings {
  /** null unless the column in question is the first. */
  secondColumn: number | null;
  counters: Counters;
  hasTickers: boolean;
  /** The table's first column of dates, if that is further left. */
  first?: DateColumn;
}

function firstNumericDate(
  cells: Cells,
  column: number,
  rows: number[],
  { secondColumn, counters, hasTickers, first }: Surroundings,
): number | undefined {
  const isNumber = (row: number): boolean => typeof cells.at(row, column) === "number";
  const top = firstOfRun(cells, column, rows, isNumber);
  if (top === undefined) return undefined;

  const nameAbove = (at: number): string =>
    indices(0, top)
      .filter((row) => cells.at(row, at))
      .map((row) => cells.label(row, at))
      .at(-1) ?? "";
  const heading = nameAbove(column);
  const isFirst = secondColumn !== null;
  // This spares reading the whole of each column of returns.
  if (!isFirst && Math.abs(Number(cells.at(top, column))) < 1 && !isDateHeading(heading)) return undefined;
  const values = rows.filter((row) => row >= top && isNumber(row)).map((row) => Number(cells.at(row, column)));
  if (values.length < 2) return undefined;
  const isCorner = isFirst && heading === "" && nameAbove(secondColumn) !== "";
  const verdict = judgeNumbers({ values, heading, isFirst, isCorner, hasTickers: hasTickers && !first }, counters);
  if (first) {
    const isHeadedAlike = isDateHeading(heading) && heading === nameAbove(first.column);
    const isLikeFirst = isHeadedAlike || sharesDates(cells, first, values);
    // Prices that climb by a few units a day keep a calendar's rhythm too.
    if (verdict === "dates" && !isLikeFirst && !isDateHeading(heading)) throw secondDatesError(cells, { column, top });
    if (isLikeFirst) return top;
  }
  if (verdict === "ambiguous") {
    throw new InputError(
      `${cells.where(top, column)} starts a column that could be dates or values. ` +
        'Put "Date" above dates; for values, give the option dates=none.',
    );
  }
  if (verdict === "values") return undefined;
  return values[0] === 1 && startsAtZero(cells, top, column) ? top - 1 : top;
}

function sharesDates(cells: Cells, { column, top }: DateColumn, values: number[]): boolean {
  if (!values.every((value) => within(readCompactDate(value) ?? value, POSSIBLE_SERIALS))) return false;
  const dates = new Set(indices(top, cells.height).map((row) => cells.at(row, column)));
  return (
    2 * new Set(values.filter((value) => dates.has(value))).size > Math.max(2, Math.min(dates.size, values.length))
  );
}

/** Period 0 looks like an empty cell, but has numbers beside it, and names above those. */
function startsAtZero(cells: Cells, top: number, column: number): boolean {
  return (
    top > 1 &&
    cells.label(top - 1, column) === "0" &&
    !indices(0, cells.width).some((each) => cells.isText(top - 1, each))
  );
}
