import { DenseMatrix } from "../../linalg/dense-matrix";
import { triangularise } from "../../linalg/householder";
import { Workspace } from "../../linalg/workspace";
import type { Clock } from "../input/clock";
import type { ScaledFit } from "./scaled-fit";

/** The fit turned so that ‖Xx − y‖ = ‖Rx − z‖, where R has at most n + 1 rows. */
export class ReducedFit {
  readonly height: number;
  /** R's columns, then z. */
  private readonly columns: DenseMatrix;
  private readonly perVariable: Float64Array;

  constructor(
    readonly fit: ScaledFit,
    readonly workspace: Workspace,
  ) {
    this.height = ReducedFit.heightOf(fit);
    this.columns = new DenseMatrix(workspace, fit.n + 1, this.height);
    this.perVariable = workspace.vector(fit.n);
  }

  static heightOf({ n, y }: ScaledFit): number {
    return Math.min(y.length, n + 1);
  }

  static room(fit: ScaledFit): number {
    return Workspace.room(fit.n + 1, ReducedFit.heightOf(fit)) + Workspace.room(1, fit.n);
  }

  /** False if time ran out. */
  factorise(clock: Clock): boolean {
    const given = [...this.fit.columns, this.fit.y];
    if (this.fit.y.length > this.height) return triangularise(given, this.columns, () => clock.allowsStep());
    given.forEach((column, j) => this.columns.setRow(j, column));
    return true;
  }

  /** out = Rx, for an `out` of the workspace. */
  imageOf(x: Float64Array, out: Float64Array): Float64Array {
    this.perVariable.set(x);
    this.columns.addRows(1, this.perVariable, out.fill(0), this.fit.n);
    return out;
  }

  /** out = Rx − z */
  residualAt(x: Float64Array, out: Float64Array): Float64Array {
    this.columns.addRow(this.fit.n, -1, this.imageOf(x, out));
    return out;
  }

  /** Rᵀ · residual */
  gradientOf(residual: Float64Array): Float64Array {
    this.columns.multiply(residual, this.perVariable, this.fit.n);
    return this.perVariable.slice();
  }
}
