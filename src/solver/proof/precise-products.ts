// With the sums of certificate.ts, these are all that the checks of an objective know of Q and A.
import { CompensatedVector } from "../../linalg/compensated";
import { forEachInRow, rowCount, type Matrix } from "../../linalg/matrix";
import type { AnyModel } from "../model";
import { decimalRemainder } from "./rounding";

/** sums += sign · Σ weightᵢ · rowᵢ */
function addRows(matrix: Matrix, sign: number, weights: Float64Array, sums: CompensatedVector): CompensatedVector {
  let factor = 0;
  const add = (entry: number, j: number): void => sums.addProduct(j, factor, entry);
  for (let i = 0; i < rowCount(matrix); i++) if ((factor = sign * weights[i]) !== 0) forEachInRow(matrix, i, add);
  return sums;
}

/** Qx */
export function preciseCurvature({ n, Q }: AnyModel, x: Float64Array): CompensatedVector {
  return addRows(Q, 1, x, new CompensatedVector(n));
}

/** Subtracts Σ weight · a, over the rows alone. */
export function subtractRows({ A }: AnyModel, weights: Float64Array, sums: CompensatedVector): CompensatedVector {
  return addRows(A, -1, weights, sums);
}

/** Ax − b in the given rows, and 0 in the others. */
export function preciseSlacks({ m, A, b }: AnyModel, rows: readonly number[], x: Float64Array): Float64Array {
  const sums = new CompensatedVector(m);
  for (const i of rows) {
    sums.high[i] = -b[i];
    forEachInRow(A, i, (entry, j) => sums.addProduct(i, entry, x[j]));
  }
  return sums.rounded();
}

/** ½xᵀQx + cᵀx + constant */
export function preciseObjective(model: AnyModel, x: Float64Array, constant = 0): number {
  const half = x.map((value) => value / 2);
  return preciseCurvature(model, half).addMultiple(1, model.c).dot(x, constant);
}

/** What xᵀQx gains if Q is read as the decimals that it stands for. NaN unless each entry that counts is a short one. */
export function decimalCurvature({ n, Q }: AnyModel, x: Float64Array): number {
  let gain = 0;
  for (let i = 0; i < n && !Number.isNaN(gain); i++) {
    if (x[i] === 0) continue;
    forEachInRow(Q, i, (entry, j) => (gain += x[j] === 0 ? 0 : x[i] * decimalRemainder(entry) * x[j]));
  }
  return gain;
}
