import { dot, indices } from "../../linalg/vectors";
import {
  curvatureSums,
  emptySums,
  kktResidual,
  stationaritySums,
  subtractNormals,
  type Sums,
} from "../proof/certificate";
import { isPositiveDefinite } from "../proof/convexity";
import { restingPoint, type Model, type Outcome } from "../model";
import { provesInfeasible, provesUnbounded } from "../proof/no-optimum";
import { relax } from "./relaxation";
import { restrict, widen, widenWeights } from "./restrict";
import type { Goal } from "./rounds";
import { solveExactly } from "./solve-exactly";

const SMALLEST_BATCH = 24;
/** A pull within this share of its terms is rounding. */
const NO_PULL = 1e-13;
/** Past this share of the variables, a restricted problem saves too little to be solved again and again. */
const MOST_FREE = 0.6;
/** After a guess there are few such rounds. */
const MOST_FREE_IF_GUESSED = 0.9;
/** A smaller problem is solved at once in less time than a guess would save. */
const GUESSED_FROM = 250;

function isAtBound({ lower, upper }: Model, x: Float64Array, j: number): boolean {
  return x[j] === lower[j] || x[j] === upper[j];
}

function suitsGuess({ n, m, Q, lower, upper }: Model): boolean {
  const bounded = indices(n).filter((j) => lower[j] > -Infinity || upper[j] < Infinity).length;
  return bounded >= GUESSED_FROM && 2 * bounded >= n && 8 * m <= bounded && Q.every((row, j) => row[j] > 0);
}

/** Sifting pays where there are many more variables than rows, and most of them rest at a bound or can be guessed to. */
export function suitsSifting(model: Model): boolean {
  const { x } = restingPoint(model);
  const resting = indices(model.n).filter((j) => isAtBound(model, x, j)).length;
  return (resting >= 3 * SMALLEST_BATCH && 2 * resting >= model.n && 4 * model.m <= resting) || suitsGuess(model);
}

/**
 * Gives each held variable's bound the weight that balances its entry of `sums`. Returns the variables for which that
 * weight would be negative, because they pull away from their bound: strongest first.
 */
function price(model: Model, x: Float64Array, free: readonly number[], sums: Sums, weights: Float64Array): number[] {
  const { n, m, lower, upper } = model;
  const { value, size } = sums;
  for (const j of free) value[j] = 0;
  const pulling: number[] = [];
  for (let j = 0; j < n; j++) {
    if (Math.abs(value[j]) <= NO_PULL * size[j]) continue;
    if (value[j] > 0 && x[j] === lower[j]) weights[m + j] = value[j];
    else if (value[j] < 0 && x[j] === upper[j]) weights[m + n + j] = -value[j];
    else pulling.push(j);
  }
  const strength = value.map((pull, j) => Math.abs(pull) / (Math.sqrt(model.Q[j][j]) || size[j]));
  return pulling.sort((first, second) => strength[second] - strength[first]);
}

/**
 * Bounds as bounds: most variables are held at one, the exact method solves for the rest, and the held variables that
 * pull hardest are set free, until none does. Undefined where the whole model is better solved at once.
 */
export function sift(model: Model, definite: boolean, goal: Goal): Outcome | undefined {
  const point = restingPoint(model);
  const { x } = point;
  const isGuessed = suitsGuess(model);
  if (isGuessed) relax(model, point, goal.clock);
  let free = indices(model.n).filter((j) => !isAtBound(model, x, j));
  // The first batch is spread evenly, as nothing is known yet about which held variables matter.
  let pulling = indices(SMALLEST_BATCH)
    .map((k) => Math.floor((k * model.n) / SMALLEST_BATCH))
    .filter((j) => isAtBound(model, x, j));
  let lowest = Infinity;

  for (;;) {
    free = [...free, ...pulling.slice(0, Math.max(SMALLEST_BATCH, free.length))];
    if (free.length > (isGuessed ? MOST_FREE_IF_GUESSED : MOST_FREE) * model.n) return undefined;
    const part = restrict(model, free, x);
    const guess = indices(model.m).filter((i) => point.multipliers[i] !== 0);
    const outcome = solveExactly(part, { definite: definite || isPositiveDefinite(part.Q), guess }, goal);
    widen(outcome.point.x, free, x);
    point.multipliers = widenWeights(model, outcome.point.multipliers, free);

    if (outcome.status === "not converged") return goal.clock.expired ? { status: "not converged", point } : undefined;
    if (outcome.status === "unbounded") {
      const ray = widen(outcome.ray, free, new Float64Array(model.n));
      return provesUnbounded(model, ray) ? { status: "unbounded", point, ray } : undefined;
    }
    if (outcome.status === "infeasible") {
      const conflict = widenWeights(model, outcome.conflict, free);
      const sums = emptySums(model.n);
      subtractNormals(model, conflict, sums);
      pulling = price(model, x, free, sums, conflict);
      if (pulling.length > 0) continue;
      return provesInfeasible(model, conflict) ? { status: "infeasible", point, conflict } : undefined;
    }

    const sums = curvatureSums(model, x);
    const objective = dot(x, sums.value) / 2 + dot(model.c, x);
    pulling = price(model, x, free, stationaritySums(model, point, sums), point.multipliers);
    if (pulling.length === 0)
      return kktResidual(model, point) <= goal.tolerance ? { status: "optimal", point } : undefined;
    // Variables are held again only after real progress, so the search cannot cycle.
    if (objective < lowest - 1e-12 * Math.abs(objective)) free = free.filter((j) => !isAtBound(model, x, j));
    lowest = Math.min(lowest, objective);
  }
}
