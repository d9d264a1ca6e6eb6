import { solve } from "../../src/solver";
import { prepare } from "../../src/solver/input/prepare";
import { solveBySimplex } from "../../src/solver/simplex/dual-simplex";
import { transport } from "../support/everyday-models";
import { kktFaults } from "../support/judge";
import { densePath } from "../support/paths";
import { seededRandom } from "../support/random";

const list = (length, make) => Array.from({ length }, (_, index) => make(index));

function bySimplex(problem) {
  const { model, clock } = prepare(problem, {}, "sparse");
  return solveBySimplex(model, { tolerance: 1e-9, clock });
}

test("a transport model ends at a corner, so that whole loads stay whole", () => {
  for (const seed of [1, 2, 3]) {
    const problem = transport(20, 25, seed);
    const solution = solve(problem);
    expect([solution.status, solution.x.every(Number.isInteger)]).toEqual(["optimal", true]);
    expect(kktFaults(problem, solution, 1e-12)).toEqual([]);
  }
});

test("on random linear programmes it finds the dense path's optimum, and claims none where there is none", () => {
  let solved = 0;
  for (let seed = 0; seed < 200; seed++) {
    const { integer, pick, chance } = seededRandom(seed);
    const [n, m] = [integer(2, 14), integer(1, 7)];
    const c = list(n, () => integer(-4, 9) / 10);
    const problem = {
      Q: list(n, () => list(n, () => 0)),
      c,
      A: list(m, () => list(n, () => (chance(0.6) ? integer(-30, 50) / 10 : 0))),
      b: list(m, () => integer(-5, 9)),
      relations: list(m, () => pick([">=", ">=", "<=", "="])),
      lower: c.map((cost) => (cost > 0 || chance(0.5) ? integer(-2, 0) : -Infinity)),
      upper: c.map((cost) => (cost < 0 || chance(0.5) ? integer(0, 6) : Infinity)),
    };
    const [outcome, { status, objective }] = [bySimplex(problem), densePath.solve(problem)];
    expect([seed, outcome !== undefined]).toEqual([seed, status === "optimal"]);
    if (!outcome) continue;
    expect(c.reduce((sum, cost, j) => sum + cost * outcome.point.x[j], 0)).toBeCloseTo(objective, 9);
    solved++;
  }
  expect(solved).toBeGreaterThan(100);
});
