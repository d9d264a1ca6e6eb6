import { type Regression, centred, normalEquations } from "../../portfolio";
import { InputError } from "../../solver/errors";
import { countOf } from "../../solver/report/wording";
import { type CallContext, type Grid, toColumn } from "../grid";
import {
  type Dimension,
  choiceOption,
  completeNames,
  findBlock,
  findBounds,
  numberOption,
  readBlock,
  readBounds,
  readOptions,
} from "../ranges";
import { type ProblemReading, solverOptions } from "../read-problem";
import { findOptimum } from "../solving/solve-problem";
import { type DatesOption, type Series, chronological, datesOption, readSeries } from "./series";

const { tolerance, seconds } = solverOptions;
const fitOptions = {
  budget: numberOption,
  intercept: choiceOption(["yes", "no"]),
  dates: datesOption,
  tolerance,
  seconds,
};

/** The program, and the X and y that it came from: without gaps, and less their means if there is an intercept. */
export interface LeastSquaresReading extends ProblemReading, Regression {
  /** X and y before their means are taken out. */
  observed: Regression;
  /** Set if there is an intercept. */
  constantOf?: (coefficients: number[]) => number;
}

export function showLeastSquares(args: readonly unknown[], context: CallContext): Grid {
  const reading = readLeastSquares(args);
  const { x } = findOptimum(reading, context);
  return toColumn(reading.constantOf ? [...x, reading.constantOf(x)] : x);
}

/** Reads `X, y, [lower], [upper], [constraints], [options]`. */
export function readLeastSquares(args: readonly unknown[]): LeastSquaresReading {
  const [X, y, lower, upper, constraints, settings] = args;
  const { budget, intercept, dates, ...options } = readOptions(settings, fitOptions);
  const response = readSeries(y, "y", { dates });
  const regressors = readSeries(X, "X", { dates, counters: response.labels ? "dates" : "data" });
  const observed = completeRows(regressors, response, dates);
  const regression = intercept === "yes" ? centred(observed) : observed;

  const { names, columns } = regressors;
  const coefficients: Dimension = { size: columns.length, names, noun: "column", source: "X", notes: [] };
  const block = readBlock(findBlock(constraints, "constraints", names), coefficients);
  const rows = block.b.map((_, i) => block.names?.[i] ?? `row ${i + 1}`);
  const problem: LeastSquaresReading["problem"] = {
    ...normalEquations(regression),
    A: block.A,
    b: block.b,
    relations: block.relations,
    lower: readBounds(findBounds(lower, "lower", names), coefficients, "lower"),
    upper: readBounds(findBounds(upper, "upper", names), coefficients, "upper"),
    names: { variables: completeNames(coefficients.names, "x"), rows },
  };
  if (budget !== undefined) {
    problem.A.push(columns.map(() => 1));
    problem.b.push(budget);
    problem.relations.push("=");
    rows.push("the budget");
  }
  return { ...regression, observed, problem, options, notes: coefficients.notes, places: { rows: block.sourceRows } };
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
