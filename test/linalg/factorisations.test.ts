import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { cholesky, hasCholesky, hasSingleCholesky, solveLowerForRows } from "../../src/linalg/cholesky";
import { DenseMatrix } from "../../src/linalg/dense-matrix";
import { decompose } from "../../src/linalg/eigen";
import { extremeEigenvalues } from "../../src/linalg/lanczos";
import { RowQR } from "../../src/linalg/row-qr";
import { Workspace } from "../../src/linalg/workspace";
import { seededRandom } from "../support/random";

const hasSimd = typeof WebAssembly !== "undefined";
// Sizes on each side of the block and panel edges.
const SIZES = [1, 2, 3, 4, 5, 7, 31, 32, 33, 70];

const randomMatrix = (rows, columns, seed) => Matrix.random(rows, columns, { random: seededRandom(seed).normal });
const writerOf = (matrix) => (i, heap, address) => heap.set(matrix.getRow(i).slice(0, i + 1), address);

function definiteMatrix(size) {
  const root = randomMatrix(size, size, size);
  return root.mmul(root.transpose()).add(Matrix.eye(size));
}

/** A workspace full of NaN, so that any read of memory that was not written shows. */
function soiledWorkspace() {
  const workspace = new Workspace(40_000);
  workspace.heap.fill(NaN);
  return workspace;
}

function load(workspace, values) {
  const vector = workspace.vector(values.length);
  vector.set(values);
  return vector;
}

function loadRows(workspace, matrix) {
  const loaded = new DenseMatrix(workspace, matrix.rows, matrix.columns);
  matrix.to2DArray().forEach((row, i) => loaded.setRow(i, row));
  return loaded;
}

function expectNear(actual, expected) {
  expect(Array.from(actual)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
}

test("the SIMD kernels are used wherever the host has WebAssembly", () => {
  expect(new Workspace(1).singleKernels !== undefined).toBe(hasSimd);
});

test("a workspace hands out zeros after any earlier use, and refuses to overflow", () => {
  Workspace.with(100, (workspace) => workspace.heap.fill(7));
  Workspace.with(100, (workspace) => {
    expect(Array.from(workspace.vector(5))).toEqual([0, 0, 0, 0, 0]);
    expect(() => workspace.vector(workspace.heap.length)).toThrow(RangeError);
  });
});

describe.each(SIZES)("at size %i, as ml-matrix has it", (size) => {
  const wide = randomMatrix(size + 2, size, 1);

  test("products", () => {
    const workspace = soiledWorkspace();
    const matrix = loadRows(workspace, wide);
    const x = randomMatrix(size, 1, 2);
    const product = workspace.vector(wide.rows);
    matrix.multiply(load(workspace, x.to1DArray()), product);
    expectNear(product, wide.mmul(x).to1DArray());

    const sum = load(workspace, x.to1DArray());
    matrix.addRows(-2, product, sum);
    expectNear(sum, wide.transpose().mmul(wide.mmul(x)).mul(-2).add(x).to1DArray());
  });

  test("the Cholesky factor and its solves", () => {
    const workspace = soiledWorkspace();
    const given = definiteMatrix(size);
    const expected = new CholeskyDecomposition(given).lowerTriangularMatrix;
    const factor = new DenseMatrix(workspace, size, size);
    expect(cholesky(factor, writerOf(given))).toBe(true);
    expected.to2DArray().forEach((row, i) => expectNear(factor.row(i).subarray(0, i + 1), row.slice(0, i + 1)));

    const x = load(workspace, wide.getRow(0));
    factor.solveLower(x);
    factor.solveTransposed(x);
    expectNear(x, solve(given, wide.getRowVector(0).transpose()).to1DArray());

    const rows = loadRows(workspace, wide);
    solveLowerForRows(factor, rows);
    solve(expected, wide.transpose())
      .transpose()
      .to2DArray()
      .forEach((row, i) => expectNear(rows.row(i), row));
  });

  test("the extreme eigenvalues, and a factor only above the smallest", () => {
    const given = definiteMatrix(size);
    const values = new EigenvalueDecomposition(given).realEigenvalues;
    const found = extremeEigenvalues(size, (x, out) => out.set(given.mmul(Matrix.columnVector([...x])).to1DArray()));
    expectNear([found.smallest, found.largest], [Math.min(...values), Math.max(...values)]);

    const less = (share) => writerOf(Matrix.sub(given, Matrix.eye(size).mul(share * found.smallest)));
    expect([hasCholesky(size, less(0.99)), hasCholesky(size, less(1.01))]).toEqual([true, false]);
    expect([hasSingleCholesky(size, less(0.99)), hasSingleCholesky(size, less(1.01))]).toEqual([hasSimd, false]);
  });
});

test("a QR factorisation stays true and orthonormal as rows come and go", () => {
  const [workspace, random, size] = [soiledWorkspace(), seededRandom(5), 9];
  const qr = new RowQR(workspace, size, size);
  const [vector, coordinates] = [workspace.vector(size), workspace.vector(size)];
  const rows = [];
  for (let change = 0; change < 300; change++) {
    if (rows.length === size || (rows.length > 1 && random.chance(0.4))) {
      const position = random.integer(0, rows.length - 1);
      rows.splice(position, 1);
      qr.remove(position);
    } else {
      // Rows that are almost parallel are the hard case.
      rows.push(Array.from(vector, () => 1 + 1e-6 * random.normal()));
      vector.set(rows.at(-1));
      qr.append(vector, coordinates, qr.project(vector, coordinates));
    }
    const basis = new Matrix(rows.map((_, i) => Array.from(qr.basis.row(i))));
    const triangle = new Matrix(rows.map((_, i) => rows.map((_, j) => (j <= i ? qr.triangle.get(i, j) : 0))));
    expect(triangle.mmul(basis).sub(rows).norm()).toBeLessThan(1e-12);
    expect(basis.mmul(basis.transpose()).sub(Matrix.eye(rows.length)).norm()).toBeLessThan(1e-12);
  }
});

describe("a symmetric eigendecomposition", () => {
  const symmetric = (size, entry) =>
    new Matrix(size, size).apply(function (i, j) {
      this.set(i, j, entry(Math.max(i, j), Math.min(i, j)));
    });
  const KINDS = {
    indefinite: (size) => definiteMatrix(size).sub(Matrix.eye(size).mul(size / 2)),
    zero: (size) => Matrix.zeros(size, size),
    "with one value repeated": (size) => symmetric(size, (i, j) => (i === j ? 1 : -0.5)),
    "with close pairs": (size) => symmetric(size, (i, j) => (i === j ? Math.abs(i - size / 2) : Number(i === j + 1))),
    "in blocks": (size) => symmetric(size, (i, j) => (i >> 2 === j >> 2 ? Math.sin(i + 3 * j) : 0)),
    graded: (size) => symmetric(size, (i, j) => Math.cos(i * j) * 10 ** (-2 * (i + j))),
    huge: (size) => definiteMatrix(size).mul(1e200),
    tiny: (size) => definiteMatrix(size).mul(1e-200),
  };

  test.each(Object.keys(KINDS))("rebuilds a matrix that is %s from orthonormal vectors", (kind) => {
    for (const size of [1, 2, 3, 5, 33]) {
      const matrix = KINDS[kind](size);
      const { values, vectors } = decompose(matrix.to2DArray());
      const rows = new Matrix(vectors.map((vector) => [...vector]));
      const rebuilt = rows.transpose().mmul(Matrix.diag(values)).mmul(rows);
      expect(values).toEqual(values.toSorted((first, second) => first - second));
      expect(rows.mmul(rows.transpose()).sub(Matrix.eye(size)).abs().max()).toBeLessThan(1e-14);
      expect(rebuilt.sub(matrix).abs().max()).toBeLessThanOrEqual(1e-13 * matrix.abs().max());
    }
  });
});
