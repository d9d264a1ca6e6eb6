// The conflicts that need no solving to find. They are also the easiest to read, so they are named before any other.
import { forEachInRow } from "../../linalg/matrix";
import { idCount, isSparse, restingPoint, type AnyModel, type Outcome } from "../model";
import { provesInfeasible } from "../proof/no-optimum";

function crossedBounds(model: AnyModel): Float64Array | undefined {
  const { n, m, lower, upper } = model;
  const crossed = lower.findIndex((value, j) => value > upper[j]);
  if (crossed < 0) return undefined;
  const weights = new Float64Array(idCount(model));
  weights[m + crossed] = weights[m + n + crossed] = 1;
  return weights;
}

/** Row i, times `sign`, falls short even with every variable at the bound that helps it most. */
function unreachableRow(model: AnyModel, i: number, sign: number, tolerance: number): Float64Array | undefined {
  const { n, m, lower, upper } = model;
  const row = isSparse(model) ? model.A.values : model.A[i];
  const columns = isSparse(model) ? model.A.indices : undefined;
  const [from, to] = isSparse(model) ? [model.A.starts[i], model.A.starts[i + 1]] : [0, n];
  let shortfall = sign * model.b[i];
  let terms = Math.abs(shortfall);
  for (let k = from; k < to && shortfall > -Infinity; k++) {
    if (row[k] === 0) continue;
    const j = columns ? columns[k] : k;
    const most = sign * row[k] * (sign * row[k] > 0 ? upper[j] : lower[j]);
    shortfall -= most;
    terms += Math.abs(most);
  }
  if (!(shortfall > tolerance * terms)) return undefined;
  const weights = new Float64Array(idCount(model));
  weights[i] = sign;
  forEachInRow(model.A, i, (entry, j) => (weights[sign * entry > 0 ? m + n + j : m + j] = Math.abs(entry)));
  return provesInfeasible(model, weights) ? weights : undefined;
}

/** A lower bound above its upper bound, or one row that the bounds put out of reach. */
export function findPlainConflict(model: AnyModel, tolerance: number): Outcome | undefined {
  let conflict = crossedBounds(model);
  for (let i = 0; i < model.m && !conflict; i++) {
    conflict = unreachableRow(model, i, 1, tolerance);
    if (model.isEquality[i]) conflict ??= unreachableRow(model, i, -1, tolerance);
  }
  return conflict && { status: "infeasible", point: restingPoint(model), conflict };
}
