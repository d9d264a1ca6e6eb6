// Small problems with condition numbers from 1e6 to 1e20, and a judge of the answers in exact arithmetic.
import { solve } from "../../src/solver";
import { constraintsOf, dot, termsOf } from "../support/judge";
import { seededRandom } from "../support/random";
import { exactDot, exactObjective, exactSolve } from "../support/rational";

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const gram = (rows) =>
  rows[0].map((_, i) => rows[0].map((_, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0)));

function orthonormalRows(n, random) {
  const rows = [];
  while (rows.length < n) {
    let row = list(n, random.normal);
    for (const other of [...rows, ...rows]) row = row.map((value, j) => value - dot(row, other) * other[j]);
    rows.push(row.map((value) => value / Math.hypot(...row)));
  }
  return rows;
}

/** A whole-numbered matrix of determinant 1, whose condition number is about the square of its largest entry. */
function unimodularRows(n, largest, random) {
  const rows = list(n, (i) => list(n, (j) => Number(i === j)));
  for (let i = 0; rows.flat().every((entry) => Math.abs(entry) < largest / 2); i = (i + 1) % n) {
    const factor = random.pick([1, 2]);
    rows[i] = rows[i].map((entry, j) => entry + factor * rows[(i + n - 1) % n][j]);
  }
  return rows;
}

/** Each makes a B for Q = BᵀB, with about the condition number given. Rounding may leave that Q indefinite. */
const FACTORS = {
  "evenly spread eigenvalues": (n, condition, random) =>
    orthonormalRows(n, random).map((row, k) => row.map((value) => value * condition ** (-k / (2 * n - 2)))),
  "one tiny eigenvalue": (n, condition, random) =>
    orthonormalRows(n, random).map((row, k) => row.map((value) => (k === 0 ? value / Math.sqrt(condition) : value))),
  "a polynomial fit": (n, condition, random) =>
    list(3 * n, () => 1 + 4 * condition ** (-1 / (2 * n - 2)) * random.normal()).map((t) => list(n, (k) => t ** k)),
  "whole numbers": (n, condition, random) => unimodularRows(n, condition ** (1 / 4), random),
};
export const FAMILIES = [...Object.keys(FACTORS), "nearly parallel rows"];

/** Whole-numbered rows that meet far away: always feasible, and with every variable held in by them. */
function drawNarrowWedge(n, condition, random) {
  const A = unimodularRows(n, Math.min(1e10, Math.sqrt(condition)), random);
  const weights = list(n, () => random.integer(1, 3));
  const isLinear = random.chance(0.5);
  return {
    Q: list(n, (i) => list(n, (j) => Number(i === j && !isLinear))),
    c: list(n, (j) => A.reduce((sum, row, i) => sum + weights[i] * row[j], 0)),
    A,
    b: list(n, () => random.integer(-3, 3)),
    relations: list(n, () => random.pick([">=", "="])),
    lower: list(n, () => -Infinity),
    upper: list(n, () => Infinity),
  };
}

export function drawProblem(family, seed) {
  const random = seededRandom(seed * FAMILIES.length + FAMILIES.indexOf(family));
  const [n, condition] = [random.integer(2, 5), 10 ** random.between(6, 20)];
  if (!FACTORS[family]) return drawNarrowWedge(n, condition, random);
  const B = FACTORS[family](n, condition, random);
  const [Q, y, inside] = [gram(B), list(B.length, random.normal), list(n, random.normal)];
  const c = random.pick([
    () => list(n, (j) => -B.reduce((sum, row, t) => sum + row[j] * y[t], 0)),
    () => Q.map((row) => -dot(row, inside)),
    () => list(n, random.normal),
  ])();
  const A = list(random.integer(0, 2), () => list(n, random.normal));
  const relations = A.map((_, i) => (i === 0 && random.chance(0.4) ? "=" : ">="));
  const width = n > 3 || random.chance(0.4) ? Infinity : 10 ** random.between(1, random.pick([8, 30]));
  return {
    Q,
    c,
    A,
    b: A.map((row, i) => dot(row, inside) - (relations[i] === "=" ? 0 : random.between(0.1, 1))),
    relations,
    lower: list(n, () => (random.chance(0.2) ? -5 : -width)),
    upper: list(n, () => width),
  };
}

function isDefinite(Q) {
  return Q.every((_, k) => {
    const corner = Q.slice(0, k + 1).map((row) => row.slice(0, k + 1));
    const last = list(k + 1, (i) => Number(i === k));
    return exactSolve(corner, last)?.[k].sign > 0;
  });
}

/** Every feasible point that is stationary on some face. If there is an optimum, it is among them. */
function candidatesOf(problem) {
  const { Q, c } = problem;
  const constraints = constraintsOf(problem);
  const faces = constraints.reduce(
    (sets, next) => [
      ...(next.equal ? [] : sets),
      ...sets.filter((set) => set.length < c.length).map((set) => [...set, next]),
    ],
    [[]],
  );
  return faces.flatMap((face) => {
    const matrix = [
      ...Q.map((row, j) => [...row, ...face.map(({ a }) => a[j])]),
      ...face.map(({ a }) => [...a, ...face.map(() => 0)]),
    ];
    const x = exactSolve(matrix, [...c.map((cost) => -cost), ...face.map(({ b }) => b)])?.slice(0, c.length);
    return x && constraints.every(({ a, b }) => exactDot(a, x).minus(b).sign >= 0) ? [x] : [];
  });
}

const curvatureTerms = (Q, x) => Q.reduce((sum, row, j) => sum + Math.abs(x[j]) * termsOf(row, x), 0) / 2;

/** The bound that docs/method.md states. */
function statedBound(problem, { x, lambda }) {
  const linear = exactDot(problem.c, x);
  const parts = [linear, exactObjective(problem, x).minus(linear)].map((part) => Math.abs(part.toNumber()));
  const rowTerms = constraintsOf(problem).map(({ a, b }) => termsOf(a, x) + Math.abs(b));
  const [ofRows, ofQ] = [termsOf(lambda, rowTerms), curvatureTerms(problem.Q, x)];
  const linearTerms = termsOf(problem.c, x) + (ofRows > ofQ ? ofRows : 0);
  const terms = linearTerms + ofQ;
  if (terms === 0)
    return 1e-9 * problem.c.reduce((sum, cost, j) => sum + (problem.Q[j][j] && cost ** 2 / problem.Q[j][j]), 0);
  return parts[0] <= 1e-14 * linearTerms && parts[1] <= 1e-14 * terms
    ? 1e-9 * (linearTerms || ofQ)
    : 1e-6 * (parts[0] + parts[1]);
}

function optimumFaults(problem, solution) {
  const bound = statedBound(problem, solution);
  const definite = isDefinite(problem.Q) || problem.Q.flat().every((entry) => entry === 0);
  const excesses = candidatesOf(problem).map((x) => {
    const rounded = x.map((value) => value.toNumber());
    const forgiven = definite ? 0 : 1e-13 * curvatureTerms(problem.Q, rounded);
    return -exactObjective(problem, x).minus(solution.objective).toNumber() - forgiven;
  });
  const excess = Math.max(...excesses);
  const misreport = exactObjective(problem, solution.x).minus(solution.objective).toNumber();
  return [
    ...(excess > bound || (definite && excess < -bound) ? [`the objective is off by ${excess / bound} bounds`] : []),
    ...(Math.abs(misreport) > bound ? ["the objective is not that of x"] : []),
  ];
}

/** Solves that problem, which is feasible, and lists what is false in the answer. */
export function judgeCase(family, seed, solver = solve) {
  const problem = drawProblem(family, seed);
  const solution = solver(problem);
  const { status, ray, notes } = solution;
  const faults = {
    optimal: () => optimumFaults(problem, solution),
    infeasible: () => ["falsely infeasible"],
    unbounded: () => {
      const bendsUp =
        exactObjective({ Q: problem.Q, c: ray.map(() => 0) }, ray).toNumber() > 1e-24 * curvatureTerms(problem.Q, ray);
      return bendsUp || !FACTORS[family] || isDefinite(problem.Q) ? ["falsely unbounded"] : [];
    },
    "not converged": () => (/too ill-conditioned to prove/.test(notes[0]) ? [] : [notes[0]]),
  }[status]();
  return { status, faults };
}
