import { SparseMatrix } from "../../linalg/sparse/matrix";
import { zeroRows } from "../../linalg/vectors";
import { InputError } from "../errors";
import { MAX_ROWS, MAX_SPARSE_ROWS, MAX_SPARSE_VARIABLES, MAX_VARIABLES, refuseAbove } from "./limits";
import type { AnyModel, Model } from "../model";
import { isRounding } from "../proof/rounding";
import type { AnyProblem, Problem, Relation, Rows } from "../types";
import { countOf, quoted } from "../report/wording";
import { isList, notANumber, readVector } from "./numbers";
import { emptyMatrix, readMatrices, shapeOf, type Form, type GivenMatrix } from "./read-matrix";
import type { Settings } from "./settings";
import { readSymmetric } from "./symmetry";

const PARTS = ["Q", "c", "constant", "A", "b", "relations", "lower", "upper", "integer", "names"];
/** Other fields are let be, but passing over one of these would solve another problem without a word. */
const LOOKS_LIKE_A_PART = /^([qabc]|[lu]b|[ab]_?eq|int|bin|(lower|upper|bound|relation|integ|binar).*)$/i;
const RELATIONS: readonly unknown[] = [">=", "<=", "="] satisfies Relation[];

/** What it takes to answer in the terms in which the problem was stated. */
interface Statement extends Pick<Problem, "names"> {
  relations: Relation[];
  /** −1 where a maximum was asked for, and Q, c and the constant are negated. */
  objectiveSign: 1 | -1;
  constant: number;
  notes: string[];
}

export type StatedModel<Kind extends AnyModel = Model> = Kind & Statement;

export function countVariables(name: string, Q: GivenMatrix): number {
  const { rows, columns, isTriplets } = shapeOf(name, Q);
  if (columns === 0) throw new InputError(`${name} is empty. Give it a row and a column for each variable.`);
  if (columns !== rows) throw new InputError(`${name} must be square, but it is ${rows}×${columns}.`);
  refuseAbove(isTriplets ? MAX_SPARSE_VARIABLES : MAX_VARIABLES, columns, "variable");
  return columns;
}

/** How many variables there are, and what says so: Q, or in a linear programme c or A. */
export function settleVariables({ Q, c, A }: AnyProblem): { n: number; because: string } {
  if (Q !== undefined && Q !== null) {
    const n = countVariables("Q", Q);
    return { n, because: `Q is ${n}×${n}` };
  }
  const n = isList(c) ? c.length : shapeOf("A", A ?? []).columns;
  if (n === 0)
    throw new InputError("Q is missing. Give it, or for a linear programme give c a value for each variable.");
  refuseAbove(MAX_SPARSE_VARIABLES, n, "variable");
  return { n, because: isList(c) ? `c has ${countOf(n, "value")}` : `A has ${countOf(n, "column")}` };
}

function countRows(A: GivenMatrix, n: number, because: string): number {
  const { rows, columns, isTriplets } = shapeOf("A", A);
  refuseAbove(isTriplets ? MAX_SPARSE_ROWS : MAX_ROWS, rows, "row");
  if (rows > 0 && columns !== n) {
    const remedy = rows === n ? "It looks transposed: give it" : "Give it";
    throw new InputError(`A is ${rows}×${columns}, but ${because}. ${remedy} one column for each variable.`);
  }
  return rows;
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

type Sides = Pick<StatedModel, "n" | "m" | "b" | "isEquality" | "lower" | "upper" | "relations" | "names">;

function rowSigns(relations: readonly Relation[]): (i: number) => number {
  return (i) => (relations[i] === "<=" ? -1 : 1);
}

function readSides(problem: Omit<AnyProblem, "Q">, n: number, because: string): Sides {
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
  const rowSign = rowSigns(relations);
  return {
    n,
    m,
    b: b.map((value, i) => rowSign(i) * value),
    isEquality: relations.map((relation) => relation === "="),
    lower,
    upper,
    relations,
    names: problem.names,
  };
}

/** Checks the rows and bounds, and puts them in dense standard form. `because` says what fixes n, such as "Q is 3×3". */
export function readConstraints(problem: Omit<Problem, "Q">, n: number, because: string): Sides & Pick<Model, "A"> {
  const sides = readSides(problem, n, because);
  const { A } = readMatrices({ ...sides, Q: [], A: problem.A ?? [] }, "dense");
  return { ...sides, A: signedCopy("A", A as Rows, n, rowSigns(sides.relations)) };
}

/** Checks a problem's shapes and numbers, and puts it in standard form. Convexity is checked apart, as it costs more. */
export function readProblem(problem: AnyProblem, settings: Settings, form?: Form): StatedModel<AnyModel> {
  checkParts(problem);
  const { n, because } = settleVariables(problem);
  const sides = readSides(problem, n, because);
  const c = readVector("c", problem.c, { length: n, because, fallback: 0 });
  const constant = problem.constant ?? 0;
  if (!Number.isFinite(constant)) throw notANumber("constant", constant);
  const { m } = sides;
  const { Q, A } = readMatrices({ n, m, Q: problem.Q ?? emptyMatrix(n, n), A: m > 0 ? problem.A! : [] }, form);
  const { rows: matrix, note } = readSymmetric("Q", Q, settings.symmetry);
  const objectiveSign: 1 | -1 = settings.sense === "max" ? -1 : 1;
  const rowSign = rowSigns(sides.relations);
  const [signedQ, signedA] =
    matrix instanceof SparseMatrix
      ? [matrix.scaleRows(() => objectiveSign), (A as SparseMatrix).scaleRows(rowSign)]
      : [objectiveSign === 1 ? matrix : signedCopy("Q", matrix, n, () => -1), signedCopy("A", A as Rows, n, rowSign)];
  return {
    Q: signedQ,
    A: signedA,
    c: objectiveSign === 1 ? c : c.map((value) => -value),
    constant: objectiveSign * constant,
    objectiveSign,
    notes: note ? [note] : [],
    // Last, since V8 gives an object that starts with a spread a new hidden class each time, which slows every reader.
    ...sides,
  } as StatedModel<AnyModel>;
}
