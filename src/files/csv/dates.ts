// Columns of dates, as serial numbers with a format.
import { dateOf, fromUnixTime } from "../../cells/portfolio/series/date-text";
import {
  POSSIBLE_SERIALS,
  isDateHeading,
  isPlainDateHeading,
  readCompactDate,
  within,
} from "../../cells/portfolio/series/numeric-dates";
import { isMonotonic } from "../../cells/portfolio/series/times";
import { quoted } from "../../solver/report/wording";
import { NUMBER_FORMATS } from "../../workbook/sheet-styles";
import { type DateContext, type SpelledDate, likelyOrders, spellDate } from "./date-order";
import type { DateOrder, Doubt, TypedColumn } from "./types";

const FIRST_PARTS: Record<DateOrder, string> = { dmy: "day", mdy: "month", ymd: "year" };
/** Excel counts no day before 1900, and counts those before 1 March 1900 wrongly. */
const FIRST_SERIAL = 61;
/** Two parts, such as 2024-01 or Jan 2024. */
const MONTH = /^(?:\d+[-/. ]\d+|\p{L}+\.?[-/' ]*\d+|\d{4}[-/ ]?(?:\p{L}+|m\d+)|\d{4}[年년] ?\d+[月월])$/iu;

/** Each column holds dates and "" only. */
export function readDates(
  columns: { text: string; line: number }[][],
  context: DateContext,
): { columns: TypedColumn[]; doubt?: Doubt } {
  const spellings = columns.map((column) => {
    const dates = new Map<string, SpelledDate>();
    for (const { text, line } of column) if (text && !dates.has(text)) dates.set(text, spellDate(text, line));
    return dates;
  });
  const distinct = spellings.map((dates) => [...dates.values()]);
  const [order, ...others] = likelyOrders(distinct, context);
  const typed = columns.map((column, k): TypedColumn => {
    if (staysText(distinct[k], order)) return { values: [] };
    const values = column.map(({ text }) => spellings[k].get(text)?.[order]);
    return { values, numberFormat: distinct[k].every(({ text }) => MONTH.test(text)) ? "yyyy-mm" : formatOf(values) };
  });

  const doubtful = distinct.flat().find((date) => others.some((other) => date[other] !== date[order]));
  if (!doubtful) return { columns: typed };
  const spell = (each: DateOrder): string =>
    dateOf(doubtful[each]!).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  const doubt = {
    message: `Line ${doubtful.line} holds ${quoted(doubtful.text)}, which was read with the ${FIRST_PARTS[order]} first, as ${spell(order)}.`,
    choices: others.map((dates) => ({ label: `Read it as ${spell(dates)}`, options: { dates } })),
  };
  return { columns: typed, doubt };
}

/** A quarter has no format of its own, and "Jan 31" may be a day without a year as well as a month with one. */
function staysText(dates: SpelledDate[], order: DateOrder): boolean {
  if (dates.some((date) => date[order]! < FIRST_SERIAL || /q[1-4]/i.test(date.text))) return true;
  if (!dates.every(({ text }) => /^\D+\d\d$/.test(text))) return false;
  const serials = dates.map((date) => date[order]!);
  return !isMonotonic(serials) || new Set(serials.map((serial) => dateOf(serial).getUTCMonth())).size < 2;
}

function formatOf(serials: (number | undefined)[]): string {
  const seconds = serials.map((serial) => Math.round(((serial ?? 0) % 1) * 86_400));
  if (seconds.every((second) => second === 0)) return NUMBER_FORMATS.date;
  return `${NUMBER_FORMATS.date} hh:mm${seconds.some((second) => second % 60 !== 0) ? ":ss" : ""}`;
}

/** Numbers that their heading shows to be dates: 20240131, 202401, serial numbers and Unix times. */
export function asDates({ values }: TypedColumn, heading: string, isFirst: boolean): TypedColumn | undefined {
  const isPlain = isPlainDateHeading(heading.replace(/^<|>$/g, ""));
  const numbers = values.filter((value) => value !== undefined);
  if (numbers.length === 0 || !(isPlain || (isFirst && (heading === "" || isDateHeading(heading))))) return undefined;
  const convert = (serialOf: (value: number) => number | undefined, format?: string): TypedColumn => {
    const serials = values.map((value) => value && serialOf(value));
    return { values: serials, numberFormat: format ?? formatOf(serials) };
  };
  const areDays = numbers.every((value) => value > 1e6);
  if (numbers.every((value) => readCompactDate(value) && value > 1e6 === areDays)) {
    return convert(readCompactDate, areDays ? undefined : "yyyy-mm");
  }
  if (!isPlain) return undefined;
  if (numbers.every((value) => within(value, POSSIBLE_SERIALS))) return convert((serial) => serial);
  const isUnixTime = (value: number): boolean => within(value, [1e8, 4e9]) || within(value, [1e11, 4e12]);
  return numbers.every(isUnixTime) ? convert(fromUnixTime) : undefined;
}
