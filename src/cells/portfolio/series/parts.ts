// A table taken apart into histories: each has its own rows and dates, and a column for each of its assets.
import { InputError } from "../../../solver/errors";
import { MAX_VARIABLES } from "../../../solver/input/limits";
import { quoted } from "../../../solver/report/wording";
import { checkLimit } from "../../ranges";
import { isFieldWord, readField } from "./field-words";
import { type FieldRules, chooseFields } from "./fields";
import type { Layout } from "./layout";
import { findTickers, refuseUndatedTickers } from "./tickers";
import { rankOf, roughTimes } from "./times";

export function findParts(layouts: Layout[], rules: FieldRules): Layout[] {
  const parts = layouts.flatMap((layout) => partsOf(layout, rules));
  const named = layouts.length > 1 ? nameSideBySide(parts) : parts;
  checkColumns(named);
  return named;
}

function partsOf(layout: Layout, rules: FieldRules): Layout[] {
  if (!layout.labels?.areDates) {
    refuseUndatedTickers(layout);
    return [chooseFields(layout, layout.rows, rules)];
  }
  const long = findTickers(layout);
  if (!long) return [chooseFields(layout, oldestFirst(layout), rules)];

  const { securities } = long;
  checkLimit(layout.cells.argument, securities.length, MAX_VARIABLES, "ticker");
  const roles = securities.map(({ name }) => (isFieldWord(name) ? readField(name)!.role : undefined));
  if (roles.length > 1 && roles.every(Boolean) && roles.includes("close")) {
    throw new InputError(
      `${layout.cells.argument} has rows for several fields, such as ${quoted(securities[0].name)} and ${quoted(securities[1].name)}. ` +
        "Keep the rows of one, with FILTER for example.",
    );
  }
  const { rows } = securities.reduce((longest, each) => (each.rows.length > longest.rows.length ? each : longest));
  const chosen = chooseFields(long.layout, oldestFirst({ ...layout, rows }), rules, securities.length > 1);
  if (securities.length > 1) return securities.map(({ name, rows }) => ({ ...chosen, rows, names: [name] }));
  const [{ name }] = securities;
  const isReduced = chosen.columns.length === 1 && long.layout.columns.length > 1;
  return [{ ...chosen, names: isReduced ? [name] : chosen.names, caption: chosen.caption ?? name }];
}

function oldestFirst(layout: Layout): number[] {
  return rankOf(roughTimes(layout)).map((t) => layout.rows[t]);
}

/** Tables side by side often head their values alike, with "Close", and name the security above or not at all. */
function nameSideBySide(parts: Layout[]): Layout[] {
  if (parts.every(({ names, caption }) => !names && !caption)) return parts;
  const all = parts.flatMap(({ names }) => names ?? []);
  const isShared = (name: string): boolean => all.indexOf(name) !== all.lastIndexOf(name);
  return parts.map((part, k) => {
    const { columns, caption, names = columns.map(() => "") } = part;
    const [name] = names;
    if (columns.length > 1 || (name && !isFieldWord(name) && !isShared(name))) return { ...part, names };
    return { ...part, names: [caption ?? (isFieldWord(name) && isShared(name) ? `${name} ${k + 1}` : name)] };
  });
}

const PART_OF_DATE = /^(?:year|quarter|month|week|day|jahr|monat|tag|année|mois|jour|a[ñn]o|mes|d[íi]a|[年月日])$/i;

/** A year or a month in a column of its own is no asset, though it may be a regressor. */
export function refusePartsOfDates({ cells, rows, columns, names = [], nameRow }: Layout): void {
  const isWhole = (column: number): boolean => rows.every((row) => Number.isInteger(cells.at(row, column) ?? 0));
  const k = names.findIndex((name, k) => PART_OF_DATE.test(name) && isWhole(columns[k]));
  if (k < 0) return;
  throw new InputError(
    `${cells.where(nameRow ?? rows[0], columns[k])} (${quoted(names[k])}) is part of a date, not an asset. ` +
      "Give one column of whole dates, as Excel's DATE makes them, and leave out their parts.",
  );
}

/** Every column must have a name of its own, if any has one. */
export function checkColumns(parts: Layout[]): void {
  const [{ cells }] = parts;
  const count = parts.reduce((sum, { columns }) => sum + columns.length, 0);
  checkLimit(cells.argument, count, MAX_VARIABLES, "column");
  const seen = new Set<string>();
  for (const { names, columns, nameRow, rows, labels } of parts) {
    names?.forEach((name, k) => {
      const row = nameRow ?? rows[0];
      const entry = cells.at(row, columns[k]);
      if (nameRow !== undefined && entry && typeof entry === "object" && entry.isError)
        throw cells.refusal(row, columns[k]);
      const place = cells.where(row, columns[k]);
      if (name === "" && labels?.areDates) {
        throw new InputError(`${place} has no name. Name every column, or select the range without names.`);
      }
      if (seen.has(name))
        throw new InputError(`${place} repeats the name ${quoted(name)}. Give each column its own name.`);
      if (name) seen.add(name);
    });
  }
}
