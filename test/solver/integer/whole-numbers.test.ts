import { fit, InputError, sensitivity, solve } from "../../../src/solver";
import { OpenNodes } from "../../../src/solver/integer/open-nodes";
import { Relaxation } from "../../../src/solver/integer/relaxation";
import { SavedFactors } from "../../../src/solver/integer/relaxation/saved-factors";
import { dot } from "../../support/judge";
import { seededRandom } from "../../support/random";
import { enumerate, randomWholeProblem } from "./enumerated";

const range = (count) => Array.from({ length: count }, (_, k) => k);
const identity = (n, size = 1) => range(n).map((i) => range(n).map((j) => (i === j ? size : 0)));
const linear = (c, rest) => ({ Q: identity(c.length, 0), c, lower: 0, integer: true, ...rest });

function knapsack(seed, n) {
  const random = seededRandom(seed);
  const sizes = range(n).map(() => random.integer(20, 90));
  const values = sizes.map((size) => size + random.integer(0, 25));
  const room = 25 * n;
  const best = new Array(room + 1).fill(0);
  sizes.forEach((size, j) => {
    for (let left = room; left >= size; left--) best[left] = Math.max(best[left], best[left - size] + values[j]);
  });
  return { problem: linear(values, { A: [sizes], b: room, relations: "<=", upper: 1 }), optimum: best[room] };
}

/** Cornuéjols and Dawande's market split, which defeats any plain search. */
function marketSplit() {
  const random = seededRandom(3);
  const shares = range(5).map(() => range(40).map(() => random.integer(0, 99)));
  const A = shares.map((row, i) => [...row, ...identity(5)[i], ...identity(5, -1)[i]]);
  const b = shares.map((row) => Math.floor(row.reduce((sum, share) => sum + share) / 2));
  const integer = range(50).map((j) => j < 40);
  const upper = integer.map((whole) => (whole ? 1 : Infinity));
  return linear(
    integer.map((whole) => Number(!whole)),
    { A, b, relations: "=", upper, integer },
  );
}

afterEach(() => jest.restoreAllMocks());

test("agrees with trying every whole point", () => {
  const seen = new Set();
  for (const seed of range(150)) {
    const { problem, sense } = randomWholeProblem(seed);
    const expected = enumerate(problem, sense);
    if (expected.status === "not converged") continue;
    const { status, objective, x } = solve(problem, { sense, gap: 1e-9 });
    seen.add(status);
    expect({ seed, status }).toEqual({ seed, status: expected.status });
    if (status === "infeasible") continue;
    expect(x.filter((value, j) => problem.integer[j] && !Number.isInteger(value))).toEqual([]);
    if (status === "optimal")
      expect(Math.abs(objective - expected.objective)).toBeLessThan(1e-8 * (1 + Math.abs(objective)));
  }
  expect(seen).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
});

test.each([1, 2, 3])("matches dynamic programming on knapsack %i, and searches the same way twice", (seed) => {
  const { problem, optimum } = knapsack(seed, 40);
  const solution = solve(problem, { sense: "max" });
  expect(solution).toMatchObject({ status: "optimal", objective: optimum, search: { found: true, bound: optimum } });
  expect(solve(problem, { sense: "max" })).toEqual(solution);
});

test("finds the same optimum with no room for its parents' factors", () => {
  const take = SavedFactors.prototype.take;
  jest.spyOn(SavedFactors.prototype, "take").mockImplementation(function (this: SavedFactors, length, needed) {
    return needed ? take.call(this, length, needed) : undefined;
  });
  const { problem, optimum } = knapsack(2, 40);
  expect(solve(problem, { sense: "max" })).toMatchObject({ status: "optimal", objective: optimum });
});

test("solves a node from cold when its warm start proves nothing", () => {
  jest.spyOn(Relaxation.prototype, "solve").mockReturnValue(-Infinity);
  const { problem, optimum } = knapsack(1, 8);
  expect(solve(problem, { sense: "max" })).toMatchObject({ status: "optimal", objective: optimum });
});

test("takes nodes by bound, and depth first once too many wait", () => {
  const open = new OpenNodes(4);
  [5, 2, 7, 3, 9, 1, 8].forEach((bound, serial) => open.add({ bound, serial }));
  expect(open.lowestBound).toBe(1);
  expect(range(8).map(() => open.take()?.bound)).toEqual([8, 1, 9, 2, 3, 5, 7, undefined]);
});

test("gives an honest gap when time runs out, and reports its best point on the way", () => {
  const problem = marketSplit();
  const reports = [];
  let now = 0;
  jest.spyOn(performance, "now").mockImplementation(() => (now += 0.5));
  const { status, x, objective, search, notes } = solve(problem, {
    seconds: 2,
    onProgress: (each) => reports.push(each.search),
  });
  expect(status).toBe("not converged");
  expect(search).toMatchObject({ found: true, gap: expect.closeTo(1, 9) });
  expect(search.bound).toBeLessThan(objective);
  expect(problem.A.map((row) => dot(row, x))).toEqual(problem.b);
  expect(notes[0]).toMatch(/^Out of time after 2 s: .* a gap of 100%/);
  const last = reports.at(-1);
  expect(dot(problem.c, last.x)).toBe(last.best);
});

test("stops at the gap that is asked for", () => {
  const { problem, optimum } = knapsack(2, 40);
  const { status, objective, search } = solve(problem, { sense: "max", gap: 0.05 });
  expect(status).toBe("optimal");
  expect(objective).toBeGreaterThan(optimum / 1.05);
  expect(search.bound).toBeGreaterThanOrEqual(optimum);
  expect(search.nodes).toBeLessThan(solve(problem, { sense: "max" }).search.nodes);
});

test("does not take a tiny fraction under a large multiplier for 0", () => {
  const problem = linear([1, 3, 100], {
    A: [
      [1, 0, -1e9],
      [1, 1, 0],
    ],
    b: [0, 60],
    relations: ["<=", ">="],
    integer: [false, false, true],
  });
  expect(solve(problem)).toMatchObject({ status: "optimal", x: [60, 0, 1], objective: 160 });
});

test("does not pass a row that is missed by 1 in ten billion", () => {
  const problem = linear([5, 4, 1], { A: [[6e9, 4e9 + 1, 3]], b: 1e10, relations: "<=", upper: 1 });
  expect(solve(problem, { sense: "max" })).toMatchObject({ status: "optimal", x: [1, 0, 1] });
});

test("tells neighbours apart far from the origin", () => {
  const centre = [1e7 + 0.25, 3e6 + 0.5];
  const problem = {
    Q: identity(2, 2),
    c: centre.map((each) => -2 * each),
    constant: dot(centre, centre),
    integer: true,
  };
  expect(solve({ ...problem, A: [[1, 1]], b: 13_000_000.5 }).x).toEqual([1e7, 3e6 + 1]);
});

test("rounds 60 separate variables without trying their combinations", () => {
  const centre = range(60).map((j) => j / 7 + 0.01);
  const { x, search } = solve({
    Q: identity(60),
    c: centre.map((each) => -each),
    constant: dot(centre, centre) / 2,
    integer: true,
  });
  expect(x).toEqual(centre.map(Math.round));
  expect(search.nodes).toBeLessThan(200);
});

test("takes an objective that is concave only along an equality", () => {
  const problem = {
    Q: [
      [0, 1],
      [1, 0],
    ],
    A: [[2, 3]],
    b: 25,
    relations: "=",
    integer: true,
  } as const;
  expect(solve(problem, { sense: "max" })).toMatchObject({ status: "optimal", x: [5, 5], objective: 25 });
});

test("is unbounded only if there is a whole point", () => {
  const rest = { A: [[2, -2]], relations: "=" };
  expect(solve(linear([-1, 0], { ...rest, b: 1 }))).toMatchObject({ status: "infeasible", search: { found: false } });
  const { status, x, ray } = solve(linear([-1, 0], { ...rest, b: 4 }));
  expect([status, x[0] - x[1], ray]).toEqual(["unbounded", 2, [1, 1]]);
  expect(solve(linear([1], { lower: 0.2, upper: 0.8 })).notes[0]).toBe(
    "No whole number lies between the bounds of x1.",
  );
});

test("gives multipliers and ranges with the whole numbers fixed", () => {
  const A = [
    [1, 1, 0],
    [1, 0, -40],
    [0, 0, 1],
  ];
  const problem = linear([1, 3, 50], {
    A,
    b: [50, 0, 2],
    relations: [">=", "<=", "<="],
    integer: [false, false, true],
  });
  const solution = solve(problem);
  expect(solution).toMatchObject({ x: [40, 10, 1], lambda: [3, 2, 0, 0, 0, 0] });
  expect(solution.notes[1]).toMatch(/whole numbers fixed/);
  const entries = sensitivity(problem, solution).map(({ shadowPrice, from, to }) => [shadowPrice, from, to]);
  expect(entries).toEqual([
    [3, 40, Infinity],
    [-2, -40, 10],
    [0, 1, Infinity],
    [0, -Infinity, 40],
    [0, -Infinity, 10],
    [0, -Infinity, 1],
  ]);
});

test("fits whole coefficients, which rounding would miss", () => {
  const X = [
    [1, 1],
    [1, 1.1],
    [1, 0.9],
  ];
  const y = X.map((row) => dot(row, [1.4, 1.4]));
  expect(fit({ X, y, integer: true })).toMatchObject({ status: "optimal", x: [2, 1] });
  expect(fit({ X, y: X.map((row) => dot(row, [7, -3])), integer: true })).toMatchObject({
    status: "optimal",
    x: [7, -3],
  });
});

test.each([
  [{ integer: [0, 1] }, {}, "integer value 1 is 0"],
  [{ integer: [true] }, {}, "integer has 1 value, but the problem has 2 variables"],
  [{ integer: "all" }, {}, 'integer is "all"'],
  [{ binary: true }, {}, 'no part "binary"'],
  [{ integer: true }, { gap: -1 }, "gap must be"],
  [{ integer: true }, { method: "hildreth" }, "method=hildreth does not apply to whole numbers"],
])("refuses %j with %j", (parts, options, message) => {
  const attempt = () => solve({ Q: identity(2), ...parts }, options);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
