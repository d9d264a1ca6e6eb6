import { DenseMatrix } from "./dense-matrix";
import { Workspace } from "./workspace";

/** Columns reflected together, few enough to stay in the cache while the earlier reflections stream past. */
const PANEL = 16;

/**
 * Householder's QR factorisation of a tall matrix, given by columns. Row j of `out` gets column j of R, so it has the
 * same lengths and angles in fewer numbers. False if `mayGoOn` stopped it.
 */
export function triangularise(columns: readonly Float64Array[], out: DenseMatrix, mayGoOn: () => boolean): boolean {
  const [count, height] = [columns.length, columns[0].length];
  return Workspace.with(Workspace.room(count, height), (workspace) => {
    const { heap, kernels } = workspace;
    const work = new DenseMatrix(workspace, count, height);
    // Reflection k is I − weights[k] · vvᵀ, with v kept in row k from entry k on.
    const weights = new Float64Array(count);
    const reflect = (k: number, first: number, end: number): void => {
      const v = work.rowAddress(k) + k;
      for (let j = first; j < end; j++) {
        const column = work.rowAddress(j) + k;
        kernels.addMultiple(-weights[k] * kernels.dot(v, column, height - k), v, column, height - k);
      }
    };

    for (let first = 0; first < count; first += PANEL) {
      if (!mayGoOn()) return false;
      const end = Math.min(first + PANEL, count);
      for (let j = first; j < end; j++) work.row(j).set(columns[j]);
      for (let k = 0; k < first; k++) reflect(k, first, end);
      for (let k = first; k < end; k++) {
        const v = work.rowAddress(k) + k;
        const squares = kernels.dot(v, v, height - k);
        const diagonal = heap[v] > 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
        out.clearRow(k);
        out.row(k).set(work.row(k).subarray(0, k));
        out.set(k, k, diagonal);
        heap[v] -= diagonal;
        const weight = -1 / (diagonal * heap[v]);
        if (Number.isFinite(weight)) weights[k] = weight;
        reflect(k, k + 1, end);
      }
    }
    return true;
  });
}
