// The proofs on which a node is cut off. They use the matrix and the limits, and trust nothing of the basis.
import type { Tableau } from "./tableau";

/** A reduced cost within this share of its terms is 0 but for rounding. */
const CANCELLED = 1e-12;
/** The share of its terms by which rounding may have lowered a bound. */
const ROUNDING = 4 * Number.EPSILON;
/** A conflict must stand clear of its terms by this share. */
const CLEAR = 1e-12;
const DUST = 1e-13;

/** Drops the multipliers that push against no limit. True if there were any. */
function dropWrongSigns({ matrix, lower, upper }: Tableau, z: Float64Array): boolean {
  let hasDropped = false;
  for (let k = matrix.n; k < matrix.size; k++) {
    if (z[k] === 0 || Number.isFinite(z[k] < 0 ? lower[k] : upper[k])) continue;
    z[k] = 0;
    hasDropped = true;
  }
  return hasDropped;
}

/**
 * Weak duality at the tableau's point: the Lagrangian there, plus the least that its slope can add within the
 * variables' limits. It holds for any point, however inexact, and is −Infinity if a slope runs on without limit.
 */
export function dualBound(tableau: Tableau): number {
  const { matrix, lower, upper, z, w } = tableau;
  const { n, size, costs, diagonal } = matrix;
  if (dropWrongSigns(tableau, z)) {
    w.set(costs);
    matrix.addProduct(z, w);
  }
  let bound = 0;
  let terms = 0;
  for (let k = 0; k < size; k++) {
    if (z[k] === 0) continue;
    const limit = k < n ? 0 : z[k] < 0 ? lower[k] : upper[k];
    bound += z[k] * ((w[k] + costs[k]) / 2 - limit);
    terms += Math.abs(z[k]) * (Math.abs(costs[k]) + Math.abs(diagonal[k] * z[k]) + Math.abs(limit));
  }
  for (let j = 0; j < n; j++) {
    const slope = w[j];
    const distance = slope > 0 ? z[j] - lower[j] : upper[j] - z[j];
    if (slope === 0 || distance === 0) continue;
    const rounding = Math.abs(slope) / CANCELLED - Math.abs(costs[j]) - Math.abs(diagonal[j] * z[j]);
    if (rounding > 0 && rounding > matrix.termsOf(j, z)) bound -= Math.abs(slope) * distance;
  }
  return Number.isNaN(bound) ? -Infinity : bound + ROUNDING * terms;
}

/** Farkas's lemma, for the rows' weights that lie along k's column. It overwrites the tableau's z, and `sums`. */
export function provesEmpty(
  tableau: Tableau,
  k: number,
  direction: number,
  column: Float64Array,
  sums: Float64Array,
): boolean {
  const { matrix, basis, lower, upper, z: weights } = tableau;
  const { n, size, isElastic } = matrix;
  let largest = 0;
  weights.fill(0);
  for (let i = n; i < size; i++) {
    if (!isElastic[i]) weights[i] = direction * (basis.slots[i] >= 0 ? column[i] : Number(i === k));
    largest = Math.max(largest, Math.abs(weights[i]));
  }
  for (let i = n; i < size; i++) if (Math.abs(weights[i]) < DUST * largest) weights[i] = 0;
  dropWrongSigns(tableau, weights);
  matrix.addProduct(weights, sums.fill(0));

  let margin = 0;
  let terms = 0;
  for (let j = 0; j < size; j++) {
    const slope = j < n ? sums[j] : -weights[j];
    const limit = slope > 0 ? lower[j] : upper[j];
    if (slope === 0 || limit === 0) continue;
    const slopeTerms = j < n ? matrix.termsOf(j, weights) : Math.abs(slope);
    if (Math.abs(slope) <= CANCELLED * slopeTerms) {
      terms += slopeTerms * Math.min(Math.abs(limit), tableau.primalScale);
      continue;
    }
    margin += slope * limit;
    terms += slopeTerms * Math.abs(limit);
  }
  return margin > CLEAR * terms;
}
