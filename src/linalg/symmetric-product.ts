import { DenseMatrix } from "./dense-matrix";
import { Workspace } from "./workspace";

/** Rows whose sum is remembered together. */
const GROUP = 16;

/** Many products with one symmetric matrix, in the kernels. A row is copied there when it is first needed. */
export class SymmetricProduct {
  private readonly rows: DenseMatrix;
  private readonly isCopied: Uint8Array;
  private readonly sum: Float64Array;
  private readonly sumAddress: number;
  /** Each group's rows, summed with the `remembered` factors. */
  private readonly groupSums: DenseMatrix;
  private readonly remembered: Float64Array;

  static room(size: number): number {
    return Workspace.room(size + 4, size) + Workspace.room(Math.ceil(size / GROUP), size);
  }

  constructor(
    private readonly matrix: readonly ArrayLike<number>[],
    private readonly workspace: Workspace,
  ) {
    const size = matrix.length;
    this.rows = new DenseMatrix(workspace, size, size);
    this.isCopied = new Uint8Array(size);
    this.sum = workspace.vector(size);
    this.sumAddress = workspace.addressOf(this.sum);
    this.groupSums = new DenseMatrix(workspace, Math.ceil(size / GROUP), size);
    this.remembered = new Float64Array(size).fill(NaN);
  }

  /** Adds factor · row j to the vector at an address of the workspace. */
  addRow(j: number, factor: number, address: number): void {
    if (factor === 0) return;
    if (!this.isCopied[j]) this.rows.row(j).set(this.matrix[j]);
    this.isCopied[j] = 1;
    this.workspace.kernels.addMultiple(factor, this.rows.rowAddress(j), address, this.rows.columns);
  }

  /**
   * The product, good until the next call. It costs in proportion to x's nonzeros, but for those that equal their entry
   * of `steady`: these are expected to be the same next time, and are summed again only if they are not.
   */
  times(x: ArrayLike<number>, steady?: ArrayLike<number>): Float64Array {
    const { sum, sumAddress, groupSums, remembered } = this;
    sum.fill(0);
    for (let group = 0; group < groupSums.rows; group++) {
      const end = Math.min((group + 1) * GROUP, sum.length);
      let isStale = false;
      let isEmpty = true;
      for (let j = group * GROUP; j < end; j++) {
        const factor = x[j] === steady?.[j] ? x[j] : 0;
        this.addRow(j, x[j] - factor, sumAddress);
        if (!steady) continue;
        isStale ||= remembered[j] !== factor;
        isEmpty &&= factor === 0;
        remembered[j] = factor;
      }
      if (isEmpty) continue;
      if (isStale) groupSums.clearRow(group);
      for (let j = group * GROUP; isStale && j < end; j++) this.addRow(j, remembered[j], groupSums.rowAddress(group));
      groupSums.addRow(group, 1, sum);
    }
    return sum;
  }
}
