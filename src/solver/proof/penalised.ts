// Convexity along the equalities, without the dense matrices of along-equalities.ts: a multiple of ‖Ax − b‖² over the
// equalities changes neither the objective nor its gradient where they hold, and may make it convex everywhere.
import { forEachInRow, largestInRow } from "../../linalg/matrix";
import type { Budget } from "../../linalg/sparse/budget";
import { SparseMatrix } from "../../linalg/sparse/matrix";
import { indices } from "../../linalg/vectors";
import { MAX_ENTRIES } from "../input/limits";
import type { Point, SparseModel } from "../model";
import { stationaritySums } from "./certificate";
import { isPositiveSemidefinite } from "./convexity";
import { withoutRounding } from "./rounding";
import { unitScale } from "./unit-matrix";

/** On a unit diagonal. Any more, and the penalty's rounding could hide a real saddle. */
const PENALTIES = [0, 2, 64, 4096];

/** The equalities whose squares fit the limit on entries, shortest first. Leaving one out can only cost the proof. */
function affordableRows({ m, A, isEquality }: SparseModel): number[] {
  const length = (i: number): number => A.starts[i + 1] - A.starts[i];
  let entries = 0;
  return indices(m)
    .filter((i) => isEquality[i])
    .sort((first, second) => length(first) - length(second))
    .filter((i) => (entries += length(i) ** 2) <= MAX_ENTRIES);
}

/** A fixed variable's terms become costs of the others. */
function penalise(model: SparseModel, rows: readonly number[], penalty: number): SparseModel {
  const { n, Q, A, b, lower, upper } = model;
  const c = model.c.slice();
  const terms = { i: [] as number[], j: [] as number[], v: [] as number[] };
  const add = (i: number, j: number, value: number): void => {
    if (lower[i] === upper[i]) return;
    if (lower[j] === upper[j]) c[i] += value * lower[j];
    else {
      terms.i.push(i);
      terms.j.push(j);
      terms.v.push(value);
    }
  };
  for (let i = 0; i < n; i++) forEachInRow(Q, i, (value, j) => add(i, j, value));
  const units = unitScale(Q).map((unit, j) => (Q.starts[j + 1] > Q.starts[j] ? unit : 0));
  for (const row of penalty > 0 ? rows : []) {
    const weight = penalty / (largestInRow(A, row, units) || largestInRow(A, row)) ** 2;
    forEachInRow(A, row, (first, i) => {
      c[i] -= weight * b[row] * first;
      forEachInRow(A, row, (second, j) => add(i, j, weight * (first * second)));
    });
  }
  return { ...model, Q: SparseMatrix.fromTriplets(n, n, terms), c };
}

/** The same constraints under a convex objective with the same optima and rows' multipliers, if one is found. */
export function penalisedEquivalent(model: SparseModel, budget: Budget): SparseModel | undefined {
  const rows = affordableRows(model);
  for (const penalty of rows.length > 0 ? PENALTIES : [0]) {
    const equivalent = penalise(model, rows, penalty);
    if (isPositiveSemidefinite(equivalent.Q, budget)) return equivalent;
  }
  return undefined;
}

/** Makes an optimum of that equivalent one of the model itself: only the fixed variables' multipliers differ. */
export function withFixedMultipliers(model: SparseModel, { x, multipliers: given }: Point): Point {
  const { n, m, lower, upper } = model;
  const multipliers = given.slice();
  const fixed = indices(n).filter((j) => lower[j] === upper[j]);
  for (const j of fixed) multipliers[m + j] = multipliers[m + n + j] = 0;
  const { value, size } = stationaritySums(model, { x, multipliers });
  for (const j of fixed) multipliers[value[j] > 0 ? m + j : m + n + j] = Math.abs(withoutRounding(value[j], size[j]));
  return { x, multipliers };
}
