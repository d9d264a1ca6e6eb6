// Small random problems in whole numbers, and their answers by trying every whole point.
import { solve } from "../../../src/solver";
import { dot } from "../../support/judge";
import { seededRandom } from "../../support/random";

const range = (count) => Array.from({ length: count }, (_, k) => k);

/** Whole variables have at most four values. Q may be 0, singular or definite, and rows may be big-M or in any units. */
export function randomWholeProblem(seed) {
  const random = seededRandom(seed);
  const wholeCount = random.integer(1, 4);
  const n = wholeCount + random.pick([0, 0, 1, 2, 3]);
  const integer = random.shuffled(range(n).map((j) => j < wholeCount));
  const draw = random.pick([() => random.integer(-3, 3), () => random.integer(-30, 30) / 10, random.normal]);
  const units = integer.map((whole) => (whole || random.chance(0.7) ? 1 : 10 ** random.integer(-3, 4)));
  const rank = random.pick([0, 0, 1, n - 1, n + 1]);
  const factors = units.map((unit) => range(rank).map(() => draw() / unit));
  const centre = integer.map((whole) => (whole && random.chance(0.15) ? 1000 : 0));
  const lower = range(n).map((j) =>
    integer[j] ? centre[j] + random.pick([0, 0, -1, -1.5]) : random.pick([0, 0, -Infinity]),
  );
  const upper = range(n).map((j) =>
    integer[j] ? lower[j] + random.pick([1, 2, 3, 3.2, 2.7]) : random.pick([5 * units[j], Infinity]),
  );
  const inside = range(n).map((j) => (integer[j] ? Math.ceil(lower[j]) + random.pick([0, 1, 0.5]) : units[j]));

  const A = range(random.integer(0, 4)).map(() => {
    const scale = random.pick([1, 1, 1, 1e-3, 1e4]);
    const bigM = (j) => (integer[j] && random.chance(0.1) ? 1000 : 1);
    return range(n).map((j) => (random.chance(0.7) ? (scale * draw() * bigM(j)) / units[j] : 0));
  });
  const relations = A.map(() => random.pick([">=", ">=", "<=", "<=", "="]));
  const b = A.map((row, i) => dot(row, inside) + { ">=": -1, "<=": 1, "=": 0 }[relations[i]] * random.pick([0, 0.5]));
  const sign = random.pick([1, 1, -1]);
  const Q = factors.map((first) => factors.map((second) => sign * dot(first, second)));
  const c = range(n).map((j) => (3 * draw()) / units[j] - dot(Q[j], centre));
  const constant =
    dot(
      centre,
      Q.map((row) => dot(row, centre)),
    ) / 2;
  return {
    problem: { Q, c, constant, A, b, relations, lower, upper, integer },
    sense: sign > 0 ? "min" : "max",
  } as const;
}

export function enumerate({ integer, ...problem }, sense) {
  let boxes = [{ lower: problem.lower, upper: problem.upper }];
  integer.forEach((whole, j) => {
    if (!whole) return;
    const first = Math.ceil(problem.lower[j]);
    const values = range(Math.floor(problem.upper[j]) - first + 1).map((k) => first + k);
    const fixed = (bounds, value) => bounds.map((bound, k) => (k === j ? value : bound));
    boxes = boxes.flatMap(({ lower, upper }) =>
      values.map((value) => ({ lower: fixed(lower, value), upper: fixed(upper, value) })),
    );
  });
  const solutions = boxes.map((box) => solve({ ...problem, ...box }, { sense }));
  const has = (status) => solutions.some((solution) => solution.status === status);
  const status = ["not converged", "unbounded", "optimal"].find(has) ?? "infeasible";
  const values = solutions.filter((solution) => solution.status === "optimal").map(({ objective }) => objective);
  return { status, objective: sense === "min" ? Math.min(...values) : Math.max(...values) };
}
