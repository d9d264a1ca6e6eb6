import type { Search, SearchProgress } from "../../solver";
import { PositionSearch } from "../../solver/integer/positions";
import { relativeGap } from "../../solver/integer/tree";
import { describeProof, describeShortfall } from "../../solver/integer/wording";
import type { Effort } from "../effort";
import { optimise } from "../optimise";
import type { Allocation, Plan } from "../types";
import { show, someOf } from "../wording";
import { BestChoice, inMeasure, inSearch, measureOf } from "./best-choice";
import { countPlaces, formulate } from "./formulate";
import { describeRules, largestPositions, meetsHoldingRules } from "./rules";

export const FIXED_PRICES = "Prices are those with the choice of holdings fixed.";

/** The best portfolio under a cap on holdings or a minimum position. `guess` is weights that meet those rules. */
export function chooseHoldings(plan: Plan, effort: Effort, guess?: number[]): Allocation {
  const relaxed = optimise(plan, effort);
  if (relaxed.status === "infeasible" || (relaxed.status === "not converged" && effort.clock.expired)) return relaxed;
  const rivals = `portfolio ${describeRules(plan)}`;
  const limit = relaxed.status === "optimal" ? measureOf(plan, relaxed) : undefined;
  if (relaxed.status === "optimal" && meetsHoldingRules(plan, relaxed.weights)) {
    const search = { found: true, bound: limit!, gap: 0, nodes: 1 };
    return {
      ...relaxed,
      search,
      notes: [`The best portfolio of all is one ${describeRules(plan)}.`, ...relaxed.notes],
    };
  }

  const formulation = formulate(plan);
  const choice = new BestChoice(plan, formulation, effort.gap, (restricted) => optimise(restricted, effort, plan));
  const knownBound = plan.goal === "utility" ? -Infinity : 0;
  const rootBound = limit === undefined || plan.goal === "risk" ? knownBound : inSearch(plan, limit);
  const tree = new PositionSearch(formulation.system, formulation, effort.clock, rootBound);
  const isProved = (): boolean => tree.bound >= choice.cutoff;
  const standing = (): Search => {
    const { optimum, value } = choice;
    const underCap = (): number => Math.min(limit ?? Infinity, isProved() ? choice.demandedReturn : Infinity);
    const bound = plan.goal === "risk" ? underCap() : inMeasure(plan, Math.min(tree.bound, value));
    const gap = optimum ? relativeGap(measureOf(plan, optimum), bound) : null;
    return { found: optimum !== undefined, bound: Number.isFinite(bound) ? bound : null, gap, nodes: tree.nodes };
  };
  effort.searchProgress = (): SearchProgress => {
    const { bound, gap, nodes } = standing();
    const { optimum } = choice;
    return {
      best: optimum ? measureOf(plan, optimum) : null,
      bound,
      gap,
      nodes,
      x: optimum ? [...optimum.weights] : null,
    };
  };

  const first = guess ?? (relaxed.status === "optimal" ? relaxed.weights : undefined);
  if (first) choice.consider(largestPositions(plan, first, formulation.places));
  tree.run(choice);

  const search = standing();
  const { allocation, optimum } = choice;
  if (!isProved()) {
    const reason = describeShortfall(search, effort.clock.expired ? effort.seconds : undefined, rivals);
    if (!optimum) return { status: "not converged", search, notes: [reason] };
    return { status: "not converged", search, best: optimum, notes: [reason, FIXED_PRICES, ...optimum.notes] };
  }
  if (!optimum) return allocation ?? { status: "infeasible", search, notes: [explainNoChoice(plan)] };
  return { ...optimum, search, notes: [describeProof(search, rivals), FIXED_PRICES, ...optimum.notes] };
}

function explainNoChoice(plan: Plan): string {
  const { assets, lower, upper, goal, target, maxAssets = Infinity, budget } = plan;
  const forced = assets.filter((_, i) => lower[i] > 0 || upper[i] < 0);
  if (forced.length > maxAssets)
    return `The bounds keep ${someOf(forced)} from 0, which is more than maxassets allows.`;
  const tallest = upper.map((bound) => Math.max(0, bound)).sort((a, b) => b - a || 0);
  const reach = tallest.slice(0, countPlaces(plan)).reduce((sum, bound) => sum + bound, 0);
  const aims = {
    return: ` and returns ${show(target)}`,
    risk: ` and keeps its risk within ${show(target)}`,
    sharpe: " and has a ratio above 0",
    diversification: " and has a ratio above 0",
  };
  const cause =
    reach < budget
      ? `reaches the budget of ${show(budget)}: within the upper bounds it holds at most ${show(reach)}`
      : `meets the limits${aims[goal as keyof typeof aims] ?? ""}`;
  return `No portfolio ${describeRules(plan)} ${cause}. Relax maxassets, minweight or the limits.`;
}
