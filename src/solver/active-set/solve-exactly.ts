import { kktResidual } from "../proof/certificate";
import { idCount, restingPoint, type Model, type Outcome } from "../model";
import { findFeasiblePoint, findRay } from "./projections";
import { attemptExactly, type Goal, type RaySearch } from "./rounds";
import { curvatureScaling, geometricScaling } from "./scaling";

/** The first nearly always serves. The others trade ε's speed against its conditioning, and take other paths. */
const SETTINGS = [
  { proximity: 1e-6, reweightings: 2 },
  { proximity: 1e-3, reweightings: 0 },
  { proximity: 1e-9, reweightings: 6 },
];

export interface Start {
  /** Q is proved positive definite. */
  definite: boolean;
  guess?: readonly number[];
}

/** Runs the exact method, with a proximal term if Q needs one or the plain run fails. */
export function solveExactly(model: Model, { definite, guess }: Start, goal: Goal): Outcome {
  let nearest: Outcome = { status: "not converged", point: restingPoint(model) };
  const isFinal = (outcome: Outcome): boolean => {
    const hasEnded = outcome.status !== "not converged";
    if (hasEnded || kktResidual(model, outcome.point) <= kktResidual(model, nearest.point)) nearest = outcome;
    return hasEnded || goal.clock.expired;
  };
  if (definite && isFinal(attemptExactly(model, { scaling: curvatureScaling(model), proximity: 0, guess }, goal))) {
    return nearest;
  }

  for (const { proximity, reweightings } of SETTINGS) {
    const scaling = geometricScaling(model, reweightings);
    let search: RaySearch | undefined = definite ? { isBounded: true } : undefined;
    const findRayOnce = (): RaySearch => (search ??= findRay(model, scaling, goal));
    const outcome = attemptExactly(model, { scaling, proximity, guess, findRay: findRayOnce }, goal);
    if (outcome.status !== "unbounded" && isFinal(outcome)) break;

    // A runaway x is too large to judge feasibility by, so that is settled apart.
    const feasible = findFeasiblePoint(model, scaling, goal);
    if (feasible.status === "infeasible") return feasible;
    const ray = outcome.status === "unbounded" ? outcome.ray : findRayOnce().ray;
    const point = { x: feasible.point.x, multipliers: new Float64Array(idCount(model)) };
    if (ray && feasible.status === "optimal") return { status: "unbounded", point, ray };
  }
  return nearest;
}
