// Linear programmes whose A is full take the sparse path, with the normal equations' factor.
import { solve } from "../../src/solver";
import { isDense, prepare } from "../../src/solver/input/prepare";
import { dot, kktFaults } from "../support/judge";
import { sparsePath } from "../support/paths";
import { seededRandom } from "../support/random";

const list = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Its one optimum is x, where the first `binding` rows and the bounds of all but as many variables have prices. */
function build({ m, n, binding, relation, free = 0, filled = 1 }) {
  const { normal, between, chance } = seededRandom(m + n);
  const A = list(m, () => list(n, () => (chance(filled) ? normal() : 0)));
  const x = list(n, (j) => (j < binding ? between(1, 2) : 0));
  const prices = list(m, (i) => (i < binding ? between(1, 2) : 0));
  const problem = {
    Q: x.map(() => x.map(() => 0)),
    c: x.map((value, j) => A.reduce((sum, row, i) => sum + prices[i] * row[j], value === 0 ? between(1, 2) : 0)),
    A,
    b: A.map((row, i) => dot(row, x) - (i < binding ? 0 : between(1, 2))),
    relations: A.map((_, i) => (i < binding ? relation : ">=")),
    lower: x.map((_, j) => (j < free ? -Infinity : 0)),
    upper: x.map(() => Infinity),
  };
  return { problem, x, prices };
}

const near = (values) => values.map((value) => expect.closeTo(value, 8));

test.each([
  { m: 100, n: 150, binding: 60, relation: ">=" },
  { m: 100, n: 150, binding: 100, relation: "=", free: 10 },
  { m: 160, n: 105, binding: 105, relation: ">=", free: 105 },
  { m: 110, n: 105, binding: 100, relation: "=", free: 100 },
  { m: 100, n: 150, binding: 80, relation: ">=", filled: 0.25 },
])("the vertex and its prices are found with %j", (shape) => {
  const { problem, x, prices } = build(shape);
  expect(isDense(prepare(problem))).toBe(false);
  const solution = sparsePath.solve(problem);
  expect(solution.status).toBe("optimal");
  expect(kktFaults(problem, solution)).toEqual([]);
  expect(solution.x).toEqual(near(x));
  expect(solution.lambda.slice(0, shape.m)).toEqual(near(prices));
});

test("two rows that contradict each other are named, and a column that only helps is a ray", () => {
  const { problem } = build({ m: 100, n: 120, binding: 60, relation: ">=" });
  const { A, b, c } = problem;
  const contradicted = solve({
    ...problem,
    A: A.with(
      1,
      A[0].map((entry) => -entry),
    ),
    b: b.with(1, 1 - b[0]),
  });
  expect(contradicted.status).toBe("infeasible");
  expect(contradicted.conflict).toEqual([0, 1].map((index) => ({ kind: "row", index })));
  const helped = solve({ ...problem, A: A.map((row) => row.with(0, Math.abs(row[0]))), c: c.with(0, -1) });
  expect(helped.status).toBe("unbounded");
  expect(dot(c.with(0, -1), helped.ray)).toBeLessThan(0);
});
