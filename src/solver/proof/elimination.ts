import { indices } from "../../linalg/vectors";
import type { Model } from "../model";
import { withoutRounding } from "./rounding";

/** A coefficient that has cancelled to less than this share of its terms is too uncertain to divide by. */
const CLEAR_PIVOT = 1e-6;

/** An equality solved for one variable: x[variable] = row[n] − Σ row[j] · x[j], over the variables that stay free. */
export interface Substitution {
  variable: number;
  row: Float64Array;
}

/** An equation's coefficients and then its right-hand side, each beside the largest term that has gone into it. */
interface Equation {
  row: Float64Array;
  terms: Float64Array;
}

function listEquations({ n, m, A, b, isEquality, lower, upper }: Model): Equation[] {
  const fixed = indices(n)
    .filter((j) => lower[j] === upper[j])
    .map((j) => new Float64Array(n + 1).fill(1, j, j + 1).fill(lower[j], n));
  const rows = indices(m).flatMap((i) => (isEquality[i] ? [Float64Array.from([...A[i], b[i]])] : []));
  return [...fixed, ...rows].map((row) => ({ row, terms: row.map(Math.abs) }));
}

function choosePivot({ row, terms }: Equation, units: Float64Array): number {
  let [pivot, largest] = [-1, 0];
  units.forEach((unit, j) => {
    const size = Math.abs(row[j]);
    if (size > CLEAR_PIVOT * terms[j] && size * unit > largest) [pivot, largest] = [j, size * unit];
  });
  return pivot;
}

function subtractMultiple({ row, terms }: Equation, factor: number, other: Float64Array): void {
  for (let j = 0; j < row.length; j++) {
    if (other[j] === 0) continue;
    terms[j] = Math.max(terms[j], Math.abs(factor * other[j]));
    row[j] = withoutRounding(row[j] - factor * other[j], terms[j]);
  }
}

/**
 * Gauss–Jordan elimination on the fixed variables and the equality rows, each pivot the largest in the given `units`.
 * A row that nearly repeats the others is passed over, which can only leave more directions free.
 */
export function eliminateEqualities(model: Model, units: Float64Array): Substitution[] {
  const equations = listEquations(model);
  const substitutions: Substitution[] = [];
  for (const equation of equations) {
    const variable = choosePivot(equation, units);
    if (variable < 0) continue;
    const { row, terms } = equation;
    const pivot = row[variable];
    for (let j = 0; j < row.length; j++) {
      row[j] /= pivot;
      terms[j] /= Math.abs(pivot);
    }
    for (const other of equations) {
      if (other !== equation && other.row[variable] !== 0) subtractMultiple(other, other.row[variable], row);
    }
    substitutions.push({ variable, row });
  }
  return substitutions;
}
