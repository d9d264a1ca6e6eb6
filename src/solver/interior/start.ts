// Mehrotra's starting point: a least-squares solution, moved well inside every bound.
import type { Barriers } from "./barriers";
import type { NewtonSystem } from "./newton-system";
import type { Pair, Saddle } from "./saddle";

/** A bound past this size is a stand-in for ∞. */
export const STAND_IN = 1e15;
/** The bounds may raise x's scale this many times above what the rows suggest. */
const MOST_ROOM = 1e2;
/** In that least-squares problem, the stiffness of every variable and of every row, beside a barrier's 1. */
const LEAST_STIFFNESS: Pair = { primal: 1e-4, dual: 1e-6 };
/** The least move inside, as a share of the scale. */
const LEAST_SHIFT = 0.1;
/** A bound this many times further off than x reaches is left out of the means, which it would swamp. */
const FAR = 1e3;

/** What the data suggest for the sizes of x and of the multipliers, given the gradient at a resting point u. */
export function scalesOfData(
  saddle: Saddle,
  { owners, bounds, ofVariables }: Barriers,
  u: Float64Array,
  gradient: Float64Array,
): Pair {
  const { primal: cost, dual: shortfall } = saddle.meanMagnitudes(gradient);
  const curvature = saddle.meanMagnitudes(saddle.ldl.matrix.diagonal()).primal;
  let [logs, count] = [0, 0];
  for (let b = 0; b < ofVariables; b++) {
    const distance = Math.abs(u[owners[b]] - bounds[b]);
    if (distance === 0 || distance >= STAND_IN) continue;
    logs += Math.log(distance);
    count++;
  }
  const room = count > 0 ? Math.min(Math.exp(logs / count), MOST_ROOM * shortfall || Infinity) : 0;
  const primal = Math.max(shortfall, room) || saddle.meanMagnitudes(u).primal || (curvature && cost / curvature) || 1;
  return { primal, dual: cost + curvature * primal || primal };
}

/** Moves u to where the gaps and the forces together have the least sum of squares. */
export function fitBarriers(
  saddle: Saddle,
  system: NewtonSystem,
  { owners, count, ofVariables }: Barriers,
  step: Float64Array,
): void {
  const { size, signs, lower, upper } = saddle;
  const { stiffness, balance } = system;
  for (let k = 0; k < size; k++) {
    stiffness[k] =
      lower[k] === upper[k]
        ? Infinity
        : signs[k] > 0
          ? LEAST_STIFFNESS.primal * balance
          : LEAST_STIFFNESS.dual / balance;
  }
  for (let b = 0; b < count; b++) stiffness[owners[b]] = b < ofVariables ? balance : 1 / balance;
  system.factor();
  system.solve(step);
}

/** Sets the gaps and forces from u and its gradient, each shifted to be positive, by at least a share of `scales`. */
export function placeBarriers(
  saddle: Saddle,
  barriers: Barriers,
  u: Float64Array,
  gradient: Float64Array,
  scales: Pair,
): void {
  const { size, signs, lower, upper } = saddle;
  const { owners, sides, bounds, gaps, forces, count, ofVariables } = barriers;
  let furthest = scales.primal;
  for (let k = 0; k < size; k++) if (signs[k] > 0) furthest = Math.max(furthest, Math.abs(u[k]));
  const [primals, duals] = [barriers.gapSteps, barriers.forceSteps];
  let primalShift = LEAST_SHIFT * scales.primal;
  let dualShift = LEAST_SHIFT * scales.dual;
  for (let b = 0; b < count; b++) {
    const k = owners[b];
    const gap = sides[b] * (u[k] - bounds[b]);
    const force = sides[b] * signs[k] * gradient[k];
    primals[b] = b < ofVariables ? gap : force;
    duals[b] = b >= ofVariables ? gap : upper[k] - lower[k] < Infinity ? Math.max(0, force) : force;
    if (primals[b] > FAR * furthest) continue;
    primalShift = Math.max(primalShift, -1.5 * primals[b]);
    dualShift = Math.max(dualShift, -1.5 * duals[b]);
  }
  let [products, primalSum, dualSum, near] = [0, 0, 0, 0];
  for (let b = 0; b < count; b++) {
    if (primals[b] > FAR * furthest) continue;
    products += (primals[b] + primalShift) * (duals[b] + dualShift);
    primalSum += primals[b] + primalShift;
    dualSum += duals[b] + dualShift;
    near++;
  }
  primalShift += products / (2 * dualSum || 1);
  dualShift += products / (2 * primalSum || 1);
  const product = near > 0 ? products / near : scales.primal * scales.dual;
  for (let b = 0; b < count; b++) {
    const primal = primals[b] + primalShift;
    const dual = primals[b] > FAR * furthest ? product / primal : duals[b] + dualShift;
    gaps[b] = b < ofVariables ? primal : dual;
    forces[b] = b < ofVariables ? dual : primal;
  }
}
