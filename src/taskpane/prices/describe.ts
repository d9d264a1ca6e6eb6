// What the pane says of a table that it has read.
import type { Series } from "../../cells/portfolio/series";
import { dateOf } from "../../cells/portfolio/series/date-text";
import { type Frequency, frequencyOf } from "../../cells/portfolio/series/periods";
import { returnsOf } from "../../portfolio";
import { countOf, joined, listOf, quoted } from "../../solver/report/wording";
import { formatPercent } from "../format";
import type { Contents } from "./types";

const PERIODS: Partial<Record<Frequency, number>> = {
  weekly: 52,
  fortnightly: 26,
  monthly: 12,
  quarterly: 4,
  "half-yearly": 2,
  yearly: 1,
};
const DAYS = { trading: 252, calendar: 365, between: 310, aYear: 365.25 };
/** A day or a week in which a price halves or doubles, near enough, is more often a split than a return. */
const LEAP = { down: -0.45, up: 0.9, periods: 52 };
const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });
const NOUNS: Record<Contents, string> = { prices: "prices", returns: "returns", percent: "returns in percent" };

export function periodsAYear({ days }: Series): number | undefined {
  if (!days || days.length < 2) return undefined;
  const counted = (DAYS.aYear * (days.length - 1)) / (days.at(-1)! - days[0]);
  const frequency = frequencyOf(days);
  if (frequency === "daily") return counted > DAYS.between ? DAYS.calendar : DAYS.trading;
  return (frequency && PERIODS[frequency]) ?? Number(counted.toPrecision(3));
}

export function describeSeries(
  series: Series & { names: string[] },
  contents: Contents,
  fields: string[],
): { facts: string[]; cautions: string[] } {
  const { names, values, days } = series;
  const when = (t: number): string => (days ? DAY.format(dateOf(days[t])) : `row ${t + 1}`);
  const frequency = days && (frequencyOf(days) ?? "irregular");
  const rows = days
    ? `${countOf(values.length, "date")} of ${frequency} ${NOUNS[contents]}, from ${when(0)} to ${when(values.length - 1)}.`
    : `${countOf(values.length, "row")} of ${NOUNS[contents]} without dates, taken as oldest first.`;
  const facts = [`${countOf(names.length, "asset")}: ${listOf(names)}.`, rows];
  if (fields.length > 0)
    facts.push(`Each file names its asset, and its column ${joined(fields.map(quoted), "or")} is read.`);

  const spans = names.map((name, i) => {
    const held = values.flatMap((row, t) => (row[i] === null ? [] : [t]));
    const [first, last] = [held[0], held.at(-1)!];
    return { name, first, last, missing: last - first + 1 - held.length };
  });
  const late = spans.filter(({ first }) => first > 0).sort((one, other) => other.first - one.first);
  const early = spans.filter(({ last }) => last < values.length - 1).sort((one, other) => one.last - other.last);
  const holed = spans.filter(({ missing }) => missing > 0);
  const missing = holed.reduce((sum, span) => sum + span.missing, 0);
  if (late.length + early.length + missing === 0) facts.push("No gaps.");
  if (missing > 0)
    facts.push(`${countOf(missing, "gap")}, in ${listOf(holed.map(({ name }) => name))}. None is filled in.`);

  const cautions: string[] = [];
  const unequal = [
    late.length > 0 &&
      `${countOf(late.length, "asset")} with a late start (the last is ${late[0].name}, ${when(late[0].first)})`,
    early.length > 0 &&
      `${countOf(early.length, "asset")} with an early end (the first is ${early[0].name}, ${when(early[0].last)})`,
  ].filter((part) => part !== false);
  if (unequal.length > 0) cautions.push(`Estimates come from different stretches of time: ${joined(unequal)}.`);
  if (values.length <= names.length) cautions.push("With more assets than returns, choose the Ledoit–Wolf covariance.");
  const leap = contents === "prices" && (periodsAYear(series) ?? 0) >= LEAP.periods && findLeap(series);
  if (leap) {
    const move = `${names[leap.asset]} moves by ${formatPercent(leap.size, 3)} on ${when(leap.row)}`;
    cautions.push(`${move}. Check that the prices are adjusted for splits.`);
  }
  return { facts, cautions };
}

function findLeap({ values }: Series): { asset: number; row: number; size: number } | undefined {
  for (const [t, row] of returnsOf(values, "simple").entries()) {
    const asset = row.findIndex((size) => size !== null && (size < LEAP.down || size > LEAP.up));
    if (asset >= 0) return { asset, row: t + 1, size: row[asset]! };
  }
  return undefined;
}
