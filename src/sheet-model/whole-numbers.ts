import { roughly } from "../solver/report/wording";
import type { Derived } from "./derive";
import type { Goal } from "./goals";
import { NoAnswer } from "./no-answer";

/** Throws where whole numbers come with something that the search cannot prove. */
export function refuseWholeNumbers({ variables }: Derived, goal: Goal): void {
  const different = variables.find(({ whole }) => whole === "dif");
  if (different) {
    const remedy = "Model the order with a binary cell for each item and place.";
    throw new NoAnswer("unsupported", `is marked "all different", which cannot be solved. ${remedy}`, different.cell);
  }
  const marked = variables.find(({ whole }) => whole);
  if (!marked || goal.cellValue) return;
  const rule = "whole numbers cannot be solved with a ratio, or under a constraint that is not linear.";
  throw new NoAnswer("unsupported", `is marked ${marked.whole}, and ${rule}`, marked.cell);
}

/** How an unfinished search stands in the objective cell's terms, given the bound on what it minimises. */
export function standingOf(
  goal: Goal,
  best: number | null,
  least: number | null,
): { bound: number | null; gap: number | null; note: string } {
  const bound = least === null ? null : goal.cellValue!(least);
  const gap = bound === null || !best ? null : Math.abs((best - bound) / best);
  const limit =
    bound === null ? "no bound on the best is known" : `none is better than ${Number(bound.toPrecision(7))}`;
  const share = gap === null ? "" : `, a gap of ${roughly(100 * gap)}%`;
  return {
    bound,
    gap,
    note: `The search ended before a proof. This is the best whole-numbered point found; ${limit}${share}.`,
  };
}
