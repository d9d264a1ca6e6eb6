import { DenseMatrix } from "../../linalg/dense-matrix";
import { Workspace } from "../../linalg/workspace";

/** The dot product of every pair of the vectors, exactly symmetric. */
export function gram(vectors: ArrayLike<number>[]): number[][] {
  const [count, length] = [vectors.length, vectors[0].length];
  return Workspace.with(Workspace.room(count, length), (workspace) => {
    const matrix = new DenseMatrix(workspace, count, length);
    vectors.forEach((vector, i) => matrix.setRow(i, vector));
    return symmetricMatrix(count, (i, j) => matrix.dotRows(i, j));
  });
}

/** Calls `entry` for j ≤ i only. */
export function symmetricMatrix(size: number, entry: (i: number, j: number) => number): number[][] {
  // A start that is no whole number makes the rows arrays of doubles at once.
  const blank = Array.from({ length: size }, () => NaN);
  const matrix = blank.map(() => blank.slice());
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = entry(i, j);
  return matrix;
}
