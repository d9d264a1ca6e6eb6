import type { FunctionName } from "../../cells";
import { readChoice } from "../../cells/ranges";
import { GOALS, type Goal } from "../../portfolio";
import type { SearchProgress } from "../../solver";
import type { Call } from "../walk/subject";

/** How a search for whole numbers or holdings stands. A figure is null until there is one. */
export interface Standing extends Pick<SearchProgress, "best" | "bound" | "gap"> {
  /** What the best and the bound are values of. */
  measure: string;
}

const GOAL_MEASURES: Record<Goal, string> = {
  variance: "variance",
  return: "variance",
  risk: "return",
  sharpe: "ratio",
  utility: "utility",
  parity: "variance",
  diversification: "ratio",
};

/** These show one point. The others need a proved optimum, or many. */
const KEEPERS: readonly FunctionName[] = [
  "SOLVE",
  "ARGMIN",
  "MULTIPLIERS",
  "SLACK",
  "OBJECTIVE",
  "STATUS",
  "LSQ",
  "PORTFOLIO",
  "WEIGHTS",
];

export function canKeepBest(name: FunctionName): boolean {
  return KEEPERS.includes(name);
}

export function standingOf(call: Call, { best, bound, gap }: SearchProgress): Standing {
  // A fit minimises half its sum of squares.
  const shown = (value: number | null): number | null => value && (call.name === "LSQ" ? 2 * value : value);
  return { best: shown(best), bound: shown(bound), gap, measure: measureOf(call) };
}

function measureOf({ name, args }: Call): string {
  if (name === "LSQ" || name === "SHARES") return "sum of squared errors";
  if (name === "FRONTIER") return "value for this point";
  if (name !== "PORTFOLIO" && name !== "WEIGHTS") return "objective";
  return GOAL_MEASURES[readChoice(args[2], "goal", GOALS) ?? "variance"];
}
