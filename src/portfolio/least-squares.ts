import { compensatedDot } from "../linalg/compensated";
import { dot } from "../linalg/vectors";
import { fit, nameVariable, type Options, type Program, type Solution } from "../solver";
import { isRounding } from "../solver/proof/rounding";
import { gram } from "./estimates/gram";
import { meansOf } from "./estimates/returns";

/** Observations without gaps: a row of X for each y. */
export interface Regression {
  X: number[][];
  y: number[];
}

/** The constraints are on X's coefficients. An intercept is free of them all. */
export interface RegressionProblem
  extends Regression, Pick<Program, "A" | "b" | "relations" | "lower" | "upper" | "integer" | "names"> {
  hasIntercept: boolean;
}

/** x has X's coefficients alone. */
export interface RegressionFit extends Solution {
  intercept?: number;
}

/** A column that varies by less than this share of its size, as timestamps do, cancels heavily against an intercept. */
const NARROW = 1e-6;

/** Where to measure a column from. Numbers so near one another subtract exactly, so the fit stays the same fit. */
function originOf(column: number[]): number {
  const [first] = column;
  const span = column.reduce((most, value) => Math.max(most, Math.abs(value - first)), 0);
  const isConstant = isRounding(span, Math.abs(first)) && !column.every(Number.isSafeInteger);
  return span < NARROW * Math.abs(first) && !isConstant ? first : 0;
}

export function regress({ hasIntercept, ...problem }: RegressionProblem, options?: Options): RegressionFit {
  if (!hasIntercept) return fit(problem, options);
  // A column of ones is exact, where taking out the means would round.
  const { X, A, lower, upper, names } = problem;
  const origins = lower.map((_, j) => originOf(X.map((row) => row[j])));
  const withOnes = {
    ...problem,
    X: X.map((row) => [1, ...row.map((value, j) => value - origins[j])]),
    A: A.map((row) => [0, ...row]),
    lower: [-Infinity, ...lower],
    upper: [Infinity, ...upper],
    integer: problem.integer && [false, ...problem.integer],
    names: { ...names, variables: ["the intercept", ...lower.map((_, j) => nameVariable(problem, j))] },
  };
  const { x, conflict, ...solution } = fit(withOnes, options, true);
  const intercept = 0 - compensatedDot(origins, x.slice(1), -x[0]);
  const shifted = conflict?.map(({ kind, index }) => ({ kind, index: kind === "row" ? index : index - 1 }));
  return { ...solution, x: x.slice(1), intercept, ...(shifted && { conflict: shifted }) };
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
