// The order of day, month and year, which is one for the whole file.
import { isMonotonic } from "../../cells/portfolio/series/times";
import { quoted } from "../../solver/report/wording";
import { WorkbookError } from "../../workbook/workbook";
import { readDate } from "./field";
import type { DateOrder } from "./types";

/** A text, the line where it first stands, and its serial number under each order that fits it. */
export interface SpelledDate extends Partial<Record<DateOrder, number>> {
  text: string;
  line: number;
}

export interface DateContext {
  order?: DateOrder;
  /** Whether the file's other marks are those of a country that writes the day first. */
  isContinental: boolean;
}

interface Reading {
  order: DateOrder;
  isSorted: boolean;
  /** In days, from the first date to the last. */
  span: number;
  /** Whether some step is far longer than the others, as when months are read as days. */
  leaps: boolean;
}

const SHORT_YEAR_FIRST = /^(\d\d)([-/.])\d\d\2\d\d(?!\d)/;

export function spellDate(text: string, line: number): SpelledDate {
  const { dmy, mdy } = readDate(text) ?? {};
  const year = SHORT_YEAR_FIRST.exec(text)?.[1];
  const ymd = year ? readDate((Number(year) < 30 ? "20" : "19") + text)?.dmy : dmy === mdy ? dmy : undefined;
  return { text, line, dmy, mdy, ymd };
}

/** The orders in which columns of distinct dates can be read, the likeliest first. */
export function likelyOrders(columns: SpelledDate[][], { order, isContinental }: DateContext): DateOrder[] {
  const all = columns.flat();
  const some = (pattern: RegExp): boolean => all.some(({ text }) => pattern.test(text));
  const every = (pattern: RegExp): boolean => all.every(({ text }) => pattern.test(text));
  const hasDots = some(/^\d\d?\. ?\d\d?\./);
  // Where nothing else tells, 1/2/2024 is American, and 01/02/2024 is not.
  const isAmerican = !isContinental && !hasDots && some(/^\d\/|^\d\d\/\d\/|[ap]m$/i);
  const orders: DateOrder[] = isAmerican ? ["mdy", "dmy", "ymd"] : ["dmy", "mdy", "ymd"];
  const possible = orders.filter((each) => all.every((date) => date[each] !== undefined));
  if (order && possible.includes(order)) return [order];
  if (possible.length === 0) throw mixedOrders(all);

  const readings = possible.map((each) => readingOf(columns, each));
  // Few write 24/12/31 or 12.31.2024, so these orders need more than being possible.
  const isRare = ({ order: each, span }: Reading): boolean =>
    (each === "ymd" && readings.some((other) => other.order !== "ymd" && other.span <= span)) ||
    (each === "mdy" && hasDots && possible.includes("dmy"));
  const usual = readings.filter((reading) => !isRare(reading));
  const sorted = usual.filter(({ isSorted }) => isSorted);

  // Of two even rhythms the closer is likelier, but no market opens on New Year's Day: such a series is monthly.
  const isMonthly = some(/^0?1\D0?1\D/) && (every(/^0?1\D/) || every(/^\d+\D0?1\D/));
  const preference = all.length < 3 ? 0 : isMonthly ? -1 : 1;
  return (sorted.length > 0 ? sorted : usual)
    .sort((first, second) => Number(first.leaps) - Number(second.leaps) || preference * (first.span - second.span))
    .map((reading) => reading.order);
}

function readingOf(columns: SpelledDate[][], order: DateOrder): Reading {
  const ascending = (first: number, second: number): number => first - second;
  const serials = columns.map((dates) => dates.map((date) => date[order]!));
  const days = [...new Set(serials.flat().map(Math.floor))].sort(ascending);
  const steps = days.slice(1).map((day, k) => day - days[k]);
  steps.sort(ascending);
  const leaps = steps.at(-1)! > 10 * steps[(steps.length - 1) >> 1];
  return { order, isSorted: serials.every(isMonotonic), span: days.at(-1)! - days[0], leaps };
}

function mixedOrders(dates: SpelledDate[]): WorkbookError {
  const [dayFirst, monthFirst] = (["mdy", "dmy"] as const).map((order) => dates.find((date) => !date[order])!);
  return new WorkbookError(
    `Line ${dayFirst.line} holds ${quoted(dayFirst.text)}, with the day first, but line ${monthFirst.line} holds ` +
      `${quoted(monthFirst.text)}, with the month first. Write all dates one way.`,
  );
}
