import { type RegressionFit, type RegressionProblem, regress } from "../../portfolio";
import { shared } from "../cache";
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
import { requireOptimum } from "../solving/solve-problem";
import { applyWholeOptions, wholeOptions } from "../whole-options";
import { observationOptions, readObservations } from "./observations";

const { tolerance, gap, seconds } = solverOptions;
const fitOptions = {
  budget: numberOption,
  intercept: choiceOption(["yes", "no"]),
  ...observationOptions,
  ...wholeOptions,
  tolerance,
  gap,
  seconds,
};

export interface LeastSquaresReading extends Omit<ProblemReading, "problem"> {
  problem: RegressionProblem;
}

export function showLeastSquares(args: readonly unknown[], context: CallContext): Grid {
  const { x, intercept } = requireOptimum(solveLeastSquares(readLeastSquares(args), context));
  return toColumn(intercept === undefined ? x : [...x, intercept]);
}

/** Fits a regression, or recalls its fit. The result is shared: do not change it. */
export function solveLeastSquares(
  { problem, options, notes }: LeastSquaresReading,
  context: CallContext = {},
): RegressionFit {
  const solution = shared(
    ["fit", problem, Object.entries(options).sort()],
    () => regress(problem, { ...options, onProgress: context.onProgress }),
    ({ status }) => status !== "not converged",
  );
  return { ...solution, notes: [...solution.notes, ...notes] };
}

/** Reads `X, y, [lower], [upper], [constraints], [options]`. */
export function readLeastSquares(args: readonly unknown[]): LeastSquaresReading {
  const [X, y, lower, upper, constraints, settings] = args;
  const { budget, intercept, dates, integer, binary, ...options } = readOptions(settings, fitOptions);
  const { observed, coefficients } = readObservations(X, y, { dates });

  const { names } = coefficients;
  const block = readBlock(findBlock(constraints, "constraints", names), coefficients);
  const rows = block.b.map((_, i) => block.names?.[i] ?? `row ${i + 1}`);
  const problem: RegressionProblem = {
    ...observed,
    hasIntercept: intercept === "yes",
    A: block.A,
    b: block.b,
    relations: block.relations,
    lower: readBounds(findBounds(lower, "lower", names), coefficients, "lower"),
    upper: readBounds(findBounds(upper, "upper", names), coefficients, "upper"),
    names: { variables: completeNames(coefficients.names, "x"), rows },
  };
  applyWholeOptions(problem, { integer, binary });
  if (budget !== undefined) {
    problem.A.push(new Array<number>(coefficients.size).fill(1));
    problem.b.push(budget);
    problem.relations.push("=");
    rows.push("the budget");
  }
  return { problem, options, notes: coefficients.notes, places: { rows: block.sourceRows } };
}
