// The metadata generator reads types as they are spelled, so no alias can stand for a range or for an argument list.
// An argument without a @param takes its description from the nearest function above that describes it.

import { invoke } from "./invoke";

/**
 * Solves a problem written as algebra, or minimises ½xᵀQx + cᵀx under linear constraints and bounds. Spills the
 * solution card: status, x, slacks, multipliers, objective, KKT residual and iterations.
 * @customfunction SOLVE
 * @helpurl help/solve.html
 * @param Q The symmetric n×n matrix in ½xᵀQx + cᵀx. One triangle may be empty; if it is zeros, set symmetry=mirror.
 * Or the whole problem as text or a range of lines: "min x^2 + y^2; x + y >= 1".
 * @param c The linear costs: a row, a column, or one value for all. Default 0.
 * @param A The m×n constraint coefficients. With b omitted, one block: coefficients, relation, right-hand side.
 * @param b The right-hand sides: a row, a column, one value for all, or two columns (relation, value).
 * @param relations ">=", "<=" or "=": one for all rows, or one a row. Default ">=".
 * @param lower Lower bounds: one for all, or one a variable. Empty or "none" is no bound, the default; 0 gives x ≥ 0.
 * @param upper Upper bounds: one for all, or one a variable. Empty or "none" is no bound, the default.
 * @param options Text such as "method=hildreth; cycles=124", or a range of names and values: method, cycles, start,
 * tolerance, seconds, sense, symmetry, constant, integer, binary, gap.
 */
export function solve(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("SOLVE", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Spills the dual of a quadratic program: the D matrix, the E vector, the constant, the multipliers and the gradient
 * Dλ + e. Needs a positive definite Q.
 * @customfunction DUAL
 * @helpurl help/dual.html
 */
export function dual(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("DUAL", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Spills every iteration of a solve, a row each: its number, the multipliers, the dual objective and the largest
 * violation.
 * @customfunction HISTORY
 * @helpurl help/history.html
 */
export function history(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("HISTORY", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Spills the optimal x of a quadratic program as one bare column, for use in other formulas. Gives #N/A, with the
 * reason, unless it is proved optimal.
 * @customfunction ARGMIN
 * @helpurl help/argmin.html
 */
export function argmin(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("ARGMIN", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Spills the optimal Lagrange multipliers as one bare column: the rows of A, then the finite lower bounds, then the
 * finite upper bounds.
 * @customfunction MULTIPLIERS
 * @helpurl help/multipliers.html
 */
export function multipliers(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("MULTIPLIERS", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Spills each constraint row's slack at the optimum as one bare column. A binding row has exactly 0.
 * @customfunction SLACK
 * @helpurl help/slack.html
 */
export function slack(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("SLACK", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Gives the optimal value of the objective. Gives #N/A, with the reason, unless it is proved optimal.
 * @customfunction OBJECTIVE
 * @helpurl help/objective.html
 */
export function objective(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number> {
  return invoke("OBJECTIVE", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Says how a solve ends (optimal, not converged, infeasible or unbounded) and why, or what is wrong with the input.
 * Never an error.
 * @customfunction STATUS
 * @helpurl help/status.html
 */
export function status(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<string> {
  return invoke("STATUS", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Spills a row a constraint: whether it binds, its slack, its shadow price, and the range of its right-hand side over
 * which the same constraints bind.
 * @customfunction SENSITIVITY
 * @helpurl help/sensitivity.html
 */
export function sensitivity(
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("SENSITIVITY", [Q, c, A, b, relations, lower, upper, options], invocation);
}

/**
 * Audits any x against a quadratic program: the constraints it violates, its objective, and how far that is from the
 * optimum.
 * @customfunction CHECK
 * @helpurl help/check.html
 * @param x The point to audit, such as Excel Solver's answer: a row or a column.
 */
export function check(
  x: unknown[][],
  Q: unknown[][],
  c?: unknown[][],
  A?: unknown[][],
  b?: unknown[][],
  relations?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("CHECK", [x, Q, c, A, b, relations, lower, upper, options], invocation);
}
