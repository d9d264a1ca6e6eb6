import { type Regression, centred, normalEquations } from "../../portfolio";
import { type CallContext, type Grid, toColumn } from "../grid";
import {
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
import { observationOptions, readObservations } from "./observations";

const { tolerance, seconds } = solverOptions;
const fitOptions = {
  budget: numberOption,
  intercept: choiceOption(["yes", "no"]),
  ...observationOptions,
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
  const { observed, coefficients } = readObservations(X, y, { dates });
  const regression = intercept === "yes" ? centred(observed) : observed;

  const { names } = coefficients;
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
    problem.A.push(new Array<number>(coefficients.size).fill(1));
    problem.b.push(budget);
    problem.relations.push("=");
    rows.push("the budget");
  }
  return { ...regression, observed, problem, options, notes: coefficients.notes, places: { rows: block.sourceRows } };
}
