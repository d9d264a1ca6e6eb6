// Objectives and constraints in the solver's own variables, and the solver's problem made of them.
import type { Expansion } from "../algebra/polynomial";
import { type AnyProblem, MAX_ROWS, MAX_VARIABLES, type Program, type Relation, type Triplets } from "../solver";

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
  /** Set if any column must be a whole number. Those past its end need not be. */
  integer?: boolean[];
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

/** Whether the region's matrices may be written out in full. */
export function fitsInFull({ names, rows }: Region): boolean {
  return names.length <= MAX_VARIABLES && rows.length <= MAX_ROWS;
}

function sidesOf({ names, lower, upper, rows, integer }: Region): Omit<Program, "Q" | "c" | "A"> {
  return {
    b: rows.map(({ b }) => b),
    relations: rows.map(({ relation }) => relation),
    lower,
    upper,
    ...(integer && { integer: names.map((_, j) => integer[j] ?? false) }),
    names: { variables: names, rows: rows.map(({ name }) => name) },
  };
}

export function denseConstraints(region: Region): Omit<Program, "Q" | "c"> {
  return { A: region.rows.map(({ terms }) => denseRow(terms, region.names.length)), ...sidesOf(region) };
}

function forEachOfHessian({ quadratic }: Form, visit: (i: number, j: number, value: number) => void): void {
  for (const [i, row] of quadratic) {
    for (const [j, value] of row) {
      visit(i, j, i === j ? 2 * value : value);
      if (i !== j) visit(j, i, value);
    }
  }
}

/** The problem of minimising a form, with every part spelled out. */
export function denseProgram(form: Form, region: Region): Program {
  const { length } = region.names;
  const Q = region.names.map(() => new Array<number>(length).fill(0));
  forEachOfHessian(form, (i, j, value) => (Q[i][j] = value));
  return { Q, c: denseRow(form.linear, length), constant: form.constant, ...denseConstraints(region) };
}

/** The same problem in whichever form takes less room. The solver chooses its path by structure either way. */
export function problemOf(form: Form, region: Region): AnyProblem {
  const columns = region.names.length;
  const count = (lists: Iterable<ReadonlyMap<number, number>>): number =>
    [...lists].reduce((sum, { size }) => sum + size, 0);
  const entries = 2 * count(form.quadratic.values()) + count(region.rows.map(({ terms }) => terms));
  if (fitsInFull(region) && 3 * entries > columns * (columns + region.rows.length)) return denseProgram(form, region);

  const triplets = (rows: number, fill: (add: (i: number, j: number, value: number) => void) => void): Triplets => {
    const [i, j, v]: number[][] = [[], [], []];
    fill((row, column, value) => void (i.push(row), j.push(column), v.push(value)));
    return { rows, columns, i, j, v };
  };
  return {
    Q: triplets(columns, (add) => forEachOfHessian(form, add)),
    A: triplets(region.rows.length, (add) =>
      region.rows.forEach(({ terms }, i) => terms.forEach((value, j) => add(i, j, value))),
    ),
    c: denseRow(form.linear, columns),
    constant: form.constant,
    ...sidesOf(region),
  };
}
