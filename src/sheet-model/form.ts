// Objectives and constraints in the solver's own variables, and the solver's problem made of them.
import type { Expansion } from "../algebra/polynomial";
import { MAX_ROWS, MAX_VARIABLES, type Program, type Relation } from "../solver";
import { refuseAbove } from "../solver/input/limits";

/** A polynomial multiplied out, in the columns of a `Region`. */
export type Form = Expansion;

export interface Row {
  name: string;
  terms: ReadonlyMap<number, number>;
  relation: Relation;
  b: number;
}

/** Linear constraints and bounds. */
export interface Region {
  names: string[];
  lower: number[];
  upper: number[];
  rows: Row[];
}

export const ZERO: Form = { constant: 0, linear: new Map(), quadratic: new Map() };

/** Σ weight·form */
export function combined(...parts: [weight: number, form: Form][]): Form {
  const sum: Form = { constant: 0, linear: new Map(), quadratic: new Map() };
  const add = (target: Map<number, number>, weight: number, terms: Map<number, number>): void =>
    terms.forEach((value, j) => target.set(j, (target.get(j) ?? 0) + weight * value));
  for (const [weight, { constant, linear, quadratic }] of parts) {
    sum.constant += weight * constant;
    add(sum.linear, weight, linear);
    for (const [i, row] of quadratic) add(sum.quadratic.get(i) ?? sum.quadratic.set(i, new Map()).get(i)!, weight, row);
  }
  return sum;
}

/** A form's value at x, and the sum of its terms' magnitudes, against which rounding is judged. */
export function measureAt(
  { constant, linear, quadratic }: Form,
  x: readonly number[],
): { value: number; size: number } {
  let [value, size] = [constant, Math.abs(constant)];
  const add = (terms: Map<number, number>, factor: number): void =>
    terms.forEach((coefficient, j) => {
      value += factor * coefficient * x[j];
      size += Math.abs(factor * coefficient * x[j]);
    });
  add(linear, 1);
  for (const [i, row] of quadratic) if (x[i] !== 0) add(row, x[i]);
  return { value, size };
}

export function denseRow(terms: ReadonlyMap<number, number>, length: number, factor = 1): number[] {
  const row = new Array<number>(length).fill(0);
  for (const [j, value] of terms) row[j] = factor * value;
  return row;
}

export function denseConstraints({ names, lower, upper, rows }: Region): Omit<Program, "Q" | "c"> {
  refuseAbove(MAX_VARIABLES, names.length, "variable");
  refuseAbove(MAX_ROWS, rows.length, "row");
  return {
    A: rows.map(({ terms }) => denseRow(terms, names.length)),
    b: rows.map(({ b }) => b),
    relations: rows.map(({ relation }) => relation),
    lower,
    upper,
    names: { variables: names, rows: rows.map(({ name }) => name) },
  };
}

/** The problem of minimising a form, with every part spelled out. */
export function denseProgram({ constant, linear, quadratic }: Form, region: Region): Program {
  const constraints = denseConstraints(region);
  const { length } = region.names;
  const Q = region.names.map(() => new Array<number>(length).fill(0));
  for (const [i, row] of quadratic) for (const [j, value] of row) Q[i][j] = Q[j][i] = i === j ? 2 * value : value;
  return { Q, c: denseRow(linear, length), constant, ...constraints };
}
