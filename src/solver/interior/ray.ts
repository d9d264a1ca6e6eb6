// The projections of ../active-set/projections.ts, on sparse matrices. `units` are the variables' scales.
import { RowBuilder, SparseMatrix } from "../../linalg/sparse/matrix";
import { absoluteDot, dot } from "../../linalg/vectors";
import type { Goal, RaySearch } from "../active-set/rounds";
import type { SparseModel } from "../model";
import { provesUnbounded } from "../proof/no-optimum";
import type { Ending } from "./ending";
import { optimise } from "./optimise";

function project(model: SparseModel, units: Float64Array, goal: Goal): Ending {
  return optimise({ ...model, Q: SparseMatrix.ofDiagonal(units.map((unit) => unit ** -2)) }, goal, { patience: 30 });
}

/** The feasible point nearest the origin. */
export function findSparseFeasiblePoint(model: SparseModel, units: Float64Array, goal: Goal): Ending {
  return project({ ...model, c: new Float64Array(model.n) }, units, goal);
}

/** Projects −c on the directions that stay feasible and have no curvature. Anything but 0 is a ray. */
export function findSparseRay(model: SparseModel, units: Float64Array, goal: Goal): RaySearch {
  const { n, m, Q, A, c } = model;
  const lower = model.lower.map((bound) => (bound > -Infinity ? 0 : bound));
  const upper = model.upper.map((bound) => (bound < Infinity ? 0 : bound));
  for (let j = 0; j < n; j++) {
    if (Q.starts[j + 1] - Q.starts[j] === 1) lower[Q.indices[Q.starts[j]]] = upper[Q.indices[Q.starts[j]]] = 0;
  }
  if (c.every((cost, j) => cost === 0 || (cost > 0 ? lower[j] : upper[j]) === 0)) return { isBounded: true };

  const rows = new RowBuilder(n, A.entries + Q.entries);
  const isEquality: boolean[] = [];
  for (let i = 0; i < m + n; i++) {
    const [{ starts, indices, values }, row] = i < m ? [A, i] : [Q, i - m];
    const before = rows.count;
    for (let k = starts[row]; k < starts[row + 1]; k++)
      if (lower[indices[k]] < upper[indices[k]]) rows.add(indices[k], values[k]);
    if (rows.count === before) continue;
    rows.endRow();
    isEquality.push(i >= m || model.isEquality[i]);
  }
  const cone = {
    ...model,
    m: isEquality.length,
    A: rows.build(),
    b: new Float64Array(isEquality.length),
    isEquality,
    lower,
    upper,
  };
  const { point, isOptimal } = project(cone, units, goal);
  if (provesUnbounded(model, point.x)) return { ray: point.x, isBounded: false };
  return { isBounded: isOptimal && -dot(c, point.x) <= goal.tolerance * absoluteDot(c, point.x) };
}
