import { audit, solve } from "../../src/solver";
import { dot } from "../support/judge";
import { sparsePath } from "../support/paths";
import { seededRandom } from "../support/random";
import { exactObjective, exactSolve } from "../support/rational";
import { FAMILIES, judgeCase } from "./ill-conditioned";

const CASES = 60;
const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const rows = (text) => text.split(";").map((row) => row.split(",").map(Number));
const DOUBT = /too ill-conditioned to prove/;

test.each(FAMILIES)("%s: no answer is false, and most are proved", (family) => {
  const cases = list(CASES, (seed) => judgeCase(family, seed));
  expect(cases.flatMap(({ faults }, seed) => faults.map((fault) => `seed ${seed}: ${fault}`))).toEqual([]);
  expect(cases.filter(({ status }) => status === "optimal").length).toBeGreaterThan(CASES / 2);
});

test.each(FAMILIES)("%s: no answer of the sparse path is false either", (family) => {
  const cases = list(CASES / 4, (seed) => judgeCase(family, 30 + seed, sparsePath.solve));
  expect(cases.flatMap(({ faults }) => faults)).toEqual([]);
  expect(cases.map(({ status }) => status)).toContain("optimal");
});

describe("the objective", () => {
  const hilbert = (n) => ({ Q: list(n, (i) => list(n, (j) => 1 / (i + j + 1))), c: list(n, (j) => (-1) ** j) });

  test("is right where nine digits of it cancel", () => {
    const problem = hilbert(8);
    const negated = problem.c.map((cost) => -cost);
    const { status, objective } = solve(problem);
    expect(status).toBe("optimal");
    expect(objective / exactObjective(problem, exactSolve(problem.Q, negated)).toNumber()).toBeCloseTo(1, 6);
  });

  test.each([12, 13, 16])("of Hilbert's matrix of order %d is left in doubt", (n) => {
    const { status, notes } = solve({ ...hilbert(n), lower: -1e30, upper: 1e30 });
    expect([status, notes[0]]).toEqual(["not converged", expect.stringMatching(DOUBT)]);
  });

  test("of whole numbers is proved, however much cancels", () => {
    const problem = { Q: rows("2,-2;-2,2"), c: [-2, 2], A: [[1, 1]], b: 2e8 + 1, relations: "=" };
    expect(solve(problem)).toMatchObject({ status: "optimal", x: [1e8 + 1, 1e8], objective: -1 });
  });
});

describe("a ray", () => {
  test("is not claimed where the last digit bends it up", () => {
    const Q = [
      [1, 1],
      [1, 1 + Number.EPSILON],
    ].map((row) => row.map((entry) => entry * Math.PI));
    const { status, ray, notes } = solve({ Q, c: [-1, 0] });
    expect([status, ray]).toEqual(["not converged", undefined]);
    expect(notes[0]).toMatch(/too ill-conditioned to prove.*x1 rises and x2 falls/);
  });

  test.each(["0.01,0.03;0.03,0.09", "0.49,0.07;0.07,0.01", "1.21,0.33;0.33,0.09", "0.04,0.14;0.14,0.49"])(
    "is found where Q = %s is singular as typed",
    (text) => expect(solve({ Q: rows(text), c: [-1, 0] }).status).toBe("unbounded"),
  );

  test.each([1, 2, 3, 4, 5])("is found in a covariance of fewer periods than assets, seed %d", (seed) => {
    const { normal } = seededRandom(seed);
    const returns = list(20, () => list(8, normal));
    const Q = returns.map((first) => returns.map((second) => dot(first, second)));
    expect(solve({ Q, c: list(20, normal) }).status).toBe("unbounded");
  });
});

describe("rounding in the data", () => {
  const problem = { Q: rows("2,0;0,2"), c: [-2, -6], A: rows("0,0;1,1"), relations: "<=" };

  test.each(["<=", "="])("a row of zeros %s -3e-17 holds, with a note", (relation) => {
    const rounded = { ...problem, b: [-2.7755575615628914e-17, 2], relations: [relation, "<="] };
    const solution = solve(rounded);
    expect(solution).toMatchObject({ status: "optimal", x: [0, 2] });
    expect(solution.notes[1]).toMatch(/read as 0, in row 1/);
    expect(audit(rounded, [0, 2], solution).violations).toEqual([]);
  });

  test("so it does at the origin", () => {
    expect(solve({ ...problem, c: 0, b: [-3e-17, 2] })).toMatchObject({ status: "optimal", x: [0, 0] });
  });

  test("but not where the whole problem is that small, or the miss is larger", () => {
    expect(solve({ ...problem, c: [-2e-17, -6e-17], b: [-3e-17, 2e-17] }).status).toBe("infeasible");
    expect(solve({ ...problem, b: [-1e-9, 2] }).status).toBe("infeasible");
  });

  test("bounds that cross in the last digit fix their variable", () => {
    expect(solve({ Q: [[1]], lower: 0.1 + 0.2, upper: 0.3 })).toMatchObject({ status: "optimal", x: [0.3] });
    expect(solve({ Q: [[1]], lower: 0.3 + 1e-12, upper: 0.3 }).status).toBe("infeasible");
  });
});
