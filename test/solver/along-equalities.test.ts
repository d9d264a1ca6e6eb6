import { HildrethWalk, NotConvexError, audit, dual, sensitivity, solve } from "../../src/solver";
import { disguise } from "../support/disguise";
import { dot, kktFaults, objectiveOf } from "../support/judge";
import { seededRandom } from "../support/random";
import { KINDS, buildProblem } from "./known-outcomes";

const rows = (text) => text.split(";").map((row) => row.split(",").map(Number));
const XY = rows("0,1;1,0");
const fence = { Q: XY, A: [[1, 1]], b: 10, relations: "=" };
const MAX = { sense: "max" };

test("max xy with x + y = 10 has its optimum, price and audit", () => {
  const solution = solve(fence, MAX);
  expect(solution).toMatchObject({ status: "optimal", x: [5, 5], lambda: [-5], objective: 25 });
  expect(solution.notes[1]).toMatch(/concave only along the equality constraints/);
  expect(audit(fence, [4, 6], solution, MAX)).toEqual({ violations: [], objective: 24, gap: 1 });
});

test("ranges are those of the problem as given", () => {
  const problem = { ...fence, lower: 0, upper: [8, 7] };
  expect(sensitivity(problem, solve(problem, MAX), MAX)[0]).toMatchObject({ shadowPrice: 5, from: 0, to: 14 });
  const capped = { ...fence, upper: [3, Infinity] };
  expect(sensitivity(capped, solve(capped, MAX), MAX)).toMatchObject([
    { shadowPrice: 3, from: 6, to: Infinity },
    { shadowPrice: 4, from: -Infinity, to: 5 },
  ]);
});

test("a fixed variable counts as an equality, though it leaves no curvature", () => {
  const problem = { Q: XY, lower: [3, 1], upper: [3, 4] };
  expect(solve(problem)).toMatchObject({ status: "optimal", x: [3, 1], lambda: [1, 3, 0, 0], objective: 3 });
  expect(solve({ ...problem, lower: [3, -Infinity] })).toMatchObject({ status: "unbounded", ray: [0, -1] });
});

test.each([
  ["the other sense", fence, {}],
  ["an inequality", { ...fence, relations: "<=" }, MAX],
  ["an equality that leaves the saddle", { Q: rows("0,1,0;1,0,0;0,0,0"), A: [[1, 1, 1]], b: 1, relations: "=" }, MAX],
  ["a row repeated but for rounding", { ...fence, A: rows("0.1,0.3;0.30000000000000004,0.9"), b: [1, 3] }, {}],
  ["a slight bend the wrong way", { Q: rows("1,0;0,-1.000000001"), A: [[1, -1]], b: 0, relations: "=" }, {}],
])("%s is still not convex", (_, problem, options) => {
  expect(() => solve(problem, options)).toThrow(NotConvexError);
});

test("the card's method, dual and walk say why they cannot", () => {
  const why = /concave only along the equality constraints, but .* needs it strictly concave everywhere/;
  expect(() => solve(fence, { ...MAX, method: "hildreth" })).toThrow(why);
  expect(() => dual(fence, MAX)).toThrow(why);
  expect(() => new HildrethWalk(fence, MAX)).toThrow(why);
});

/** Adds (aᵀx − b) · wᵀx for each equality: 0 where it holds, and a saddle elsewhere. */
function bent(problem, random) {
  const [Q, c] = [problem.Q.map((row) => [...row]), [...problem.c]];
  const equalities = [
    ...problem.A.flatMap((a, i) => (problem.relations[i] === "=" ? { a, b: problem.b[i] } : [])),
    ...problem.lower.flatMap((b, j) => (b === problem.upper[j] ? { a: c.map((_, k) => Number(k === j)), b } : [])),
  ];
  for (const { a, b } of equalities) {
    const w = c.map(() => random.integer(-9, 9));
    Q.forEach((row, i) => row.forEach((_, j) => (row[j] += a[i] * w[j] + w[i] * a[j])));
    w.forEach((weight, j) => (c[j] -= b * weight));
  }
  return { ...problem, Q, c };
}

test.each(KINDS)("random %s problems keep their outcome when bent away from their equalities", (kind) => {
  const faults = [];
  for (let seed = 0; seed < Number(process.env.HDQP_CASES ?? 60); seed++) {
    const random = seededRandom(seed);
    const built = buildProblem(kind, random);
    const problem = bent(built.problem, random);
    const given = built.x && seed % 2 ? disguise(problem, random) : { problem, restore: (x) => x };
    const solution = solve(given.problem);
    if (solution.status !== (built.x ? "optimal" : kind)) faults.push(`seed ${seed}: ${solution.notes[0]}`);
    else if (built.x) {
      const error = objectiveOf(problem, given.restore(solution.x)) - objectiveOf(problem, built.x);
      if (Math.abs(error) > 1e-7 * (1 + dot(built.x, built.x))) faults.push(`seed ${seed}: off by ${error}`);
      faults.push(...kktFaults(given.problem, solution).map((fault) => `seed ${seed}: ${fault}`));
    }
  }
  expect(faults).toEqual([]);
});
