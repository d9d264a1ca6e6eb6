// Tables with a row for each date: prices, returns, and the data of a regression.
import type { Observations } from "../../../portfolio";
import { InputError } from "../../../solver/errors";
import { MAX_VARIABLES } from "../../../solver/input/limits";
import { quoted } from "../../../solver/report/wording";
import { type Cells, checkLimit, choiceOption } from "../../ranges";
import type { Counters } from "./numeric-dates";
import { DAY_ORDERS } from "./date-text";
import { type Layout, findLayout } from "./layout";
import { type Need, rankOf, readDates, timesOf } from "./times";

/** What data vendors write where there is no value. */
const GAP_WORD = /^(?:null|nan|none|n\.?\/?a\.?|#N\/A\b.*|[-–—.]{1,3})$/i;

export const datesOption = choiceOption([...DAY_ORDERS, "none"]);
export type DatesOption = ReturnType<typeof datesOption>;

export interface Series extends Layout {
  values: Observations;
}

export interface SeriesRules {
  /** Whether 0 is a gap, as it is among prices. */
  zeroIsGap?: boolean;
  counters?: Counters;
  dates?: DatesOption;
}

export function readSeries(input: unknown, argument: string, rules: SeriesRules = {}): Series {
  const { zeroIsGap = false, counters = "dates", dates } = rules;
  const cellRules = { isWord: (text: string): boolean => GAP_WORD.test(text), zeroIsEmpty: zeroIsGap };
  const layout = findLayout(input, argument, cellRules, dates === "none" ? null : counters);
  const { cells, rows, columns, labels } = layout;
  checkLimit(argument, columns.length, MAX_VARIABLES, "column");
  const values = rows.map((row) =>
    columns.map((column) => (isGap(cells, row, column) ? null : cells.number(row, column))),
  );
  if (values.every((row) => row.every((value) => value === null)))
    throw new InputError(`${argument} holds no numbers.`);
  // A row of totals or averages below the dates must not pass for one more date.
  if (labels?.areDates) readDates(layout, labels.column);
  return { ...layout, values };
}

function isGap(cells: Cells, row: number, column: number): boolean {
  const entry = cells.at(row, column);
  if (typeof entry === "string") return cells.isValue(row, column);
  return typeof entry === "object" && (entry === null || GAP_WORD.test(entry.shown));
}

/** What messages call the columns. */
export function columnNames({ names, columns }: Series, noun: string): string[] {
  return columns.map((_, k) => names?.[k] || `${noun} ${k + 1}`);
}

export function pickRows(series: Series, picks: number[]): Series {
  return { ...series, rows: picks.map((k) => series.rows[k]), values: picks.map((k) => series.values[k]) };
}

/** The series oldest first, with each row's place in time; unchanged, and with no times, if its labels tell none. */
export function chronological(
  series: Series,
  dates: DatesOption | undefined,
  need: Need,
): Series & { times?: number[] } {
  const times = dates === "none" ? undefined : timesOf(series, dates, need);
  if (!times) return series;
  const { cells, rows, values, labels } = series;
  const order = rankOf(times).filter((k, place, ranks) => {
    const before = ranks[place - 1];
    if (place === 0 || times[before] !== times[k]) return true;
    // Pasting two downloads together repeats a row, which does no harm.
    if (String(values[before]) === String(values[k])) return false;
    throw new InputError(
      `${cells.where(rows[k], labels!.column)} repeats the date ${quoted(cells.label(rows[k], labels!.column))} with other values. ` +
        "Give each date one row, and each asset its own column.",
    );
  });
  return { ...pickRows(series, order), times: order.map((k) => times[k]) };
}
