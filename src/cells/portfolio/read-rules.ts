import type { Mandate } from "../../portfolio";
import { MAX_VARIABLES } from "../../solver/input/limits";
import { type Dimension, checkLimit, findBlock, findBounds, readBlock, readBounds } from "../ranges";
import { assetNames } from "./read-covariance";
import { readGross, toLimits } from "./read-plan";
import type { Series } from "./series";

/** A mandate without its estimates, for a function whose assets are the columns of a table of returns. */
export function readRules(
  { values: rows, names }: Series,
  ranges: Record<"lower" | "upper" | "constraints", unknown>,
  values: { budget?: number; riskfree?: number; gross?: number },
): { rules: Omit<Mandate, "means" | "cov">; assets: Dimension } {
  const assets: Dimension = { size: rows[0].length, names, noun: "asset", source: "returns", notes: [] };
  checkLimit("returns", assets.size, MAX_VARIABLES, "asset");
  const lower = readBounds(findBounds(ranges.lower, "lower", names), assets, "lower", 0);
  const upper = readBounds(findBounds(ranges.upper, "upper", names), assets, "upper");
  const limits = toLimits(readBlock(findBlock(ranges.constraints, "constraints", names), assets));
  const rules = {
    assets: assetNames(assets),
    lower,
    upper,
    limits,
    ...readGross(values),
    budget: values.budget ?? 1,
    riskFree: values.riskfree ?? 0,
    benchmark: null,
    holdings: null,
    turnover: Infinity,
    cost: lower.map(() => 0),
  };
  return { rules, assets };
}
