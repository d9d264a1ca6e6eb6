// Matrices as lists of rows or as triplets, alike.

/** Calls `visit(i, j, value)` for each entry that is not 0. A matrix that is left out has none. */
export function eachEntry(matrix, visit) {
  if (!Array.isArray(matrix))
    return matrix?.v.forEach((value, k) => value !== 0 && visit(matrix.i[k], matrix.j[k], value));
  matrix.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) if (row[j] !== 0) visit(i, j, row[j]);
  });
}

/** Collects triplets from `fill(add)`. */
export function triplets(rows, columns, fill) {
  const matrix = { rows, columns, i: [], j: [], v: [] };
  fill((i, j, value) => {
    matrix.i.push(i);
    matrix.j.push(j);
    matrix.v.push(value);
  });
  return matrix;
}

function toRows(matrix, rows, columns) {
  const dense = Array.from({ length: rows }, () => new Array(columns).fill(0));
  eachEntry(matrix, (i, j, value) => (dense[i][j] += value));
  return dense;
}

function converted(problem, convert) {
  const [n, m] = [problem.c.length, problem.b.length];
  return { ...problem, Q: convert(problem.Q, n, n), A: convert(problem.A, m, n) };
}

export const asArrays = (problem) => converted(problem, toRows);

export const asTriplets = (problem) =>
  converted(problem, (matrix, rows, columns) => triplets(rows, columns, (add) => eachEntry(matrix, add)));
