import { dotRow, type Matrix } from "../linalg/matrix";
import { SparseMatrix } from "../linalg/sparse/matrix";
import type { ConstraintRef, Rows } from "./types";

/**
 * A checked problem in standard form: minimise, with every row "≥" or "=". Each constraint has an id: the m rows come
 * first, then the n lower bounds, then the n upper bounds (as −x ≥ −upper), whether the bounds are finite or not.
 */
export interface Model<Square extends Matrix = Rows, Wide extends Matrix = Float64Array[]> {
  n: number;
  m: number;
  /** Exactly symmetric. These may be the caller's own rows, so they are never written to. */
  Q: Square;
  c: Float64Array;
  A: Wide;
  b: Float64Array;
  isEquality: boolean[];
  lower: Float64Array;
  upper: Float64Array;
}

export type SparseModel = Model<SparseMatrix, SparseMatrix>;
/** What the judges take: they never ask how a matrix is stored. */
export type AnyModel = Model | SparseModel;

export function isSparse(model: AnyModel): model is SparseModel {
  return model.Q instanceof SparseMatrix;
}

export interface Point {
  x: Float64Array;
  /** By constraint id. */
  multipliers: Float64Array;
}

/**
 * How a method ended. A conflict is a weight for each constraint id, under which the constraints add up to 0 ≥ 1.
 * `doubted` is what the method had claimed, where the problem is too ill-conditioned to prove it.
 */
export type Outcome =
  | { status: "optimal"; point: Point }
  | { status: "not converged"; point: Point; doubted?: Outcome }
  | { status: "infeasible"; point: Point; conflict: Float64Array }
  | { status: "unbounded"; point: Point; ray: Float64Array };

/** An outcome that may be reported, with its KKT residual. */
export type Verdict = Outcome & { residual: number };

export function idCount({ n, m }: AnyModel): number {
  return m + 2 * n;
}

export function refOf({ n, m }: AnyModel, id: number): ConstraintRef {
  if (id < m) return { kind: "row", index: id };
  return id < m + n ? { kind: "lower", index: id - m } : { kind: "upper", index: id - m - n };
}

/** −Infinity for a bound that is absent. */
export function rightHandSide({ n, m, b, lower, upper }: AnyModel, id: number): number {
  if (id < m) return b[id];
  return id < m + n ? lower[id - m] : -upper[id - m - n];
}

/** The constraint's left-hand side at x. */
export function activity({ n, m, A }: AnyModel, id: number, x: Float64Array): number {
  if (id < m) return dotRow(A, id, x);
  return id < m + n ? x[id - m] : -x[id - m - n];
}

/** The ids that have a multiplier in the public order: the rows and the finite bounds. */
export function presentIds(model: AnyModel): number[] {
  const ids: number[] = [];
  for (let id = 0; id < idCount(model); id++) if (rightHandSide(model, id) > -Infinity) ids.push(id);
  return ids;
}

/** The constraints that have a weight. */
export function refsOf(model: AnyModel, weights: Float64Array): ConstraintRef[] {
  return presentIds(model).flatMap((id) => (weights[id] === 0 ? [] : [refOf(model, id)]));
}

/** The point of the bounds' box that is nearest the origin, with no multipliers. */
export function restingPoint(model: AnyModel): Point {
  const x = model.lower.map((lower, j) => Math.min(Math.max(0, lower), model.upper[j]));
  return { x, multipliers: new Float64Array(idCount(model)) };
}

/** Spreads multipliers in the public order over the constraint ids. */
export function multipliersById(model: AnyModel, ids: readonly number[], lambda: ArrayLike<number>): Float64Array {
  const multipliers = new Float64Array(idCount(model));
  ids.forEach((id, position) => (multipliers[id] = lambda[position]));
  return multipliers;
}
