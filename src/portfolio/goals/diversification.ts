// The diversification ratio is a Sharpe ratio in which each asset's mean is its volatility.
import { dot } from "../../linalg/vectors";
import { NoOptimum } from "../effort";
import { FEW_DATES_ADVICE } from "../explain";
import { volatilitiesOf } from "../measure";
import { weightsOf } from "../model";
import type { Mandate, Plan, Portfolio } from "../types";
import { show, someOf } from "../wording";
import type { RatioFaults } from "./best-sharpe";

/** The plan whose programmes are solved: for this goal a Sharpe ratio's, and for any other the plan itself. */
export function posed(plan: Plan): Plan {
  if (plan.goal !== "diversification") return plan;
  return { ...plan, goal: "sharpe", target: 0, means: volatilitiesOf(plan), cost: plan.cost.map(() => 0) };
}

export function diversificationOf(mandate: Mandate, { weights, volatility }: Portfolio): number {
  return dot(volatilitiesOf(mandate), weights) / volatility;
}

export const DIVERSIFICATION_FAULTS: RatioFaults = {
  nothingBeats: (_, best) =>
    new NoOptimum(
      "infeasible",
      `No portfolio has a weighted volatility above 0: the most that the limits allow is ${show(best)}. ` +
        "Allow long positions in assets that have risk.",
    ),
  neverReached: (_, rate) =>
    new NoOptimum(
      "unbounded",
      `Ever larger short sales raise the diversification ratio towards ${show(Math.sqrt(rate))} and never reach it. Bound the weights.`,
    ),
  riskless(model, { x }) {
    const weights = weightsOf(model, x);
    const held = model.mandate.assets.filter((_, i) => weights[i] !== 0);
    return new NoOptimum(
      "unbounded",
      `The risks of ${someOf(held)} can cancel out, so the diversification ratio is infinite. ${FEW_DATES_ADVICE}`,
    );
  },
};
