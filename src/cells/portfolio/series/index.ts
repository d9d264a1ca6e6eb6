// The one reader of tables with a row for each date: prices, returns, and the data of a regression.
// It finds the layout, takes the table apart into histories, and lines those up by date.
import { InputError } from "../../../solver/errors";
import { quoted } from "../../../solver/report/wording";
import { choiceOption } from "../../ranges";
import { DAY_ORDERS } from "./date-text";
import { type Layout, findLayouts } from "./layout";
import { type Series, lineUp } from "./line-up";
import { findParts, refusePartsOfDates } from "./parts";
import type { Need } from "./times";
import type { Kind } from "./values";

export { areAllDaily, atPeriodEnds, onSharedDays, onTradingDays } from "./calendar";
export type { Series } from "./line-up";
export { PERIODS } from "./periods";

export const datesOption = choiceOption([...DAY_ORDERS, "none"]);
export type DatesOption = ReturnType<typeof datesOption>;

export interface SeriesRules {
  kind: Kind;
  /** "identity" where the order of the rows does not matter; otherwise they come oldest first. */
  need: Need;
  dates?: DatesOption;
  /** The heading to read where a security has several fields. */
  field?: string;
  mixesFrequencies?: boolean;
}

export function readSeries(input: unknown, argument: string, rules: SeriesRules): Series {
  const layouts = findLayouts(input, argument, rules.kind, rules.dates === "none" ? null : "dates");
  const parts = findParts(layouts, rules);
  parts.forEach(refusePartsOfDates);
  const series = toSeries(layouts, rules, parts);
  const [{ cells, rows, labels }] = layouts;
  if (!labels || series.times || rules.need === "identity" || rules.dates === "none") return series;
  throw new InputError(
    `${cells.where(rows[0], labels.column)} holds ${quoted(cells.label(rows[0], labels.column))}, which is no date that ` +
      "HDQP can read. Write dates as 2024-01-31 or, if the rows are oldest first, give the option dates=none.",
  );
}

/** For a caller that looks at the layouts first. */
export function toSeries(layouts: Layout[], rules: SeriesRules, parts = findParts(layouts, rules)): Series {
  const { dates, need } = rules;
  const series = lineUp(parts, dates === "none" ? { ...rules, need: "identity" } : { ...rules, need, order: dates });
  if (series.values.some((row) => row.some((value) => value !== null))) return series;
  throw new InputError(`${layouts[0].cells.argument} holds no numbers.`);
}

/** What messages call the columns. */
export function columnNames({ names, values }: Series, noun: string): string[] {
  return values[0].map((_, k) => names?.[k] || `${noun} ${k + 1}`);
}
