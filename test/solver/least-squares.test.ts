import { normalEquations } from "../../src/portfolio";
import { certify, fit, InputError, solve } from "../../src/solver";
import { dot } from "../support/judge";
import { seededRandom } from "../support/random";
import { constraintsOf, exactOptimum, exactSquares, randomFit } from "./exact-fits";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const { normal, integer } = seededRandom(3);
const normals = (rows, columns) => range(rows).map(() => range(columns).map(() => normal()));

/** The bound of docs/method.md, at its loosest. */
function allowedError({ X, y }, x, objective) {
  const terms = x.reduce((sum, value, j) => sum + Math.abs(value) * Math.hypot(...X.map((row) => row[j])), 0);
  const size = Math.hypot(...y) + terms;
  return 1e-9 * objective + 4e-15 * size * Math.sqrt(2 * objective) + (1e-15 * size) ** 2 / 2;
}

test("at condition numbers from 1e6 to 1e20, an optimum is within the stated bound of the exact one", () => {
  let proved = 0;
  for (let seed = 0; seed < 250; seed++) {
    const { problem, digits } = randomFit(seed);
    const { status, x, lambda, objective, notes } = fit(problem);
    if (status !== "optimal") {
      expect([seed, status, digits > 10]).toEqual([seed, "not converged", true]);
      expect(notes[0]).toMatch(/too ill-conditioned/);
      continue;
    }
    for (const { normal, side, isEquality } of constraintsOf(problem)) {
      const miss = isEquality ? Math.abs(side - dot(normal, x)) : side - dot(normal, x);
      expect(miss).toBeLessThanOrEqual(1e-9 * (Math.abs(side) + dot(normal.map(Math.abs), x.map(Math.abs))));
    }
    expect(x.every((value, j) => value >= problem.lower[j] && value <= problem.upper[j])).toBe(true);
    const reached = exactSquares(problem, x).toNumber();
    const allowed = allowedError(problem, x, reached);
    expect(Math.abs(objective - reached)).toBeLessThanOrEqual(allowed);
    // Columns that are read as collinear can gain only from coefficients that magnify their last digits.
    const isCollinear = /read as collinear/.test(notes.join());
    const box = (sign) => (bound, j) => sign * Math.min(sign * bound, sign * x[j] + 1e3);
    const rivals = isCollinear
      ? { ...problem, lower: problem.lower.map(box(-1)), upper: problem.upper.map(box(1)) }
      : problem;
    if (isCollinear) expect(digits).toBeGreaterThan(14);
    const error = Math.abs(reached - exactOptimum(rivals, isCollinear ? [] : lambda));
    expect([seed, error <= allowed + (isCollinear ? 1e-11 * Math.sqrt(reached) : 0)]).toEqual([seed, true]);
    proved++;
  }
  expect(proved).toBeGreaterThan(210);
});

test("degenerate fits of any shape and rank agree with the same problem as Q and c, multipliers and conflicts too", () => {
  const seen = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const { integer, chance, pick } = seededRandom(seed);
    const n = integer(1, 12);
    const rows = (count, density = pick([0.3, 1])) =>
      range(count).map(() => range(n).map(() => (chance(density) ? integer(-2, 2) : 0)));
    const [X, A, [inside]] = [rows(integer(1, 2 * n)), rows(integer(0, n + 2)), rows(1)];
    const problem = {
      X,
      y: X.map(() => integer(-5, 5)),
      A,
      b: A.map((row) => dot(row, inside) + Number(chance(0.1))),
      relations: A.map(() => pick([">=", "<=", "="])),
      lower: inside.map((value) => value - pick([0, 1, Infinity])),
      upper: inside.map((value) => value + pick([0, 2, Infinity, Infinity])),
    };
    const program = normalEquations(problem);
    const [fitted, solved] = [fit(problem), solve(program)];
    seen.add(fitted.status);
    expect([seed, fitted.status]).toEqual([seed, solved.status]);
    if (fitted.status === "infeasible") expect(fitted.conflict.length).toBeGreaterThan(0);
    else {
      expect(fitted.objective).toBeCloseTo(solved.objective, 8);
      expect(certify(program, fitted.x, fitted.lambda)).toBeLessThan(1e-9);
    }
  }
  expect([...seen].sort()).toEqual(["infeasible", "optimal"]);
});

test("a small fit comes out in round numbers", () => {
  const X = [1, 2, 3, 4].map((t) => [1, t]);
  expect(fit({ X, y: [0.3, 0.5, 0.7, 0.9] })).toMatchObject({ status: "optimal", x: [0.1, 0.2], objective: 0 });
  const capped = fit({ X, y: [3, 5, 7, 9], A: [[1, 1]], b: 10, relations: "<=", lower: 0, upper: [Infinity, 1] });
  expect(capped).toMatchObject({ x: [3.5, 1], objective: 2.5, slack: [5.5], lambda: [0, 0, 0, 5] });
});

test.each([12, 80])("the nearest rising sequence to %i values is that of pooling adjacent violators", (n) => {
  const y = range(n).map((t) => t / 10 + normal());
  const pools = [];
  const mean = (pool) => pool.reduce((sum, value) => sum + value) / pool.length;
  for (const value of y) {
    let pool = [value];
    while (pools.length > 0 && mean(pools.at(-1)) > mean(pool)) pool = [...pools.pop(), ...pool];
    pools.push(pool);
  }
  const pooled = pools.flatMap((pool) => pool.map(() => Math.min(1, Math.max(0, mean(pool)))));
  const unit = (i) => range(n).map((j) => Number(i === j));
  const A = range(n - 1).map((i) => unit(i + 1).with(i, -1));
  expect(fit({ X: range(n).map(unit), y, A, b: 0, lower: 0, upper: 1 }).x).toEqual(near(pooled, 11));
});

test("team ratings have a free common shift, which a row can fix", () => {
  const games = range(60).map(() => [integer(0, 7), integer(0, 7)]);
  const X = games.map(([home, away]) => range(8).map((j) => Number(j === home) - Number(j === away)));
  const y = games.map(([home, away]) => home - away + integer(-9, 9));
  const [free, centred] = [fit({ X, y }), fit({ X, y, A: [range(8).fill(1)], b: 0, relations: "=" })];
  expect([free.status, free.notes.length, centred.lambda]).toEqual(["optimal", 1, [0]]);
  expect(free.x.map((rating) => rating - free.x[0] + centred.x[0])).toEqual(near(centred.x, 12));
});

describe("of fits that tie, the least is given", () => {
  const parts = normals(20, 2);
  const y = parts.map(([first, second]) => 0.6 * first + 0.4 * second);
  const twins = (scale) => parts.map(([first, second]) => [first, scale * first, second]);
  const budget = { A: [[1, 1, 1]], b: 1, relations: "=", lower: 0 };

  test.each([
    [{ X: twins(1) }, [0.3, 0.3, 0.4]],
    [{ X: twins(1000) }, [0.3, 0.0003, 0.4]],
    [{ X: twins(1), ...budget }, [0.3, 0.3, 0.4]],
    [{ X: twins(1), ...budget, upper: [1, 0.1, 1] }, [0.5, 0.1, 0.4]],
    [{ X: twins(1), A: [[1, -1, 0]], b: 0.2 }, [0.4, 0.2, 0.4]],
    [{ X: twins(-1), lower: 0 }, [0.6, 0, 0.4]],
    [{ X: parts.map(([first]) => [0, 0, first]), y: parts.map(([first]) => first / 2), ...budget }, [0.25, 0.25, 0.5]],
  ])("case %#", (problem, x) => expect(fit({ y, ...problem }).x).toEqual(near(x, 14)));

  test("as a slight ridge penalty would choose, under any constraints", () => {
    for (let seed = 0; seed < 60; seed++) {
      const { normal, integer, pick } = seededRandom(seed);
      const n = integer(2, 10);
      const mixes = range(n).map(() => range(3).map((k) => (k === 0 ? integer(1, 3) : integer(-1, 1))));
      const X = range(integer(2, 12))
        .map(() => range(3).map(() => normal()))
        .map((factors) => mixes.map((mix) => dot(mix, factors)));
      const A = [range(n).fill(1), range(n).map(() => integer(0, 1))];
      const limits = { A, b: [1, 1], relations: [pick(["=", ">="]), "<="], lower: pick([0, -0.2, -Infinity]) };
      const y = X.map(() => normal());
      const ridge = range(n).map((i) =>
        range(n).map((j) => (i === j ? 1e-5 * Math.hypot(...X.map((row) => row[j])) : 0)),
      );
      const found = fit({ X, y, ...limits });
      const penalised = fit({ X: [...X, ...ridge], y: [...y, ...range(n).fill(0)], ...limits });
      expect([seed, found.status, found.x]).toEqual([seed, "optimal", near(penalised.x, 3)]);
    }
  });
});

describe("nearly collinear columns", () => {
  const parts = normals(40, 3);
  const y = parts.map(() => normal());
  const { objective } = fit({ X: parts, y });
  const names = { variables: ["north", "south", "other", "total"] };
  const withTotal = (write) => parts.map((row) => [...row, write(row[0] + row[1])]);

  test.each([17, 15])("a total written to %i digits is read as collinear, with a note", (digits) => {
    const solution = fit({ X: withTotal((total) => Number(total.toPrecision(digits))), y, names });
    expect([solution.status, solution.objective]).toEqual(["optimal", expect.closeTo(objective, 10)]);
    expect(solution.notes[1]).toMatch(/north, south and total are collinear but for rounding/);
  });

  test("one that differs in the 13th digit is refused by name, unless the constraints keep that from mattering", () => {
    const X = withTotal((total) => total + 1e-13 * normal());
    expect(fit({ X, y, names })).toMatchObject({
      status: "not converged",
      notes: [expect.stringMatching(/too ill-conditioned to prove: the columns of north, south and total/)],
    });
    expect(fit({ X, y, lower: -10, upper: 10 }).objective).toBeCloseTo(objective, 9);
    const mix = X.map((row, t) => dot(row, [0.2, 0.2, 0.1, 0.2]) + y[t] / 100);
    expect(fit({ X, y: mix, lower: 0, A: [[1, 1, 1, 2]], b: 0.9, relations: "=" }).status).toBe("optimal");
  });
});

test("of two columns that differ in the 14th digit, x ≥ 0 lets the better one be chosen", () => {
  for (let trial = 0; trial < 10; trial++) {
    const X = normals(20, 3).map(([first, noise, other]) => [first, first + 2e-14 * noise, other]);
    const y = X.map((row) => row[0] + normal() / 10);
    expect(fit({ X, y, lower: 0 })).toMatchObject({ status: "optimal", notes: [expect.any(String)] });
  }
});

test("units do not matter, however far apart", () => {
  const [X, y] = [normals(12, 3), normals(12, 1).flat()];
  const problem = { X, y, A: [[1, 1, 1]], b: 1, relations: "=", lower: 0 };
  const units = [1e-100, 1, 1e80];
  const rescale = (rows) => rows.map((row) => row.map((entry, j) => entry * units[j]));
  const rescaled = fit({ ...problem, X: rescale(X), A: rescale(problem.A) });
  expect(rescaled.x.map((value, j) => value * units[j])).toEqual(near(fit(problem).x, 12));
  expect(fit({ X, y: y.map((value) => value * 1e-200) }).x.map((value) => value * 1e200)).toEqual(
    near(fit({ X, y }).x, 12),
  );
  const apart = range(2).map((i) => [1 - i, i]);
  expect(fit({ X: apart, y: [1e12, 1e-6], lower: 0 }).x).toEqual([1e12, 1e-6]);
});

test("a right-hand side that is 0 but for rounding is read as the solver reads it", () => {
  const data = {
    X: [
      [1, 2],
      [2, 1],
      [4, 0],
    ],
    y: [2, 1, 0],
  };
  const residue = 0.1 + 0.2 - 0.3;
  for (const A of [[[0, 0]], [[-1, 0]]]) {
    const notes = [expect.any(String), expect.stringMatching(/read as 0, in row 1/)];
    expect(fit({ ...data, A, b: residue, lower: 0 })).toMatchObject({ status: "optimal", x: [0, 1], notes });
  }
  expect(fit({ ...data, A: [[-1, 0]], b: 1e-6, lower: 0 }).status).toBe("infeasible");
});

test("a conflict is named", () => {
  const budget = { A: [[1, 1]], b: 1, relations: "=", names: { variables: ["a", "b"], rows: ["the budget"] } };
  expect(fit({ X: normals(5, 2), y: range(5), ...budget, lower: 0.6 })).toMatchObject({
    status: "infeasible",
    notes: ["These cannot all hold: the budget and the lower bounds of a and b. Relax one of them."],
  });
});

test("it reports progress, and stops at the time limit within the bounds", () => {
  let now = 0;
  const clock = jest.spyOn(performance, "now").mockImplementation(() => (now += 100));
  const onProgress = jest.fn();
  const solution = fit({ X: normals(60, 30), y: range(60), lower: 0 }, { seconds: 1, onProgress });
  clock.mockRestore();
  expect([solution.status, Math.min(...solution.x)]).toEqual(["not converged", 0]);
  expect(solution.notes[0]).toMatch(/Out of time after 1 s/);
  expect(onProgress).toHaveBeenCalled();
});

test.each([
  [{ X: [], y: [] }, /X is empty/],
  [{ X: [[1, 2], [3]], y: [1, 2] }, /X row 2 has 1 value/],
  [{ X: [[1, NaN]], y: [1] }, /X row 1, column 2 is NaN/],
  [{ X: [[1]] }, /y must be a list/],
  [{ X: [[1]], y: [1, 2] }, /y has 2 values, but X has 1 row/],
  [{ X: [[1]], y: [1], A: [[1, 1]], b: 0 }, /A is 1×2, but X has 1 column/],
  [{ X: [[1]], y: [1], c: [1] }, /no part "c"/],
  [{ X: [[1], [1]], y: [1e200, -1e200] }, /overflow/],
  [{ X: [[1]], y: [1] }, /sense=max/, { sense: "max" }],
])("bad input %# is refused with its cause", (problem, message, options = undefined) => {
  expect(() => fit(problem, options)).toThrow(InputError);
  expect(() => fit(problem, options)).toThrow(message);
});
