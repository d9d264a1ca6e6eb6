// A conflict is found by two more solves, over weights on the constraints under which their left-hand sides cancel.
import { RowBuilder, SparseMatrix } from "../../linalg/sparse/matrix";
import { largestMagnitude } from "../../linalg/vectors";
import type { Goal } from "../active-set/rounds";
import { idCount, presentIds, rightHandSide, type SparseModel } from "../model";
import { provesInfeasible } from "../proof/no-optimum";
import { optimise } from "./optimise";
import { STAND_IN } from "./start";

/** The constraints' coefficients as columns, each times its unit, over a row for each variable that they hold. */
function normalsOf(
  { n, m, A }: SparseModel,
  ids: readonly number[],
  units: Float64Array,
  hasTotal: boolean,
): SparseMatrix {
  const normals = new RowBuilder(n + Number(hasTotal), A.entries);
  ids.forEach((id, k) => {
    if (id >= m) normals.add((id - m) % n, id < m + n ? units[k] : -units[k]);
    else for (let at = A.starts[id]; at < A.starts[id + 1]; at++) normals.add(A.indices[at], units[k] * A.values[at]);
    if (hasTotal) normals.add(n, 1);
    normals.endRow();
  });
  const { starts, indices, values } = normals.build().transposed();
  const withoutEmptyRows = starts.filter((start, j) => j === 0 || start > starts[j - 1]);
  return new SparseMatrix(ids.length, withoutEmptyRows, indices, values);
}

function weightsModel(A: SparseMatrix, curvature: number, c: Float64Array): SparseModel {
  const [n, m] = [A.columns, A.rows];
  const [lower, upper] = [new Float64Array(n), new Float64Array(n).fill(Infinity)];
  const Q = SparseMatrix.ofDiagonal(new Float64Array(n).fill(curvature));
  return { n, m, Q, c, A, b: new Float64Array(m), isEquality: new Array(m).fill(true), lower, upper };
}

/** With no conflict, and no proof that there is none, the question stays open. */
export interface ConflictSearch {
  conflict?: Float64Array;
  isFeasible: boolean;
}

/** Weights that prove the model infeasible, none of which can be left out. `scales` are by variable and then by row. */
export function findConflict(model: SparseModel, scales: Float64Array, goal: Goal): ConflictSearch {
  const { n, m, isEquality } = model;
  const ids = presentIds(model).filter((id) => rightHandSide(model, id) > -STAND_IN);
  if (ids.length === 0) return { isFeasible: true };
  const units = Float64Array.from(ids, (id) => (id < m ? scales[n + id] : 1 / scales[(id - m) % n]));

  // The dual of least squares on the violations. Its weights are those violations, so any part that cancels is a conflict.
  const squares = weightsModel(
    normalsOf(model, ids, units, false),
    1,
    units.map((unit, k) => -unit * rightHandSide(model, ids[k])),
  );
  ids.forEach((id, k) => (squares.lower[k] = id < m && isEquality[id] ? -Infinity : 0));
  const { point, isOptimal } = optimise(squares, goal, { patience: 30 });
  const violations = point.x;
  const largest = largestMagnitude(violations);
  if (!isOptimal || largest === 0) return { isFeasible: isOptimal };

  // The least such parts are the vertices of those weights that add up to 1. Costs with no pattern have one as optimum.
  const violated = ids.flatMap((_, k) => (violations[k] === 0 ? [] : [k]));
  const members = violated.map((k) => ids[k]);
  const signedUnits = Float64Array.from(violated, (k) => Math.sign(violations[k]) * units[k]);
  const costs = Float64Array.from(violated, (k) => -Math.abs(violations[k] / largest) * (3 + Math.sin((k + 1) ** 2)));
  const vertices = weightsModel(normalsOf(model, members, signedUnits, true), 0, costs);
  vertices.b[vertices.m - 1] = 1;
  const vertex = optimise(vertices, goal, { patience: 30 });
  const weights = new Float64Array(idCount(model));
  members.forEach((id, k) => (weights[id] = vertex.point.x[k] * signedUnits[k] + 0));
  return { conflict: vertex.isOptimal && provesInfeasible(model, weights) ? weights : undefined, isFeasible: false };
}
