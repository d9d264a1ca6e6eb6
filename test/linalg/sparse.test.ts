import { Matrix, solve } from "ml-matrix";
import { analyse } from "../../src/linalg/sparse/analysis";
import { OutOfRoom, OutOfTime } from "../../src/linalg/sparse/budget";
import { SparseLdl } from "../../src/linalg/sparse/ldl";
import { SparseMatrix } from "../../src/linalg/sparse/matrix";
import { Workspace } from "../../src/linalg/workspace";
import { seededRandom } from "../support/random";
import { triplets } from "../support/triplets";

const AMPLE = { numbers: 2 ** 24, hasTime: () => true };

function symmetric(size, fill) {
  const both = (add) => fill((i, j, value) => (add(i, j, value), i !== j && add(j, i, value)));
  return SparseMatrix.fromTriplets(size, size, triplets(size, size, both));
}

function toDense({ rows, columns, starts, indices, values }) {
  const dense = Matrix.zeros(rows, columns);
  for (let i = 0; i < rows; i++) for (let k = starts[i]; k < starts[i + 1]; k++) dense.set(i, indices[k], values[k]);
  return dense;
}

function randomGraph(size, degree, seed) {
  const { integer, normal } = seededRandom(seed);
  return symmetric(size, (add) => {
    for (let k = 0; k < (size * degree) / 2; k++) add(integer(0, size - 1), integer(0, size - 1), normal());
  });
}

function withFactor(matrix, work, budget = AMPLE) {
  const spare = Workspace.room(1, matrix.rows);
  return SparseLdl.with({ matrix, analysis: analyse(matrix, AMPLE), budget, spare }, work);
}

test("triplets in any order become sorted rows, with repeats summed and zeros left out", () => {
  const matrix = SparseMatrix.fromTriplets(3, 4, {
    i: [2, 0, 2, 0, 2, 0],
    j: [3, 1, 0, 1, 3, 2],
    v: [1, 2, 3, 4, -1, 0],
  });
  expect([matrix.starts, matrix.indices, matrix.values].map((list) => [...list])).toEqual([
    [0, 1, 1, 2],
    [1, 0],
    [6, 3],
  ]);
  expect(toDense(matrix.transposed()).to2DArray()).toEqual(toDense(matrix).transpose().to2DArray());
});

test.each([
  [1, 1],
  [7, 2],
  [60, 3],
  [61, 9],
  [130, 6],
  [103, 150],
])("a factor of %i rows of degree %i solves with mixed signs and held rows, in both precisions", (size, degree) => {
  const { chance, normal } = seededRandom(size);
  withFactor(randomGraph(size, degree, size), (ldl) => {
    const dense = toDense(ldl.matrix);
    const right = Array.from({ length: size }, () => normal());
    for (let k = 0; k < size; k++) {
      ldl.signs[k] = chance(0.5) ? 1 : -1;
      ldl.shifts[k] = k % 9 === 4 ? Infinity : 5 + 2 * degree;
      dense.set(k, k, dense.get(k, k) + ldl.signs[k] * Math.min(ldl.shifts[k], 1e30));
    }
    const expected = solve(dense, Matrix.columnVector(right)).getColumn(0);
    const x = ldl.workspace.vector(size);
    for (const isExtended of [false, true]) {
      expect(ldl.factor(isExtended)).toBe(0);
      x.set(right);
      ldl.solve(x);
      expect(Math.max(...expected.map((value, k) => Math.abs(value - x[k])))).toBeLessThan(1e-13);
    }
  });
});

test("extended precision keeps a pivot that 64 bits lose", () => {
  const ones = symmetric(2, (add) => [add(0, 0, 1), add(0, 1, 1), add(1, 1, 1)]);
  withFactor(ones, (ldl) => {
    ldl.shifts.fill(1e-20);
    expect([ldl.factor(), ldl.factor(true)]).toEqual([1, 0]);
    const x = ldl.workspace.vector(2);
    x.set([1, -1]);
    ldl.solve(x);
    expect(x[0] / 1e20).toBeCloseTo(1, 9);
  });
});

test("the order leaves no fill in a tree with a dense row, and far less than a band in a grid", () => {
  const { integer } = seededRandom(1);
  const tree = symmetric(2000, (add) => {
    for (let i = 2; i < 2000; i++) [0, integer(1, i - 1)].forEach((j) => add(i, j, 1));
  });
  expect(analyse(tree, AMPLE).entries).toBeLessThanOrEqual(3 * 2000);
  const grid = symmetric(3600, (add) => {
    for (let i = 1; i < 3600; i++) [i % 60 > 0 ? i - 1 : -1, i - 60].forEach((j) => j >= 0 && add(i, j, 1));
  });
  const { entries, order } = analyse(grid, AMPLE);
  expect(new Set(order).size).toBe(3600);
  expect(entries).toBeLessThan((3600 * 60) / 2.5);
});

test("a factor is refused before it is allocated, and stops when time is up", () => {
  const matrix = randomGraph(1500, 12, 1);
  expect(() => analyse(matrix, { ...AMPLE, numbers: 100_000 })).toThrow(OutOfRoom);
  expect(() => withFactor(matrix, () => {}, { ...AMPLE, numbers: 100_000 })).toThrow(OutOfRoom);
  expect(() => withFactor(matrix, (ldl) => ldl.factor(), { ...AMPLE, hasTime: () => false })).toThrow(OutOfTime);
});
