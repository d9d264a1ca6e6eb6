import { cholesky, solveLowerForRows } from "../../linalg/cholesky";
import { DenseMatrix } from "../../linalg/dense-matrix";
import { indices } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { isPositiveDefinite } from "../proof/convexity";
import type { Rows, Vector } from "../types";

const SWEEPS = 14;
/** The barrier's weight falls by this much a sweep. */
const EASING = 0.7;
/** A sweep costs the cube of the variables that take part, so with more than this Q is left as it is. */
export const MOST_CHOSEN = 500;

/** The chosen rows and columns of the inverse of Q's block, scaled to a unit diagonal. */
function invert(Q: Rows, block: number[], chosen: number[], workspace: Workspace): DenseMatrix | undefined {
  const units = block.map((j) => 1 / Math.sqrt(Q[j][j]));
  const factor = new DenseMatrix(workspace, block.length, block.length);
  const isDefinite = cholesky(factor, (i, heap, address) => {
    for (let k = 0; k <= i; k++) heap[address + k] = Q[block[i]][block[k]] * units[i] * units[k];
  });
  if (!isDefinite) return undefined;
  const half = new DenseMatrix(workspace, chosen.length, block.length);
  chosen.forEach((at, i) => {
    half.clearRow(i);
    half.set(i, at, 1);
  });
  solveLowerForRows(factor, half);
  const inverse = new DenseMatrix(workspace, chosen.length, chosen.length);
  for (let i = 0; i < chosen.length; i++) {
    for (let k = 0; k <= i; k++) {
      inverse.set(i, k, half.dotRows(i, k));
      inverse.set(k, i, inverse.get(i, k));
    }
  }
  return inverse;
}

/** Raises Σ weight·√d + σ·log det(Q − D) one entry at a time as σ falls. Each step changes (Q − D)⁻¹ by rank one. */
function ascend(inverse: DenseMatrix, weights: number[]): number[] {
  const { workspace, address, stride, rows: size } = inverse;
  const column = workspace.reserve(size);
  const spare = weights.map(() => 0);
  const mean = weights.reduce((sum, weight) => sum + weight, 0) / size;
  for (let sweep = 0, barrier = mean; sweep < SWEEPS; sweep++, barrier *= EASING) {
    for (let j = 0; j < size; j++) {
      const pivot = inverse.get(j, j);
      const ratio = barrier / weights[j];
      const change = (Math.sqrt(ratio * ratio + spare[j] + 1 / pivot) - ratio) ** 2 - spare[j];
      workspace.heap.copyWithin(column, inverse.rowAddress(j), inverse.rowAddress(j) + size);
      const factor = change / (change * pivot - 1);
      workspace.sparseKernels().subtractOuter(address, stride, size, column, factor, column, 0, column);
      spare[j] += change;
    }
  }
  return spare;
}

/**
 * A diagonal that can be taken out of Q and leave it convex, large where the weights are. It is proved so, and is 0
 * for variables that are coupled through a singular Q.
 */
export function findSpareCurvature(Q: Rows, weights: Vector): number[] {
  const isCoupled = (j: number): boolean => Array.prototype.some.call(Q[j], (value, k) => value !== 0 && k !== j);
  const block = indices(Q.length).filter(isCoupled);
  const spare = Q.map((row, j) => (weights[j] > 0 ? row[j] : 0));
  for (const j of block) spare[j] = 0;
  const chosen = indices(block.length).filter((at) => weights[block[at]] > 0);
  if (chosen.length === 0 || chosen.length > MOST_CHOSEN) return spare;

  const variables = chosen.map((at) => block[at]);
  const shares = Workspace.with(Workspace.room(block.length + 2 * chosen.length + 16, block.length), (workspace) => {
    const inverse = invert(Q, block, chosen, workspace);
    return (
      inverse &&
      ascend(
        inverse,
        variables.map((j) => weights[j] * Math.sqrt(Q[j][j])),
      )
    );
  });
  if (!shares) return spare;
  const rest = block.map((j) => Float64Array.from(block, (k) => Q[j][k]));
  chosen.forEach((at, i) => (rest[at][at] *= 1 - shares[i]));
  if (isPositiveDefinite(rest)) variables.forEach((j, i) => (spare[j] = shares[i] * Q[j][j]));
  return spare;
}
