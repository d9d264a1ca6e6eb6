// Right-hand sides that were computed come with 1E-16 where 0 was meant. Taken at their word, they make a sound model
// infeasible, or fill its solution with numbers of that size.
import { indices, largestMagnitude } from "../../linalg/vectors";
import { geometricScaling } from "../active-set/scaling";
import type { StatedModel } from "./read-problem";
import type { Model } from "../model";
import { listOf, nameConstraint } from "../report/wording";

/** A right-hand side this small beside its coefficients, in the units given, may be a rounded 0. */
const SUSPECT = 1e-11;
/** It is one if it is also this small beside the solution, in units that do not depend on those given. */
const ROUNDING = 1e-13;

export function suspectRows({ m, A, b }: Model): number[] {
  return indices(m).filter((i) => b[i] !== 0 && Math.abs(b[i]) <= SUSPECT * largestMagnitude(A[i]));
}

export function withZeros(model: StatedModel, rows: readonly number[]): StatedModel {
  const b = model.b.slice();
  for (const i of rows) b[i] = 0;
  const names = listOf(rows.map((index) => nameConstraint(model, { kind: "row", index })));
  const note = `A right-hand side that is 0 but for rounding was read as 0, in ${names}.`;
  return { ...model, b, notes: [...model.notes, note] };
}

/** The suspects that are indeed rounding beside x, a solution of the model with all of them at 0. */
export function confirmedRows(model: StatedModel, suspects: readonly number[], x: Float64Array): number[] {
  const { variables } = geometricScaling(withZeros(model, suspects));
  const reach = largestMagnitude(x.map((value, j) => value / variables[j]));
  const rowSize = (i: number): number => largestMagnitude(model.A[i].map((entry, j) => entry * variables[j])) * reach;
  return suspects.filter((i) => Math.abs(model.b[i]) <= ROUNDING * rowSize(i));
}
