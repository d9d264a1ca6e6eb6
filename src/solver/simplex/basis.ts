import type { SparseMatrix } from "../../linalg/sparse/matrix";
import { dot } from "../../linalg/vectors";

/** The basis of a linear programme Ax − s = 0, by its inverse. Unknowns are the n variables and then the m slacks. */
export class Basis {
  /** The unknown that each row of the inverse solves for. */
  readonly members: Int32Array;
  readonly inverse: Float64Array[];
  /** The squared length of each of those rows. */
  readonly weights: Float64Array;
  private readonly columns: SparseMatrix;

  /** It starts as the slacks. */
  constructor(private readonly A: SparseMatrix) {
    const { rows: m, columns: n } = A;
    this.columns = A.transposed();
    this.members = Int32Array.from({ length: m }, (_, i) => n + i);
    this.weights = new Float64Array(m).fill(1);
    this.inverse = Array.from({ length: m }, (_, i) => new Float64Array(m).fill(-1, i, i + 1));
  }

  /** out = yᵀ[A −I] */
  combineRows(y: Float64Array, out: Float64Array): void {
    const { starts, indices, values, columns: n } = this.A;
    out.fill(0);
    for (let i = 0; i < y.length; i++) {
      if (y[i] === 0) continue;
      for (let k = starts[i]; k < starts[i + 1]; k++) out[indices[k]] += y[i] * values[k];
      out[n + i] = -y[i];
    }
  }

  /** out = B⁻¹ × an unknown's column */
  solveColumn(unknown: number, out: Float64Array): void {
    const { starts, indices, values, rows: n } = this.columns;
    this.inverse.forEach((row, r) => {
      let sum = unknown < n ? 0 : -row[unknown - n];
      if (unknown < n) for (let k = starts[unknown]; k < starts[unknown + 1]; k++) sum += row[indices[k]] * values[k];
      out[r] = sum;
    });
  }

  /** Moves the members of u so that Ax − s = 0. */
  balance(u: Float64Array): void {
    const { starts, indices, values, columns: n } = this.A;
    const errors = this.weights.map((_, i) => {
      let sum = -u[n + i];
      for (let k = starts[i]; k < starts[i + 1]; k++) sum += values[k] * u[indices[k]];
      return sum;
    });
    this.members.forEach((member, r) => (u[member] -= dot(this.inverse[r], errors)));
  }

  /** `column` is what `solveColumn` gave for the unknown that enters. */
  exchange(place: number, entering: number, column: Float64Array): void {
    const pivotRow = this.inverse[place];
    const { length } = pivotRow;
    for (let i = 0; i < length; i++) pivotRow[i] /= column[place];
    this.inverse.forEach((row, r) => {
      const factor = column[r];
      if (factor === 0) return;
      if (r !== place) for (let i = 0; i < length; i++) row[i] -= factor * pivotRow[i];
      this.weights[r] = dot(row, row);
    });
    this.members[place] = entering;
  }
}
