// The saved format. A snapshot is read back by these words in column A, so they never change within a version.
export const FIRST_VERSION = 1;
/**
 * Adds whole numbers, limits on holdings, a cap on gross exposure, `LATER_GOALS` and DOWNSIDE. Only a snapshot that has
 * one of them says so, and older readers refuse it.
 */
export const SNAPSHOT_VERSION = 2;
export const LATER_GOALS: readonly unknown[] = ["parity", "diversification"];
export const TITLE = "HDQP snapshot";
export const VERSION_LABEL = "Format version";
export const FUNCTION_LABEL = "Function";
export const VERIFIED = "Verified optimal";

/** The verdict's cell. */
export const VERDICT = { row: 1, column: 0 };

export const SNAPSHOT_FUNCTIONS = ["SOLVE", "PORTFOLIO", "DOWNSIDE", "LSQ"] as const;
export type SnapshotFunction = (typeof SNAPSHOT_FUNCTIONS)[number];

/** Each input section is a heading, a header row, and rows that have a label in column A. */
export const INPUTS = {
  hessian: "Hessian Matrix of Objective",
  costs: "Linear Cost Coefficients",
  covariance: "Covariance",
  assets: "Assets",
  observations: "Observations",
  scenarios: "Scenarios",
  constraints: "Constraint Coefficients",
  bounds: "Bounds",
  settings: "Settings",
} as const;

export type InputName = keyof typeof INPUTS;

export const RESULTS = {
  solution: "SOLUTION",
  checks: "Checks",
  whole: "Whole Numbers",
  holdings: "Holdings Limits",
  risks: "Risks of the Assets",
  conditions: "Kuhn-Tucker Conditions: Constraints",
  stationarity: "Kuhn-Tucker Conditions: Stationarity",
  errors: "Errors of the Fit",
  outcomes: "Outcomes of the Portfolio",
  record: "Record",
} as const;

export const NO_BOUND = "none";

/** The row of the assets that gives their shares of risk. */
export const SHARES_ROW = "shares of risk";

/** The row of the bounds that marks each variable as whole or not. */
export const WHOLE_ROW = "whole";
export const IS_WHOLE = "yes";
export const NOT_WHOLE = "no";
