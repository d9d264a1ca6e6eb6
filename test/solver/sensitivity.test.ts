import { sensitivity, solve } from "../../src/solver";
import { card } from "../bench/problems";
import { termsOf } from "../support/judge";
import { sparsePath } from "../support/paths";
import { drawCase } from "./known-outcomes";

const reportOn = (problem, options?) => sensitivity(problem, solve(problem, options), options);

function withSide(problem, { kind, index }, value) {
  const part = kind === "row" ? "b" : kind;
  return { ...problem, [part]: problem[part].with(index, value) };
}

const bindingSet = (problem) => reportOn(problem).map(({ binding }) => binding);

test("the portfolio card's prices and ranges", () => {
  const [budget, target, , , third] = reportOn(card());
  expect(budget).toMatchObject({ binding: true, shadowPrice: -175000, from: expect.closeTo(80000 / 9, 6), to: 10000 });
  expect(target).toMatchObject({ binding: true, shadowPrice: 2300000, from: 800, to: 900 });
  expect(third).toMatchObject({ constraint: { kind: "lower", index: 2 }, binding: true, shadowPrice: 0 });
});

test("a linear programme gets the textbook's ranges, in the sense it was stated in", () => {
  const problem = {
    Q: [
      [0, 0],
      [0, 0],
    ],
    c: [3, 5],
    A: [
      [1, 0],
      [0, 2],
      [3, 2],
    ],
    b: [4, 12, 18],
    relations: "<=",
    lower: 0,
  };
  expect(reportOn(problem, { sense: "max" }).slice(0, 3)).toMatchObject([
    { binding: false, slack: 2, shadowPrice: 0, from: 2, to: Infinity },
    { binding: true, shadowPrice: 1.5, from: 6, to: 18 },
    { binding: true, shadowPrice: 1, from: 12, to: 24 },
  ]);
});

test("an equality that is stated twice cannot move alone", () => {
  const report = reportOn({
    Q: [
      [1, 0],
      [0, 1],
    ],
    A: [
      [1, 1],
      [2, 2],
    ],
    b: [1, 2],
    relations: "=",
  });
  expect(report).toMatchObject([
    { from: 1, to: 1 },
    { from: 2, to: 2 },
  ]);
});

test("without an optimum there is nothing to report", () => {
  expect(() => reportOn({ ...card(), b: [10000, 1100] })).toThrow(/needs an optimum.*cannot all hold/);
});

// Within its range the objective is one quadratic in the right-hand side, whose slope at the start is the price.
test.each([
  ["optimal", "dense"],
  ["degenerate", "dense"],
  ["singular", "dense"],
  ["degenerate", "sparse"],
])("on random %s problems, re-solving within a range from the %s path bears out its price", (kind, form) => {
  const path = form === "sparse" ? sparsePath : { solve, sensitivity };
  let checked = 0;
  for (let seed = 0; seed < Number(process.env.HDQP_SEEDS ?? 60); seed++) {
    const { problem } = drawCase(kind, seed);
    if (problem.Q.length > 12) continue;
    const solution = path.solve(problem);
    for (const { constraint, rightHandSide, shadowPrice, from, to } of path.sensitivity(problem, solution)) {
      expect(from <= rightHandSide && rightHandSide <= to).toBe(true);
      for (const end of [from, to].filter((end) => end !== rightHandSide)) {
        const reach =
          Math.sign(end - rightHandSide) * Math.min(0.999 * Math.abs(end - rightHandSide), 1 + Math.abs(rightHandSide));
        const [half, whole] = [0.5, 1].map((share) =>
          solve(withSide(problem, constraint, rightHandSide + share * reach)),
        );
        const slopeTimesReach = 4 * half.objective - 3 * solution.objective - whole.objective;
        const size = [solution, whole].reduce(
          (sum, { x }) =>
            sum +
            termsOf(
              x,
              problem.Q.map((row, j) => termsOf(row, x) + Math.abs(problem.c[j])),
            ),
          0,
        );
        const agrees = Math.abs(slopeTimesReach - shadowPrice * reach) <= 1e-9 * size;
        expect({ seed, constraint, status: whole.status, agrees }).toEqual({
          seed,
          constraint,
          status: "optimal",
          agrees: true,
        });
        checked++;
      }
    }
  }
  expect(checked).toBeGreaterThan(200);
});

test("on random problems without ties, the binding set holds up to each end of a range and no further", () => {
  let checked = 0;
  for (let seed = 0; seed < Number(process.env.HDQP_SEEDS ?? 120); seed++) {
    const { problem } = drawCase("optimal", seed);
    const report = problem.Q.length > 12 ? [] : reportOn(problem);
    if (report.some(({ binding, shadowPrice }) => binding && shadowPrice === 0)) continue;
    const original = report.map(({ binding }) => binding);
    for (const { constraint, rightHandSide, from, to } of report) {
      for (const end of [from, to].filter(Number.isFinite)) {
        const at = (share) => withSide(problem, constraint, rightHandSide + share * (end - rightHandSide));
        expect(bindingSet(at(0.999))).toEqual(original);
        expect(solve(at(1.001)).status === "optimal" ? bindingSet(at(1.001)) : "infeasible").not.toEqual(original);
        checked++;
      }
    }
  }
  expect(checked).toBeGreaterThan(100);
});
