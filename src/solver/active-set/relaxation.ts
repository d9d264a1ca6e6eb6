import { SymmetricProduct } from "../../linalg/symmetric-product";
import { dot, indices } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Clock } from "../input/clock";
import type { Model, Point } from "../model";

const MOST_SWEEPS = 60;
/** The guess is good enough once no more than this share of the free variables meet or leave a bound in a sweep. */
const SETTLED = 0.02;
/** A row's penalty adds this share to a typical variable's curvature. */
const PENALTY = 0.3;

/** In a fixed order, the sweeps would crawl wherever all variables share a factor. The seed is fixed, so answers repeat. */
function shuffle(order: number[], seed: number): number {
  for (let k = order.length - 1; k > 0; k--) {
    seed = (seed * 48271) % 2147483647;
    const other = seed % (k + 1);
    [order[k], order[other]] = [order[other], order[k]];
  }
  return seed;
}

/**
 * Guesses which variables end at which bound, for a Q with a positive diagonal and few rows. Each sweep minimises an
 * augmented Lagrangian in one variable at a time, as Hildreth's cycles do in the dual. It moves `point`, and proves nothing.
 */
export function relax({ n, m, Q, c, A, b, isEquality, lower, upper }: Model, point: Point, clock: Clock): void {
  const { x, multipliers } = point;
  const curvatures = x.map((_, j) => Q[j][j]);
  const penalties = A.map((row) => {
    const weight = row.reduce((sum, entry, j) => sum + (entry * entry) / curvatures[j], 0);
    return weight && (PENALTY * row.filter(Boolean).length) / weight;
  });
  A.forEach((row, i) => row.forEach((entry, j) => (curvatures[j] += penalties[i] * entry * entry)));
  const slacks = b.map((side, i) => dot(A[i], x) - side);
  const forceOf = (i: number): number => {
    const force = multipliers[i] - penalties[i] * slacks[i];
    return force > 0 || isEquality[i] ? force : 0;
  };
  const sideOf = (j: number): number => (x[j] === lower[j] ? -1 : x[j] === upper[j] ? 1 : 0);

  Workspace.with(SymmetricProduct.room(n), (workspace) => {
    const product = new SymmetricProduct(Q, workspace);
    const slopes = product.times(x);
    const order = indices(n);
    for (let sweep = 0, seed = 1; sweep < MOST_SWEEPS && clock.allowsStep(); sweep++) {
      seed = shuffle(order, seed);
      let [changes, free] = [0, 0];
      for (const j of order) {
        let slope = slopes[j] + c[j];
        for (let i = 0; i < m; i++) slope -= forceOf(i) * A[i][j];
        const [before, side] = [x[j], sideOf(j)];
        x[j] = Math.min(Math.max(before - slope / curvatures[j], lower[j]), upper[j]);
        if (x[j] === before) continue;
        product.addRow(j, x[j] - before, workspace.addressOf(slopes));
        for (let i = 0; i < m; i++) slacks[i] += (x[j] - before) * A[i][j];
        if (sideOf(j) !== side) changes++;
        else free++;
      }
      for (let i = 0; i < m; i++) multipliers[i] = forceOf(i);
      if (sweep > 1 && changes <= SETTLED * free) break;
    }
  });
}
