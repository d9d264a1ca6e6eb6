// The rows, columns and names that go with each column of dates.
import { InputError } from "../../../solver/errors";
import { type Cells, indices } from "../../ranges";
import { type DateColumn, isRowNumber, secondDatesError } from "./date-column";
import { readClock, readDateText } from "./date-text";
import { isFieldWord } from "./field-words";
import type { Layout } from "./layout";
import { isDateHeading } from "./numeric-dates";
import { refuseSecondTable } from "./second-table";
import { checkDates, daysOf, roughTimes } from "./times";
import { holdsAmounts, isGap } from "./values";

/** A ticker made of digits. */
export const CODE = /^\d{4,}$/;
/** Written as a date is, though it may name no day, such as 2024-02-30 or 31 Febuary 2024. */
const DATE_SHAPE = /^(?:\d{1,4}\W+(?:\d{1,2}|\p{L}+)|\p{L}+\W+\d{1,2})\W+\d{1,4}\b/u;

export function datedLayouts(cells: Cells, dates: DateColumn[]): Layout[] {
  if (dates.length === 1) return [datedLayout(cells, dates[0], indices(0, cells.width))];
  const spans = spansOf(cells, dates);
  const all = dates.map((each, k) => datedLayout(cells, each, spans[k]));
  const layouts = all.filter(({ columns }) => columns.length > 0);
  const isLeft = ({ columns, labels }: Layout): boolean => columns[0] < labels!.column;
  if (layouts.length === 0 || layouts.some((layout) => isLeft(layout) !== isLeft(layouts[0]))) {
    throw secondDatesError(cells, dates[1]);
  }
  // Dates with no values of their own may only repeat the others, as a time of closing does.
  const stray = all.findIndex((each) => !layouts.includes(each) && !layouts.some((other) => haveSameDays(each, other)));
  if (stray >= 0) throw secondDatesError(cells, dates[Math.max(1, stray)]);
  if (layouts.length === 1) return [{ ...layouts[0], textColumns: all.flatMap(({ textColumns }) => textColumns) }];

  const captions = findCaptions(
    cells,
    spans.filter((_, k) => layouts.includes(all[k])),
    Math.min(...dates.map(({ top }) => top)),
  );
  return layouts.map((layout, k) => ({ ...layout, caption: captions?.[k] }));
}

/** The columns of each table. Each starts at its dates, unless all are built alike with something before the dates. */
function spansOf(cells: Cells, dates: DateColumn[]): number[][] {
  const used = indices(0, cells.width).filter((column) =>
    indices(0, cells.height).some((row) => cells.at(row, column)),
  );
  const stride = dates[1].column - dates[0].column;
  const areAlike =
    dates.every(({ column }, k) => column === dates[0].column + k * stride) &&
    used.at(-1)! - used[0] < dates.length * stride;
  const starts = dates.map(({ column }, k) => (k === 0 ? 0 : areAlike ? used[0] + k * stride : column));
  return starts.map((start, k) => indices(start, starts[k + 1] ?? cells.width));
}

function haveSameDays(first: Layout, second: Layout): boolean {
  const [left, right] = [first, second].map((layout) => daysOf(layout, roughTimes(layout)));
  if (!left || !right || String(first.rows) !== String(second.rows)) return false;
  return left.every((day, t) => Math.abs(day - right[t]) < 1);
}

/** The lowest row of headings that has another name for each table. */
function findCaptions(cells: Cells, spans: number[][], top: number): string[] | undefined {
  const nameIn = (row: number, span: number[]): string => {
    const texts = span.filter((column) => cells.at(row, column)).map((column) => cells.label(row, column));
    // Alone in its row, LOW is a ticker.
    const isTicker = (text: string): boolean => texts.length === 1 && /^[A-Z]{1,4}$/.test(text);
    return texts.find((text) => !isDateHeading(text) && (!isFieldWord(text) || isTicker(text))) ?? "";
  };
  return indices(0, top)
    .map((row) => spans.map((span) => nameIn(row, span)))
    .filter((line) => line.every(Boolean) && new Set(line).size === line.length)
    .at(-1);
}

function datedLayout(cells: Cells, dates: DateColumn, span: number[]): Layout {
  const { column: dateColumn, top } = dates;
  const others = span.filter((column) => column !== dateColumn);
  const hasNumber = (row: number, column: number): boolean =>
    typeof cells.at(row, column) === "number" && cells.at(row, column) !== 0;
  // Other text with no numbers beside it is a note, such as the source.
  const isDated = (row: number): boolean =>
    cells.isText(row, dateColumn)
      ? readDateText(cells.label(row, dateColumn)) !== null
      : Boolean(cells.at(row, dateColumn)) && !isGap(cells, row, dateColumn);
  const rows = indices(top, cells.height).filter(
    (row) => others.some((column) => hasNumber(row, column)) || isDated(row),
  );
  const bare: Layout = { cells, rows, columns: [], headerRows: indices(0, top), textColumns: [] };
  const numeric = others.filter((column) => rows.some((row) => hasNumber(row, column)));
  const texts = others.filter((column) => !numeric.includes(column) && rows.some((row) => cells.isText(row, column)));
  // Numbers with a unit count as values, so that they are refused if they are wanted.
  const amounts = texts.filter((column) => holdsAmounts(bare, column));

  const nameRow = findHeaderRow(cells, dates, [...numeric, ...amounts]);
  const nameOf = (column: number): string =>
    nameRow !== undefined && cells.at(nameRow, column) ? cells.label(nameRow, column) : "";
  const clock = others.find((column) => isClock(bare, column, nameOf(column)));
  const columns = others.filter((column) => {
    if (column === clock) return false;
    if (numeric.includes(column)) return column > dateColumn || !isRowNumber(cells, { column, top });
    return texts.includes(column) ? amounts.includes(column) : nameOf(column) !== "";
  });
  const layout: Layout = {
    ...bare,
    columns,
    nameRow,
    names: nameRow === undefined ? undefined : columns.map(nameOf),
    textColumns: texts.filter((column) => !amounts.includes(column) && column !== clock),
    labels: { column: dateColumn, heading: nameOf(dateColumn), areDates: true, clock },
  };
  refuseSecondTable(layout, span);
  checkDates(layout);
  return layout;
}

function isClock({ cells, rows }: Layout, column: number, heading: string): boolean {
  const isHeaded = /^(?:time|zeit|uhrzeit|hora|heure|时间|時刻)$/i.test(heading);
  const isTime = (row: number): boolean => {
    const entry = cells.at(row, column);
    if (typeof entry === "string") return readClock(entry) !== undefined;
    return isHeaded && (entry === null || (typeof entry === "number" && entry >= 0 && entry < 1));
  };
  // TIME is a ticker too, but a clock's times are whole seconds.
  const isOnTheSecond = (row: number): boolean =>
    !(Math.abs(((86_400 * Number(cells.at(row, column)) + 0.5) % 1) - 0.5) > 0.01);
  return rows.every(isTime) && rows.every(isOnTheSecond);
}

/** Of the rows above the first date, the one with the most different names; the lowest if several tie. */
function findHeaderRow(cells: Cells, { column: dateColumn, top }: DateColumn, columns: number[]): number | undefined {
  const usedIn = (row: number): number[] => columns.filter((column) => cells.at(row, column));
  const numbersIn = (row: number): number[] =>
    usedIn(row).filter((column) => typeof cells.at(row, column) === "number");
  // A first row with a mistyped date would pass for a title, or its prices for tickers.
  if (top > 0 && numbersIn(top - 1).length > 0 && cells.isText(top - 1, dateColumn)) {
    const label = cells.label(top - 1, dateColumn);
    if (DATE_SHAPE.test(label) && !readDateText(label)) throw cells.refusal(top - 1, dateColumn, "a date");
  }
  let best: { row: number; count: number } | undefined;
  for (let row = 0; row < top; row++) {
    const [used, numbers] = [usedIn(row), numbersIn(row)];
    const hasHeading = cells.isText(row, dateColumn);
    const areCodes = numbers.every((column) => (hasHeading ? /^\d+$/ : CODE).test(cells.label(row, column)));
    const isTitle = used.length + Number(hasHeading) < Math.min(2, columns.length);
    if (!areCodes || isTitle || (best && !hasHeading && numbers.length === used.length)) continue;
    const count = new Set(used.map((column) => cells.label(row, column))).size;
    if (count >= (best?.count ?? 1)) best = { row, count };
  }
  const undated = indices((best?.row ?? -1) + 1, top).find(
    (row) => !cells.isText(row, dateColumn) && numbersIn(row).length > 0,
  );
  if (undated === undefined) return best?.row;
  const place = cells.where(undated, numbersIn(undated)[0]);
  throw new InputError(`${place} holds a number, but its row has no date. Enter one, or delete the row.`);
}
