// Right-hand sides that were computed come with 1E-16 where 0 was meant. Taken at their word, they make a sound model
// infeasible, or fill its solution with numbers of that size. The sum that left them is not known, so the size of
// their row at the solution stands in for its terms.
import { largestInRow } from "../../linalg/matrix";
import { indices, largestMagnitude } from "../../linalg/vectors";
import { geometricScaling } from "../active-set/scaling";
import { activity, type AnyModel, type Outcome } from "../model";
import { activitySize } from "../proof/certificate";
import { provesInfeasible } from "../proof/no-optimum";
import { isRounding } from "../proof/rounding";
import { listOf, nameConstraint } from "../report/wording";
import type { StatedModel } from "./read-problem";

/** Only a right-hand side this small beside its coefficients, in the units given, is suspected. */
const SUSPECT = 1e-11;
/** The terms of a row are taken to be this many times its largest one. */
const TERMS = 10;

function suspectRows({ m, A, b }: AnyModel): number[] {
  return indices(m).filter((i) => b[i] !== 0 && Math.abs(b[i]) <= SUSPECT * (largestInRow(A, i) || 1));
}

function withZeros<Kind extends AnyModel>(model: Kind, rows: readonly number[]): Kind {
  if (rows.length === 0) return model;
  const b = model.b.slice();
  for (const i of rows) b[i] = 0;
  return { ...model, b };
}

/** The rows whose right-hand side is rounding beside x, in units that do not depend on those given. */
export function roundedRows(model: AnyModel, x: Float64Array, suspects = suspectRows(model)): number[] {
  // A row's own terms are no larger than the size below, and much quicker to find.
  if (suspects.every((i) => isRounding(model.b[i], TERMS * largestInRow(model.A, i, x)))) return suspects;
  const { variables } = geometricScaling(withZeros(model, suspects));
  const reach = largestMagnitude(x.map((value, j) => value / variables[j]));
  // A row of zeros has no unit of its own, and borrows the largest in the problem.
  const borrowed = indices(model.m).reduce((size, i) => Math.max(size, activitySize(model, i, x)), largestMagnitude(x));
  const sizeOf = (i: number): number => {
    const unit = largestInRow(model.A, i, variables);
    return unit > 0 ? unit * reach : borrowed || 1;
  };
  return suspects.filter((i) => isRounding(model.b[i], TERMS * sizeOf(i)));
}

/** Those of the rows that were read as 0 for which the outcome bears that reading out. */
function borneOut(model: AnyModel, rows: number[], outcome: Outcome): number[] {
  if (rows.length === 0 || outcome.status === "not converged") return rows;
  if (outcome.status !== "infeasible") return roundedRows(model, outcome.point.x, rows);
  return provesInfeasible(model, outcome.conflict) ? rows : rows.filter((i) => outcome.conflict[i] === 0);
}

/** The model as it was solved, with a note on each row that holds or binds at the outcome only because it was. */
function asSolved<Kind extends AnyModel>(
  model: StatedModel<Kind>,
  rows: readonly number[],
  { status, point }: Outcome,
): StatedModel<Kind> {
  const changed = rows.filter((i) => {
    const terms = activitySize(model, i, point.x);
    const hasRoom = !model.isEquality[i] && point.multipliers[i] === 0 && activity(model, i, point.x) >= model.b[i];
    return !hasRoom && !isRounding(model.b[i], terms);
  });
  if (changed.length === 0 || status === "infeasible") return model;
  const names = listOf(changed.map((index) => nameConstraint(model, { kind: "row", index })));
  const note = `A right-hand side that is 0 but for rounding was read as 0, in ${names}.`;
  return { ...withZeros(model, rows), notes: [...model.notes, note] };
}

/** Runs a method with every suspect right-hand side read as 0, and again without those that prove to be meant. */
export function withRoundedZeros<Kind extends AnyModel, Result extends { outcome: Outcome }>(
  model: StatedModel<Kind>,
  method: (model: StatedModel<Kind>) => Result,
): { result: Result; model: StatedModel<Kind> } {
  for (let rows = suspectRows(model); ;) {
    const result = method(withZeros(model, rows));
    const kept = borneOut(model, rows, result.outcome);
    if (kept.length === rows.length) return { result, model: asSolved<Kind>(model, rows, result.outcome) };
    rows = kept;
  }
}
