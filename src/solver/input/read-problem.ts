import { zeroRows } from "../../linalg/vectors";
import { InputError } from "../errors";
import { MAX_ROWS, MAX_VARIABLES } from "./limits";
import type { Model } from "../model";
import { isRounding } from "../proof/rounding";
import type { Problem, Relation, Rows } from "../types";
import { countOf, quoted, withCommas } from "../report/wording";
import { columnCount, notANumber, readVector } from "./numbers";
import type { Settings } from "./settings";
import { readSymmetric } from "./symmetry";

const PARTS = ["Q", "c", "constant", "A", "b", "relations", "lower", "upper", "names"];
/** Other fields are let be, but passing over one of these would solve another problem without a word. */
const LOOKS_LIKE_A_PART = /^([qabc]|[lu]b|[ab]_?eq|(lower|upper|bound|relation).*)$/i;
const RELATIONS: readonly unknown[] = [">=", "<=", "="] satisfies Relation[];

/** A model, with what it takes to answer in the terms in which the problem was stated. */
export interface StatedModel extends Model, Pick<Problem, "names"> {
  relations: Relation[];
  /** −1 where a maximum was asked for, and Q, c and the constant are negated. */
  objectiveSign: 1 | -1;
  constant: number;
  notes: string[];
}

export function refuseAbove(limit: number, count: number, noun: string): void {
  if (count > limit)
    throw new InputError(`The problem has ${countOf(count, noun)}; the limit is ${withCommas(limit)}.`);
}

export function countVariables(name: string, Q: Rows): number {
  const columns = columnCount(name, Q);
  if (columns === 0) throw new InputError(`${name} is empty. Give it a row and a column for each variable.`);
  if (columns !== Q.length) throw new InputError(`${name} must be square, but it is ${Q.length}×${columns}.`);
  refuseAbove(MAX_VARIABLES, columns, "variable");
  return columns;
}

function countRows(A: Rows, n: number, because: string): number {
  const columns = columnCount("A", A);
  refuseAbove(MAX_ROWS, A.length, "row");
  if (A.length > 0 && columns !== n) {
    const remedy = A.length === n ? "It looks transposed: give it" : "Give it";
    throw new InputError(`A is ${A.length}×${columns}, but ${because}. ${remedy} one column for each variable.`);
  }
  return A.length;
}

function readRelations(given: Problem["relations"], m: number): Relation[] {
  const relations: unknown[] = Array.isArray(given) ? [...given] : new Array(m).fill(given ?? ">=");
  if (relations.length !== m) {
    throw new InputError(`relations has ${countOf(relations.length, "value")}, but A has ${countOf(m, "row")}.`);
  }
  const wrong = relations.findIndex((relation) => !RELATIONS.includes(relation));
  if (wrong >= 0) throw new InputError(`relations value ${wrong + 1} is ${quoted(relations[wrong])}. Use >=, <= or =.`);
  return relations as Relation[];
}

export function signedCopy(name: string, given: Rows, n: number, signOf: (i: number) => number): Float64Array[] {
  const rows = zeroRows(given.length, n);
  for (let i = 0; i < rows.length; i++) {
    const [source, target, sign] = [given[i], rows[i], signOf(i)];
    for (let j = 0; j < n; j++) {
      const value = source[j];
      if (!Number.isFinite(value)) throw notANumber(`${name} row ${i + 1}, column ${j + 1}`, value);
      target[j] = sign * value;
    }
  }
  return rows;
}

export function checkParts(problem: object, parts = PARTS, example = "{ Q, c, A, b }"): void {
  if (typeof problem !== "object" || problem === null || Array.isArray(problem)) {
    throw new InputError(`The problem must be an object, such as ${example}.`);
  }
  const stray = Object.keys(problem).find((key) => !parts.includes(key) && LOOKS_LIKE_A_PART.test(key));
  if (stray) throw new InputError(`The problem has no part ${quoted(stray)}. Its parts are ${parts.join(", ")}.`);
}

/** Checks the rows and bounds, and puts them in standard form. `because` says what fixes n, such as "Q is 3×3". */
export function readConstraints(
  problem: Omit<Problem, "Q">,
  n: number,
  because: string,
): Pick<StatedModel, "n" | "m" | "A" | "b" | "isEquality" | "lower" | "upper" | "relations" | "names"> {
  const m = countRows(problem.A ?? [], n, because);
  if (m > 0 && (problem.b ?? null) === null)
    throw new InputError("b is missing. Give A's rows their right-hand sides.");

  const lower = readVector("lower", problem.lower, { length: n, because, fallback: -Infinity });
  const upper = readVector("upper", problem.upper, { length: n, because, fallback: Infinity });
  // Bounds that cross by rounding alone fix their variable.
  for (let j = 0; j < n; j++) {
    if (lower[j] > upper[j] && isRounding(lower[j] - upper[j], Math.abs(upper[j]))) lower[j] = upper[j];
  }
  const b = readVector("b", problem.b, { length: m, because: `A has ${countOf(m, "row")}`, fallback: 0 });
  const relations = readRelations(problem.relations, m);
  const rowSign = (i: number): number => (relations[i] === "<=" ? -1 : 1);
  return {
    n,
    m,
    A: signedCopy("A", problem.A ?? [], n, rowSign),
    b: b.map((value, i) => rowSign(i) * value),
    isEquality: relations.map((relation) => relation === "="),
    lower,
    upper,
    relations,
    names: problem.names,
  };
}

/** Checks a problem's shapes and numbers, and puts it in standard form. Convexity is checked apart, as it costs more. */
export function readProblem(problem: Problem, settings: Settings): StatedModel {
  checkParts(problem);
  const n = countVariables("Q", problem.Q);
  const because = `Q is ${n}×${n}`;
  const constraints = readConstraints(problem, n, because);
  const c = readVector("c", problem.c, { length: n, because, fallback: 0 });
  const constant = problem.constant ?? 0;
  if (!Number.isFinite(constant)) throw notANumber("constant", constant);
  const { rows, note } = readSymmetric("Q", problem.Q, settings.symmetry);
  const objectiveSign = settings.sense === "max" ? -1 : 1;

  return {
    ...constraints,
    Q: objectiveSign === 1 ? rows : signedCopy("Q", rows, n, () => -1),
    c: c.map((value) => objectiveSign * value),
    constant: objectiveSign * constant,
    objectiveSign,
    notes: note ? [note] : [],
  };
}
