import type { DownsidePlan } from "../downside";
import type { CovarianceMethod } from "../estimates/covariance";
import type { Observations } from "../estimates/returns";
import type { Failure, Mandate, Plan } from "../types";

/** What is replayed, and how often the weights are chosen anew. */
export interface Schedule {
  assets: string[];
  /** Simple returns, oldest first. */
  returns: Observations;
  /** How many rows a refit sees. */
  window: number;
  /** The rows from one refit to the next. */
  every: number;
  /** Per unit traded, for each asset. */
  cost: number[];
}

/** How each refit chooses its weights. */
export interface Strategy {
  /** For all the assets. A refit has its own estimates. */
  rules: Omit<Mandate, "means" | "cov">;
  aim: Pick<Plan, "goal" | "target" | "shares"> | Pick<DownsidePlan, "measure" | "level" | "threshold" | "target">;
  /** Targets and rates are for this many rows. */
  periodsAYear: number;
  method: CovarianceMethod;
}

/** All that a refit may know: the rows before it, in the columns of the assets that can be held. */
export interface Sample {
  returns: Observations;
  /** Each column's place among all the assets. */
  members: number[];
}

/** Weights in the order of a sample's members, or why there are none. */
export type Refit =
  { status: "optimal"; weights: number[] } | { status: Failure["status"] | "invalid"; reason: string };

export interface Period {
  /** Shares of wealth at the period's start, after any trade. What they leave of 1 is cash, which earns nothing. */
  weights: number[];
  /** Σ|new − drifted weight| of that trade. */
  turnover: number;
  /** Net of the trade's cost. */
  return: number;
  /** At the period's end, from 1. */
  wealth: number;
  /** Only where one was due. */
  refit?: Refit;
  /** The assets that were held but had no return, which counted as 0. */
  unpriced: number[];
}

export interface Backtest {
  /** One for each row after the first window. */
  periods: Period[];
  /** The same for equal weights in the assets that can be held, with the same refits and costs. */
  equal: Period[];
}
