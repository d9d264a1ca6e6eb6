// Works out what the sheet will read, and runs its estimates once, so that a fault shows before anything is written.
import type { Grid } from "../../cells/grid";
import { showCovariance, showMeans, showReturns } from "../../cells/portfolio/estimates";
import { type Series, areAllDaily, atPeriodEnds, onSharedDays, onTradingDays } from "../../cells/portfolio/series";
import { pickRows } from "../../cells/portfolio/series/line-up";
import { type Period, frequencyOf, isFiner } from "../../cells/portfolio/series/periods";
import { indices } from "../../cells/ranges";
import type { History } from "../../examples/portfolio-sheet";
import { InputError } from "../../solver/errors";
import { countOf, listOf } from "../../solver/report/wording";
import { placeGrid } from "../../workbook/address";
import { describeSeries, periodsAYear } from "./describe";
import { findSectors, isSectorRow } from "./sectors";
import { type Table, guessContents, isSectorList, joinTables, openTables } from "./tables";
import type { Contents, Corrections, Reading, SelectedTable, Source } from "./types";

/** Of Excel's 5 MB for a formula's arguments or result. The rest leaves room for dates that are added. */
const MOST_BYTES = 4_500_000;
/** A return has all its digits. */
const BYTES = { return: 22, gap: 3 };
/** A larger covariance matrix passes that limit. */
const MOST_ASSETS = 400;
/** Two returns give a variance. */
const LEAST_VALUES = 3;

type Named = Series & { names: string[] };

export function readSource(source: Source, corrections: Corrections): Reading {
  const all = openTables(source, corrections);
  const lists = all.length > 1 ? all.filter(isSectorList) : [];
  const tables = lists.length < all.length ? all.filter((table) => !lists.includes(table)) : all;
  const origin = tables.length > 3 ? countOf(tables.length, "file") : listOf(tables.map(({ name }) => name));
  const contents = corrections.contents ?? commonContents(tables, corrections);
  const kind = contents === "prices" ? "prices" : "returns";
  const { series: given, isNamed, fields } = joinTables(tables, contents, corrections);

  const cautions: string[] = [];
  const usable = withoutEmptyAssets(given, origin, cautions);
  const series = corrections.sharedDatesOnly ? onDatesOfAll(usable) : usable;
  const { frequency, used } = settleFrequency(series, kind, corrections.frequency, cautions);

  // The selected cells are read where they are, if the formulas can take them as they are.
  const needsOptions = contents === "returns" && Boolean(corrections.field ?? corrections.dates);
  const isPlain =
    isNamed && !needsOptions && contents !== "percent" && series === given && !tables[0].whole.some(isSectorRow);
  const live = "area" in source && isPlain && fits(source.values) ? source : undefined;
  const cells = live?.values ?? tableToCopy(series, used, contents, cautions);
  const options = { frequency, ...(live && { dates: corrections.dates, field: corrections.field }) };
  const history: History = {
    area: live?.area ?? placeGrid({ sheet: kind === "prices" ? "Prices" : "Returns", row: 0, column: 0 }, cells),
    grows: !live || canGrow(live),
    kind,
    options:
      kind === "prices"
        ? Object.fromEntries(Object.entries(options).flatMap(([name, value]) => (value ? [[name, value]] : [])))
        : {},
    returnRows: used.values.length,
    hasSerialDates: Boolean(used.days) && (!live || used.labels?.cells[0] === used.days?.[0]),
  };
  rehearse(cells, history, series.names, origin);

  const description = describeSeries({ ...used, names: series.names }, contents, fields);
  if ("area" in source && !live) description.facts.push("The sheet will read a copy of these cells, tidied for it.");
  return {
    origin,
    assets: series.names,
    periods: periodsAYear(used),
    history,
    copy: live ? undefined : (cells as Grid),
    sectors: new Map(all.flatMap(({ whole }) => findSectors(whole, series.names))),
    facts: description.facts,
    cautions: [...cautions, ...description.cautions],
    doubts: tables.flatMap(({ doubts }) => doubts),
  };
}

function commonContents(tables: Table[], corrections: Corrections): Contents {
  const guesses = tables.map((table) => guessContents(table, corrections));
  const [prices, returns] = [guesses.indexOf("prices"), guesses.findIndex((guess) => guess !== "prices")];
  if (prices < 0 || returns < 0) return guesses.includes("percent") ? "percent" : guesses[0];
  throw new InputError(
    `${tables[prices].name} looks like prices, but ${tables[returns].name} like returns. Choose files of one kind.`,
  );
}

function withoutEmptyAssets(series: Named, origin: string, cautions: string[]): Named {
  const { names, values } = series;
  const kept = indices(0, names.length).filter((i) => values.filter((row) => row[i] !== null).length >= LEAST_VALUES);
  if (kept.length < 2) {
    const has = names.length === 1 ? "has one asset" : `has fewer than two assets with ${LEAST_VALUES} dates or more`;
    throw new InputError(`${origin} ${has}, and a portfolio takes two. Select more, or choose several files at once.`);
  }
  if (kept.length > MOST_ASSETS) {
    throw new InputError(
      `${origin} has ${countOf(kept.length, "asset")}, and Excel's formulas take ${MOST_ASSETS}. Use fewer.`,
    );
  }
  if (kept.length === names.length) return series;
  const dropped = names.filter((_, i) => !kept.includes(i));
  cautions.push(`Left out, with fewer than ${LEAST_VALUES} values: ${listOf(dropped)}.`);
  return { ...series, names: kept.map((i) => names[i]), values: values.map((row) => kept.map((i) => row[i])) };
}

/** From the last listing to the first delisting. */
function onDatesOfAll(series: Named): Named {
  const { names, values } = series;
  const first = Math.max(...names.map((_, i) => values.findIndex((row) => row[i] !== null)));
  const last = Math.min(...names.map((_, i) => values.map((row) => row[i] !== null).lastIndexOf(true)));
  if (last - first + 1 < LEAST_VALUES) throw new InputError("There is no stretch of dates that all the assets share.");
  return last - first + 1 === values.length ? series : { ...pickRows(series, indices(first, last + 1)), names };
}

/** The frequency that was asked for or, if its returns are too many for Excel, the next that is not. */
function settleFrequency(
  series: Series,
  kind: History["kind"],
  wanted: Period | undefined,
  cautions: string[],
): { frequency?: Period; used: Series } {
  const own = wanted ?? (series.days && frequencyOf(series.days));
  const coarser = (["weekly", "monthly"] as const).filter((each) => series.days && (!own || isFiner(own, each)));
  for (const frequency of kind === "prices" ? [wanted, ...coarser] : [undefined]) {
    const used = kind === "prices" ? pricesInUse(series, frequency) : series;
    const bytes = used.values
      .flat()
      .reduce<number>((sum, value) => sum + (value === null ? BYTES.gap : BYTES.return), 0);
    if (bytes > MOST_BYTES) continue;
    if (kind === "prices" && frequency !== wanted)
      cautions.push(`So many returns would pass Excel's limit of 5 MB for a formula, so they are ${frequency}.`);
    return { frequency, used };
  }
  throw new InputError("So many returns would pass Excel's limit of 5 MB for a formula. Use fewer dates or assets.");
}

/** The rows that RETURNS takes its returns between. */
function pricesInUse(series: Series, frequency?: Period): Series {
  const trading = onTradingDays(series);
  const shared = frequency && !areAllDaily(trading) ? trading : onSharedDays(trading);
  return frequency ? atPeriodEnds(shared, frequency).prices : shared;
}

function fits(cells: unknown[][]): boolean {
  return JSON.stringify(cells).length <= MOST_BYTES;
}

function tableToCopy(series: Named, used: Series, contents: Contents, cautions: string[]): Grid {
  const scale = contents === "percent" ? 100 : 1;
  const tableOf = ({ days, values }: Series): Grid => [
    [days ? "Date" : "Period", ...series.names],
    ...values.map((row, t) => [days?.[t] ?? t + 1, ...row.map((value) => (value === null ? "" : value / scale))]),
  ];
  const whole = tableOf(series);
  if (fits(whole)) return whole;
  cautions.push("Only the rows that the returns need are kept, since Excel passes a formula 5 MB at most.");
  return tableOf(used);
}

/** The sheet finds the table's end by its first row and its first column, so both must reach it. */
function canGrow({ values, isAlone }: SelectedTable): boolean {
  return isAlone && values[0].at(-1) !== null && values.at(-1)![0] !== null;
}

/** Names such as Open and Close pass for one security's fields once they stand side by side. */
function rehearse(cells: unknown[][], { kind, options }: History, assets: string[], origin: string): void {
  try {
    const given = Object.entries(options);
    const returns = kind === "prices" ? showReturns([cells, given.length > 0 ? given : null]) : cells;
    showCovariance([returns]);
    if (String(showMeans([returns]).map(([name]) => name)) === String(assets)) return;
    throw new InputError("Some of the assets' names read as fields of one security. Rename them.");
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${origin}: ${error.message}`) : error;
  }
}
