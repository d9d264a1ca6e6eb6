import { diagonalOf, forEachInRow } from "../../linalg/matrix";
import { dot } from "../../linalg/vectors";
import type { AnyModel, Model } from "../model";

/** x = variables · x̂; the objective is multiplied by `objective`. Rows are normalised afterwards. */
export interface Scaling {
  variables: Float64Array;
  objective: number;
  /** A's entries were evened out, so one that is still tiny beside its row is tiny in any units. */
  balancesRows?: boolean;
}

const PASSES = 40;
/** Costs, curvatures and right-hand sides settle what A leaves open. */
const VECTOR_WEIGHT = 0.1;
/** A limit that the origin satisfies may be far from where x ends, so it is heard only once the rest has been fitted. */
const LIMIT_WEIGHT = 0.03;
const FIRST_LIMIT_WEIGHT = 0.001;
/** A limit past this size is a stand-in for ∞. */
const STAND_IN = 1e15;
/** An entry this many binary orders below its neighbours loses half its say. */
const OUTLYING = 6;
/** This many entries tell a row's or a column's size, so a dense A is only sampled. */
const ENOUGH_ENTRIES = 32;

/** Powers of two scale without rounding, so the scaled problem is exactly the given one. */
export function powerOfTwo(exponent: number): number {
  return 2 ** Math.max(-500, Math.min(500, Math.round(exponent)));
}

/** For a positive definite Q: a diagonal near 1. */
export function curvatureScaling({ Q }: Model): Scaling {
  return { variables: Float64Array.from(Q, (row, j) => powerOfTwo(-Math.log2(row[j]) / 2)), objective: 1 };
}

/** A datum's wish that log₂|datum| + power · exponents[variable] + exponents[partner] be 0. */
interface Wish {
  log: number;
  variable: number;
  power: number;
  partner: number;
  importance: number;
  weight: number;
}

function missOf({ log, variable, power, partner }: Wish, exponents: Float64Array): number {
  return log + power * exponents[variable] + exponents[partner];
}

/** The exponents are the variables', the rows', the objective's, and a last one that stays 0. */
function listWishes({ n, m, Q, c, A, b, isEquality, lower, upper }: AnyModel): Wish[] {
  const [objective, nobody] = [n + m, n + m + 1];
  const wishes: Wish[] = [];
  const add = (datum: number, importance: number, variable: number, power: number, partner: number): void => {
    if (datum === 0 || !Number.isFinite(datum)) return;
    const weight = importance === LIMIT_WEIGHT ? FIRST_LIMIT_WEIGHT : importance;
    wishes.push({ log: Math.log2(Math.abs(datum)), variable, power, partner, importance, weight });
  };
  const addSide = (side: number, isLimit: boolean, variable: number, power: number, partner: number): void => {
    if (!isLimit || Math.abs(side) < STAND_IN)
      add(side, isLimit ? LIMIT_WEIGHT : VECTOR_WEIGHT, variable, power, partner);
  };
  const taken = new Uint32Array(n + m);
  for (let i = 0; i < m; i++) {
    forEachInRow(A, i, (entry, j) => {
      if (Math.min(taken[j], taken[n + i]) >= ENOUGH_ENTRIES) return;
      add(entry, 1, j, 1, n + i);
      taken[j]++;
      taken[n + i]++;
    });
    addSide(b[i], b[i] < 0 && !isEquality[i], nobody, 0, n + i);
  }
  const curvatures = diagonalOf(Q);
  for (let j = 0; j < n; j++) {
    add(curvatures[j], VECTOR_WEIGHT, j, 2, objective);
    add(c[j], VECTOR_WEIGHT, j, 1, objective);
    addSide(lower[j], lower[j] < 0, j, -1, nobody);
    addSide(upper[j], upper[j] > 0, j, -1, nobody);
  }
  return wishes;
}

/** Weighted least squares, by conjugate gradients on the normal equations, preconditioned by their diagonal. */
function fit(wishes: readonly Wish[], exponents: Float64Array): void {
  const size = exponents.length;
  const [diagonal, residual, preconditioned, direction, product] = [0, 1, 2, 3, 4].map(() => new Float64Array(size));
  // Flat lists, as they are read at every pass.
  const [ends, factors] = [new Int32Array(2 * wishes.length), new Float64Array(2 * wishes.length)];
  wishes.forEach((wish, k) => {
    const { variable, power, partner, weight } = wish;
    const pull = -weight * missOf(wish, exponents);
    diagonal[variable] += weight * power ** 2;
    diagonal[partner] += weight;
    residual[variable] += power * pull;
    residual[partner] += pull;
    [ends[2 * k], ends[2 * k + 1], factors[2 * k], factors[2 * k + 1]] = [variable, partner, power, weight];
  });
  diagonal[size - 1] = 0;

  for (let pass = 0, previous = Infinity; pass < PASSES; pass++) {
    for (let u = 0; u < size; u++) preconditioned[u] = diagonal[u] > 0 ? residual[u] / diagonal[u] : 0;
    const energy = dot(residual, preconditioned);
    if (energy < 1e-3) return;
    for (let u = 0; u < size; u++) direction[u] = preconditioned[u] + (energy / previous) * direction[u];
    product.fill(0);
    for (let k = 0; k < ends.length; k += 2) {
      const pull = factors[k + 1] * (factors[k] * direction[ends[k]] + direction[ends[k + 1]]);
      product[ends[k]] += factors[k] * pull;
      product[ends[k + 1]] += pull;
    }
    const step = energy / dot(direction, product);
    for (let u = 0; u < size; u++) {
      exponents[u] += step * direction[u];
      residual[u] -= step * product[u];
    }
    previous = energy;
  }
}

/**
 * For any Q: the scaling that brings the logarithms of the data nearest to 0 (Curtis and Reid), reweighted so that
 * stray tiny entries have little say. Unlike equilibration by norms, it does not depend on the units the data came in.
 */
export function geometricScaling(model: AnyModel, reweightings = 2): Scaling {
  const { n, m } = model;
  const wishes = listWishes(model);
  const exponents = new Float64Array(n + m + 2);
  fit(wishes, exponents);
  for (let count = 0; count < reweightings; count++) {
    for (const wish of wishes) {
      const miss = missOf(wish, exponents);
      const mayBeStray = miss < 0 || wish.importance === LIMIT_WEIGHT;
      wish.weight = wish.importance / (mayBeStray ? 1 + (miss / OUTLYING) ** 2 : 1);
    }
    fit(wishes, exponents);
  }
  return {
    variables: exponents.slice(0, n).map(powerOfTwo),
    objective: powerOfTwo(exponents[n + m]),
    balancesRows: true,
  };
}
