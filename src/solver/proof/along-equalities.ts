// A Q that is not convex may still be so where the equalities hold, as xy is concave on x + y = 10.
import { accumulate, indices, largestMagnitude, zeroRows } from "../../linalg/vectors";
import type { Model } from "../model";
import { curvatureSums, type Sums } from "./certificate";
import { isPositiveSemidefinite } from "./convexity";
import { eliminateEqualities, type Substitution } from "./elimination";
import { ROUNDING, withoutRounding } from "./rounding";
import { unitScale } from "./unit-matrix";

/** A variable that Q leaves out is the best one to solve an equality for, since the objective then stays as it is. */
const UNIT_IF_LINEAR = 1e100;

/** Turns a gradient over all variables into one over the free variables, in place: g becomes Zᵀg. */
function substituteInto({ value, size }: Sums, substitutions: readonly Substitution[]): void {
  for (const { variable, row } of substitutions) {
    const [slope, terms] = [value[variable], size[variable]];
    if (terms === 0) continue;
    for (let j = 0; j < value.length; j++) {
      value[j] -= slope * row[j];
      size[j] += terms * Math.abs(row[j]);
    }
    value[variable] = size[variable] = 0;
  }
}

/** Zᵀ(Qx₀ + c), where x₀ meets the equalities with every free variable at 0. */
function reducedCosts(model: Model, substitutions: readonly Substitution[]): Float64Array {
  const origin = new Float64Array(model.n);
  for (const { variable, row } of substitutions) origin[variable] = row[model.n];
  const sums = curvatureSums(model, origin);
  accumulate(1, model.c, sums.value, sums.size);
  substituteInto(sums, substitutions);
  return sums.value.map((cost, j) => withoutRounding(cost, sums.size[j]));
}

/** ZᵀQZ, and the terms of each entry on its diagonal. */
function reducedCurvature(
  model: Model,
  substitutions: readonly Substitution[],
): { Q: Float64Array[]; terms: number[] } {
  const { n } = model;
  const Q = zeroRows(n, n);
  const solved = new Set(substitutions.map(({ variable }) => variable));
  const terms = indices(n).map((i) => {
    if (solved.has(i)) return 0;
    const direction = new Float64Array(n).fill(1, i, i + 1);
    for (const { variable, row } of substitutions) direction[variable] = -row[i];
    const sums = curvatureSums(model, direction);
    substituteInto(sums, substitutions);
    for (let j = 0; j <= i; j++) Q[i][j] = Q[j][i] = withoutRounding(sums.value[j], sums.size[j]);
    return sums.size[i];
  });
  return { Q, terms };
}

/**
 * The same constraints under a convex objective that differs from the model's by a constant wherever the equalities
 * hold, so that the two have the same optima, conflicts and rays. Undefined if Q is not convex along the equalities.
 */
export function convexEquivalent(model: Model): Model | undefined {
  const units = unitScale(model.Q).map((unit, j) => (largestMagnitude(model.Q[j]) === 0 ? UNIT_IF_LINEAR : unit));
  const substitutions = eliminateEqualities(model, units);
  if (substitutions.length === 0) return undefined;
  const { Q, terms } = reducedCurvature(model, substitutions);
  const withAllowance = Q.map((row, i) => row.slice().fill(row[i] + ROUNDING * terms[i], i, i + 1));
  if (!terms.every(Number.isFinite) || !isPositiveSemidefinite(withAllowance)) return undefined;
  return { ...model, Q, c: reducedCosts(model, substitutions) };
}
