import type { Mandate, OptimalAllocation, Proof } from "../types";

export const DOWNSIDE_MEASURES = ["cvar", "semivariance"] as const;
export type DownsideMeasure = (typeof DOWNSIDE_MEASURES)[number];

/** As they stand in a sentence. */
export const RISK_NAMES: Record<DownsideMeasure, string> = { cvar: "CVaR", semivariance: "semivariance" };

/** `means` and `cov` are those of the scenarios. It has no benchmark, holdings or limits on holdings. */
export interface DownsidePlan extends Mandate {
  /** Equally likely returns: a row a scenario and a column an asset. */
  scenarios: number[][];
  measure: DownsideMeasure;
  /** CVaR is the mean loss in the worst 1 − level of the scenarios. */
  level: number;
  /** Semivariance is the mean of the squared shortfalls from this return. */
  threshold: number;
  /** The least mean return. */
  target: number | null;
}

/** Only the constraints of `problem` count. */
export interface DownsideProof extends Pick<Proof, "problem" | "lambda" | "residual" | "base" | "legs"> {
  /** The risk's gradient is −Σ stress · scenario. For CVaR these are probabilities, and bound it from below. */
  stress: Float64Array;
}

export interface OptimalDownside extends Omit<OptimalAllocation, "proof" | "search"> {
  /** CVaR or semivariance, for one period. */
  risk: number;
  /** The portfolio's return in each scenario. */
  outcomes: Float64Array;
  /** The return at which the downside starts: the value at risk with its sign changed, or the threshold. */
  cutoff: number;
  proof: DownsideProof;
}
