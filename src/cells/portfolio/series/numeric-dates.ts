// Serial dates, years and period numbers are plain numbers, and must be told from prices by their heading and rhythm.
import { serialOf } from "./date-text";

/** Whether years and period numbers count as dates. Among regressors they are more likely data. */
export type Counters = "dates" | "data";

export interface NumberColumn {
  values: number[];
  /** "" if there is none. */
  heading: string;
  isFirst: boolean;
  /** Whether it alone has no name in a row of names. */
  isCorner: boolean;
  /** Whether the table has a column that could be tickers, so that its dates may repeat. */
  hasTickers: boolean;
}

const DATE_HEADING =
  /(?:\b|_)(?:dates?|datetime|timestamp|datum|fecha|months?|monat|mois|years?|jahr|weeks?|quarters?|periode?s?)(?:\b|_)|^data$|日付|日期|날짜|дата/i;
/** Headings under which numbers can be nothing else. */
const PLAIN_DATE_HEADING = /^(?:dates?|datetime|timestamp|datum|fecha|日付|日期|날짜|дата)$/i;
/** Words that may be tickers too. */
const COUNTER_HEADING = /^(?:t|n|i|n[or]\.?|#|day|time|obs|row|index)$/i;
const TIME_HEADING = /^(?:day|time)$/i;

type Interval = [low: number, high: number];
/** From 1920 to 2100, and from 1970 to 2050. */
export const POSSIBLE_SERIALS: Interval = [7_306, 73_051];
const LIKELY_SERIALS: Interval = [25_569, 54_789];
const YEARS: Interval = [1900, 2100];
const COMPACT_DATES: Interval = [190_001, 20_991_231];
/** Seconds or milliseconds since 1970. */
export const UNIX_TIMES: Interval = [1e8, 1e13];
/** The days from one trading day, week, fortnight, month, quarter, half-year or year to the next. */
// prettier-ignore
const CALENDAR_STEPS: Interval[] = [[1, 8], [14, 14], [28, 35], [88, 95], [181, 184], [363, 368]];
/** The share of steps that must be regular; holidays and missing rows make up the rest. */
const REGULAR = 0.75;
/** So many prices in a row seldom move like dates by chance. */
const LONG_RUN = 6;

export const within = (value: number, [low, high]: Interval): boolean => value >= low && value <= high;

export const isYear = (value: number): boolean => Number.isInteger(value) && within(value, [1800, 2100]);

export const isPlainDateHeading = (heading: string): boolean => PLAIN_DATE_HEADING.test(heading);

/** A heading with a digit in it, such as "Week 1" or "10 year", names something else; "Date 2" does not. */
export const isDateHeading = (heading: string): boolean =>
  (DATE_HEADING.test(heading) && !/\d/.test(heading)) || PLAIN_DATE_HEADING.test(heading.replace(/[ ._]?\d\d?$/, ""));

/** 20240131 or 202401 as a serial number. */
export function readCompactDate(value: number): number | undefined {
  if (!within(value, COMPACT_DATES)) return undefined;
  const [, year, month, day = "1"] = /^(19\d\d|20\d\d)(\d\d)(\d\d)?$/.exec(String(value)) ?? [];
  return year ? serialOf(Number(year), Number(month), Number(day)) : undefined;
}

export function judgeNumbers(column: NumberColumn, counters: Counters): "dates" | "values" | "ambiguous" {
  const { values, heading, isFirst, isCorner } = column;
  const all = (interval: Interval): boolean => values.every((value) => within(value, interval));
  const days = values.map((value) => readCompactDate(value) ?? value);
  const areSerials = days.every((day) => within(day, POSSIBLE_SERIALS));
  if (isIrregularButDates(column, days, counters)) return "dates";
  if (!areSerials && !isFirst) return "values";

  const steps = stepsOf(days);
  const [areWhole, areOrdered] = [values.every(Number.isInteger), steps.every((step) => step > 0)];
  const isLong = values.length >= LONG_RUN;
  const isHeaded = isDateHeading(heading) || (TIME_HEADING.test(heading) && all(LIKELY_SERIALS));
  if (areSerials && isHeaded && (areWhole || areOrdered)) return "dates";
  if (areSerials && followCalendar(steps) && (isFirst || (isLong && areOrdered))) return "dates";
  if (!isFirst) return "values";

  const count = areWhole && areOrdered && mostly(steps, (step) => step === 1);
  const couldBeTimes = areOrdered && (count || (areWhole && (areSerials || all(YEARS) || all(UNIX_TIMES))));
  if (isCorner && couldBeTimes) return "dates";
  if (counters === "data") return "values";
  if (couldBeTimes && (isHeaded || TIME_HEADING.test(heading))) return "dates";
  if (count && (COUNTER_HEADING.test(heading) || all(YEARS))) return "dates";

  const areShuffled = (): boolean =>
    new Set(days).size === days.length && followCalendar(stepsOf([...days].sort((a, b) => a - b)));
  const isSuspect = heading === "" || (isLong && (areOrdered || areShuffled()));
  return areWhole && all(LIKELY_SERIALS) && isSuspect ? "ambiguous" : "values";
}

/** Dates with no plain rhythm of days: Unix times, and those of a long table or of tables one below another. */
function isIrregularButDates(column: NumberColumn, days: number[], counters: Counters): boolean {
  const { values, heading, isFirst, hasTickers } = column;
  if (counters === "dates" && PLAIN_DATE_HEADING.test(heading)) {
    if (isFirst || values.every((value) => within(value, UNIX_TIMES))) return true;
  }
  if (!values.every(Number.isInteger)) return false;
  const distinct = (list: number[]): number[] => [...new Set(list)].sort((first, second) => first - second);
  const keepRhythm = (list: number[]): boolean => list.length > 2 && followCalendar(stepsOf(list));
  if (isFirst && values.every((value, k) => days[k] !== value || isYear(value))) {
    if (keepRhythm(distinct(days.filter((day, k) => day !== values[k])))) return true;
  }
  const sorted = distinct(days);
  if (isFirst && counters === "dates") {
    const steps = stepsOf(values);
    // Candles of a minute or more, by their Unix times.
    const isTick = (step: number): boolean => step > 0 && step % 60 === 0;
    if (values.length > 3 && values.every((value) => within(value, [1e9, 2e9]) || within(value, [1e12, 2e12]))) {
      if (steps.every(isTick) && mostly(steps, (step) => step === Math.min(steps[0], steps[1], steps[2]))) return true;
    }
    const isUnbroken = sorted.at(-1)! - sorted[0] === sorted.length - 1;
    if (isDateHeading(heading) && values.every(isYear) && isUnbroken && sorted.length >= REGULAR * values.length)
      return true;
  }
  if (!hasTickers) return false;
  const repeats = 3 * sorted.length <= 2 * days.length;
  const areDays = days.every((day, k) => day !== values[k] || within(day, LIKELY_SERIALS));
  if (areDays) return keepRhythm(sorted) && (repeats || days.length >= LONG_RUN);
  return counters === "dates" && repeats && (isDateHeading(heading) || (sorted.length > 2 && values.every(isYear)));
}

/** From each value to the next, counted in the direction that most of them take. */
function stepsOf(values: number[]): number[] {
  const steps = values.slice(1).map((value, k) => value - values[k]);
  const direction = Math.sign(steps.reduce((total, step) => total + Math.sign(step), 0));
  return steps.map((step) => direction * step);
}

function mostly(steps: number[], test: (step: number) => boolean): boolean {
  return steps.filter(test).length >= REGULAR * steps.length;
}

function followCalendar(steps: number[]): boolean {
  const isWholeDays = (step: number): boolean => Math.abs(step - Math.round(step)) < 1e-6;
  return mostly(steps, (step) => isWholeDays(step) && CALENDAR_STEPS.some((days) => within(Math.round(step), days)));
}
