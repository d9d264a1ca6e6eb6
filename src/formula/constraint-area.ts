import { type ProblemReading, readProblem } from "../cells";
import type { ConstraintRef } from "../solver/types";
import { type Area, cellCount, enclose, firstCell, sameSheet } from "../workbook/address";
import type { LoadedProblem } from "./loaded-problem";
import { problemStart } from "./syntax";

/** Stepping asks at every coordinate. */
const readings = new WeakMap<LoadedProblem, ProblemReading>();

/** The cells in which a constraint of a valid problem is written; null if it is in none, or is a portfolio's. */
export function constraintArea(loaded: LoadedProblem, { kind, index }: ConstraintRef): Area | null {
  const start = problemStart(loaded.name);
  if (start === null) return null;
  const reading = readings.get(loaded) ?? readProblem(loaded.args.slice(start));
  readings.set(loaded, reading);
  const [Q, , A, b, , lower, upper] = loaded.sources.slice(start).map((source) => source.range);
  const { problem, places, textRows } = reading;
  if (textRows) {
    const row = textRows[kind][index];
    return Q && row !== undefined ? { ...Q, row: Q.row + row, rows: 1 } : null;
  }

  if (kind !== "row") {
    const bounds = kind === "lower" ? lower : upper;
    return bounds ? (entryOf(bounds, index, problem.Q.length) ?? bounds) : null;
  }
  if (!A) return b ? entryOf(b, index, problem.b.length) : null;
  const row = { ...A, row: A.row + places.rows[index], rows: 1 };
  const isAlongside = b && sameSheet(A.sheet, b.sheet) && b.row === A.row && b.rows === A.rows;
  return isAlongside ? enclose(row, { ...b, row: row.row, rows: 1 }) : row;
}

/** A vector's entry, where the range holds the entries and nothing else. */
function entryOf(vector: Area, index: number, length: number): Area | null {
  if (cellCount(vector) !== length) return null;
  if (vector.columns === 1) return firstCell({ ...vector, row: vector.row + index });
  return vector.rows === 1 ? firstCell({ ...vector, column: vector.column + index }) : null;
}
