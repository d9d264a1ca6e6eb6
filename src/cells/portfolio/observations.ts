// Reads X and y, and pairs their rows.
import type { Regression } from "../../portfolio";
import { InputError } from "../../solver/errors";
import { countOf } from "../../solver/report/wording";
import type { Dimension } from "../ranges";
import { type DatesOption, type Series, chronological, datesOption, readSeries } from "./series";

export const observationOptions = { dates: datesOption };

export interface Observations {
  /** The rows that have a value for y and for every column of X. */
  observed: Regression;
  /** One for each column of X. */
  coefficients: Dimension;
}

export function readObservations(X: unknown, y: unknown, { dates }: { dates?: DatesOption }): Observations {
  const response = readSeries(y, "y", { dates });
  const regressors = readSeries(X, "X", { dates, counters: response.labels ? "dates" : "data" });
  const { names, columns } = regressors;
  return {
    observed: completeRows(regressors, response, dates),
    coefficients: { size: columns.length, names, noun: "column", source: "X", notes: [] },
  };
}

function completeRows(X: Series, y: Series, dates: DatesOption | undefined): Regression {
  const isRow = y.rows.length === 1 && X.rows.length > 1;
  if (y.columns.length > 1 && !isRow) {
    throw new InputError(`y is ${y.rows.length}×${y.columns.length}, but it must be one row or one column of values.`);
  }
  const pairs = isRow ? byPosition(X, y.values[0]) : pairRows(X, y, dates);
  const complete = pairs.filter((pair): pair is number[] => pair.every((value) => value !== null));
  if (complete.length === 0) {
    throw new InputError("No row has a value for y and for every column of X. Check that they cover the same dates.");
  }
  return { X: complete.map((pair) => pair.slice(1)), y: complete.map((pair) => pair[0]) };
}

/** A y, then its row of X. */
type Pair = (number | null)[];

function pairRows(X: Series, y: Series, dates: DatesOption | undefined): Pair[] {
  const responses = y.values.map(([value]) => value);
  const [leftLabels, rightLabels] = [X, y].map(
    ({ cells, rows, labels }) => labels && rows.map((row) => cells.label(row, labels.column)),
  );
  if (leftLabels && rightLabels && String(leftLabels) !== String(rightLabels)) {
    const [left, right] = [X, y].map((series) => chronological(series, dates, "dates"));
    if (left.times && right.times) return byKey(left, left.times, right, right.times);
    return byKey(X, leftLabels, y, rightLabels);
  }
  // In ranges of one height, a cell left empty at either end is a gap and not padding.
  const [fewer, more] = [X.rows, y.rows].sort((first, second) => first.length - second.length);
  if (X.cells.height === y.cells.height && !X.names === !y.names && String(fewer) !== String(more)) {
    if (fewer.length < more.length && fewer[0] >= more[0] && fewer.at(-1)! <= more.at(-1)!)
      return byKey(X, X.rows, y, y.rows);
    if (!X.names && fewer.length === more.length) {
      throw new InputError(
        "X and y have empty rows at different ends, so it is ambiguous which rows go together. Select only the rows that both have.",
      );
    }
  }
  return byPosition(X, responses);
}

function byKey(X: Series, leftKeys: (number | string)[], y: Series, rightKeys: (number | string)[]): Pair[] {
  const responses = new Map(rightKeys.map((key, t) => [key, y.values[t][0]]));
  if (responses.size < rightKeys.length)
    throw new InputError("y repeats a row's name, so its rows cannot be matched to those of X.");
  return X.values.map((row, t) => [responses.get(leftKeys[t]) ?? null, ...row]);
}

function byPosition({ values, rows, columns }: Series, responses: (number | null)[]): Pair[] {
  if (responses.length === rows.length) return values.map((row, t) => [responses[t], ...row]);
  const remedy =
    responses.length === columns.length
      ? "X looks transposed: use TRANSPOSE."
      : "Give a value for each row, or give both their dates.";
  throw new InputError(
    `X is ${rows.length}×${columns.length}, but y has ${countOf(responses.length, "value")}. ${remedy}`,
  );
}
