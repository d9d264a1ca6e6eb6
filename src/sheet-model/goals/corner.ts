import type { Solution } from "../../solver";
import { type Region, ZERO } from "../form";
import type { Search } from "./search";

/** Its multiples' fractional parts are spread evenly, and never repeat. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Where a linear model's optima tie, one at a corner, as Solver's simplex method gives: an assignment or a shipment is
 * then whole. It is the least of uneven costs with all that has a price held binding, so the same multipliers prove it.
 */
export function atCorner(solution: Solution, region: Region, search: Search): Solution {
  const { x, lambda } = solution;
  if (region.integer || x.every(Number.isInteger) || !search.hasTimeForAsMuchAgain) return solution;
  let next = 0;
  const isPriced = (): boolean => lambda[next++] !== 0;
  const rows = region.rows.map((row) => (isPriced() ? { ...row, relation: "=" as const } : row));
  const upper = region.lower.map((bound, j) => (Number.isFinite(bound) && isPriced() ? bound : region.upper[j]));
  const lower = region.upper.map((bound, j) => (Number.isFinite(bound) && isPriced() ? bound : region.lower[j]));
  // Each cost pushes towards a bound, so that the least exists.
  const towards = (j: number): number => (lower[j] > -Infinity ? 1 : upper[j] < Infinity ? -1 : 0);
  const costs = new Map(x.map((_, j) => [j, towards(j) * (1 + ((j * j * GOLDEN) % 1))]));
  const corner = search.minimise({ ...ZERO, linear: costs }, { names: region.names, rows, lower, upper });
  return corner.status === "optimal" ? { ...solution, x: corner.x, slack: corner.slack } : solution;
}
