import { countOf, roughly } from "../report/wording";
import type { Search } from "../types";

export const FIXED_MULTIPLIERS = "The multipliers are those with the whole numbers fixed at these values.";

/** Gaps below this are rounding. */
const NO_GAP = 1e-11;

export function percent(share: number): string {
  return `${roughly(100 * share)}%`;
}

/** `rivals` is what the best point was held against, such as "whole-numbered point". */
export function describeProof({ gap, nodes }: Search, rivals = "whole-numbered point"): string {
  const margin = gap !== null && gap > NO_GAP ? ` by more than ${percent(gap)}` : "";
  return `A search of ${countOf(Math.max(1, nodes), "node")} proves that no ${rivals} is better${margin}.`;
}

/** `seconds` is given if the time ran out. */
export function describeShortfall(
  { found, gap, bound }: Search,
  seconds?: number,
  sought = "whole-numbered point",
): string {
  const cause = seconds === undefined ? "Part of the search could not be settled" : `Out of time after ${seconds} s`;
  const limit = bound === null ? "" : ` none can be better than ${Number(bound.toPrecision(10))}`;
  const standing = !found
    ? `no ${sought} was found, and none was ruled out`
    : `the best ${sought} found ${gap === null ? "has no proved gap" : `has a gap of ${percent(gap)}`}${limit && `;${limit}`}`;
  const remedy =
    seconds === undefined
      ? "Bound the variables, or restate them in units nearer 1."
      : `Raise the option seconds${found ? ", or gap" : ""}.`;
  return `${cause}: ${standing}. ${remedy}`;
}
