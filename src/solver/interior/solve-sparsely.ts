import { OutOfRoom } from "../../linalg/sparse/budget";
import type { Goal, RaySearch } from "../active-set/rounds";
import { restingPoint, type Outcome, type Point, type SparseModel } from "../model";
import { kktResidual } from "../proof/certificate";
import { findConflict } from "./conflict";
import { equilibrate, geometricScales } from "./equilibrate";
import { optimise, type Approach } from "./optimise";
import { findSparseFeasiblePoint, findSparseRay } from "./ray";

/** The first nearly always serves. The others wait longer, and see the problem in other units or take another path. */
function* approaches(model: SparseModel): Generator<Approach & { scales: Float64Array }> {
  const scales = equilibrate(model);
  yield { scales };
  yield { scales: geometricScales(model), patience: 40 };
  yield { scales, patience: 60, isCautious: true };
}

/** A search whose own factor would not fit leaves its question open. */
function ifItFits<Result>(search: () => Result): Result | undefined {
  try {
    return search();
  } catch (error) {
    if (error instanceof OutOfRoom) return undefined;
    throw error;
  }
}

/** The sparse path. Throws `OutOfRoom` if the model's factor would pass the memory limit. */
export function solveSparsely(model: SparseModel, definite: boolean, goal: Goal): Outcome {
  let nearest: Point | undefined;
  let rays: RaySearch | undefined = definite ? { isBounded: true } : undefined;
  let isFeasible = false;
  for (const approach of approaches(model)) {
    const { point, isOptimal, isFar, ...ending } = optimise(model, goal, approach);
    const units = approach.scales.subarray(0, model.n);
    // Far enough out, rounding hides a conflict or a slope, and any point passes the certificate.
    if (!(isFeasible ||= ending.isFeasible) && !goal.clock.expired) {
      const search = ifItFits(() => findConflict(model, approach.scales, goal));
      if (search?.conflict) return { status: "infeasible", point: restingPoint(model), conflict: search.conflict };
      isFeasible = search?.isFeasible ?? false;
    }
    if ((isFar || !isOptimal) && !rays?.isBounded && !rays?.ray && !goal.clock.expired) {
      rays = ifItFits(() => findSparseRay(model, units, goal));
    }
    if (isOptimal && isFeasible && (!isFar || rays?.isBounded)) return { status: "optimal", point };
    if (rays?.ray) {
      const start = findSparseFeasiblePoint(model, units, goal);
      start.point.multipliers.fill(0);
      if (start.isOptimal && (isFeasible || start.isFeasible))
        return { status: "unbounded", point: start.point, ray: rays.ray };
    }
    if (!nearest || kktResidual(model, point) < kktResidual(model, nearest)) nearest = point;
    if (goal.clock.expired) break;
  }
  const point = nearest!;
  const seemsOptimal = !goal.clock.expired && kktResidual(model, point) <= goal.tolerance;
  return { status: "not converged", point, ...(seemsOptimal && { doubted: { status: "optimal", point } }) };
}
