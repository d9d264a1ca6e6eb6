// The benchmark's problems. All but port5 and the card are synthetic.
import { isotonic, production, transport } from "../support/everyday-models";
import { dot } from "../support/judge";
import { readUniverse } from "../support/or-library";
import { seededRandom } from "../support/random";

const list = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Least variance for a return, fully invested and long only. */
function portfolio(cov, means, target, cap) {
  const each = (value) => means.map(() => value);
  return {
    Q: cov,
    c: each(0),
    A: [each(1), means],
    b: [1, target],
    relations: ["=", ">="],
    lower: each(0),
    upper: each(cap),
  };
}

/** rows · rowsᵀ + diag, as plain arrays of doubles, filled in place so that building it leaves no garbage. */
function gramPlusDiagonal(rows, diagonal) {
  const matrix = rows.map(() => new Array(rows.length).fill(0.5));
  rows.forEach((row, i) => {
    for (let j = 0; j < i; j++) matrix[i][j] = matrix[j][i] = dot(row, rows[j]);
    matrix[i][i] = dot(row, row) + diagonal[i];
  });
  return matrix;
}

export function port5() {
  const { means, cov, frontier } = readUniverse(5);
  return portfolio(cov, means, frontier[999].expectedReturn, Infinity);
}

/** A ten-factor risk model, of which the solver sees only the dense covariance. */
export function factor(n, seed = 1) {
  const { normal, between } = seededRandom(seed);
  const loadings = list(n, () => list(10, (k) => (k === 0 ? 0.16 * (1 + 0.3 * normal()) : 0.05 * normal())));
  const cov = gramPlusDiagonal(
    loadings,
    list(n, () => between(0.15, 0.4) ** 2),
  );
  const means = loadings.map(([market]) => 0.02 + 0.35 * market + 0.03 * normal());
  return portfolio(cov, means, means.toSorted((first, second) => first - second)[Math.floor(0.75 * n)], 0.05);
}

export function randomDense(n, m, seed = 1) {
  const { normal, between } = seededRandom(seed);
  const Q = gramPlusDiagonal(
    list(n, () => list(n, () => normal() / Math.sqrt(n))),
    list(n, () => 0.1),
  );
  const [c, inside, A] = [list(n, normal), list(n, normal), list(m, () => list(n, normal))];
  const b = A.map((row) => dot(row, inside) - between(0, 1));
  return { Q, c, A, b, relations: A.map(() => ">="), lower: c.map(() => -Infinity), upper: c.map(() => Infinity) };
}

export function card() {
  const Q = [
    [12, -5.6, 23],
    [-5.6, 2.8, -12],
    [23, -12, 55.2],
  ];
  return { ...portfolio(Q, [0.09, 0.07, 0.1], 800, Infinity), b: [10000, 800], relations: ["<=", ">="] };
}

/** The hard case for memory: no variable rests at a bound to begin with, and about half of them end at one. */
export function box(n, seed = 1) {
  const { normal } = seededRandom(seed);
  const { Q } = factor(n, seed);
  const c = Q.map(() => 0.1 * normal());
  return { Q, c, A: [], b: [], relations: [], lower: c.map(() => -1), upper: c.map(() => 1) };
}

/** The best return less 10 × variance, with every weight in [−0.5%, 1%]. */
export function longShort(n, seed = 1) {
  const { Q, A } = factor(n, seed);
  const [ones, means] = A;
  return {
    Q: Q.map((row) => row.map((entry) => 20 * entry)),
    c: means.map((mean) => -mean),
    A: [ones],
    b: [1],
    relations: ["="],
    lower: ones.map(() => -0.005),
    upper: ones.map(() => 0.01),
  };
}

/** The dual of a support-vector machine with a Gaussian kernel and C = 1, for two overlapping clouds of points. */
export function supportVectors(n, seed = 1) {
  const { normal } = seededRandom(seed);
  const labels = list(n, (i) => (i % 2 === 0 ? 1 : -1));
  const points = labels.map((label) => list(5, () => normal() + 0.5 * label));
  const kernel = (first, second) => Math.exp(-first.reduce((sum, value, k) => sum + (value - second[k]) ** 2, 0) / 5);
  const Q = points.map((first, i) => points.map((second, j) => labels[i] * labels[j] * kernel(first, second)));
  const each = (value) => labels.map(() => value);
  return { Q, c: each(-1), A: [labels], b: [0], relations: ["="], lower: each(0), upper: each(1) };
}

/** Q is 0, A is full, and x lies between 0 and 1. */
export function linear(m, n, seed = 1) {
  const { normal, between } = seededRandom(seed);
  const [c, inside, A] = [list(n, normal), list(n, () => between(0, 1)), list(m, () => list(n, normal))];
  const b = A.map((row) => dot(row, inside) - between(0, 1));
  const each = (value) => c.map(() => value);
  return { Q: c.map(() => each(0)), c, A, b, relations: A.map(() => ">="), lower: each(0), upper: each(1) };
}

export const SIZES = [200, 500, 1000, 2000];
const family = (name, build) => Object.fromEntries(SIZES.map((n) => [`${name} ${n}`, () => build(n)]));

export const PROBLEMS = {
  card,
  port5,
  ...family("factor", factor),
  ...family("box", box),
  "random 200×400": () => randomDense(200, 400),
  transport: () => transport(30, 30),
  isotonic: () => isotonic(1000),
  production: () => production(4, 60),
  "production 10,000": () => production(4, 1250),
  "production 100,000": () => production(4, 12_500),
  "long-short": () => longShort(1000),
  SVM: () => supportVectors(1000),
};
