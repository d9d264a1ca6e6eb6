import { Effort } from "./effort";
import { chooseHoldings } from "./holdings/choose";
import { hasHoldingRules } from "./holdings/rules";
import { optimise } from "./optimise";
import { riskParity } from "./parity";
import type { Allocation, Plan, SolveOptions } from "./types";

/** The portfolio that meets a plan's goal, with the proof; or why there is none. Throws if `cov` is not convex. */
export function allocate(plan: Plan, options: SolveOptions = {}): Allocation {
  const effort = new Effort(options);
  const solve = (each: Plan): Allocation =>
    hasHoldingRules(each) ? chooseHoldings(each, effort) : optimise(each, effort);
  return plan.goal === "parity" ? riskParity(plan, effort, solve) : solve(plan);
}
