import { indices } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { idCount, type Model, type Outcome, type Point } from "../model";
import { Iterate } from "./iterate";
import { geometricScaling } from "./scaling";
import { FULL_PRECISION, tidy } from "./tidy";

/** Large, since x is right already and should not drift along a flat direction. */
const PROXIMITY = 1e-3;
const INDEPENDENT = 1e-10;
const MOST_CORRECTIONS = 6;

/**
 * Makes an optimum of a model's `convex` equivalent one of the model itself. Only the equalities' multipliers differ.
 * The two Qs agree along the binding set, so the convex one's factors serve to solve the model's own equations.
 */
export function carryOver(model: Model, convex: Model, { x, multipliers }: Point, tolerance: number): Outcome {
  return Workspace.with(Iterate.room(model), (workspace) => {
    const iterate = new Iterate(model, geometricScaling(model), workspace);
    const { scaled, set } = iterate;
    set.factorise(PROXIMITY, convex.Q);
    const ids = indices(idCount(model));
    const binding = ids.filter((id) => multipliers[id] !== 0 && scaled.rightHandSides[id] > -Infinity);
    for (const id of [...ids.filter((id) => scaled.isEquality[id]), ...binding]) set.addIfIndependent(id, INDEPENDENT);

    iterate.x.set(x.map((value, j) => value / scaled.scaling.variables[j]));
    // The second pass takes up the first one's rounding.
    iterate.balance();
    iterate.balance();
    let best = tidy(iterate);
    for (let count = 0; count < MOST_CORRECTIONS && best.residual > FULL_PRECISION; count++) {
      iterate.correct();
      const judged = tidy(iterate);
      if (judged.residual < best.residual) best = judged;
    }
    return { status: best.residual <= tolerance ? "optimal" : "not converged", point: best.point };
  });
}
