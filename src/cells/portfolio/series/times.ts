import { InputError } from "../../../solver/errors";
import { quoted } from "../../../solver/report/wording";
import { readCompactDate } from "./numeric-dates";
import { DAY_ORDERS, type DateReadings, type DayOrder, monthOf, readDateText } from "./date-text";
import type { Layout } from "./layout";

/** Each row's date as one or two readings. Throws at a row whose date is missing or unreadable. */
export function readDates({ cells, rows }: Layout, column: number): DateReadings[] {
  // An empty cell may arrive as 0, so 0 is a date only among period numbers.
  const hasPeriodOne = rows.some((row) => cells.at(row, column) === 1);
  return rows.map((row) => {
    const entry = cells.at(row, column);
    if (cells.label(row, column) === "0" && hasPeriodOne) return { dmy: 0, mdy: 0 };
    if (typeof entry === "number" && entry !== 0) {
      const day = readCompactDate(entry) ?? entry;
      return { dmy: day, mdy: day };
    }
    const readings = typeof entry === "string" ? readDateText(entry) : null;
    if (!readings) throw cells.refusal(row, column, "a date");
    return readings;
  });
}

/** What the times are for: putting rows in order, or matching them with another table's. */
export type Need = "order" | "dates";

/** Each row's place in time; undefined if the labels do not tell. */
export function timesOf(layout: Layout, order: DayOrder | undefined, need: Need): number[] | undefined {
  const { cells, rows, labels } = layout;
  if (!labels) return undefined;
  const texts = rows.map((row) => cells.label(row, labels.column));
  if (!labels.areDates) return numberedPeriods(texts) ?? namedMonths(texts);

  const dates = readDates(layout, labels.column);
  const where = (k: number): string => `${cells.where(rows[k], labels.column)} holds ${quoted(texts[k])}`;
  const orders = order ? [order] : [...DAY_ORDERS];
  const misfits = orders.map((each) => dates.findIndex((readings) => readings[each] === undefined));
  const possible = orders.filter((_, k) => misfits[k] < 0).map((each) => dates.map((readings) => readings[each]!));
  if (possible.length === 0) {
    if (order) throw new InputError(`${where(misfits[0])}, which is no date in the order ${order}.`);
    throw new InputError(
      `${where(misfits[0])}, with the month first, but ${where(misfits[1])}, with the day first. Write all dates one way.`,
    );
  }

  const inOrder = possible.filter(isMonotonic);
  const doubtful = dates.findIndex(({ dmy, mdy }) => dmy !== mdy);
  if (inOrder.length === 0 && doubtful >= 0 && rows.some((row) => !cells.isText(row, labels.column))) {
    throw new InputError(
      `${where(doubtful)} as text, among real dates that are out of order: Excel may have swapped their days and months. ` +
        "Import the dates again, saying which comes first.",
    );
  }
  const candidates = inOrder.length > 0 ? inOrder : possible;
  const outcomes = candidates.map((times) => String(need === "order" ? rankOf(times) : times));
  if (new Set(outcomes).size > 1) {
    throw new InputError(
      `${where(doubtful)}, which is ambiguous: is the day first, or the month? Give the option dates=dmy or dates=mdy.`,
    );
  }
  return candidates[0];
}

/** The rows, oldest first. */
export function rankOf(times: number[]): number[] {
  return times.map((_, k) => k).sort((first, second) => times[first] - times[second]);
}

function isMonotonic(times: number[]): boolean {
  return [1, -1].some((direction) => times.every((time, k) => k === 0 || direction * (time - times[k - 1]) >= 0));
}

/** "Week 1", "Week 2", …: the same words around a number. */
function numberedPeriods(labels: string[]): number[] | undefined {
  const parts = labels.map((label) => /^(\D*?)(-?\d+)(\D*)$/.exec(label.replace(/(\p{L}{2})-/u, "$1 ")));
  const [first] = parts;
  const alike = first && parts.every((part) => part && part[1] === first[1] && part[3] === first[3]);
  return alike ? parts.map((part) => Number(part![2])) : undefined;
}

/** "Nov", "Dec", "Jan", …: months with no year, one after another in either direction. */
function namedMonths(labels: string[]): number[] | undefined {
  const months = labels.map((label) => monthOf(label) ?? NaN);
  const runs = (step: number): boolean => months.every((month, k) => (months[0] + step * k - month) % 12 === 0);
  const step = [1, -1].find(runs);
  return step ? months.map((_, k) => months[0] + step * k) : undefined;
}
