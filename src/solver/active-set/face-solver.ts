import { Workspace } from "../../linalg/workspace";
import type { Model } from "../model";
import type { FaceSolver } from "../proof/descent";
import { Iterate } from "./iterate";
import { restrict, widen } from "./restrict";
import { geometricScaling, powerOfTwo, type Scaling } from "./scaling";

/** As slight as the factors can bear, so that few directions are left for conjugate gradients to find. */
const PROXIMITY = 1e-12;
const INDEPENDENT = 1e-13;

/** A unit diagonal, as far as Q has one. */
function scalingOf(model: Model): Scaling {
  const { variables, objective } = geometricScaling(model);
  const unitOf = (curvature: number): number => powerOfTwo(-Math.log2(curvature * objective) / 2);
  return { objective, variables: variables.map((unit, j) => (model.Q[j][j] > 0 ? unitOf(model.Q[j][j]) : unit)) };
}

/** Newton steps on any face of a convex model, from dense factors. */
export function denseFaceSolver(model: Model): FaceSolver {
  return ({ rows, free }, work) => {
    const part = restrict(model, free, new Float64Array(model.n));
    return Workspace.with(Iterate.room(part), (workspace) => {
      const { scaled, set, step, multiplierStep } = new Iterate(part, scalingOf(part), workspace);
      const { variables, objective } = scaled.scaling;
      set.factorise(PROXIMITY);
      for (const i of rows) set.addIfIndependent(i, INDEPENDENT);

      return work((gradient, shortfalls) => {
        free.forEach((j, k) => (step[k] = gradient[j] * variables[k] * objective));
        multiplierStep.fill(0);
        set.ids.forEach((i, k) => (multiplierStep[k] = shortfalls[i] * scaled.constraintScales[i]));
        set.solve(step, multiplierStep);
        const changes = new Float64Array(model.m);
        set.ids.forEach((i, k) => scaled.unscaleWeight(i, multiplierStep[k] / objective, changes));
        const unscaled = step.map((value, k) => value * variables[k]);
        return { x: widen(unscaled, free, new Float64Array(model.n)), rows: changes };
      });
    });
  };
}
