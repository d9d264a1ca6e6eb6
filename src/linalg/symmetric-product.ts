import { DenseMatrix } from "./dense-matrix";
import { Workspace } from "./workspace";

/** Many products with one symmetric matrix, in the kernels. A row is copied there when it is first needed. */
export class SymmetricProduct {
  private readonly rows: DenseMatrix;
  private readonly isCopied: Uint8Array;
  private readonly sum: Float64Array;

  static room(size: number): number {
    return Workspace.room(size + 4, size);
  }

  constructor(
    private readonly matrix: readonly ArrayLike<number>[],
    workspace: Workspace,
  ) {
    this.rows = new DenseMatrix(workspace, matrix.length, matrix.length);
    this.isCopied = new Uint8Array(matrix.length);
    this.sum = workspace.vector(matrix.length);
  }

  /** out += factor · row j, for a vector of the workspace */
  addRow(j: number, factor: number, out: Float64Array): void {
    if (factor === 0) return;
    if (!this.isCopied[j]) this.rows.row(j).set(this.matrix[j]);
    this.isCopied[j] = 1;
    this.rows.addRow(j, factor, out);
  }

  /** Costs in proportion to x's nonzeros. The result is good until the next call. */
  times(x: ArrayLike<number>): Float64Array {
    const sum = this.sum.fill(0);
    for (let j = 0; j < sum.length; j++) this.addRow(j, x[j], sum);
    return sum;
  }
}
