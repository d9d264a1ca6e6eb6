// When each row of a table is.
import { InputError } from "../../../solver/errors";
import { quoted } from "../../../solver/report/wording";
import {
  DAY_ORDERS,
  type DateReadings,
  type DayOrder,
  fromUnixTime,
  monthOf,
  readClock,
  readDateText,
  serialOf,
} from "./date-text";
import type { Layout } from "./layout";
import { POSSIBLE_SERIALS, UNIX_TIMES, isYear, readCompactDate, within } from "./numeric-dates";

/** Each row's date as one or two readings. Throws at a row whose date is missing or unreadable. */
function readDates({ cells, rows, labels }: Layout): DateReadings[] {
  const { column, clock } = labels!;
  // An empty cell may arrive as 0, so 0 is a date only among period numbers.
  const hasPeriodOne = rows.some((row) => cells.at(row, column) === 1);
  return rows.map((row) => {
    const entry = cells.at(row, column);
    if (hasPeriodOne && cells.label(row, column) === "0") return { dmy: 0, mdy: 0 };
    const time = clock === undefined ? 0 : (readClock(cells.label(row, clock)) ?? Number(cells.at(row, clock)));
    if (typeof entry === "number" && entry !== 0) {
      const day = (readCompactDate(entry) ?? entry) + time;
      return { dmy: day, mdy: day };
    }
    const readings = typeof entry === "string" ? readDateText(entry) : null;
    if (!readings) throw cells.refusal(row, column, "a date");
    return { dmy: readings.dmy && readings.dmy + time, mdy: readings.mdy && readings.mdy + time };
  });
}

/** Refuses a row without a date, such as one of averages, and dates that are not all of one kind. */
export function checkDates(layout: Layout): void {
  readDates(layout);
  const { cells, rows, labels } = layout;
  const kinds = rows.map((row) => {
    const entry = cells.at(row, labels!.column);
    if (typeof entry !== "number" || within(entry, POSSIBLE_SERIALS)) return "dates";
    if (readCompactDate(entry) !== undefined) return entry < 1e6 ? "months" : "days";
    return isYear(entry) ? "years" : "numbers";
  });
  const agrees = (kind: string): boolean =>
    kind === kinds[0] || ([kind, kinds[0]].includes("dates") && ![kind, kinds[0]].includes("years"));
  const odd = kinds.findIndex((kind) => !agrees(kind));
  if (odd < 0 || kinds.includes("numbers")) return;
  const [first, second] = [kinds[0], kinds[odd]].map((kind) => (kind === "dates" ? "full dates" : kind));
  throw new InputError(
    `${cells.where(rows[odd], labels!.column)} holds ${cells.label(rows[odd], labels!.column)}, so the dates mix ${first} and ${second}. ` +
      "Select rows of one kind.",
  );
}

/** Times for a dated table that never fail for doubt over day and month: enough to see repeats and a rhythm. */
export function roughTimes(layout: Layout): number[] {
  const dates = readDates(layout);
  const readings = DAY_ORDERS.filter((order) => dates.every((date) => date[order] !== undefined)).map((order) =>
    dates.map((date) => date[order]!),
  );
  return readings.find(isMonotonic) ?? readings[0] ?? dates.map(({ dmy, mdy }) => dmy ?? mdy!);
}

/** What the times are for: telling rows apart, putting them in order, or knowing their very dates. */
export type Need = "identity" | "order" | "dates";

/** The place in time of each row of each part of a table; undefined if the labels do not tell. */
export function timesOf(parts: Layout[], order: DayOrder | undefined, need: Need): number[][] | undefined {
  const [{ cells, rows, labels }] = parts;
  if (!labels) return undefined;
  if (!labels.areDates) {
    const texts = rows.map((row) => cells.label(row, labels.column));
    const times = need === "identity" ? undefined : (numberedPeriods(texts) ?? namedMonths(texts));
    return times && [times];
  }

  const dates = parts.map(readDates);
  const all = dates.flat();
  const places = parts.flatMap((part) => part.rows.map((row) => [row, part.labels!.column] as const));
  const where = (k: number): string => `${cells.where(...places[k])} holds ${quoted(cells.label(...places[k]))}`;
  const orders = order ? [order] : [...DAY_ORDERS];
  const misfits = orders.map((each) => all.findIndex((readings) => readings[each] === undefined));
  const possible = orders
    .filter((_, k) => misfits[k] < 0)
    .map((each) => dates.map((part) => part.map((readings) => readings[each]!)));
  const inOrder = possible.filter((times) => times.every(isMonotonic));
  const candidates = inOrder.length > 0 ? inOrder : possible;
  if (need === "identity") {
    const count = (times: number[][]): number => new Set(times.flat()).size;
    return candidates.sort((first, second) => count(first) - count(second))[0] ?? parts.map(roughTimes);
  }
  if (possible.length === 0) {
    if (order) throw new InputError(`${where(misfits[0])}, which is no date in the order ${order}.`);
    throw new InputError(
      `${where(misfits[0])}, with the month first, but ${where(misfits[1])}, with the day first. Write all dates one way.`,
    );
  }

  const doubtful = all.findIndex(({ dmy, mdy }) => dmy !== mdy);
  if (inOrder.length === 0 && doubtful >= 0 && places.some((place) => !cells.isText(...place))) {
    throw new InputError(
      `${where(doubtful)} as text, among real dates that are out of order: Excel may have swapped their days and months. ` +
        "Import the dates again, saying which comes first.",
    );
  }
  if (
    inOrder.length === 0 &&
    mayBeMisread(
      places.map((place) => cells.label(...place)),
      candidates[0].flat(),
    )
  ) {
    throw new InputError(
      `${where(0)}, and the dates are out of order as HDQP reads them, so it may have the year wrong. ` +
        "Write dates as 2024-01-31.",
    );
  }
  const outcomes =
    doubtful < 0 ? [] : candidates.map((times) => String(need === "order" ? rankOf(times.flat()) : times));
  if (new Set(outcomes).size > 1) {
    throw new InputError(
      `${where(doubtful)}, which is ambiguous: is the day first, or the month? Give the option dates=dmy or dates=mdy.`,
    );
  }
  return candidates[0];
}

/** Whether dates are too doubtful to sort by: 31012024 as a number, or 24/01/31 and "Jan 31" with the day for a year. */
function mayBeMisread(labels: string[], times: number[]): boolean {
  if (times.every((time) => within(time, [1_011_900, 31_122_100]))) return true;
  const span = times.reduce((most, time) => Math.max(most, Math.abs(time - times[0])), 0);
  return span > 20 * 365 && labels.every((label) => /\D/.test(label) && !/\d{4}/.test(label));
}

/** A table's times as Excel's serial numbers; undefined if they only count periods. */
export function daysOf({ cells, rows, labels }: Layout, times: number[]): number[] | undefined {
  if (!labels?.areDates) return undefined;
  const isSpelledOut = (row: number): boolean =>
    cells.isText(row, labels.column) || readCompactDate(Number(cells.at(row, labels.column))) !== undefined;
  if (rows.some(isSpelledOut) || times.every((time) => within(time, POSSIBLE_SERIALS))) return times;
  if (times.every(isYear)) return times.map((year) => serialOf(year, 1, 1)!);
  return times.every((time) => within(time, UNIX_TIMES)) ? times.map(fromUnixTime) : undefined;
}

/** The rows, oldest first. */
export function rankOf(times: number[]): number[] {
  return times.map((_, k) => k).sort((first, second) => times[first] - times[second]);
}

export function isMonotonic(times: number[]): boolean {
  return [1, -1].some((direction) => times.every((time, k) => k === 0 || direction * (time - times[k - 1]) >= 0));
}

/** "Week 1", "Week 2", …: the same words around a number. */
function numberedPeriods(labels: string[]): number[] | undefined {
  const parts = labels.map((label) => /^(\D*?)(-?\d+)(\D*)$/.exec(label.replace(/(\p{L}{2})-/u, "$1 ")));
  const [first] = parts;
  const alike = first && parts.every((part) => part && part[1] === first[1] && part[3] === first[3]);
  if (!alike) return undefined;
  const numbers = parts.map((part) => Number(part![2]));
  const sorted = rankOf(numbers).map((k) => numbers[k]);
  if (sorted.at(-1)! - sorted[0] < 2 * sorted.length) return numbers;
  // Scattered numbers, as in "Ksh 883", are amounts unless they are in order and start low or step evenly.
  const stepEvenly = sorted.every((number, k) => number === sorted[0] + k * (sorted[1] - sorted[0]));
  return isMonotonic(numbers) && (sorted[0] < 100 || stepEvenly || numbers.every(isYear)) ? numbers : undefined;
}

/** "Nov", "Dec", "Jan", …: months with no year, one after another in either direction. */
function namedMonths(labels: string[]): number[] | undefined {
  const months = labels.map((label) => monthOf(label) ?? NaN);
  const runs = (step: number): boolean => months.every((month, k) => (months[0] + step * k - month) % 12 === 0);
  const step = [1, -1].find(runs);
  return step ? months.map((_, k) => months[0] + step * k) : undefined;
}
