import { EigenvalueDecomposition, Matrix, covariance } from "ml-matrix";
import { column, labelled, pad, titled } from "../cells/examples";
import { dot } from "../support/judge";
import { readData, testWithData } from "../support/public-data";
import { seededRandom } from "../support/random";
import { range, total } from "./mandates";
import { call, closeTo, refusal } from "./sheets";

function drawReturns(seed, dates, size) {
  const { normal } = seededRandom(seed);
  return range(dates).map(() => {
    const market = 0.03 * normal();
    return range(size).map((i) => 0.005 + market + 0.01 * (1 + (i % 4)) * normal());
  });
}

const eigenvalues = (matrix) =>
  new EigenvalueDecomposition(new Matrix(matrix), { assumeSymmetric: true }).realEigenvalues;
const expectSemidefinite = (matrix) =>
  expect(Math.min(...eigenvalues(matrix))).toBeGreaterThan(-1e-13 * Math.max(...eigenvalues(matrix)));
const diagonalOf = (matrix) => matrix.map((row, i) => row[i]);

const returns = drawReturns(1, 40, 5);
const names = ["A", "B", "C", "D", "E"];
const named = [["Date", ...names], ...returns.map((row, t) => [45_000 + 7 * t, ...row])];

describe("MEAN", () => {
  const means = new Matrix(returns).mean("column");

  test("is a column, times the periods, with names if the input had them", () => {
    expect(call("MEAN", returns)).toEqual(closeTo(column(means)));
    expect(call("MEAN", pad(titled("Weekly", named), { top: 1, bottom: 2 }), 52)).toEqual(
      closeTo(names.map((name, i) => [name, 52 * means[i]])),
    );
  });

  test("leaves gaps out and counts zeros", () => {
    expect(
      call("MEAN", [
        [0.1, ""],
        [0, 0.2],
        ["#N/A", "40%"],
      ]),
    ).toEqual(closeTo([[0.05], [0.3]]));
  });

  test("leaves out a column that numbers the periods", () => {
    for (const heading of ["Period", "Year", "t", ""]) {
      expect(
        call("MEAN", [
          [heading, "A"],
          [1, 0.1],
          [2, 0.3],
          [3, 0.2],
        ]),
      ).toEqual(closeTo([["A", 0.2]]));
    }
  });

  test("names what is wrong", () => {
    expect(
      refusal("MEAN", [
        ["A", "B"],
        [0.1, ""],
        [0.2, ""],
      ]),
    ).toMatch(/B has no returns/);
    expect(refusal("MEAN", [...named, ["Average", ...means]])).toMatch(/row 42, column 1 holds the text "Average"/);
    expect(refusal("MEAN", returns, -1)).toMatch(/periods is -1/);
  });
});

describe("COV", () => {
  const sample = covariance(returns);

  test("agrees with ml-matrix", () => {
    expect(call("COV", returns)).toEqual(closeTo(sample.to2DArray(), 16));
    expect(call("COV", returns, null, "Population")).toEqual(closeTo(Matrix.mul(sample, 39 / 40).to2DArray(), 16));
    expect(call("COV", named, 52)).toEqual(closeTo(labelled(names, Matrix.mul(sample, 52).to2DArray()), 14));
  });

  test.each([
    [40, 5],
    [6, 15],
    [200, 3],
  ])("agrees with Ledoit and Wolf's formula on %d dates and %d assets", (n, p) => {
    // Lemmas 3.2 to 3.5 and equation 14 of their 2004 paper, whose norm is tr(AAᵀ)/p.
    const data = drawReturns(n, n, p);
    const X = new Matrix(data).center("column");
    const squaredNorm = (matrix) => matrix.mmul(matrix.transpose()).trace() / p;
    const S = X.transpose().mmul(X).div(n);
    const mI = Matrix.eye(p).mul(S.trace() / p);
    const d2 = squaredNorm(Matrix.sub(S, mI));
    const outer = (k) => X.getRowVector(k).transpose().mmul(X.getRowVector(k));
    const b2 = Math.min(total(range(n).map((k) => squaredNorm(outer(k).sub(S)))) / n ** 2, d2);
    const shrunk = mI.mul(b2 / d2).add(S.mul((d2 - b2) / d2));
    expect(b2).toBeGreaterThan(0);
    expect(call("COV", data, 1, "Ledoit-Wolf")).toEqual(closeTo(shrunk.to2DArray(), 16));
  });

  test("takes each pair over the dates that both have", () => {
    const late = returns.map((row, t) => row.map((value, i) => (t < 2 * i || (i === 1 && t === 20) ? "" : value)));
    const pair = (i, j) =>
      covariance(late.filter((row) => row[i] !== "" && row[j] !== "").map((row) => [row[i], row[j]])).get(0, 1);
    expect(call("COV", late)).toEqual(
      closeTo(
        range(5).map((i) => range(5).map((j) => pair(i, j))),
        16,
      ),
    );
  });

  test("is positive semidefinite, and keeps each variance, however patchy the histories", () => {
    for (const seed of range(30)) {
      const random = seededRandom(seed);
      const patchy = drawReturns(seed, 14, 12).map((row, t) =>
        row.map((value) => (t > 1 && random.chance(0.5) ? "" : value)),
      );
      for (const method of ["sample", "population", "ledoitwolf"]) expectSemidefinite(call("COV", patchy, 1, method));
      const variances = range(12).map((i) =>
        new Matrix([patchy.map((row) => row[i]).filter((value) => value !== "")]).variance(),
      );
      expect(diagonalOf(call("COV", patchy))).toEqual(closeTo(variances, 16));
    }
  });

  test.each(["sample", "ledoitwolf"])("leaves a deposit exactly riskless by the method %s", (method) => {
    const prices = returns.map((row, t) => [100 * 1.001 ** t, 50 * (1 + row[0]), 20 * (1 + row[1])]);
    expect(call("COV", call("RETURNS", prices), 52, method)[0]).toEqual([0, 0, 0]);
  });

  test("names what is wrong", () => {
    expect(
      refusal("COV", [
        ["Old", "New"],
        [0.1, ""],
        [0.2, ""],
        ["", 0.1],
        ["", 0.3],
      ]),
    ).toMatch(/Old and New have returns on fewer than two of the same dates/);
    expect(
      refusal("COV", [
        ["Old", "New"],
        [0.1, ""],
        [0.2, 0.1],
      ]),
    ).toMatch(/New has fewer than two returns/);
    expect(refusal("COV", returns, 1, "ledoit")).toMatch(/Did you mean ledoitwolf/);
    expect(refusal("COV", drawReturns(1, 3, 1001))).toMatch(/1,001×1,001 cells, and the limit is 1,000,000/);
  });
});

describe("NEARESTCOV", () => {
  /** X is nearest to G when it is semidefinite and X − G, with the diagonal that makes it orthogonal to X, is too. */
  function expectNearest(G) {
    const X = call("NEARESTCOV", G);
    expect(diagonalOf(X)).toEqual(diagonalOf(G));
    expectSemidefinite(X);
    const Z = X.map((row, i) => row.map((value, j) => value - G[i][j]));
    Z.forEach((row, i) => (row[i] = -dot(row, X[i]) / X[i][i]));
    expect(Math.min(...eigenvalues(Z))).toBeGreaterThan(-1e-7 * Math.max(...eigenvalues(G)));
  }

  test("gives Higham's nearest correlation matrix, labelled as the input was", () => {
    const nearest = [
      [1, 0.7607, 0.1573],
      [0.7607, 1, 0.7607],
      [0.1573, 0.7607, 1],
    ];
    const triangle = [
      [1, "", ""],
      [1, 1, ""],
      [0, 1, 1],
    ];
    expect(call("NEARESTCOV", labelled(names.slice(0, 3), triangle))).toEqual(
      closeTo(labelled(names.slice(0, 3), nearest), 4),
    );
  });

  test("meets the optimality conditions, with variances of very different sizes", () => {
    for (const seed of range(60)) {
      const random = seededRandom(seed);
      const scales = range(random.integer(2, 20)).map(() => 10 ** random.between(-2 * (seed % 2), 0));
      const half = scales.map(() => scales.map(() => random.between(-0.7, 0.7)));
      expectNearest(
        half.map((row, i) => row.map((value, j) => (i === j ? 1 : value + half[j][i]) * (scales[i] * scales[j]))),
      );
    }
  });

  test.each([0.1, 1])(
    "meets them for 90 assets with noise of %d, where few eigenvalues are negative or most",
    (noise) => {
      const random = seededRandom(1);
      const half = range(90).map(() => range(90).map(() => random.between(-noise, noise)));
      expectNearest(half.map((row, i) => row.map((value, j) => (i === j ? 1 : 0.3 + (value + half[j][i])))));
    },
  );

  test("leaves a covariance as it is, singular or not", () => {
    for (const cov of [call("COV", returns), call("COV", drawReturns(2, 4, 9)), [[0]]])
      expect(call("NEARESTCOV", cov)).toEqual(cov);
  });

  test("clears the covariances of a riskless asset, and refuses a negative variance", () => {
    expect(
      call("NEARESTCOV", [
        [0.04, 0.001],
        [0.001, 0],
      ]),
    ).toEqual([
      [0.04, 0],
      [0, 0],
    ]);
    expect(
      refusal("NEARESTCOV", [
        [0.04, 0],
        [0, -0.01],
      ]),
    ).toMatch(/variance of Asset 2 is -0.01/);
  });

  test("refuses at once a repair that would be too large to spill", () => {
    const huge = range(1001).map((i) => range(1001).map((j) => (i === j ? 1 : -0.5)));
    expect(refusal("NEARESTCOV", huge)).toMatch(/1,001×1,001 cells.*Use fewer assets/);
  });

  testWithData("mends the covariances from other tools' bug reports, which PORTFOLIO sends to it", () => {
    for (const name of ["pajs-8", "pypfopt-82", "solvercom-frontier"]) {
      const { Q } = JSON.parse(readData("cases", `${name}.json`));
      expect(refusal("PORTFOLIO", null, Q)).toMatch(/cov is not convex.*eigenvalue.*NEARESTCOV/);
      expectNearest(Q);
      const means = [Q.map((_, i) => 0.02 + 0.01 * (i % 4))];
      expect(call("FRONTIER", means, call("NEARESTCOV", Q))).toHaveLength(26);
    }
  });
});
