import { cholesky, solveLowerForRows } from "../../linalg/cholesky";
import { DenseMatrix } from "../../linalg/dense-matrix";
import { Workspace } from "../../linalg/workspace";
import { violationOf } from "../proof/certificate";
import { shortDecimal } from "../report/decimals";
import { presentIds, rightHandSide, type Model } from "../model";

/**
 * The card's dual, for a positive definite Q = LLᵀ. It is kept as M = AL⁻ᵀ, with D = −MMᵀ, which takes no more room
 * than A. Multipliers are in the public order, and u stands for Mᵀλ, so that Dλ + e = e − Mu.
 */
export class DualForm {
  readonly ids: number[];
  readonly M: DenseMatrix;
  readonly e: Float64Array;
  /** −D's diagonal. */
  readonly squaredNorms: Float64Array;
  readonly constant: number;
  private readonly factor: DenseMatrix;
  /** L⁻¹c */
  private readonly shift: Float64Array;
  private readonly u: Float64Array;
  private readonly lambda: Float64Array;
  private readonly gradient: Float64Array;

  constructor(
    readonly model: Model,
    readonly workspace: Workspace,
  ) {
    const { n, m, Q } = model;
    const ids = (this.ids = presentIds(model));
    this.factor = new DenseMatrix(workspace, n, n);
    cholesky(this.factor, (i, heap, address) => {
      const row = Q[i];
      for (let j = 0; j <= i; j++) heap[address + j] = row[j];
    });
    this.M = new DenseMatrix(workspace, ids.length, n);
    ids.forEach((id, i) => {
      if (id < m) return this.M.setRow(i, model.A[id]);
      this.M.clearRow(i);
      this.M.set(i, (id - m) % n, id < m + n ? 1 : -1);
    });
    solveLowerForRows(this.factor, this.M);

    this.shift = workspace.vector(n);
    this.shift.set(model.c);
    this.factor.solveLower(this.shift);
    this.constant = 0 - workspace.dot(this.shift, this.shift) / 2;
    this.e = workspace.vector(ids.length);
    this.squaredNorms = workspace.vector(ids.length);
    ids.forEach((id, i) => {
      this.e[i] = rightHandSide(model, id) + this.M.dotRow(i, this.shift);
      this.squaredNorms[i] = this.M.dotRows(i, i);
    });
    this.u = workspace.vector(n);
    this.lambda = workspace.vector(ids.length);
    this.gradient = workspace.vector(ids.length);
  }

  /** Leaves room for the vectors of one `Cycles`. */
  static room(model: Model): number {
    const count = presentIds(model).length;
    return Workspace.room(model.n + 4, model.n) + Workspace.room(count, model.n) + Workspace.room(8, count);
  }

  isEquality(i: number): boolean {
    return i < this.model.m && this.model.isEquality[i];
  }

  /** An entry of D, as it is shown. */
  entry(i: number, j: number): number {
    return shortDecimal(
      -this.M.dotRows(i, j),
      4 * Number.EPSILON * Math.sqrt(this.squaredNorms[i] * this.squaredNorms[j]),
    );
  }

  /** The dual's value at λ, and its gradient, which is minus the slacks of x(λ) and holds until the next call. */
  evaluate(lambda: ArrayLike<number>): { dualObjective: number; gradient: Float64Array; violation: number } {
    const { e, gradient, u, workspace } = this;
    this.setMultipliers(lambda);
    this.M.multiply(u, gradient);
    let violation = 0;
    for (let i = 0; i < e.length; i++) {
      gradient[i] = e[i] - gradient[i];
      violation = Math.max(violation, violationOf(this.model, this.ids[i], -gradient[i]));
    }
    const dualObjective = workspace.dot(e, this.lambda) - workspace.dot(u, u) / 2 + this.constant;
    return { dualObjective, gradient, violation };
  }

  /** x = Q⁻¹(Aᵀλ − c) */
  recover(lambda: ArrayLike<number>): Float64Array {
    this.setMultipliers(lambda);
    this.workspace.addMultiple(-1, this.shift, this.u);
    this.factor.solveTransposed(this.u);
    return this.u.slice();
  }

  private setMultipliers(lambda: ArrayLike<number>): void {
    this.lambda.set(lambda);
    this.M.addRows(1, this.lambda, this.u.fill(0));
  }
}
