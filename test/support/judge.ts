// Checks of an answer that share no code with the solver. They take problems with every part spelt out in full.
import { eachEntry } from "./triplets";

export const dot = (first, second) => first.reduce((sum, value, j) => sum + value * second[j], 0);
export const termsOf = (first, second) => first.reduce((sum, value, j) => sum + Math.abs(value * second[j]), 0);

/** matrix · x, beside the sums of its terms' magnitudes. The matrix may be triplets. */
function product(matrix, x, length) {
  const [sums, terms] = [new Array(length).fill(0), new Array(length).fill(0)];
  eachEntry(matrix, (i, j, value) => {
    sums[i] += value * x[j];
    terms[i] += Math.abs(value * x[j]);
  });
  return { sums, terms };
}

export const objectiveOf = ({ Q, c }, x) => dot(x, product(Q, x, x.length).sums) / 2 + dot(c, x);

/** The rows and finite bounds in the multipliers' order, each as a·x ≥ b or a·x = b. */
export function constraintsOf({ Q, A, b, relations, lower, upper }) {
  const rows = A.map((row, index) => {
    const sign = relations[index] === "<=" ? -1 : 1;
    return {
      kind: "row",
      index,
      a: row.map((entry) => sign * entry),
      b: sign * b[index],
      equal: relations[index] === "=",
    };
  });
  const bounds = (kind, values, sign) =>
    values.flatMap((value, index) =>
      Number.isFinite(value)
        ? { kind, index, a: Q.map((_, j) => (j === index ? sign : 0)), b: sign * value, equal: false }
        : [],
    );
  return [...rows, ...bounds("lower", lower, 1), ...bounds("upper", upper, -1)];
}

/** The largest violation, each over max(floor, |bound|, Σ|aᵢⱼxⱼ|). */
export function worstViolation(problem, x, floor = 1) {
  const share = (miss, ...sizes) => (miss <= 0 ? 0 : miss / Math.max(floor, ...sizes.map(Math.abs)));
  const { sums, terms } = product(problem.A, x, problem.b.length);
  const rows = sums.map((sum, i) => {
    const excess = sum - problem.b[i];
    const miss = { ">=": -excess, "<=": excess, "=": Math.abs(excess) }[problem.relations[i]];
    return share(miss, problem.b[i], terms[i]);
  });
  const bounds = x.flatMap((value, j) => [
    share(problem.lower[j] - value, problem.lower[j], value),
    share(value - problem.upper[j], problem.upper[j], value),
  ]);
  return [...rows, ...bounds].reduce((worst, miss) => Math.max(worst, miss), 0);
}

/** The usual test of the Maros–Meszaros set: the objective and every constraint to 1e-6. */
export function meetsOptimum({ problem, optimum, constant = 0 }, x) {
  const error = Math.abs(objectiveOf(problem, x) + constant - optimum);
  return error <= 1e-6 * Math.max(1, Math.abs(optimum)) && worstViolation(problem, x) <= 1e-6;
}

/** The KKT conditions that an answer breaks, each measured against its own terms. */
export function kktFaults(problem, { x, lambda }, tolerance = 1e-8) {
  const { Q, c, A, b, relations, lower, upper } = problem;
  const faults = worstViolation(problem, x, 0) <= tolerance ? [] : ["x is infeasible"];
  const check = (i, isEquality, activity, terms, side) => {
    if (!isEquality && lambda[i] < 0) faults.push(`multiplier ${i} is negative`);
    const isTight = Math.abs(activity - side) <= tolerance * (terms + Math.abs(side));
    if (lambda[i] !== 0 && !isTight) faults.push(`constraint ${i} has both slack and a multiplier`);
  };
  const [rows, forces] = [product(A, x, b.length), product(Q, x, x.length)];
  const push = (j, force) => {
    forces.sums[j] += force;
    forces.terms[j] += Math.abs(force);
  };
  b.forEach((side, i) => check(i, relations[i] === "=", rows.sums[i], rows.terms[i], side));
  eachEntry(A, (i, j, value) => push(j, (relations[i] === "<=" ? 1 : -1) * lambda[i] * value));
  let next = b.length;
  for (const [side, bounds] of [lower, upper].entries()) {
    bounds.forEach((bound, j) => {
      if (!Number.isFinite(bound)) return;
      check(next, false, x[j], Math.abs(x[j]), bound);
      push(j, (side === 0 ? -1 : 1) * lambda[next++]);
    });
  }
  c.forEach((cost, j) => {
    push(j, cost);
    if (!(Math.abs(forces.sums[j]) <= tolerance * forces.terms[j])) faults.push(`variable ${j} is not stationary`);
  });
  return faults;
}
