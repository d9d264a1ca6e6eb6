import { zeroRows } from "../../linalg/vectors";
import type { Clock } from "../input/clock";
import { activity, presentIds, restingPoint, rightHandSide } from "../model";
import { violationOf } from "../proof/certificate";
import { solve } from "../solve";
import type { Solution } from "../types";
import type { FitModel, FitProblem } from "./read-fit";
import { lengthOf } from "./scaled-fit";

/** Weights further apart than this would only make the search for a feasible point harder. */
const WIDEST_WEIGHTS = 1e-12;

/**
 * A feasible point near the origin, or the proof that there is none. X has no say in which, so that is left to `solve`,
 * with its rules on rounding.
 */
export function findStart(
  problem: FitProblem,
  model: FitModel,
  clock: Clock,
): Pick<Solution, "status" | "x" | "notes" | "conflict"> {
  const { x } = restingPoint(model);
  const isMet = (id: number): boolean =>
    violationOf(model, id, activity(model, id, x) - rightHandSide(model, id)) === 0;
  if (presentIds(model).every(isMet)) return { status: "optimal", x: [...x], notes: [] };

  const { A, b, relations, lower, upper, names } = problem;
  const constraints = { Q: zeroRows(model.n, model.n), A, b, relations, lower, upper, names };
  const lengths = model.columns.map(lengthOf);
  const longest = Math.max(...lengths) || 1;
  constraints.Q.forEach((row, j) => (row[j] = Math.max(WIDEST_WEIGHTS, (lengths[j] / longest) ** 2)));
  const nearest = solve(constraints, clock.asOptions());
  if (nearest.status !== "not converged" || !clock.allowsStep()) return nearest;
  return solve({ ...constraints, Q: zeroRows(model.n, model.n) }, clock.asOptions());
}
