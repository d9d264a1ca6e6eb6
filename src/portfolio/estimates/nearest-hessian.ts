import { DenseMatrix } from "../../linalg/dense-matrix";
import type { Spectrum } from "../../linalg/eigen";
import { BLOCK, padded } from "../../linalg/kernels";
import { Workspace } from "../../linalg/workspace";

/** Eigenvectors taken together, few enough to stay in the cache while the others stream past. */
const PANEL = 32;

/**
 * How the diagonal of a matrix's positive part moves with the matrix's own diagonal. It takes h to
 * diag(P (Ω ∘ Pᵀ diag(h) P) Pᵀ), where Ω is 1 between positive eigenvalues, 0 between the others, and λₖ/(λₖ − λⱼ)
 * across. Only the rows of Ω, or of 1 − Ω, on the smaller side of 0 are needed, and by symmetry only to the diagonal.
 */
export class Hessian {
  /** The work is on 1 − Ω. */
  private readonly isComplement: boolean;
  /** The eigenvectors as rows and as columns, with the smaller side last: from `first` on, down to a whole block. */
  private readonly rows: DenseMatrix;
  private readonly columns: DenseMatrix;
  private readonly squares: DenseMatrix;
  private readonly first: number;
  private readonly weights: DenseMatrix;
  private readonly inSpace: DenseMatrix;
  private readonly inBasis: DenseMatrix;

  static room(size: number): number {
    return 4 * Workspace.room(size, size) + 2 * Workspace.room(PANEL, size);
  }

  constructor(spectrum: Spectrum, workspace: Workspace) {
    const size = spectrum.values.length;
    const positives = spectrum.values.filter((value) => value > 0).length;
    this.isComplement = positives > size / 2;
    const ordered = <Item>(items: Item[]): Item[] => (this.isComplement ? [...items].reverse() : items);
    const [values, vectors] = [ordered(spectrum.values), ordered(spectrum.vectors)];
    const side = this.isComplement ? positives : size - positives;
    this.first = side - (side % BLOCK);
    [this.rows, this.columns, this.squares, this.weights, this.inSpace, this.inBasis] = [
      size,
      size,
      size,
      size,
      PANEL,
      PANEL,
    ].map((count) => {
      const matrix = new DenseMatrix(workspace, count, size);
      workspace.heap.fill(0, matrix.address, matrix.rowAddress(padded(count)));
      return matrix;
    });
    for (let k = 0; k < size; k++) {
      this.rows.setRow(k, vectors[k]);
      const vector = vectors[k];
      for (let i = 0; i < size; i++) {
        this.columns.set(i, k, vector[i]);
        this.squares.set(i, k, vector[i] * vector[i]);
      }
      for (let j = 0; j <= k && k >= side; j++) {
        this.weights.set(k, j, j < side ? (2 * values[k]) / (values[k] - values[j]) : j < k ? 2 : 1);
      }
    }
  }

  multiply(h: number[]): number[] {
    const { rows, weights, inSpace, inBasis } = this;
    const { heap, kernels } = rows.workspace;
    const { stride } = rows;
    return this.combine(h, this.columns, (top, count) => {
      for (let k = 0; k < count; k++) {
        const [from, to] = [rows.rowAddress(top + k), inSpace.rowAddress(k)];
        for (let i = 0; i < h.length; i++) heap[to + i] = -h[i] * heap[from + i];
        inBasis.clearRow(k);
      }
      kernels.subtractProducts(inSpace.address, count, rows.address, top + count, stride, stride, inBasis.address);
      const offset = weights.rowAddress(top) - inBasis.address;
      for (let at = inBasis.address, end = inBasis.rowAddress(count); at < end; at++) heap[at] *= heap[at + offset];
    });
  }

  /** The same sums over the eigenvectors' squares. */
  diagonal(): number[] {
    const { rows, weights, inBasis, squares } = this;
    const ones = new Array<number>(rows.columns).fill(1);
    return this.combine(ones, squares, (top, count) =>
      rows.workspace.heap.copyWithin(inBasis.address, weights.rowAddress(top), weights.rowAddress(top + count)),
    );
  }

  /** Σₖ columnₖ ∘ (the columns combined as `fill` writes in `inBasis` for k), or `whole` less that. */
  private combine(whole: number[], columns: DenseMatrix, fill: (top: number, count: number) => void): number[] {
    const { rows, inSpace, inBasis } = this;
    const { heap, kernels } = rows.workspace;
    const { stride } = rows;
    const total = new Float64Array(whole.length);
    for (let top = this.first; top < stride; top += PANEL) {
      const count = Math.min(PANEL, stride - top);
      fill(top, count);
      heap.fill(0, inSpace.address, inSpace.rowAddress(count));
      kernels.subtractProducts(inBasis.address, count, columns.address, stride, stride, top + count, inSpace.address);
      for (let k = 0; k < count; k++) {
        const [column, back] = [columns.address + top + k, inSpace.rowAddress(k)];
        for (let i = 0; i < total.length; i++) total[i] -= heap[column + i * stride] * heap[back + i];
      }
    }
    return whole.map((value, i) => (this.isComplement ? value - total[i] : total[i]));
  }
}
