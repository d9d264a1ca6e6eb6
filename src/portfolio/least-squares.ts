import { dot } from "../linalg/vectors";
import { fit, nameVariable, type Options, type Program, type Solution } from "../solver";
import { gram } from "./estimates/gram";
import { meansOf } from "./estimates/returns";

/** Observations without gaps: a row of X for each y. */
export interface Regression {
  X: number[][];
  y: number[];
}

/** The constraints are on X's coefficients. An intercept is free of them all. */
export interface RegressionProblem
  extends Regression, Pick<Program, "A" | "b" | "relations" | "lower" | "upper" | "names"> {
  hasIntercept: boolean;
}

/** x has X's coefficients alone. */
export interface RegressionFit extends Solution {
  intercept?: number;
}

export function regress({ hasIntercept, ...problem }: RegressionProblem, options?: Options): RegressionFit {
  if (!hasIntercept) return fit(problem, options);
  // A column of ones is exact, where taking out the means would round. It comes first, so that a constant column of X
  // is the one found to be redundant.
  const { X, A, lower, upper, names } = problem;
  const withOnes = {
    ...problem,
    X: X.map((row) => [1, ...row]),
    A: A.map((row) => [0, ...row]),
    lower: [-Infinity, ...lower],
    upper: [Infinity, ...upper],
    names: { ...names, variables: ["the intercept", ...lower.map((_, j) => nameVariable(problem, j))] },
  };
  const { x, conflict, ...solution } = fit(withOnes, options);
  const shifted = conflict?.map(({ kind, index }) => ({ kind, index: kind === "row" ? index : index - 1 }));
  return { ...solution, x: x.slice(1), intercept: x[0], ...(shifted && { conflict: shifted }) };
}

/** The same problem as Q and c, to teach with. It squares the condition number, so no answer is taken from it. */
export function normalEquations({ X, y, hasIntercept, ...constraints }: RegressionProblem): Program {
  const given = X.map((row, t) => [y[t], ...row]);
  const rows = hasIntercept ? centred(given) : given;
  const [response, ...columns] = rows[0].map((_, j) => Float64Array.from(rows, (row) => row[j]));
  const c = columns.map((column) => 0 - dot(column, response));
  return { ...constraints, Q: gram(columns), c, constant: dot(response, response) / 2 };
}

/** Fitting the deviations from the means is fitting with a free constant. */
function centred(rows: number[][]): number[][] {
  // Averaging differences from the first row leaves a constant column at exactly 0.
  const shifted = rows.map((row) => row.map((value, j) => value - rows[0][j]));
  const means = meansOf(shifted);
  return shifted.map((row) => row.map((value, j) => value - means[j]));
}
