// With the sums of certificate.ts, these are all that the checks of an objective know of Q and A.
import { CompensatedVector, compensatedDot } from "../../linalg/compensated";
import { activity, rightHandSide, type Model } from "../model";
import { decimalRemainder } from "./rounding";

export function diagonalOf({ Q }: Model): number[] {
  return Q.map((row, j) => row[j]);
}

/** Qx */
export function preciseCurvature({ n, Q }: Model, x: Float64Array): CompensatedVector {
  const sums = new CompensatedVector(n);
  for (let j = 0; j < n; j++) sums.addMultiple(x[j], Q[j]);
  return sums;
}

/** Subtracts Σ weight · a, over the rows alone. */
export function subtractRows({ m, A }: Model, weights: Float64Array, sums: CompensatedVector): CompensatedVector {
  for (let i = 0; i < m; i++) sums.addMultiple(-weights[i], A[i]);
  return sums;
}

export function preciseSlack(model: Model, id: number, x: Float64Array): number {
  const bound = rightHandSide(model, id);
  return id < model.m ? compensatedDot(model.A[id], x, -bound) : activity(model, id, x) - bound;
}

/** ½xᵀQx + cᵀx + constant */
export function preciseObjective(model: Model, x: Float64Array, constant = 0): number {
  const half = x.map((value) => value / 2);
  return preciseCurvature(model, half).addMultiple(1, model.c).dot(x, constant);
}

/** What xᵀQx gains if Q is read as the decimals that it stands for. NaN unless each entry that counts is a short one. */
export function decimalCurvature({ n, Q }: Model, x: Float64Array): number {
  let gain = 0;
  for (let i = 0; i < n && !Number.isNaN(gain); i++) {
    if (x[i] === 0) continue;
    for (let j = 0; j < n; j++) if (x[j] !== 0) gain += x[i] * decimalRemainder(Q[i][j]) * x[j];
  }
  return gain;
}
