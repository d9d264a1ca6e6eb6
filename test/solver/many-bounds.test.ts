// Problems with enough bounded variables for the binding set to be guessed, and whose outcome is known by construction.
import { solve } from "../../src/solver";
import { disguise } from "../support/disguise";
import { dot, kktFaults, objectiveOf } from "../support/judge";
import { seededRandom } from "../support/random";

const SIZE = 260;
const list = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Three factors and a diagonal. The share `bound` of the variables end at a bound, some with no multiplier. */
function build(random, { diagonal, bound, rows }) {
  const loadings = list(SIZE, () => [random.integer(1, 4), random.integer(-3, 3), random.integer(-3, 3)]);
  const Q = loadings.map((own, i) => loadings.map((other, j) => dot(own, other) + (i === j ? diagonal : 0)));
  const sides = list(SIZE, () => (random.chance(bound) ? random.pick([-1, 1]) : 0));
  const x = sides.map((side) => (side === 0 ? random.integer(-3, 3) : 4 * side));
  const A = list(rows, () => list(SIZE, () => random.integer(-2, 2)));
  const relations = A.map((_, i) => ["=", ">=", "<="][i % 3]);
  const prices = relations.map((relation) => (relation === "<=" ? -1 : 1) * random.integer(0, 3));
  const pull = (j) => A.reduce((sum, row, i) => sum + prices[i] * row[j], -sides[j] * random.integer(0, 9));
  const c = Q.map((row, j) => pull(j) - dot(row, x));
  const b = A.map((row) => dot(row, x));
  return { x, problem: { Q, c, A, b, relations, lower: x.map(() => -4), upper: x.map(() => 4) } };
}

test.each([
  { diagonal: 5, bound: 0.7, rows: 2 },
  { diagonal: 5, bound: 1, rows: 0 },
  { diagonal: 5, bound: 1, rows: 6 },
  { diagonal: 5, bound: 0.02, rows: 3 },
  { diagonal: 1e-4, bound: 0.5, rows: 30 },
  { diagonal: 0, bound: 0.9, rows: 4 },
])("the optimum is found, in any units, with %j", (shape) => {
  const random = seededRandom(1);
  const { problem, x } = build(random, shape);
  for (const stated of [{ problem, restore: (found) => found }, disguise(problem, random)]) {
    const solution = solve(stated.problem);
    expect(solution.status).toBe("optimal");
    expect(kktFaults(stated.problem, solution)).toEqual([]);
    expect(objectiveOf(problem, stated.restore(solution.x)) / objectiveOf(problem, x)).toBeCloseTo(1, 9);
  }
});

test("a budget out of the bounds' reach is a conflict of them all", () => {
  const { problem } = build(seededRandom(2), { diagonal: 5, bound: 0.5, rows: 0 });
  const { status, conflict } = solve({ ...problem, A: [list(SIZE, () => 1)], b: [4 * SIZE + 1], relations: ["="] });
  expect(status).toBe("infeasible");
  expect(conflict).toEqual([{ kind: "row", index: 0 }, ...list(SIZE, (index) => ({ kind: "upper", index }))]);
});

test("two free variables that hedge each other at a profit are a ray", () => {
  const { problem } = build(seededRandom(3), { diagonal: 0, bound: 0.5, rows: 0 });
  const twin = (values) => [values[1], ...values.slice(1)];
  const freed = (bounds) => bounds.map((bound, j) => (j < 2 ? bound * Infinity : bound));
  const c = twin(problem.c);
  c[0]--;
  const Q = twin(problem.Q).map(twin);
  const { status, ray } = solve({ Q, c, lower: freed(problem.lower), upper: freed(problem.upper) });
  expect(status).toBe("unbounded");
  expect(ray).toEqual([1, -1, ...list(SIZE - 2, () => 0)].map((rate) => expect.closeTo(rate, 9)));
});
