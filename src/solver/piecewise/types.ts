/** A cost that is linear in rowᵀx on each side of `kink`. An infinite slope makes it a constraint. */
export interface Term {
  row: ArrayLike<number>;
  kink: number;
  /** The slopes below and above the kink: below ≤ above. */
  below: number;
  above: number;
}

/** Minimise costᵀx plus the terms, for x within its bounds. */
export interface PiecewiseProblem {
  cost: readonly number[];
  terms: readonly Term[];
  lower: readonly number[];
  upper: readonly number[];
}

/** At a minimum, cost + Σ slope · row = reduced. */
export interface PiecewisePoint {
  x: number[];
  /** One a term. Only a term at its kink has a slope between its two. */
  slopes: ArrayLike<number>;
  /** Above 0 only at a lower bound, and below 0 only at an upper one. */
  reduced: ArrayLike<number>;
  /** No other point is as good. */
  isUnique?: boolean;
  /** If set, x is no minimum: the cost falls without end in this direction. */
  ray?: number[];
}
