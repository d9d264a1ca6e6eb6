// Tables one below another, whose rows must not be pooled.
import { InputError } from "../../../solver/errors";
import { quoted } from "../../../solver/report/wording";
import { indices } from "../../ranges";
import { isCalendarWord } from "./date-text";
import type { Layout } from "./layout";

const TICKER = /^[A-Z][A-Z.]{1,5}$/;
const PERIOD_TITLE = /^(?:annual|yearly|quarterly|monthly|weekly|daily)\b/i;
const SUMMARY =
  /^(?:(?:grand )?totals?|sum|average|avg|mean|median|st(?:andar)?d?[. ]*(?:dev\S*)?|variance|min|max|summe|gesamt|mittelwert|moyenne|promedio|合[计計]|平均)[.:]?$/i;

/** Rows of totals or averages below named rows would count as observations. Below dates, they lack a date. */
export function refuseSummaryRows({ cells, rows, columns, labels }: Layout): void {
  const names = labels ? rows.map((row) => cells.label(row, labels.column)) : [];
  const first = names.findIndex((name) => SUMMARY.test(name));
  if (first < 2 || !names.slice(first).every((name) => SUMMARY.test(name))) return;
  // Total is a company and Max a person, so the rows above must be periods, or the numbers must bear it out.
  const sumsUp = (column: number): boolean => {
    const values = rows.slice(0, first + 1).map((row) => Number(cells.at(row, column)));
    const last = values.pop()!;
    const sum = values.reduce((total, value) => total + value);
    return [sum, sum / first].some((each) => Math.abs(each - last) < 0.005 * Math.abs(last));
  };
  if (!columns.every(sumsUp) && !names.slice(0, first).every((name) => /\d/.test(name) || isCalendarWord(name))) return;
  throw new InputError(
    `${cells.where(rows[first], labels!.column)} holds ${quoted(names[first])}, so its row looks like a summary of those above. Leave it out.`,
  );
}

/** Headings among the rows start another table, unless they repeat the first, as when two downloads are pasted together. */
export function refuseSecondTable(layout: Layout, span: number[]): void {
  const { cells, rows, columns, headerRows, labels } = layout;
  const textOf = (row: number): string =>
    span.map((column) => (cells.at(row, column) ? cells.label(row, column) : "")).join("\t");
  const headings = new Set(headerRows.map(textOf));
  const hasNames = (row: number): boolean =>
    (columns.length > 0 && columns.every((column) => cells.isText(row, column))) ||
    [TICKER, PERIOD_TITLE].some((title) => title.test(textOf(row).trim()));
  const dates = new Set<string>();
  rows.forEach((row, t) => {
    const date = cells.label(row, labels!.column);
    const startsAgain = dates.has(date);
    dates.add(date);
    if (t === 0 || row === rows[t - 1] + 1) return;
    const between = indices(rows[t - 1] + 1, row).filter((each) => span.some((column) => cells.isText(each, column)));
    if (between.length === 0) return;
    const isRepeat = between.every((each) => headings.has(textOf(each)));
    // Other text may be a note; it is a title if the dates start again below it.
    if (isRepeat ? !pricesJump(layout, t) : !between.some(hasNames) && !startsAgain) return;
    const column = span.find((each) => cells.isText(between[0], each))!;
    throw new InputError(
      `A second table starts at ${cells.where(between[0], column)}. Select one table, or put the tables side by side.`,
    );
  });
}

/** Whether, in a table with no tickers, the prices from row `t` on are all far from those before. */
function pricesJump({ cells, rows, columns, textColumns }: Layout, t: number): boolean {
  if (textColumns.length > 0 || columns.length === 0) return false;
  const logs = rows.map((row) => Math.log(Number(cells.at(row, columns[0]) ?? NaN)));
  const [above, below] = [logs.slice(0, t), logs.slice(t)].map((list) => list.sort((first, second) => first - second));
  if (!logs.every(Number.isFinite) || Math.min(above.length, below.length) < 3) return false;
  return Math.max(above[0] - below.at(-1)!, below[0] - above.at(-1)!) > Math.log(1.5);
}
