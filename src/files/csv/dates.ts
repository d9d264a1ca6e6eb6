// Columns of dates: the order of day, month and year, which is one for the whole file.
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
import { WorkbookError } from "../../workbook/workbook";
import { readDate } from "./field";
import type { DateOrder, Doubt, TypedColumn } from "./types";

const FIRST_PARTS: Record<DateOrder, string> = { dmy: "day", mdy: "month", ymd: "year" };
/** Excel counts no day before 1900, and counts those before 1 March 1900 wrongly. */
const FIRST_SERIAL = 61;
const SHORT_YEAR_FIRST = /^(\d\d)([-/.])\d\d\2\d\d(?!\d)/;

export interface DateText {
  text: string;
  line: number;
}

interface Context {
  order?: DateOrder;
  /** Whether the file's other marks are those of a country that writes the day first. */
  isContinental: boolean;
}

function serialIn(order: DateOrder, text: string): number | undefined {
  if (order !== "ymd") return readDate(text)?.[order];
  const year = SHORT_YEAR_FIRST.exec(text)?.[1];
  if (year) return readDate((Number(year) < 30 ? "20" : "19") + text)?.dmy;
  const readings = readDate(text);
  return readings?.dmy === readings?.mdy ? readings?.dmy : undefined;
}

/** Each column holds dates and "" only. */
export function readDates(columns: DateText[][], context: Context): { columns: TypedColumn[]; doubt?: Doubt } {
  const distinct = columns.map((column) => [...new Set(column.map(({ text }) => text))].filter(Boolean));
  const [order, ...others] = likelyOrders(columns, distinct, context);
  const typed = columns.map((column, k): TypedColumn => {
    const values = column.map(({ text }) => (text ? serialIn(order, text) : undefined));
    if (values.some((value) => value !== undefined && value < FIRST_SERIAL) || staysText(distinct[k])) {
      return { values: [] };
    }
    const areMonths = distinct[k].every(
      (text) => text.match(/\p{L}{3,}|\d+/gu)!.length === 2 && /^\P{L}+$|^\D|^\d{4}/u.test(text),
    );
    return { values, numberFormat: areMonths ? "yyyy-mm" : formatOf(values) };
  });
  const differs = ({ text }: DateText): boolean =>
    others.some((other) => serialIn(other, text) !== serialIn(order, text));
  const doubtful = others.length > 0 ? columns.flat().find(differs) : undefined;
  if (!doubtful) return { columns: typed };
  const spell = (each: DateOrder): string =>
    dateOf(serialIn(each, doubtful.text)!).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  const doubt = {
    message: `Line ${doubtful.line} holds ${quoted(doubtful.text)}, which was read with the ${FIRST_PARTS[order]} first, as ${spell(order)}.`,
    choices: others.map((dates) => ({ label: `Read it as ${spell(dates)}`, options: { dates } })),
  };
  return { columns: typed, doubt };
}

/** A quarter has no format of its own, and "Jan 31" may be a day without a year as well as a month with one. */
function staysText(texts: string[]): boolean {
  if (texts.some((text) => /q[1-4]/i.test(text))) return true;
  if (!texts.every((text) => /^\D+\d\d$/.test(text))) return false;
  const serials = texts.map((text) => serialIn("dmy", text)!);
  return !isMonotonic(serials) || new Set(serials.map((serial) => dateOf(serial).getUTCMonth())).size < 2;
}

/** The orders in which the dates can be read, the likeliest first. */
function likelyOrders(columns: DateText[][], distinct: string[][], { order, isContinental }: Context): DateOrder[] {
  const all = distinct.flat();
  const hasDots = all.some((text) => /^\d\d?\. ?\d\d?\./.test(text));
  // Where nothing else tells, 1/2/2024 is American, and 01/02/2024 is not.
  const isAmerican = !isContinental && !hasDots && all.some((text) => /^\d\/|^\d\d\/\d\/|[ap]m$/i.test(text));
  const orders: DateOrder[] = isAmerican ? ["mdy", "dmy", "ymd"] : ["dmy", "mdy", "ymd"];
  const possible = orders.filter((each) => all.every((text) => serialIn(each, text) !== undefined));
  if (order && possible.includes(order)) return [order];
  if (possible.length === 0) throw mixedOrders(columns.flat());

  const readings = possible.map((each) => {
    const serials = distinct.map((texts) => texts.map((text) => serialIn(each, text)!));
    const days = [...new Set(serials.flat().map(Math.floor))].sort((first, second) => first - second);
    return { order: each, isSorted: serials.every(isMonotonic), span: days.at(-1)! - days[0], leap: leapOf(days) };
  });
  // Few write 24/12/31 or 12.31.2024, so these orders need more than being possible.
  const isRare = ({ order: each, span }: (typeof readings)[number]): boolean =>
    (each === "ymd" && readings.some((other) => other.order !== "ymd" && other.span <= span)) ||
    (each === "mdy" && hasDots && possible.includes("dmy"));
  const usual = readings.filter((reading) => !isRare(reading));
  const sorted = usual.filter(({ isSorted }) => isSorted);
  return (sorted.length > 0 ? sorted : usual)
    .sort((first, second) => first.leap - second.leap || (all.length > 2 ? rhythmRank(first, second) : 0))
    .map((reading) => reading.order);

  /** Even steps under both readings: the first of each month, or days in a row, as the year first would be. */
  function rhythmRank(first: (typeof readings)[number], second: (typeof readings)[number]): number {
    if (first.order === "ymd" || second.order === "ymd") return first.span - second.span;
    const areFirsts = all.every((text) => /^0?1\D/.test(text)) || all.every((text) => /^\d+\D0?1\D/.test(text));
    // No market opens on New Year's Day, so a series that has 1 January is monthly.
    const hasNewYear = all.some((text) => /^0?1\D0?1\D/.test(text));
    return areFirsts && hasNewYear ? second.span - first.span : first.span - second.span;
  }
}

/** 1 if some step between the days is far longer than the others, as when months are read as days; otherwise 0. */
function leapOf(days: number[]): number {
  const steps = days.slice(1).map((day, k) => day - days[k]);
  steps.sort((first, second) => first - second);
  return steps.at(-1)! > 10 * steps[(steps.length - 1) >> 1] ? 1 : 0;
}

function mixedOrders(dates: DateText[]): WorkbookError {
  const [dayFirst, monthFirst] = (["mdy", "dmy"] as const).map((order) =>
    dates.find(({ text }) => text && serialIn(order, text) === undefined)!,
  );
  return new WorkbookError(
    `Line ${dayFirst.line} holds ${quoted(dayFirst.text)}, with the day first, but line ${monthFirst.line} holds ` +
      `${quoted(monthFirst.text)}, with the month first. Write all dates one way.`,
  );
}

function formatOf(serials: (number | undefined)[]): string {
  const seconds = serials.map((serial) => Math.round(((serial ?? 0) % 1) * 86_400));
  if (seconds.every((second) => second === 0)) return NUMBER_FORMATS.date;
  return `${NUMBER_FORMATS.date} hh:mm${seconds.some((second) => second % 60 !== 0) ? ":ss" : ""}`;
}

/** Numbers that their heading shows to be dates: 20240131, 202401, serial numbers and Unix times. */
export function asDates({ values }: TypedColumn, heading: string, isFirst: boolean): TypedColumn | undefined {
  const isPlain = isPlainDateHeading(heading);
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
