import type { WorksheetFunction } from "../grid";
import { showBacktest } from "./backtest";
import { showBlackLitterman } from "./black-litterman";
import { showDownside } from "./downside-card";
import {
  showCovariance,
  showCovarianceFromCorrelations,
  showMeans,
  showNearestCovariance,
  showReturns,
} from "./estimates";
import { showFrontier } from "./frontier-table";
import { showLeastSquares } from "./least-squares";
import { showPortfolio, showWeights } from "./portfolio-card";
import { showShares } from "./shares";

export { notesOnBacktest, runBacktest } from "./backtest";
export { type BacktestReading, readBacktest } from "./read-backtest";
export { solveDownside } from "./downside-card";
export { type FrontierReading, readFrontier } from "./frontier-table";
export { type LeastSquaresReading, readLeastSquares, solveLeastSquares } from "./least-squares";
export { solvePlan } from "./portfolio-card";
export { type DownsideReading, readDownside } from "./read-downside";
export { type PlanReading, readPlan } from "./read-plan";

export const portfolioFunctions = {
  RETURNS: showReturns,
  MEAN: showMeans,
  COV: showCovariance,
  CORR2COV: showCovarianceFromCorrelations,
  NEARESTCOV: showNearestCovariance,
  BLACKLITTERMAN: showBlackLitterman,
  PORTFOLIO: showPortfolio,
  WEIGHTS: showWeights,
  FRONTIER: showFrontier,
  DOWNSIDE: showDownside,
  BACKTEST: showBacktest,
  SHARES: showShares,
  LSQ: showLeastSquares,
} satisfies Record<string, WorksheetFunction>;
