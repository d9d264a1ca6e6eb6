// The cap on holdings and the minimum position, as they bear on a mandate.
import { countOf } from "../../solver/report/wording";
import type { Leg, Mandate } from "../types";
import { show } from "../wording";

export function hasHoldingRules({ assets, maxAssets = Infinity, minWeight = 0 }: Mandate): boolean {
  return maxAssets < assets.length || minWeight > 0;
}

export function meetsHoldingRules({ maxAssets = Infinity, minWeight = 0 }: Mandate, weights: number[]): boolean {
  const held = weights.filter((weight) => weight !== 0);
  return held.length <= maxAssets && held.every((weight) => Math.abs(weight) >= minWeight);
}

/** Bounds that hold these sides and nothing else. Without a minimum, a held asset keeps both its sides. */
export function holdingOnly<Rules extends Mandate>(mandate: Rules, held: readonly Leg[]): Rules {
  const { minWeight = 0 } = mandate;
  const lower = mandate.lower.map((bound) => Math.max(bound, 0));
  const upper = mandate.upper.map((bound) => Math.min(bound, 0));
  for (const { asset, sign } of held) {
    lower[asset] = Math.max(mandate.lower[asset], minWeight > 0 && sign > 0 ? minWeight : -Infinity);
    upper[asset] = Math.min(mandate.upper[asset], minWeight > 0 && sign < 0 ? -minWeight : Infinity);
  }
  return { ...mandate, lower, upper };
}

/** The largest positions that could be held together: a first guess. */
export function largestPositions({ minWeight = 0 }: Mandate, weights: number[], places: number): Leg[] {
  return weights
    .map((weight, asset): Leg => ({ asset, sign: weight < 0 ? -1 : 1 }))
    .filter(({ asset }) => Math.abs(weights[asset]) > minWeight / 2)
    .sort((first, second) => Math.abs(weights[second.asset]) - Math.abs(weights[first.asset]))
    .slice(0, places);
}

/** Such as "with at most 10 assets, each of at least 0.01". */
export function describeRules({ maxAssets, minWeight = 0 }: Mandate): string {
  const cap = maxAssets === undefined ? "" : `at most ${countOf(maxAssets, "asset")}`;
  const least = minWeight > 0 ? `no position under ${show(minWeight)}` : "";
  return `with ${[cap, least].filter(Boolean).join(" and ")}`;
}
