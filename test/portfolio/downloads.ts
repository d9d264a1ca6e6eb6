// Synthetic histories, and the ways in which vendors lay them out.
import { seededRandom } from "../support/random";
import { range } from "./mandates";

/** Monday, 8 January 2024. */
export const MONDAY = 45299;
export const weekdays = (count, start = MONDAY) => range(count).map((t) => start + t + 2 * Math.floor(t / 5));
export const monthEnds = (count) => range(count).map((t) => Date.UTC(2021, t + 1, 0) / 86_400_000 + 25_569);

/** A bar for each date, with a dividend halfway. */
export function drawBars(seed, dates, level = 100) {
  const random = seededRandom(seed);
  const cents = (price) => Number(price.toFixed(2));
  let close = level;
  return dates.map((date, t) => {
    const open = cents(close * (1 + 0.004 * random.normal()));
    close = cents(open * (1 + 0.015 * random.normal()));
    const high = cents(Math.max(open, close) * random.between(1, 1.008));
    const low = cents(Math.min(open, close) * random.between(0.992, 1));
    const adjusted = Number((close * (2 * t < dates.length ? 0.97 : 0.98)).toFixed(6));
    return { date, open, high, low, close, adjusted, volume: Math.round(2e6 * Math.exp(0.5 * random.normal())) };
  });
}

/** A row a bar. Each column is the name of a field, or a function of the bar. */
export const rowsOf = (bars, ...columns) =>
  bars.map((bar, t) => columns.map((column) => (typeof column === "string" ? bar[column] : column(bar, t))));

/** The rows that RETURNS should give for one field of histories with the same dates. */
export const returnRows = (field, ...histories) =>
  histories[0]
    .slice(1)
    .map(({ date }, t) => [date, ...histories.map((bars) => bars[t + 1][field] / bars[t][field] - 1)]);

export const sideBySide = (tables, spacers = 0) =>
  range(Math.max(...tables.map((table) => table.length))).map((row) =>
    tables.flatMap((table) => [...(table[row] ?? table[0].map(() => "")), ...range(spacers).map(() => "")]),
  );
