import { InputError } from "../errors";
import { MAX_VARIABLES, refuseAbove } from "../input/limits";
import { columnCount, isList, notANumber, readVector } from "../input/numbers";
import { checkParts, readConstraints } from "../input/read-problem";
import type { Settings } from "../input/settings";
import { zeroRows } from "../../linalg/vectors";
import type { Model } from "../model";
import { countOf } from "../report/wording";
import type { Problem, Rows, Vector } from "../types";

/** Minimise ½‖Xx − y‖², subject to rows and bounds as in `Problem`. */
export interface FitProblem extends Pick<Problem, "A" | "b" | "relations" | "lower" | "upper" | "integer" | "names"> {
  /** A row for each observation and a column for each variable, of any shape and rank. */
  X: Rows;
  y: Vector;
}

/** A checked fit. As a `Model` it is the constraints alone: Q and c are empty. */
export interface FitModel extends Model, Pick<Problem, "names"> {
  /** X, by columns. */
  columns: Float64Array[];
  y: Float64Array;
}

const PARTS = ["X", "y", "A", "b", "relations", "lower", "upper", "integer", "names"];

function readColumns(X: Rows, n: number): Float64Array[] {
  const columns = zeroRows(n, X.length);
  for (let t = 0; t < X.length; t++) {
    const row = X[t];
    for (let j = 0; j < n; j++) {
      if (!Number.isFinite(row[j])) throw notANumber(`X row ${t + 1}, column ${j + 1}`, row[j]);
      columns[j][t] = row[j];
    }
  }
  return columns;
}

export function readFit(problem: FitProblem, { sense, method }: Settings): FitModel {
  if (sense === "max") throw new InputError("A sum of squares is not concave, so a fit cannot take sense=max.");
  if (method === "hildreth") throw new InputError("method=hildreth needs Q and c. A fit is solved from X and y.");
  checkParts(problem, PARTS, "{ X, y }");
  const { X } = problem;
  const n = columnCount("X", X);
  if (n === 0) throw new InputError("X is empty. Give it a row for each observation and a column for each variable.");
  refuseAbove(MAX_VARIABLES, n, "variable");
  if (!isList(problem.y)) throw new InputError("y must be a list of numbers, one for each row of X.");
  return {
    ...readConstraints(problem, n, `X has ${countOf(n, "column")}`),
    Q: [],
    c: new Float64Array(0),
    columns: readColumns(X, n),
    y: readVector("y", problem.y, { length: X.length, because: `X has ${countOf(X.length, "row")}`, fallback: 0 }),
  };
}
