import type { Options, Program, Relation, Rows, Search, Status } from "../solver/types";

export const GOALS = ["variance", "return", "risk", "sharpe", "utility", "parity", "diversification"] as const;
export type Goal = (typeof GOALS)[number];

/** The other goals choose their weights from the covariance alone. */
export const needsMeans = (goal: Goal): boolean => !["variance", "parity", "diversification"].includes(goal);

export type SolveOptions = Pick<Options, "tolerance" | "gap" | "seconds" | "onProgress">;

/** A linear limit on the weights, such as a sector's cap. */
export interface Limit {
  name: string;
  coefficients: number[];
  relation: Relation;
  value: number;
}

/**
 * The assets and the rules. Every list has one entry an asset. For weights w,
 * return = meansᵀw − Σ cost·|w − holdings|, and variance = (w − benchmark)ᵀ cov (w − benchmark).
 */
export interface Mandate {
  assets: string[];
  means: number[] | null;
  /** Symmetric. */
  cov: Rows;
  /** ±Infinity for no bound. */
  lower: number[];
  upper: number[];
  limits: Limit[];
  /** What the weights sum to. */
  budget: number;
  /** The rate in reported Sharpe ratios. */
  riskFree: number;
  benchmark: number[] | null;
  holdings: number[] | null;
  /** The cap on Σ|w − holdings|; Infinity for none. */
  turnover: number;
  /** Per unit traded. */
  cost: number[];
  /** The cap on Σ|w|. */
  gross?: number;
  /** At most this many weights are not 0. */
  maxAssets?: number;
  /** A weight is 0, or at least this in size. */
  minWeight?: number;
}

export interface Plan extends Mandate {
  goal: Goal;
  /** A return, a volatility, a risk-free rate or δ, by goal. The goals that need no means do not read it. */
  target: number;
  /** For "parity": each asset's share of the risk, in any unit. Equal if left out. */
  shares?: number[];
}

/** A set of weights and what they give. */
export interface Portfolio {
  weights: number[];
  /** Net of trading costs; null without means. */
  expectedReturn: number | null;
  /** Tracking error, if there is a benchmark. */
  volatility: number;
  /** The information ratio, if there is a benchmark; null without means or without risk. */
  sharpe: number | null;
}

export interface BindingConstraint {
  name: string;
  limit: number;
  /**
   * The change in the goal's own measure (variance, return, a ratio or utility) per unit added to the limit.
   * Null where it has no finite value: at a volatility cap that is the least reachable.
   */
  price: number | null;
}

/** A variable of the program: a unit of it adds `sign` to the weight of `asset`. */
export interface Leg {
  asset: number;
  sign: 1 | -1;
}

export type Side = "lower" | "upper";

/** A leg that covers part of its weight's range. */
export interface Stretch extends Leg {
  /** The weight's bound that each of its own bounds stands for; null where it only meets the next stretch. */
  stops: Record<Side, Side | null>;
}

/** What must hold, beside the program's KKT conditions, for the weights to meet the goal. */
export type SideCondition =
  /** Volatility equals the cap: more return would take more risk. */
  | { kind: "at cap"; cap: number }
  /** Volatility is at most the cap, and the program shows that no portfolio returns more. */
  | { kind: "within cap"; cap: number }
  /** Return exceeds the hurdle, and variance = returnWeight × (return − hurdle). */
  | { kind: "tangency"; hurdle: number };

/** `problem` minimises ½·riskWeight·variance − returnWeight·return, up to a constant; `x` and `lambda` solve it. */
export interface Proof {
  problem: Program;
  x: number[];
  lambda: number[];
  residual: number;
  riskWeight: 0 | 1;
  returnWeight: number;
  condition: SideCondition | null;
  /**
   * Weights are `base` plus the legs. With a turnover cap or costs, `base` is the holdings and the legs are purchases
   * and sales, never both of one asset. Otherwise `base` is 0. A cap on Σ|w| also parts the legs where a weight is 0.
   */
  base: number[];
  legs: Stretch[];
}

export interface OptimalAllocation extends Portfolio {
  status: "optimal";
  /** Whole sentences. */
  notes: string[];
  /** Each asset's part of the variance, summing to 1; null without risk. */
  riskShares: number[] | null;
  binding: BindingConstraint[];
  /** With a `search`, it proves only that the weights are the best for their choice of holdings. */
  proof: Proof;
  /** Only with `maxAssets` or `minWeight`. Its bound is in the goal's own measure. */
  search?: Search;
}

export interface Failure {
  status: Exclude<Status, "optimal">;
  /** Whole sentences. The first says why. */
  notes: string[];
  search?: Search;
  /** What an unfinished search over holdings had found. */
  best?: Omit<OptimalAllocation, "status">;
}

export type Allocation = OptimalAllocation | Failure;

/** The efficient frontier. Between neighbouring corners, weights are linear in return. */
export interface Frontier {
  status: "optimal";
  notes: string[];
  /** The turning points, from least risk upwards. */
  corners: Portfolio[];
  /** The most return there is; Infinity if short sales leave the frontier without a top. */
  highestReturn: number;
  /** The least variance with at least this return; null if that is out of reach. */
  at(target: number): Portfolio | null;
  /** Portfolios evenly spaced in return, from least risk upwards. */
  sample(count: number): Portfolio[];
}
