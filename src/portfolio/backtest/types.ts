import type { Observations } from "../estimates/returns";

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

/** All that a refit may know: the rows before it, in the columns of the assets that can be held. */
export interface Sample {
  returns: Observations;
  /** Each column's place among all the assets. */
  members: number[];
}

/** Weights in the order of a sample's members, or why there are none. */
export type Refit = { status: "optimal"; weights: number[] } | { status: FailedStatus; reason: string };
export type FailedStatus = "infeasible" | "unbounded" | "not converged" | "invalid";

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
