// The KKT conditions as one symmetric system. The unknowns u are x and the rows' multipliers y, each between bounds,
// and the gradient of the Lagrangian is Mu + q, with M = [Q −Aᵀ; −A 0] and q = (c, b). An unknown's force is its
// gradient times its sign: a variable's reduced cost, or a row's slack. At the optimum only a bound holds a force.
import { analyse, analyseInOrder } from "../../linalg/sparse/analysis";
import type { Budget } from "../../linalg/sparse/budget";
import { SparseLdl } from "../../linalg/sparse/ldl";
import { SparseMatrix } from "../../linalg/sparse/matrix";
import { Workspace } from "../../linalg/workspace";
import type { Point, SparseModel } from "../model";
import { ROUNDING } from "../proof/rounding";
import { planDenseBlock } from "./dense-block";

/** Vectors that the methods on a saddle may take from its workspace. */
const SPARE_VECTORS = 24;
/** A variable in no more rows than this is eliminated before them, so that they need next to no regularisation. */
const SHORT_COLUMN = 5;

/** One number for the variables and one for the multipliers. */
export interface Pair {
  primal: number;
  dual: number;
}

/** u = scales · û, by variable and then by row. */
function saddleMatrix({ n, m, Q, A }: SparseModel, scales: Float64Array): SparseMatrix {
  const starts = new Int32Array(n + m + 1);
  for (let k = 0; k < A.entries; k++) starts[A.indices[k] + 1]++;
  for (let j = 0; j < n; j++) starts[j + 1] += starts[j] + Q.starts[j + 1] - Q.starts[j];
  for (let i = 1; i <= m; i++) starts[n + i] = starts[n] + A.starts[i];
  const indices = new Int32Array(starts[n + m]);
  const values = new Float64Array(starts[n + m]);
  const next = starts.slice(0, n);
  for (let j = 0; j < n; j++) {
    for (let k = Q.starts[j], end = Q.starts[j + 1]; k < end; k++) {
      indices[next[j]] = Q.indices[k];
      values[next[j]++] = Q.values[k] * scales[j] * scales[Q.indices[k]];
    }
  }
  for (let i = 0, at = starts[n]; i < m; i++) {
    for (let k = A.starts[i], end = A.starts[i + 1]; k < end; k++, at++) {
      const j = (indices[at] = A.indices[k]);
      indices[next[j]] = n + i;
      values[next[j]++] = values[at] = -A.values[k] * scales[j] * scales[n + i];
    }
  }
  return new SparseMatrix(n + m, starts, indices, values);
}

/** The variable's pivot owes nothing to the rows: it has a bound or a curvature, and shares none. */
function hasOwnPivot({ Q, lower, upper }: SparseModel, j: number): boolean {
  const curved = Q.starts[j + 1] - Q.starts[j];
  return curved === 0 ? lower[j] > -Infinity || upper[j] < Infinity : curved === 1 && Q.indices[Q.starts[j]] === j;
}

function earlyVariables(model: SparseModel, { rows, starts }: SparseMatrix): Uint8Array {
  const { n, Q } = model;
  const isEarly = new Uint8Array(rows);
  for (let j = 0; j < n; j++) {
    const curved = Q.starts[j + 1] - Q.starts[j];
    isEarly[j] = Number(hasOwnPivot(model, j) && starts[j + 1] - starts[j] - curved <= SHORT_COLUMN);
  }
  return isEarly;
}

/** A scaled model's saddle system. Its vectors are in the factor's order. */
export class Saddle {
  readonly size: number;
  /** 1 for a variable, −1 for a multiplier. */
  readonly signs: Float64Array;
  readonly constant: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The unknowns whose bounds are equal. */
  readonly fixed: number[] = [];

  static with<Result>(
    model: SparseModel,
    scales: Float64Array,
    budget: Budget,
    work: (saddle: Saddle) => Result,
  ): Result {
    const given = saddleMatrix(model, scales);
    const { matrix = given, order } = planDenseBlock(model, given, (j) => hasOwnPivot(model, j)) ?? {};
    const analysis = order
      ? analyseInOrder(matrix, budget, order)
      : analyse(matrix, budget, earlyVariables(model, matrix));
    const spare = Workspace.room(SPARE_VECTORS, matrix.rows);
    return SparseLdl.with({ matrix, analysis, budget, spare }, (ldl) => work(new Saddle(model, scales, ldl)));
  }

  private constructor(
    readonly model: SparseModel,
    readonly scales: Float64Array,
    readonly ldl: SparseLdl,
  ) {
    const { n, c, b, lower, upper, isEquality } = model;
    const { order } = ldl.analysis;
    this.size = order.length;
    this.signs = ldl.signs;
    [this.constant, this.lower, this.upper] = [this.vector(), this.vector(), this.vector()];
    for (let k = 0; k < order.length; k++) {
      const j = order[k];
      const isVariable = j < n;
      this.signs[k] = isVariable ? 1 : -1;
      this.constant[k] = (isVariable ? c[j] : b[j - n]) * scales[j];
      this.lower[k] = isVariable ? lower[j] / scales[j] : isEquality[j - n] ? -Infinity : 0;
      this.upper[k] = isVariable ? upper[j] / scales[j] : Infinity;
      if (this.lower[k] === this.upper[k]) this.fixed.push(k);
    }
  }

  vector(): Float64Array {
    return this.ldl.workspace.vector(this.size);
  }

  /** The mean sizes of the values that are not 0, among the variables' and among the multipliers'. */
  meanMagnitudes(values: Float64Array): Pair {
    const [sums, counts] = [new Float64Array(2), new Int32Array(2)];
    for (let k = 0; k < values.length; k++) {
      const kind = this.signs[k] > 0 ? 0 : 1;
      sums[kind] += Math.abs(values[k]);
      if (values[k] !== 0) counts[kind]++;
    }
    return { primal: sums[0] / (counts[0] || 1), dual: sums[1] / (counts[1] || 1) };
  }

  /** The point in the model's units. A variable at a bound gets its gradient as that bound's multiplier, where the sign allows. */
  toPoint(u: Float64Array, gradient: Float64Array, sizes: Float64Array): Point {
    const { n, m } = this.model;
    const { order } = this.ldl.analysis;
    const [x, multipliers] = [new Float64Array(n), new Float64Array(m + 2 * n)];
    for (let k = 0; k < order.length; k++) {
      const j = order[k];
      if (j >= n) {
        multipliers[j - n] = u[k] * this.scales[j];
        continue;
      }
      x[j] = u[k] * this.scales[j];
      if (Math.abs(gradient[k]) <= ROUNDING * sizes[k]) continue;
      const force = gradient[k] / this.scales[j];
      if (force > 0 && u[k] === this.lower[k]) multipliers[m + j] = force;
      if (force < 0 && u[k] === this.upper[k]) multipliers[m + n + j] = -force;
    }
    return { x, multipliers };
  }
}
