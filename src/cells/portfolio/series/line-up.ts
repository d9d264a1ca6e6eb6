// The histories in a table, joined into one with a row for each date.
import type { Observations } from "../../../portfolio";
import { InputError } from "../../../solver/errors";
import { quoted, withCommas } from "../../../solver/report/wording";
import type { Cell } from "../../grid";
import { type DayOrder, dateOf } from "./date-text";
import { groupBy } from "./group-by";
import type { Layout } from "./layout";
import { findChangeOfRhythm, findMismatch, periodKeys } from "./periods";
import { type Need, daysOf, rankOf, timesOf } from "./times";
import { type Kind, readValues } from "./values";

/** A table as the functions use it. */
export interface Series {
  /** A row a date and a column an asset. */
  values: Observations;
  names?: string[];
  /** Each row's date or other label as it was typed, and the heading above them. */
  labels?: { heading: string; cells: Cell[] };
  /** Each row's place in time, if its label tells. */
  times?: number[];
  /** The same as Excel's serial numbers, unless they only count periods. */
  days?: number[];
}

export interface LineUpRules {
  kind: Kind;
  /** Rows come oldest first, but for "identity", which leaves a plain table in its own order. */
  need: Need;
  order?: DayOrder;
  /** Whether assets may differ in frequency, because the caller will bring them to one. */
  mixesFrequencies?: boolean;
}

/** Several times the largest result, so that a long table of scattered dates cannot exhaust the memory. */
const MOST_CELLS = 20_000_000;

/** The rows as they stand. */
export function asTyped(layout: Layout, kind: Kind): Series {
  const { cells, rows, names, labels } = layout;
  const labelOf = (row: number, column: number): Cell => {
    const entry = cells.at(row, column);
    return typeof entry === "number" ? entry : cells.label(row, column);
  };
  return {
    values: readValues(layout, kind),
    names,
    labels: labels && { heading: labels.heading, cells: rows.map((row) => labelOf(row, labels.column)) },
  };
}

export function pickRows({ values, names, labels, times, days }: Series, picks: number[]): Series {
  const pick = <Item>(list: Item[]): Item[] => picks.map((t) => list[t]);
  return {
    values: pick(values),
    names,
    labels: labels && { ...labels, cells: pick(labels.cells) },
    times: times && pick(times),
    days: days && pick(days),
  };
}

export function lineUp(parts: Layout[], rules: LineUpRules): Series {
  const typed = parts.map((part) => asTyped(part, rules.kind));
  const times = timesOf(parts, rules.order, rules.need);
  if (!times) return typed[0];
  const histories = parts.map((part, k) => {
    const series = { ...typed[k], times: times[k], days: daysOf(part, times[k]) };
    const kept = withoutRepeats(part, series);
    if (series.days) refuseTwoRhythms(part, series.days, kept, rules);
    // A date alone would not tell the rows of one day apart.
    if (part.labels!.clock !== undefined && kept.length > new Set(series.labels!.cells).size) {
      series.labels = { ...series.labels!, cells: series.times };
    }
    return pickRows(series, rules.need === "identity" ? kept.sort((first, second) => first - second) : kept);
  });
  return histories.length === 1 ? histories[0] : joinHistories(histories, parts[0].cells.argument, rules);
}

/** The rows, oldest first. Pasting two downloads together repeats a row, which does no harm. */
function withoutRepeats(
  { cells, rows, labels }: Layout,
  { values, times, days }: Series & { times: number[] },
): number[] {
  return [...groupBy(rankOf(times), (t) => times[t]).values()].map((same) => {
    // A row with no values, such as one that announces a dividend, says nothing against another.
    const [first = same[0], ...rest] = same.filter((t) => values[t].some((value) => value !== null));
    const other = rest.find((t) => String(values[t]) !== String(values[first]));
    if (other === undefined) return first;
    const place = [rows[other], labels!.column] as const;
    // A cell that shows a date holds its serial number, which nobody would recognise.
    const isSerial = days !== undefined && days[other] === cells.at(...place);
    const date = isSerial ? dateOf(days[other]).toISOString().slice(0, 10) : cells.label(...place);
    throw new InputError(
      `${cells.where(...place)} repeats the date ${quoted(date)} with other values. ` +
        "Give each date one row, and each asset its own column.",
    );
  });
}

/** Annual rows below monthly ones would be pooled with them. `kept` is the rows in order of time. */
function refuseTwoRhythms({ cells, rows, labels }: Layout, days: number[], kept: number[], rules: LineUpRules): void {
  // The last price of each period is right, whatever the rhythm.
  if (rules.mixesFrequencies) return;
  for (const order of [[...kept].sort((first, second) => first - second), kept]) {
    const change = findChangeOfRhythm(order.map((t) => days[t]));
    if (!change) continue;
    const [first, second] = change.map(
      ({ frequency, start }) => `${frequency} from ${cells.where(rows[order[start]], labels!.column)}`,
    );
    const remedy = rules.kind === "prices" ? ", or give the option frequency" : "";
    throw new InputError(`The dates are ${first}, but ${second}. Select rows of one frequency${remedy}.`);
  }
}

export function joinHistories(histories: Series[], argument: string, { mixesFrequencies }: LineUpRules): Series {
  const names = histories[0].names && histories.flatMap((history) => history.names!);
  const areDays = histories.every(({ days }) => days);
  const moments = histories.map(({ days, times }) => (areDays ? days! : times!));
  // Of two or three dates, the rhythm may be chance.
  const mismatch = areDays && !mixesFrequencies && findMismatch(moments.map((days) => (days.length > 3 ? days : [])));
  if (mismatch) {
    const [first, second] = mismatch.map(
      ({ place, frequency }) => `${histories[place].names?.[0] ?? `table ${place + 1}`} is ${frequency}`,
    );
    throw new InputError(
      `In ${argument}, ${first} but ${second}. Bring them to one frequency, as the option frequency of RETURNS does for prices.`,
    );
  }

  const keys = areDays ? periodKeys(moments) : moments;
  const entries = keys.flatMap((list, k) => list.map((key, t) => ({ key, k, t, moment: moments[k][t] })));
  const rows = [...groupBy(entries, ({ key }) => key).values()].sort(([first], [second]) => first.key - second.key);
  let width = 0;
  const offsets = histories.map(({ values }) => (width += values[0].length) - values[0].length);
  if (rows.length * width > MOST_CELLS) {
    throw new InputError(
      `${argument} has ${withCommas(rows.length)} dates for ${withCommas(width)} assets, which is too many. Use fewer.`,
    );
  }
  const values = rows.map((row) => {
    const line = new Array<number | null>(width).fill(null);
    for (const { k, t } of row) histories[k].values[t].forEach((value, i) => (line[offsets[k] + i] = value));
    return line;
  });
  const latest = rows.map((row) => row.reduce((last, entry) => (entry.moment > last.moment ? entry : last)));
  const times = latest.map(({ moment }) => moment);
  // Dates that the tables write in different ways become serial numbers.
  const styles = new Set(
    histories.map(({ labels }) =>
      typeof labels!.cells[0] === "number" ? String(Math.floor(labels!.cells[0])).length : "text",
    ),
  );
  const cells = areDays && styles.size > 1 ? times : latest.map(({ k, t }) => histories[k].labels!.cells[t]);
  const { heading } = histories[0].labels!;
  const isCommon = histories.every(({ labels }) => labels!.heading === heading);
  return {
    values,
    names,
    labels: { heading: isCommon ? heading : "", cells },
    times,
    days: areDays ? times : undefined,
  };
}
