import { invoke } from "./invoke";

/**
 * Turns a table of prices into returns, oldest first, keeping names and dates. A gap stays empty.
 * @customfunction RETURNS
 * @helpurl help/returns.html
 * @param prices Prices in any order of dates: a column an asset, tables side by side, rows of date, ticker and price,
 * or a whole download with Open, High, Low and Close.
 * @param options Text such as "frequency=monthly; type=log", or a range of names and values: type (simple, log),
 * frequency (weekly, monthly, quarterly, yearly), field (a heading), calendar (own), dates (dmy, mdy, none).
 */
export function returns(
  prices: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("RETURNS", [prices, options], invocation);
}

/**
 * Spills each asset's mean return as a column, with names at its left if the returns have names.
 * @customfunction MEAN
 * @helpurl help/mean.html
 * @param returns Returns with a column an asset and a row a period, as HDQP.RETURNS gives them. Names, dates and gaps
 * are fine.
 * @param periods Periods a year, to annualise: 252 for days, 52 for weeks, 12 for months. Default 1.
 */
export function mean(
  returns: unknown[][],
  periods?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("MEAN", [returns, periods], invocation);
}

/**
 * Spills the covariance matrix of returns, labelled if the returns are. It is always positive semidefinite, gaps or
 * not.
 * @customfunction COV
 * @helpurl help/cov.html
 * @param method "sample" (divides by n − 1, the default), "population", or "ledoitwolf" (shrinkage, for many assets
 * and few dates).
 */
export function cov(
  returns: unknown[][],
  periods?: unknown[][],
  method?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("COV", [returns, periods, method], invocation);
}

/**
 * Spills the covariance matrix that correlations and volatilities give, labelled if either is.
 * @customfunction CORR2COV
 * @helpurl help/corr2cov.html
 * @param correlations A square, symmetric matrix with 1 on its diagonal, with or without names. One triangle is enough.
 * @param volatilities The standard deviations of the returns, one an asset, such as 0.2 for 20%.
 */
export function corr2cov(
  correlations: unknown[][],
  volatilities: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("CORR2COV", [correlations, volatilities], invocation);
}

/**
 * Repairs a rounded or hand-edited covariance or correlation matrix: spills the nearest positive semidefinite matrix
 * with the same diagonal.
 * @customfunction NEARESTCOV
 * @helpurl help/nearestcov.html
 * @param matrix A square, symmetric matrix, with or without names. One triangle is enough.
 */
export function nearestcov(
  matrix: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("NEARESTCOV", [matrix], invocation);
}

/**
 * Blends the returns that the market's weights imply with your views. Spills excess means, for HDQP.PORTFOLIO.
 * @customfunction BLACKLITTERMAN
 * @helpurl help/blacklitterman.html
 * @param cov The covariance matrix of the returns, as HDQP.COV gives it. One triangle is enough.
 * @param market Each asset's weight in the market, or its capitalisation.
 * @param views A row a view: a number an asset, =, the excess return, and a confidence (default 50%).
 * @param options Text such as "delta=3", or a range of names and values: delta (2.5), tau (0.05), result (cov),
 * symmetry.
 */
export function blacklitterman(
  cov: unknown[][],
  market: unknown[][],
  views?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return invoke("BLACKLITTERMAN", [cov, market, views, options], invocation);
}
