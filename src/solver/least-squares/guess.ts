// With many rows, the primal method holds and lets go of most of them on its way, and the solver's dual method is far
// quicker. Along the factor's basis the fit is a search for the feasible point nearest the origin (Lawson and Hanson).
import { indices, zeroRows } from "../../linalg/vectors";
import type { Clock } from "../input/clock";
import { MAX_ROWS } from "../input/limits";
import { activity, presentIds, rightHandSide } from "../model";
import { solve } from "../solve";
import type { Relation } from "../types";
import type { Face, Foothold } from "./face";
import { roughMinimum } from "./face-minimum";

const FEWEST_INEQUALITIES = 50;
/** The way back to x multiplies the errors by the condition number, and x has to be feasible. */
const WORST_CONDITION = 1e4;

/** A point near the optimum and the constraints that bind there, where that pays and X is well conditioned. */
export function guessOptimum(face: Face, clock: Clock): Foothold | undefined {
  const { fit, components, free, qr } = face;
  const { n, m, A, isEquality } = fit;
  const ids = presentIds(fit);
  const inequalities = isEquality.filter((is) => !is).length;
  if (inequalities < FEWEST_INEQUALITIES || ids.length > MAX_ROWS || fit.y.length < n) return undefined;
  face.reset([], clock);
  if (free.length < n || face.condition > WORST_CONDITION) return undefined;

  const unconstrained = roughMinimum(face, new Float64Array(n)).x;
  const rows = ids.map((id) => {
    free.forEach((j, i) => (components[i] = id < m ? A[id][j] : Number(id === m + j) - Number(id === m + n + j)));
    qr.triangle.solveLower(components, n);
    return components.slice(0, n);
  });
  const Q = zeroRows(n, n);
  Q.forEach((row, j) => (row[j] = 1));
  const b = ids.map((id) => rightHandSide(fit, id) - activity(fit, id, unconstrained));
  const relations = ids.map((id): Relation => (id < m && isEquality[id] ? "=" : ">="));
  const nearest = solve({ Q, A: rows, b, relations }, clock.asOptions());
  if (nearest.status !== "optimal") return undefined;

  for (const i of indices(n)) components[i] = -nearest.x[i];
  const x = face.stepFor(components).map((step, j) => unconstrained[j] + step);
  const held = ids.filter((_, k) => nearest.lambda[k] !== 0 || relations[k] === "=");
  for (const id of held) if (id >= m) x[(id - m) % n] = (id < m + n ? fit.lower : fit.upper)[(id - m) % n];
  return { x, held };
}
