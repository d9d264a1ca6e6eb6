import { Effort } from "../effort";
import { spreadOfMeans } from "../frontier";
import type { Allocation, Failure, Goal, Mandate, SolveOptions } from "../types";
import { chooseHoldings } from "./choose";

export interface FrontierPoint {
  target: number;
  allocation: Allocation;
}

/**
 * The frontier under a cap on holdings or a minimum position has jumps and no corners, so each point is a search of its
 * own. `points` is target returns, or how many to space evenly from the least risk to the most return.
 */
export function searchFrontier(
  mandate: Mandate,
  points: number | number[],
  options: SolveOptions = {},
): FrontierPoint[] | Failure {
  const effort = new Effort(options);
  const choose = (goal: Goal, target: number, guess?: number[]): Allocation =>
    chooseHoldings({ ...mandate, goal, target }, effort, guess);
  const least = Array.isArray(points) ? undefined : choose("variance", 0);
  if (least && least.status !== "optimal") return least;

  let guess: number[] | undefined;
  let targets = Array.isArray(points) ? points : [];
  if (least && !Array.isArray(points)) {
    const top = choose("utility", 0);
    if (top.status === "not converged") return top;
    const low = least.expectedReturn!;
    const high = top.status === "optimal" ? Math.max(low, top.expectedReturn!) : low + spreadOfMeans(mandate);
    targets = Array.from({ length: points }, (_, k) =>
      k > 0 && k === points - 1 ? high : low + (k * (high - low)) / (points - 1 || 1),
    );
    if (top.status === "optimal") guess = top.weights;
  }

  // From the top down: those searches are the quick ones, and each one's holdings meet the next target too.
  const found = new Map<number, Allocation>(least && [[least.expectedReturn!, least]]);
  for (const target of [...targets].sort((a, b) => b - a)) {
    const allocation = found.get(target) ?? choose("return", target, guess);
    if (allocation.status === "optimal") guess = allocation.weights;
    found.set(target, allocation);
  }
  return targets.map((target) => ({ target, allocation: found.get(target)! }));
}
