// Two questions that a singular Q leaves open, each put as a projection: a problem whose own Q is positive definite.
import { absoluteDot, dot, indices, zeroRows } from "../../linalg/vectors";
import type { AnyModel, Model, Outcome } from "../model";
import { provesUnbounded } from "../proof/no-optimum";
import { pickColumns, restrict, widen } from "./restrict";
import { attemptExactly, type Goal, type RaySearch } from "./rounds";
import { geometricScaling, powerOfTwo, type Scaling } from "./scaling";

const MOST_OTHER_RAYS = 12;

function project(model: Model, scaling: Scaling, goal: Goal): Outcome {
  const Q = zeroRows(model.n, model.n);
  Q.forEach((row, j) => (row[j] = scaling.variables[j] ** -2));
  return attemptExactly({ ...model, Q }, { scaling: { ...scaling, objective: 1 }, proximity: 0 }, goal);
}

/** The feasible point nearest the origin, or a conflict. */
export function findFeasiblePoint(model: Model, scaling: Scaling, goal: Goal): Outcome {
  return project({ ...model, c: new Float64Array(model.n) }, scaling, goal);
}

/** Projects −c on the directions that stay feasible and have no curvature. Anything but 0 is a ray. */
export function findRay(model: Model, scaling: Scaling, goal: Goal): RaySearch {
  const open = indices(model.n).filter((j) => model.lower[j] === -Infinity || model.upper[j] === Infinity);
  if (open.every((j) => model.c[j] === 0)) return { isBounded: true };
  const part = restrict(model, open, new Float64Array(model.n));
  const flatness = pickColumns(model.Q, open).filter((row) => row.some((entry) => entry !== 0));
  const cone: Model = {
    ...part,
    m: part.m + flatness.length,
    c: part.c.map((cost) => cost * scaling.objective),
    A: [...part.A, ...flatness],
    b: new Float64Array(part.m + flatness.length),
    isEquality: [...part.isEquality, ...flatness.map(() => true)],
    lower: part.lower.map((lower) => (lower > -Infinity ? 0 : lower)),
    upper: part.upper.map((upper) => (upper < Infinity ? 0 : upper)),
  };
  const variables = Float64Array.from(open, (j) => scaling.variables[j]);
  const { status, point } = project(cone, { variables, objective: 1 }, { ...goal, tolerance: 1e-11 });
  const ray = widen(point.x, open, new Float64Array(model.n));
  if (provesUnbounded(model, ray)) return { ray, isBounded: false };
  return { isBounded: status === "optimal" && -dot(model.c, ray) <= goal.tolerance * absoluteDot(model.c, ray) };
}

/** Where the rays fill a cone, projecting in other units finds others of them. */
export function* otherScalings(model: AnyModel, goal: Goal): Generator<Scaling> {
  const scaling = geometricScaling(model);
  for (let count = 1; count <= MOST_OTHER_RAYS && goal.clock.allowsStep(); count++) {
    yield {
      ...scaling,
      variables: scaling.variables.map((unit, j) => unit * powerOfTwo(3 * Math.sin(count * (j + 1) ** 2))),
    };
  }
}
