// Reads X and y, and pairs their rows.
import type { Regression } from "../../portfolio";
import { InputError } from "../../solver/errors";
import { countOf } from "../../solver/report/wording";
import type { Dimension } from "../ranges";
import { type DatesOption, type Series, datesOption, toSeries } from "./series";
import { liesBetween } from "./series/bars";
import { chooseFields } from "./series/fields";
import { readHeadings } from "./series/headings";
import { type Layout, findLayouts } from "./series/layout";
import { asTyped } from "./series/line-up";
import { checkColumns } from "./series/parts";
import { findMismatch, frequencyOf, periodKeys } from "./series/periods";
import { findTickers } from "./series/tickers";
import { daysOf, roughTimes } from "./series/times";

export const observationOptions = { dates: datesOption };

export interface Observations {
  /** The rows that have a value for y and for every column of X. */
  observed: Regression;
  /** One for each column of X. */
  coefficients: Dimension;
}

/** A y, then its row of X. */
type Pair = (number | null)[];
type Key = number | string;

interface Pairing {
  regressors: Series;
  pairs: Pair[];
}

/** Up to this share of repeated dates is a slip in a time series; more are observations that happen to have dates. */
const STRAY_REPEATS = 0.2;

export function readObservations(X: unknown, y: unknown, { dates }: { dates?: DatesOption }): Observations {
  const right = findLayouts(y, "y", "returns", dates === "none" ? null : "dates");
  const left = findLayouts(X, "X", "returns", dates === "none" ? null : right[0].labels ? "dates" : "data");
  const { regressors, pairs } = goRowByRow(left, right)
    ? pairAsTyped(left[0], right[0])
    : pairInTime(left, right, dates);
  const complete = pairs.filter((pair): pair is number[] => pair.every((value) => value !== null));
  if (complete.length === 0) {
    throw new InputError("No row has a value for y and for every column of X. Check that they cover the same dates.");
  }
  return {
    observed: { X: complete.map((pair) => pair.slice(1)), y: complete.map((pair) => pair[0]) },
    coefficients: {
      size: regressors.values[0].length,
      names: regressors.names,
      noun: "column",
      source: "X",
      notes: [],
    },
  };
}

const labelsOf = ({ cells, rows, labels }: Layout): string[] | undefined =>
  labels && rows.map((row) => cells.label(row, labels.column));

/** Whether each row of X is an observation as it stands, with the same row of y. */
function goRowByRow([X, ...moreX]: Layout[], [y, ...moreY]: Layout[]): boolean {
  if (moreX.length + moreY.length > 0) return false;
  if (!X.labels || !y.labels) {
    const isLong = X.labels?.areDates && (findTickers(X)?.securities.length ?? 0) > 1;
    return !isLong || X.rows.length === y.rows.length * y.columns.length;
  }
  if (String(labelsOf(X)) !== String(labelsOf(y))) return false;
  if (!X.labels.areDates || !y.labels.areDates) return true;
  const times = roughTimes(X);
  const repeats = times.length - new Set(times).size;
  const isIrregular = repeats > 0 && frequencyOf(daysOf(X, times) ?? times) === undefined;
  return repeats > STRAY_REPEATS * times.length || isIrregular || (findTickers(X)?.securities.length ?? 0) > 1;
}

/** Every column, with no field chosen and no ticker split off. */
function readAsTyped(layout: Layout): Series {
  checkColumns([layout]);
  const series = asTyped(layout, "returns");
  if (series.values.some((row) => row.some((value) => value !== null))) return series;
  throw new InputError(`${layout.cells.argument} holds no numbers.`);
}

function pairAsTyped(X: Layout, y: Layout): Pairing {
  const regressors = readAsTyped(X);
  const isRow = y.rows.length === 1 && X.rows.length > 1;
  const responses = isRow
    ? readAsTyped(y).values[0]
    : columnOf(readAsTyped(chooseFields(y, y.rows, { kind: "returns" })));
  // In ranges of one height, a cell left empty at either end is a gap and not padding.
  const [fewer, more] = [X.rows, y.rows].sort((first, second) => first.length - second.length);
  if (!isRow && X.cells.height === y.cells.height && !X.names === !y.names && String(fewer) !== String(more)) {
    if (fewer.length < more.length && fewer[0] >= more[0] && fewer.at(-1)! <= more.at(-1)!)
      return { regressors, pairs: byKey(regressors, X.rows, responses, y.rows) };
    if (!X.names && fewer.length === more.length) {
      throw new InputError(
        "X and y have empty rows at different ends, so it is ambiguous which rows go together. Select only the rows that both have.",
      );
    }
  }
  return { regressors, pairs: byPosition(regressors, responses) };
}

function pairInTime(left: Layout[], right: Layout[], dates: DatesOption | undefined): Pairing {
  const areAlike = String(left.map(labelsOf)) === String(right.map(labelsOf));
  const areLabelled = left[0].labels !== undefined && right[0].labels !== undefined;
  const rules = { kind: "returns", dates, need: areAlike ? "identity" : areLabelled ? "dates" : "order" } as const;
  const read = (layouts: Layout[], keepsColumns: boolean): Series => {
    // Rows with names in place of dates are observations, whose columns are not a security's fields.
    if (!keepsColumns && layouts[0].labels?.areDates) return toSeries(layouts, rules);
    checkColumns(layouts);
    return toSeries(layouts, rules, layouts);
  };
  const y = read(right, false);
  const X = read(left, right[0].columns.length === 1 && listsRegressors(left));
  if (!areLabelled) return { regressors: X, pairs: byPosition(X, y.values.length === 1 ? y.values[0] : columnOf(y)) };
  const [leftKeys, rightKeys] = keysOf(X, y);
  return { regressors: X, pairs: byKey(X, leftKeys, columnOf(y), rightKeys) };
}

/** Price beside Volume may be two regressors. A download also has a high and a low, or repeats its headings or dates. */
function listsRegressors([X, ...more]: Layout[]): boolean {
  if (more.length > 0 || !X.labels?.areDates || findTickers(X)) return false;
  const headings = readHeadings(X);
  const roles = new Set(headings.map(({ field }) => field?.role));
  const areDistinct = new Set(X.names).size === headings.length && !X.names?.includes("");
  const hasValue = (["adjusted", "close", "price", "last", "return"] as const).some((role) => roles.has(role));
  const [low, high, close] = [["low"], ["high"], ["close", "price", "last"]]
    .map((wanted) => headings.find(({ field }) => wanted.includes(field?.role ?? "")))
    .map((heading) => heading && X.rows.map((row) => Number(X.cells.at(row, heading.column) ?? NaN)));
  // The day's high and low may be temperatures, and the price that of an ice cream.
  const isBar = low && high && (!close || roles.has("open") || liesBetween(close, low, high));
  return areDistinct && hasValue && !isBar;
}

function keysOf(X: Series, y: Series): Key[][] {
  if (!X.times || !y.times) return [X, y].map(({ labels }) => labels!.cells.map(String));
  if (!X.days || !y.days) return [X.times, y.times];
  const mismatch = findMismatch([X.days, y.days]);
  if (mismatch) {
    throw new InputError(
      `X is ${mismatch[0].frequency} but y is ${mismatch[1].frequency}, so their rows are for different periods. ` +
        "Bring them to one frequency, as the option frequency of RETURNS does for prices.",
    );
  }
  const keys = periodKeys([X.days, y.days]);
  checkOverlap(keys);
  return keys;
}

/** Dates that only one has are left out, which is fair at the ends and on holidays, but not for most of both. */
function checkOverlap([left, right]: number[][]): void {
  const during = (keys: number[], others: number[]): number[] =>
    keys.filter((key) => key >= others[0] && key <= others.at(-1)!);
  const fewer = Math.min(during(left, right).length, during(right, left).length);
  const known = new Set(right);
  const shared = left.filter((key) => known.has(key)).length;
  if (2 * shared >= fewer) return;
  throw new InputError(
    `X and y have only ${countOf(shared, "date")} in common, out of ${fewer} in the time that both cover. Give them the same dates.`,
  );
}

function columnOf({ values }: Series): Pair {
  if (values[0].length === 1) return values.map(([value]) => value);
  throw new InputError(`y is ${values.length}×${values[0].length}, but it must be one row or one column of values.`);
}

function byKey(X: Series, leftKeys: Key[], y: Pair, rightKeys: Key[]): Pair[] {
  const responses = new Map(rightKeys.map((key, t) => [key, y[t]]));
  if (responses.size < rightKeys.length)
    throw new InputError("y repeats a row's name, so its rows cannot be matched to those of X.");
  return X.values.map((row, t) => [responses.get(leftKeys[t]) ?? null, ...row]);
}

function byPosition({ values }: Series, responses: Pair): Pair[] {
  const [height, width] = [values.length, values[0].length];
  if (responses.length === height) return values.map((row, t) => [responses[t], ...row]);
  const remedy =
    responses.length === width
      ? "X looks transposed: use TRANSPOSE."
      : "Give a value for each row, or give both their dates.";
  throw new InputError(`X is ${height}×${width}, but y has ${countOf(responses.length, "value")}. ${remedy}`);
}
