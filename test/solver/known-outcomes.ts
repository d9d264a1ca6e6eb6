// Random problems whose outcome is known by construction, and a check of the solver's answer to each.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { solve } from "../../src/solver";
import { disguise } from "../support/disguise";
import { constraintsOf, dot, kktFaults, objectiveOf, termsOf, worstViolation } from "../support/judge";
import { seededRandom } from "../support/random";

export const KINDS = ["optimal", "degenerate", "singular", "infeasible", "unbounded"];

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
/** What cancels is exactly 0: a leftover 1E-16 as a coefficient would make a conflict solvable, at x = 1E+16. */
const combine = (vectors, weights, n) =>
  list(n, (j) => {
    const column = vectors.map((vector) => vector[j]);
    const sum = dot(weights, column);
    return Math.abs(sum) > 1e-14 * termsOf(weights, column) ? sum : 0;
  });
const gram = (vectors, n) =>
  list(n, (i) =>
    combine(
      vectors,
      vectors.map((vector) => vector[i]),
      n,
    ),
  );

/** Most problems are small, where ties are dense; one in fifty is wide enough for sifting. */
function drawShape(random) {
  const isWide = random.chance(0.02);
  const n = isWide ? random.integer(80, 130) : random.integer(1, random.pick([3, 6, 12, 25]));
  const density = random.pick([0.3, 0.6, 1]);
  // Whole numbers give exact ties and exact cancellation; fractions give neither.
  const isWhole = random.chance(0.6);
  const number = () => (isWhole ? random.integer(-4, 4) : random.normal());
  const vector = () => list(n, () => (random.chance(density) ? number() : 0));
  const positive = () => (isWhole ? random.integer(1, 4) : random.between(0.05, 3));
  return { n, m: random.integer(0, isWide ? 8 : 2 * n), isWide, number, vector, positive };
}

/** Constraints that x satisfies, many of them tightly, with multipliers that make x optimal for a suitable c. */
function constrain(x, shape, random, { zeroChance, redundantChance }) {
  const { n, m, isWide, vector, positive } = shape;
  const multiplier = () => (random.chance(zeroChance) ? 0 : positive());
  const rows = [];
  for (let i = 0; i < m; i++) {
    const parents =
      rows.length > 0 && random.chance(redundantChance) ? list(random.integer(1, 2), () => random.pick(rows).a) : [];
    const a =
      parents.length > 0
        ? combine(
            parents,
            parents.map(() => random.pick([-2, -1, 1, 2])),
            n,
          )
        : vector();
    const relation = random.pick([">=", ">=", "<=", "<=", "="]);
    const sign = relation === "=" ? random.pick([-1, 1]) : relation === ">=" ? 1 : -1;
    const isTight = relation === "=" || random.chance(0.5);
    rows.push({
      a,
      relation,
      b: dot(a, x) - (isTight ? 0 : sign * positive()),
      force: isTight ? sign * multiplier() : 0,
    });
  }
  const force = combine(
    rows.map(({ a }) => a),
    rows.map((row) => row.force),
    n,
  );
  const boundChance = isWide ? 1 : random.pick([0, 0.4, 0.9]);
  const bounds = (sign, tightChance) =>
    x.map((value, j) => {
      if (!random.chance(boundChance)) return -sign * Infinity;
      if (!random.chance(tightChance)) return isWide && sign > 0 && value > 0 ? 0 : value - sign * positive();
      force[j] += sign * multiplier();
      return value;
    });
  return {
    A: rows.map(({ a }) => a),
    b: rows.map(({ b }) => b),
    relations: rows.map(({ relation }) => relation),
    lower: bounds(1, isWide ? 0.85 : 0.5),
    upper: bounds(-1, isWide ? 0.05 : 0.2),
    force,
  };
}

function buildSolvable(kind, shape, random) {
  const { n, isWide, number, vector, positive } = shape;
  const isSingular = kind === "singular" || (kind !== "optimal" && random.chance(0.4));
  const Q = gram(list(isSingular ? random.integer(0, n - 1) : n, vector), n);
  if (!isSingular) Q.forEach((row, j) => (row[j] += positive()));
  const x = list(n, () => (random.chance(0.3) ? 0 : isWide ? positive() : number()));
  const degeneracy = kind === "optimal" ? 0 : random.pick([0.2, 0.6]);
  const { force, ...constraints } = constrain(x, shape, random, {
    zeroChance: degeneracy,
    redundantChance: degeneracy,
  });
  const c = Q.map((row, j) => force[j] - dot(row, x));
  return { problem: { Q, c, ...constraints }, x };
}

/** Adds a row that contradicts a positive combination of the others, by a wide margin or a narrow one. */
function buildInfeasible(shape, random) {
  const { problem } = buildSolvable("degenerate", shape, random);
  const chosen = random.shuffled(constraintsOf(problem)).slice(0, random.integer(0, shape.n + 1));
  const weights = chosen.map(() => random.integer(1, 3));
  const sides = chosen.map(({ b }) => b);
  problem.A.push(
    combine(
      chosen.map(({ a }) => a),
      weights,
      shape.n,
    ),
  );
  problem.b.push(dot(weights, sides) - (1 + termsOf(weights, sides)) * random.pick([1, 0.1, 1e-3, 1e-6]));
  problem.relations.push(random.pick(["<=", "="]));
  // Another c may leave the objective without a floor too; infeasible is still the answer.
  return { problem: random.chance(0.5) ? problem : { ...problem, c: shape.vector() } };
}

/** Makes Q flat along a direction, turns every constraint to allow it, and tilts c down it. */
function buildUnbounded(shape, random) {
  const { n, m, positive } = shape;
  const whole = () => list(n, () => (random.chance(0.6) ? random.integer(-3, 3) : 0));
  const ray = whole().map((rate) => (shape.isWide && random.chance(0.9) ? 0 : rate));
  ray[random.integer(0, n - 1)] = random.pick([-1, 1]);
  const across = (vector) => combine([vector, ray], [dot(ray, ray), -dot(vector, ray)], n);
  const x = whole();
  const relations = list(m, () => random.pick([">=", "<=", "="]));
  const signs = relations.map((relation) => ({ ">=": 1, "<=": -1, "=": 0 })[relation]);
  const A = signs.map((sign) => {
    const a = whole();
    return sign === 0 || random.chance(0.3) ? across(a) : a.map((entry) => (sign * dot(a, ray) < 0 ? -entry : entry));
  });
  const gap = () => (random.chance(0.5) ? 0 : positive());
  const problem = {
    Q: gram(
      list(random.integer(0, n), () => across(whole())),
      n,
    ),
    c: combine([across(whole()), ray], [1, -random.pick([1, 0.1, 1e-3])], n),
    A,
    b: A.map((a, i) => dot(a, x) - signs[i] * gap()),
    relations,
    lower: x.map((value, j) => (ray[j] >= 0 && (shape.isWide || random.chance(0.5)) ? value - gap() : -Infinity)),
    upper: x.map((value, j) => (ray[j] <= 0 && random.chance(0.3) ? value + gap() : Infinity)),
  };
  return { problem };
}

export function buildProblem(kind, random) {
  const shape = drawShape(random);
  if (kind === "infeasible") return buildInfeasible(shape, random);
  return kind === "unbounded" ? buildUnbounded(shape, random) : buildSolvable(kind, shape, random);
}

/** A set is a smallest conflict if its normals have one dependence, which uses them all and contradicts their sides. */
function conflictFaults(problem, conflict) {
  const all = constraintsOf(problem);
  const members = conflict.map((ref) => all.find(({ kind, index }) => kind === ref.kind && index === ref.index));
  const padding = list(Math.max(0, members.length - problem.Q.length), () => members.map(() => 0));
  const normals = new Matrix([...problem.Q.map((_, j) => members.map(({ a }) => a[j])), ...padding]);
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(normals);
  if (diagonal.filter((value) => value <= 1e-11 * Math.max(1, diagonal[0])).length !== 1)
    return ["the conflict is no circuit"];
  const weights = rightSingularVectors.getColumn(members.length - 1);
  const sign = Math.sign(
    dot(
      weights,
      members.map(({ b }) => b),
    ),
  );
  const isProof = members.every(({ equal }, k) => (equal ? Math.abs(weights[k]) : sign * weights[k]) > 1e-13);
  return isProof ? [] : ["the conflict is not a smallest one, or no conflict"];
}

function rayFaults(problem, x, ray) {
  const homogeneous = (bounds) => bounds.map((bound) => (Number.isFinite(bound) ? 0 : bound));
  const cone = {
    ...problem,
    b: problem.b.map(() => 0),
    lower: homogeneous(problem.lower),
    upper: homogeneous(problem.upper),
  };
  const checks = {
    "the ray starts from an infeasible point": worstViolation(problem, x) <= 1e-8,
    "the ray leaves the feasible set": worstViolation(cone, ray, 0) <= 1e-9,
    "the ray has curvature": problem.Q.every((row) => Math.abs(dot(row, ray)) <= 1e-9 * termsOf(row, ray)),
    "the ray does not descend": dot(problem.c, ray) < 0,
  };
  return Object.keys(checks).filter((fault) => !checks[fault]);
}

/** The problem of this kind and seed, as built and, for every other seed, in other units. */
export function drawCase(kind, seed) {
  const random = seededRandom(seed * KINDS.length + KINDS.indexOf(kind));
  const built = buildProblem(kind, random);
  const asBuilt = { problem: built.problem, restore: (x) => x, originalIndex: ({ index }) => index };
  return { built, ...(seed % 2 === 0 ? asBuilt : disguise(built.problem, random)) };
}

/** Solves that problem, and lists what is wrong with the answer. */
export function faultsFor(kind, seed, solver = solve) {
  const { built, problem, restore, originalIndex } = drawCase(kind, seed);
  const solution = solver(problem);
  const expected = built.x ? "optimal" : kind;
  // Rescaling rounds Q, and may truly give a flat direction a curvature in its last digits. The solver must say so.
  const isRounded = expected === "unbounded" && problem !== built.problem && problem.Q.flat().some(Boolean);
  if (isRounded && /last digits decide whether the objective improves/.test(solution.notes[0])) return [];
  if (solution.status !== expected) return [`status ${solution.status}, not ${expected}`];
  if (expected === "unbounded") return rayFaults(built.problem, restore(solution.x), restore(solution.ray));
  if (expected === "infeasible") {
    return conflictFaults(
      built.problem,
      solution.conflict.map((ref) => ({ ...ref, index: originalIndex(ref) })),
    );
  }
  const optimum = objectiveOf(built.problem, built.x);
  const error = Math.abs(objectiveOf(built.problem, restore(solution.x)) - optimum);
  const isOptimum = error <= 1e-8 * (1 + Math.abs(optimum) + termsOf(built.problem.c, built.x));
  return [...kktFaults(problem, solution), ...(isOptimum ? [] : [`the objective is off by ${error}`])];
}
