import { audit, certify, sensitivity, solve } from "../../src/solver";
import { solveAlgebra } from "../../src/algebra";
import { isotonic, production, transport } from "../support/everyday-models";
import { kktFaults, meetsOptimum } from "../support/judge";
import { readSparseMarosMeszaros } from "../support/maros-meszaros";
import { densePath, sparsePath } from "../support/paths";
import { listData, testWithData } from "../support/public-data";
import { seededRandom } from "../support/random";
import { asArrays, triplets } from "../support/triplets";

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const diagonal = (n, value) => triplets(n, n, (add) => list(n, (j) => add(j, j, value)));
/** More variables than the dense path takes, so nothing here can fall back on it. */
const LARGE = 3200;

function withRow(problem, entries, relation, side) {
  const { A, b, relations } = problem;
  const [i, j, v] = [entries.map(() => A.rows), entries.map(([j]) => j), entries.map(([, v]) => v)];
  const longer = { ...A, rows: A.rows + 1, i: [...A.i, ...i], j: [...A.j, ...j], v: [...A.v, ...v] };
  return { ...problem, A: longer, b: [...b, side], relations: [...relations, relation] };
}

describe("triplets", () => {
  const Q = { rows: 2, columns: 2, i: [1, 0, 0, 1, 0], j: [1, 0, 1, 0, 0], v: [2, 1, -2, -2, 3] };
  const A = { rows: 1, columns: 2, i: new Int32Array(2), j: Int32Array.of(1, 0), v: Float64Array.of(1, 1) };
  const rest = { c: [-4, -6], b: 8, relations: "<=", lower: 0 };

  test("a small problem is solved as its arrays are, cycles and history included, and is not written to", () => {
    const arrays = {
      Q: [
        [4, -2],
        [-2, 2],
      ],
      A: [[1, 1]],
      ...rest,
    };
    const given = structuredClone({ Q, A });
    for (const options of [{}, { method: "hildreth" }])
      expect(solve({ Q, A, ...rest }, options)).toEqual(solve(arrays, options));
    expect(solve({ ...arrays, A }).cycles).toBeGreaterThan(0);
    expect(sparsePath.solve({ Q, A, ...rest }).x).toEqual([3, 5]);
    expect(structuredClone({ Q, A })).toEqual(given);
  });

  test("a linear programme may leave Q out", () => {
    expect(solve({ A, ...rest })).toMatchObject({ x: [0, 8], objective: -48 });
    expect(solve({ A: [[1, 2]], c: 1, b: 8, relations: "<=", lower: 0 }, { sense: "max" }).x).toEqual([8, 0]);
  });

  test.each([
    [{ Q: { ...Q, j: [1] } }, /Q.i has 5 values, Q.j 1 and Q.v 5/],
    [{ Q: { ...Q, rows: 3 } }, /Q must be square, but it is 3×2/],
    [{ Q: { ...Q, rows: "2" } }, /Q.rows is "2"/],
    [{ Q: { rows: 2, columns: 2 } }, /or triplets: \{ rows, columns, i, j, v \}/],
    [{ A: { ...A, j: [2, 0] } }, /A.j\[0\] is 2, but A has 2 columns, counted from 0/],
    [{ A: { ...A, i: [0, 0.5] } }, /A.i\[1\] is 0.5/],
    [{ A: { ...A, v: [1, NaN] } }, /A.v\[1\] is NaN/],
    [{ A: { ...A, j: [0, 0], v: [1e308, 1e308] } }, /A sum of repeats in A is Infinity/],
    [{ A: { ...A, columns: 3 } }, /A is 1×3, but Q is 2×2/],
    [{ A: { ...A, rows: 200_001 } }, /200,001 rows; the limit is 200,000/],
    [{ Q: { ...Q, rows: 100_001, columns: 100_001 } }, /100,001 variables; the limit is 100,000/],
    [
      { A: { ...A, i: new Int8Array(5e6 + 1), j: new Int8Array(5e6 + 1), v: new Int8Array(5e6 + 1) } },
      /the limit is 5,000,000/,
    ],
    [{ Q: undefined, A: undefined, c: 1 }, /Q is missing/],
  ])("bad triplets are refused (%#)", (change, message) => {
    expect(() => solve({ Q, A, ...rest, ...change })).toThrow(message);
  });

  test("one triangle of a large Q is refused or mirrored, and the card's steps keep the dense limit", () => {
    const lowerHalf = triplets(LARGE, LARGE, (add) => list(LARGE, (j) => [add(j, j, 4), j > 0 && add(j, j - 1, -1)]));
    expect(() => solve({ Q: lowerHalf })).toThrow(/row 1, column 2 is 0 but row 2, column 1 is -1. One triangle/);
    expect(solve({ Q: lowerHalf, c: -2 }, { symmetry: "mirror" }).x[LARGE / 2]).toBeCloseTo(1, 13);
    expect(solve({ Q: lowerHalf, c: -3 }, { symmetry: "average" }).x[LARGE / 2]).toBeCloseTo(1, 13);
    expect(() => solve({ Q: diagonal(LARGE, 1) }, { method: "hildreth" })).toThrow(/the limit is 3,000/);
  });
});

test.each([
  ["transport", transport(11, 12)],
  ["isotonic", isotonic(120)],
  ["production", production(3, 20)],
])("%s takes the sparse path as triplets or as arrays, and the dense path agrees", (_, problem) => {
  const solution = solve(problem);
  expect(solution).toEqual(solve(asArrays(problem)));
  expect(solution).toMatchObject({ status: "optimal", cycles: 0, x: sparsePath.solve(problem).x });
  expect(kktFaults(problem, solution, 1e-12)).toEqual([]);
  expect(solution.x.every((value, j) => value === problem.lower[j] || value > problem.lower[j] + 1e-6)).toBe(true);
  expect(solution.objective / densePath.solve(problem).objective).toBeCloseTo(1, 12);
});

test("a large problem written as algebra takes the sparse path", () => {
  const squares = list(150, (j) => `(x${j} - ${(j * 7) % 11})^2`).join(" + ");
  const { solution } = solveAlgebra(`min ${squares}; ${list(149, (j) => `x${j} - x${j + 1} <= 0`).join("; ")}`);
  expect(solution).toMatchObject({ status: "optimal", cycles: 0 });
});

describe("beyond the dense limits", () => {
  const plan = production(4, LARGE / 8);

  test("an optimum is certified and audited", () => {
    const solution = solve(plan);
    expect(kktFaults(plan, solution, 1e-12)).toEqual([]);
    expect(certify(plan, solution.x, solution.lambda)).toBe(solution.residual);
    const { violations } = audit(plan, solution.x.with(0, solution.x[0] - 1), solution);
    expect(violations).toEqual([{ constraint: { kind: "row", index: 0 }, amount: expect.closeTo(1, 9) }]);
  });

  test("a conflict names only what it needs", () => {
    const { status, conflict } = solve({ ...plan, b: plan.b.with(5, 2000) });
    expect(status).toBe("infeasible");
    expect(conflict.length).toBeLessThan(20);
    expect(conflict).toContainEqual({ kind: "row", index: 5 });
    const falling = solve(
      withRow(
        isotonic(LARGE),
        [
          [10, 1],
          [LARGE - 10, -1],
        ],
        ">=",
        0.001,
      ),
    );
    expect(falling.conflict).toEqual(
      [...list(LARGE - 20, (k) => 10 + k), LARGE - 1].map((index) => ({ kind: "row", index })),
    );
  });

  test("a ray is found", () => {
    const rising = isotonic(LARGE);
    const Q = triplets(LARGE, LARGE, (add) => list(LARGE - 2, (j) => add(j, j, 1)));
    const { status, ray } = solve({ ...rising, Q, c: rising.c.with(-2, 3).with(-1, -1) });
    expect(status).toBe("unbounded");
    expect(ray).toEqual(list(LARGE, (j) => Number(j === LARGE - 1)));
  });

  test("Q is proved convex, convex along the equalities, or neither", () => {
    const products = triplets(LARGE, LARGE, (add) => list(LARGE, (j) => add(j, j ^ 1, 1)));
    expect(() => solve({ Q: products, lower: 0, upper: 1 })).toThrow(/not convex.*smallest eigenvalue is -1/);
    const pairs = (sign) => triplets(LARGE / 2, LARGE, (add) => list(LARGE, (j) => add(j >> 1, j, j & 1 ? sign : 1)));
    const areas = solve({ Q: products, A: pairs(1), b: 10, relations: "=", lower: 0 }, { sense: "max" });
    expect(areas).toMatchObject({ status: "optimal", x: list(LARGE, () => 5), objective: 12.5 * LARGE });
    expect(areas.notes[1]).toMatch(/concave only along the equality/);
    expect(() => solve({ Q: products, A: pairs(-1), b: 0, relations: "=" }, { sense: "max" })).toThrow(/not concave/);
    const fixed = solve({
      Q: products,
      lower: list(LARGE, (j) => (j & 1 ? 2 : 3)),
      upper: list(LARGE, (j) => (j & 1 ? 2 : 4)),
    });
    expect(fixed).toMatchObject({ status: "optimal", objective: 3 * LARGE });
  });

  test("a right-hand side that is 0 but for rounding is read as 0", () => {
    const problem = withRow(plan, [[LARGE - 1, 1]], "<=", 0.3 - 0.1 - 0.2);
    expect(solve(problem)).toMatchObject({
      status: "optimal",
      notes: [expect.anything(), expect.stringMatching(/read as 0/)],
    });
  });

  test("a solution that decays to below the smallest number is still proved", () => {
    const A = triplets(LARGE - 1, LARGE, (add) => list(LARGE - 1, (t) => [add(t, t, -0.3), add(t, t + 1, 1)]));
    const { status, x } = solve({
      Q: diagonal(LARGE, 1),
      A,
      b: 0,
      lower: list(LARGE, (j) => (j === 0 ? 1 : -Infinity)),
      relations: "=",
    });
    expect(status).toBe("optimal");
    expect(x[400] / 0.3 ** 400).toBeCloseTo(1, 9);
  });

  test("time runs out with an honest status, in the solve or in the proof of convexity", () => {
    const { integer } = seededRandom(1);
    const Q = triplets(LARGE, LARGE, (add) => {
      for (const [i, j] of list(4 * LARGE, () => [integer(0, LARGE - 1), integer(0, LARGE - 1)])) {
        for (const row of [i, j]) for (const column of [i, j]) add(row, column, row === column ? 1 : -1);
      }
    });
    for (const problem of [plan, { Q }]) {
      const { status, notes, x } = solve(problem, { seconds: 1e-6 });
      expect([status, notes[0], x.length]).toEqual(["not converged", expect.stringMatching(/^Out of time/), LARGE]);
    }
    expect(() => sensitivity(plan, solve(plan), { seconds: 1e-6 })).toThrow(/ranges take longer/);
  });
});

test.each([isotonic(110), production(3, 18, 2)])("the two paths give the same prices and ranges (%#)", (problem) => {
  const plain = { ...problem, b: problem.b.map((side, i) => side + Math.sin(i) / 100) };
  const solution = solve(plain);
  const near = (value) => (Number.isFinite(value) ? expect.closeTo(value, 6) : value);
  const expected = densePath
    .sensitivity(plain, solution)
    .map((entry) => ({ ...entry, from: near(entry.from), to: near(entry.to) }));
  expect(sensitivity(plain, solution)).toEqual(expected);
});

const inCi = process.env.HDQP_REQUIRE_DATA && typeof WebAssembly !== "undefined";
const A_FEW = ["QGFRDXPN", "QSCSD6", "YAO"];
const names = listData("maros-meszaros-sparse");

testWithData("the larger Maros–Meszaros set has its 40 problems", () => expect(names).toHaveLength(40));

for (const name of names.filter((name) => inCi || A_FEW.includes(name))) {
  test(`${name} is solved`, () => {
    const known = readSparseMarosMeszaros(name);
    const { status, x } = sparsePath.solve(known.problem);
    expect(status).toBe("optimal");
    expect(meetsOptimum(known, x)).toBe(true);
  });
}
