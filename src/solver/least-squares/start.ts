import { zeroRows } from "../../linalg/vectors";
import type { Clock } from "../input/clock";
import type { StatedModel } from "../input/read-problem";
import { activity, presentIds, restingPoint, rightHandSide } from "../model";
import { violationOf } from "../proof/certificate";
import { solve } from "../solve";
import type { Relation, Solution } from "../types";
import type { FitModel } from "./read-fit";
import { lengthOf } from "./scaled-fit";

/** Weights further apart than this would only make the search for a feasible point harder. */
const LEAST_WEIGHT = 1e-12;

/** The fit's constraints, with an objective that asks for the point nearest the origin in the units of X's columns. */
export function nearestPointModel(model: FitModel): FitModel & StatedModel {
  const lengths = model.columns.map(lengthOf);
  const longest = Math.max(...lengths) || 1;
  const Q = zeroRows(model.n, model.n);
  Q.forEach((row, j) => (row[j] = Math.max(LEAST_WEIGHT, (lengths[j] / longest) ** 2)));
  const relations = model.isEquality.map((is): Relation => (is ? "=" : ">="));
  return { ...model, Q, c: new Float64Array(model.n), relations, constant: 0, objectiveSign: 1, notes: [] };
}

/** A feasible point near the origin, or the proof that there is none. X has no say in which, so `solve` decides. */
export function findStart(model: StatedModel, clock: Clock): Pick<Solution, "status" | "x" | "notes" | "conflict"> {
  const { x } = restingPoint(model);
  const isMet = (id: number): boolean =>
    violationOf(model, id, activity(model, id, x) - rightHandSide(model, id)) === 0;
  if (presentIds(model).every(isMet)) return { status: "optimal", x: [...x], notes: [] };

  const { n, Q, A, b, relations, lower, upper, names } = model;
  const constraints = { A, b, relations, lower, upper, names };
  const nearest = solve({ ...constraints, Q }, clock.asOptions());
  if (nearest.status !== "not converged" || !clock.allowsStep()) return nearest;
  return solve({ ...constraints, Q: zeroRows(n, n) }, clock.asOptions());
}
