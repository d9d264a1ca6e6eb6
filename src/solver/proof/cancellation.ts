import { CompensatedVector } from "../../linalg/compensated";
import { absoluteDotRow, dotRow } from "../../linalg/matrix";
import { analyse } from "../../linalg/sparse/analysis";
import type { Budget } from "../../linalg/sparse/budget";
import { SparseLdl } from "../../linalg/sparse/ldl";
import { SparseMatrix } from "../../linalg/sparse/matrix";
import { largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { decimalRemainder, EXACT, ROUNDING } from "./rounding";

/** A weight may change by this share to take up the leftover. */
const MOST_CHANGE = 1e-4;
/** Columns that are nearer than this to depending on others take up nothing, in plain and in extended precision. */
const DAMPINGS = [1e-7, 1e-12];
const MOST_STEPS = 6;

/** [0 S; Sᵀ 0] */
function bordered(shares: SparseMatrix): SparseMatrix {
  const { rows, columns, entries } = shares;
  const mirror = shares.transposed();
  const [starts, indices, values] = [
    new Int32Array(rows + columns + 1),
    new Int32Array(2 * entries),
    new Float64Array(2 * entries),
  ];
  starts.set(shares.starts);
  starts.set(
    mirror.starts.map((start) => entries + start),
    rows,
  );
  indices.set(shares.indices.map((j) => rows + j));
  indices.set(mirror.indices, entries);
  values.set(shares.values);
  values.set(mirror.values, entries);
  return new SparseMatrix(rows + columns, starts, indices, values);
}

/** Whether small changes in the weights, found by damped least squares, leave no more than is `allowed` of the sums. */
function canTakeUp(shares: SparseMatrix, leftovers: Float64Array, allowed: number, budget: Budget): boolean {
  const { rows, columns } = shares;
  const matrix = bordered(shares);
  const analysis = analyse(matrix, budget);
  const { places } = analysis;
  return SparseLdl.with({ matrix, analysis, budget, spare: Workspace.room(1, matrix.rows) }, (ldl) => {
    const vector = ldl.workspace.vector(matrix.rows);
    for (let i = 0; i < rows; i++) ldl.signs[places[i]] = -1;
    return DAMPINGS.slice(0, ldl.canExtend ? 2 : 1).some((damping, tier) => {
      ldl.shifts.fill(damping);
      ldl.factor(tier > 0);
      const [left, change] = [leftovers.slice(), new Float64Array(columns)];
      for (let step = 0, changed = 0; step < MOST_STEPS; step++) {
        vector.fill(0);
        for (let i = 0; i < rows; i++) vector[places[i]] = left[i];
        ldl.solve(vector);
        for (let k = 0; k < columns; k++) change[k] = vector[places[rows + k]];
        if (!((changed += largestMagnitude(change)) <= MOST_CHANGE)) return false;
        for (let i = 0; i < rows; i++) left[i] -= dotRow(shares, i, change);
        if (largestMagnitude(left) <= allowed) return true;
      }
      return false;
    });
  });
}

/**
 * Whether weights near these make every row add up to 0: exactly if the rows hold short decimals, and otherwise up to
 * the rounding in the data. Each row must have a term that is not 0.
 */
export function cancels(matrix: SparseMatrix, weights: Float64Array, budget: Budget): boolean {
  const { rows, starts, indices, values } = matrix;
  const [sums, shares, leftovers] = [
    new CompensatedVector(rows),
    new Float64Array(matrix.entries),
    new Float64Array(rows),
  ];
  let allowed = EXACT;
  for (let i = 0; i < rows; i++) {
    const terms = absoluteDotRow(matrix, i, weights);
    let remainder = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const weight = weights[indices[k]];
      sums.addProduct(i, values[k], weight);
      remainder += decimalRemainder(values[k]) * weight;
      shares[k] = (values[k] * weight) / terms;
    }
    if (Number.isNaN(remainder)) allowed = ROUNDING;
    leftovers[i] = (sums.high[i] + (sums.low[i] + (remainder || 0))) / terms;
  }
  return largestMagnitude(leftovers) <= allowed || canTakeUp(matrix.withValues(shares), leftovers, allowed, budget);
}
