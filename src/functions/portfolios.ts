import { invoke } from "./invoke";

/**
 * Finds the optimal portfolio for a goal. Spills its status, return, volatility and Sharpe ratio, each asset's weight
 * and share of risk, and the binding limits with their prices.
 * @customfunction PORTFOLIO
 * @helpurl help/portfolio.html
 * @param means The expected returns, one an asset, as HDQP.MEAN gives them. May be empty for "variance", "parity"
 * and "diversification".
 * @param cov The covariance matrix of the returns, as HDQP.COV gives it. One triangle is enough.
 * @param goal "variance" (least variance, the default), "return" (at least the target return), "risk" (at most the
 * target volatility), "sharpe", "utility", "parity" (equal shares of risk) or "diversification".
 * @param target The return for "return", the volatility for "risk", the risk-free rate for "sharpe" (default 0), the
 * risk aversion δ for "utility", or the shares of risk for "parity".
 * @param lower The least weight: one for all, or one an asset. Default 0; a negative number or "none" allows shorts.
 * @param upper The largest weight: one for all, or one an asset. Default no limit.
 * @param constraints Sector and other limits, a row each: a coefficient an asset, a relation, a right-hand side.
 * @param holdings The weights held now, for the options turnover and cost.
 * @param benchmark A benchmark's weights. With them, risk means tracking error.
 * @param options Text such as "riskfree=0.02; turnover=0.2", or a range of names and values: budget, riskfree,
 * gross, turnover, cost, maxassets, minweight, gap, tolerance, seconds, symmetry.
 */
export function portfolio(
  means: unknown[][],
  cov: unknown[][],
  goal?: unknown[][],
  target?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  constraints?: unknown[][],
  holdings?: unknown[][],
  benchmark?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke(
    "PORTFOLIO",
    [means, cov, goal, target, lower, upper, constraints, holdings, benchmark, options],
    invocation,
  );
}

/**
 * Spills the optimal portfolio's weights as one bare column, for use in other formulas. Gives #N/A, with the reason,
 * unless they are proved optimal.
 * @customfunction WEIGHTS
 * @helpurl help/weights.html
 */
export function weights(
  means: unknown[][],
  cov: unknown[][],
  goal?: unknown[][],
  target?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  constraints?: unknown[][],
  holdings?: unknown[][],
  benchmark?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke(
    "WEIGHTS",
    [means, cov, goal, target, lower, upper, constraints, holdings, benchmark, options],
    invocation,
  );
}

/**
 * Traces the efficient frontier exactly. Spills a row a point: return, volatility, Sharpe ratio and each asset's
 * weight.
 * @customfunction FRONTIER
 * @helpurl help/frontier.html
 * @param means The expected returns, one an asset, as HDQP.MEAN gives them.
 * @param points How many points (default 25), several target returns, or "corners" for the exact turning points.
 * @param options Text such as "riskfree=0.02", or a range of names and values: budget, riskfree, gross, maxassets,
 * minweight, gap, tolerance, seconds, symmetry.
 */
export function frontier(
  means: unknown[][],
  cov: unknown[][],
  points?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  constraints?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("FRONTIER", [means, cov, points, lower, upper, constraints, options], invocation);
}

/**
 * Finds the portfolio of least CVaR or semivariance over past returns. Spills PORTFOLIO's card, for one period.
 * @customfunction DOWNSIDE
 * @helpurl help/downside.html
 * @param measure "cvar" (the default) or "semivariance".
 * @param target The least mean return for one period. Default none.
 * @param options Text such as "level=99%": level, threshold, budget, gross, riskfree, tolerance, seconds.
 */
export function downside(
  returns: unknown[][],
  measure?: unknown[][],
  target?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  constraints?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("DOWNSIDE", [returns, measure, target, lower, upper, constraints, options], invocation);
}

/**
 * Replays a goal through history, refitting on past returns only. Spills each period's return, wealth and weights.
 * @customfunction BACKTEST
 * @helpurl help/backtest.html
 * @param window How many past rows each refit sees.
 * @param every The rows from one refit to the next.
 * @param goal A goal of HDQP.PORTFOLIO, "cvar" or "semivariance". Default "variance".
 * @param options Text such as "periods=252; cost=0.1%; result=summary". Also cov, riskfree, gross, maxassets, seconds.
 */
export function backtest(
  returns: unknown[][],
  window: unknown[][],
  every: unknown[][],
  goal?: unknown[][],
  target?: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  constraints?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("BACKTEST", [returns, window, every, goal, target, lower, upper, constraints, options], invocation);
}

/**
 * Turns weights into whole shares: those nearest the weights that cost at most the budget. Spills each asset's shares,
 * value and weight, and the cash that is left.
 * @customfunction SHARES
 * @helpurl help/shares.html
 * @param weights The weights to come near, one an asset, as HDQP.WEIGHTS gives them. A negative one is a short sale.
 * @param prices The price of one share of each asset.
 * @param budget The most money to spend.
 * @param options Text such as "lot=100", or a range of names and values: lot, gap, seconds.
 */
export function shares(
  weights: unknown[][],
  prices: unknown[][],
  budget: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("SHARES", [weights, prices, budget, options], invocation);
}

/**
 * Fits y to the columns of X by least squares, under bounds and linear constraints, as in a fund's style analysis.
 * Spills the coefficients as one bare column.
 * @customfunction LSQ
 * @helpurl help/lsq.html
 * @param X The explanatory data: a column a coefficient and a row an observation. Rows with gaps are left out.
 * @param y The values to fit, one an observation.
 * @param lower Lower bounds on the coefficients: one for all, or one each. Default no bound.
 * @param upper Upper bounds on the coefficients: one for all, or one each. Default no bound.
 * @param constraints Linear limits, a row each: a number a coefficient, a relation, a right-hand side.
 * @param options Text such as "budget=1" (the coefficients sum to 1) or "intercept=yes", or a range of names and
 * values: budget, intercept, dates, integer, binary, gap, tolerance, seconds.
 */
export function lsq(
  X: unknown[][],
  y: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
  constraints?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("LSQ", [X, y, lower, upper, constraints, options], invocation);
}
