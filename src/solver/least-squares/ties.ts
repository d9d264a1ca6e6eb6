// Collinear columns leave many best fits. The one given has the least norm, with each variable measured by the length
// of its column, so that like columns share alike and units do not matter.
import { absoluteDot, dot, indices, largestMagnitude, zeroRows } from "../../linalg/vectors";
import type { Clock } from "../input/clock";
import { MAX_ROWS } from "../input/limits";
import type { Point } from "../model";
import { solve } from "../solve";
import type { Relation } from "../types";
import { firstHeld } from "./descend";
import { NOT_HELD, type Face, type Foothold } from "./face";
import { lengthOf, type ScaledFit } from "./scaled-fit";

/** A multiplier or a rate below this share of its terms may be rounding, magnified by the factorisation. */
const NOISE = 1e-10;
/** A column with no spread has no say in the norm, but for ties with others like it. */
const LEAST_SPREAD = 1e-6;

function spreadOf({ columns, lengths, hasIntercept }: ScaledFit, j: number): number {
  const mean = hasIntercept ? columns[j].reduce((sum, value) => sum + value) / columns[j].length : 0;
  return Math.max(LEAST_SPREAD, hasIntercept ? lengthOf(columns[j].map((value) => value - mean)) : lengths[j]);
}

/** The constraints that bind in every best fit: the equalities, and those with a real multiplier. */
function firmlyHeld(face: Face, multipliers: Float64Array, objective: number): number[] {
  const { n, m, isEquality, lower, upper } = face.fit;
  const sizes = face.coordinates.sizes();
  const isFirm = (id: number, slot: number): boolean =>
    (id < m ? isEquality[id] : lower[(id - m) % n] === upper[(id - m) % n]) ||
    multipliers[id] > NOISE * sizes[slot] * Math.sqrt(objective);
  return [...face.held].filter((id, slot) => id !== NOT_HELD && isFirm(id, slot));
}

/** For each variable that the face has parked, a unit step in it that changes neither Xx nor a held constraint. */
function flatDirections(face: Face, clock: Clock): Map<number, Float64Array> {
  const flats = new Map<number, Float64Array>();
  face.held.forEach((id, slot) => {
    if (id !== NOT_HELD || face.free.includes(slot) || !clock.allowsStep()) return;
    const { direction } = face.examine(slot);
    const noise = NOISE * largestMagnitude(direction);
    const rates = direction.map((rate, j) => (j === slot || Math.abs(rate) > noise ? rate : 0));
    flats.set(slot, rates);
  });
  return flats;
}

/** The least of the fits that tie with `best`, which the face has just reached; undefined if that is `best` itself. */
export function leastOfTies(face: Face, best: Point & { objective: number }, clock: Clock): Foothold | undefined {
  const { fit } = face;
  const { n, m, lower, upper } = fit;
  const firm = firmlyHeld(face, best.multipliers, best.objective);
  if (firm.length + face.free.length === n) return undefined;
  face.reset(firm, clock);
  const flats = flatDirections(face, clock);
  const directions = [...flats.values()];
  // An intercept has no part in the norm or the constraints, and catches up in the descent that follows.
  const moving = indices(n).filter((j) => !(j === 0 && fit.hasIntercept) && directions.some((each) => each[j] !== 0));
  if (moving.length === 0 || clock.expired) return undefined;

  // The unknowns are the changes in the moving variables, so that no change at all is exactly feasible.
  const { x } = best;
  const links = moving
    .filter((j) => !flats.has(j))
    .map((j) => moving.map((k) => (k === j ? -1 : (flats.get(k)?.[j] ?? 0))));
  const isMoved = (row: Float64Array): boolean =>
    directions.some((each) => Math.abs(dot(row, each)) > NOISE * absoluteDot(row, each));
  const rows = indices(m).filter((i) => !fit.isEquality[i] && !firm.includes(i) && isMoved(fit.A[i]));
  if (links.length + rows.length > MAX_ROWS) return undefined;
  const Q = zeroRows(moving.length, moving.length);
  moving.forEach((j, k) => (Q[k][k] = spreadOf(fit, j) ** 2));
  const { status, x: changes } = solve(
    {
      Q,
      c: moving.map((j, k) => Q[k][k] * x[j]),
      A: [...links, ...rows.map((i) => moving.map((j) => fit.A[i][j]))],
      b: [...links.map(() => 0), ...rows.map((i) => Math.min(0, fit.b[i] - dot(fit.A[i], x)))],
      relations: [...links.map((): Relation => "="), ...rows.map((): Relation => ">=")],
      lower: moving.map((j) => lower[j] - x[j]),
      upper: moving.map((j) => upper[j] - x[j]),
    },
    clock.asOptions(),
  );
  if (status !== "optimal" || changes.every((change) => change === 0)) return undefined;

  const least = x.slice();
  moving.forEach((j, k) => {
    least[j] = changes[k] <= lower[j] - x[j] ? lower[j] : changes[k] >= upper[j] - x[j] ? upper[j] : x[j] + changes[k];
  });
  return { x: least, held: [...new Set([...firstHeld(fit, least), ...firm])] };
}
