import type { ConstraintRef, Program } from "../solver/types";
import { readSentences, splitClauses } from "./clauses";
import { Constraints, expandFinite } from "./constraints";
import { ExpressionReader } from "./expression";
import { type Place, slip, splitLines, typed } from "./lines";
import { Polynomial } from "./polynomial";
import { readStatements } from "./statements";
import { findVariables, shownName } from "./variables";
import type { Sense } from "./words";

const MOST_NOTES = 8;

/** A problem as its text states it. */
export interface Algebra {
  /** With its constant, and its variables' names. */
  problem: Program;
  sense: Sense;
  /** Whole sentences about readings that may surprise. */
  notes: string[];
  /** The text without title or comments. The lines mean the same with semicolons between them. */
  lines: string[];
  /** Where each part is stated: rows by index, and bounds by variable. */
  places: { objective: Place } & Record<ConstraintRef["kind"], (Place | undefined)[]>;
}

/** Reads a problem of any convexity. Throws an `InputError` that names the line and the place. */
export function readAlgebra(text: string): Algebra {
  const notes: string[] = [];
  const sentences = readSentences(splitLines(text), notes);
  const statements = readStatements(sentences.flatMap((sentence) => splitClauses(sentence, notes)));
  const { objective, conditions, variables } = findVariables(statements, notes);
  const names = variables.map(shownName);
  const indices = new Map(variables.map((name, index) => [name.text, index]));
  const values = new Map(variables.map((name, index) => [name.text, Polynomial.variable(index)]));

  const reader = new ExpressionReader(values);
  const goal = reader.read(objective.body).reduced();
  const { constant, linear, quadratic } = expandFinite(goal, objective.body[0]);
  if (objective.name) values.set(objective.name, goal);
  const constraints = new Constraints(reader, indices, names);
  for (const condition of conditions) constraints.add(condition);
  if (names.length === 0) throw slip(objective.body[0], `The problem has no variable. Name one, as in "min x^2".`);

  const dense = (terms: Iterable<[number, number]>): number[] => {
    const row = new Array<number>(names.length).fill(0);
    for (const [j, value] of terms) row[j] = value;
    return row;
  };
  const Q = names.map(() => dense([]));
  for (const [i, row] of quadratic) for (const [j, value] of row) Q[i][j] = Q[j][i] = i === j ? 2 * value : value;
  const { rows, lower, upper, boundPlaces, whole } = constraints;
  const rowNames = rows.map(({ label }, index) => label ?? `row ${index + 1}`);
  return {
    problem: {
      Q,
      c: dense(linear),
      constant: constant + 0,
      A: rows.map(({ terms }) => dense(terms)),
      b: rows.map(({ value }) => value),
      relations: rows.map(({ relation }) => relation),
      lower,
      upper,
      ...(whole.size > 0 && { integer: names.map((_, j) => whole.has(j)) }),
      names: { variables: names, rows: rows.some(({ label }) => label) ? rowNames : undefined },
    },
    sense: objective.sense,
    notes: [...new Set(notes)].slice(0, MOST_NOTES),
    lines: sentences.map(typed),
    places: { objective: objective.keyword, row: rows.map(({ place }) => place), ...boundPlaces },
  };
}
