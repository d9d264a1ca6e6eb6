// Where A is mostly filled, the factor is the normal equations': one side is eliminated, and leaves the other dense.
import { SparseMatrix } from "../../linalg/sparse/matrix";
import { indices } from "../../linalg/vectors";
import type { SparseModel } from "../model";

/** An unknown is long if it meets this share of the block. */
const LONG = 0.2;
const SMALLEST_BLOCK = 100;

/** Zeros that link each listed unknown to the next, where nothing does. They make panels of columns that would be taken one by one. */
function chained(matrix: SparseMatrix, chain: number[]): SparseMatrix {
  const { rows, entries, starts, indices: columns, values } = matrix;
  const room = entries + 2 * chain.length;
  const linked = new SparseMatrix(rows, new Int32Array(rows + 1), new Int32Array(room), new Float64Array(room));
  const links = new Map(chain.map((k, place) => [k, place]));
  for (let k = 0, at = 0; k < rows; k++) {
    linked.indices.set(columns.subarray(starts[k], starts[k + 1]), at);
    linked.values.set(values.subarray(starts[k], starts[k + 1]), at);
    at += starts[k + 1] - starts[k];
    const place = links.get(k) ?? NaN;
    for (const other of [chain[place - 1], chain[place + 1]]) {
      if (other !== undefined && matrix.at(k, other) === 0) linked.indices[at++] = other;
    }
    linked.starts[k + 1] = at;
  }
  return linked;
}

/** The saddle matrix to factor and its order, if its factor will be dense. `hasOwnPivot` tells the variables that may go first. */
export function planDenseBlock(
  { n, m, A, isEquality }: SparseModel,
  matrix: SparseMatrix,
  hasOwnPivot: (j: number) => boolean,
): { matrix: SparseMatrix; order: Int32Array } | undefined {
  if (A.entries < (LONG * Math.max(SMALLEST_BLOCK, Math.min(n, m)) ** 2) / 2) return undefined;
  const all = indices(n + m);
  const [variables, rows] = [
    all.filter((k) => k < n && hasOwnPivot(k)),
    all.filter((k) => k >= n && !isEquality[k - n]),
  ];
  const first = variables.length > rows.length ? variables : rows;
  const size = n + m - first.length;
  const isLong = (k: number): boolean => matrix.starts[k + 1] - matrix.starts[k] >= LONG * size;
  const long = first.filter(isLong);
  const isFilled = A.entries >= LONG * n * m && Math.min(n, m) >= LONG * size;
  if (size < SMALLEST_BLOCK || (2 * long.length < size && !isFilled)) return undefined;
  const isFirst = new Set(first);
  const chain = [...long, ...all.filter((k) => !isFirst.has(k))];
  return { matrix: chained(matrix, chain), order: Int32Array.from([...first.filter((k) => !isLong(k)), ...chain]) };
}
