import { InputError } from "../errors";
import type { Vector } from "../types";
import { countOf, quoted } from "../report/wording";

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function notANumber(place: string, value: unknown): InputError {
  return new InputError(`${place} is ${quoted(value)}, which is not a finite number. Put a number there.`);
}

/** Checks that a matrix is a list of rows that are all as long as the first, and returns that length. */
export function columnCount(name: string, rows: unknown): number {
  if (!Array.isArray(rows))
    throw new InputError(`${name} must be a list of rows of numbers, such as [[2, 0], [0, 2]].`);
  for (let i = 0; i < rows.length; i++) {
    if (!isList(rows[i]))
      throw new InputError(`${name} row ${i + 1} must be a list of numbers, as in [[2, 0], [0, 2]].`);
    if (rows[i].length !== rows[0].length) {
      const lengths = `${name} row ${i + 1} has ${countOf(rows[i].length, "value")}, but row 1 has ${rows[0].length}`;
      throw new InputError(`${lengths}. Make every row the same length.`);
    }
  }
  return rows[0]?.length ?? 0;
}

export interface VectorShape {
  length: number;
  /** What fixes the length, such as "Q is 3×3". */
  because: string;
  /** What a missing vector stands for. An infinite one may be given as a value too. */
  fallback: number;
}

/** One value for all, or one for each. */
export function readVector(name: string, given: Vector | number | null | undefined, shape: VectorShape): Float64Array {
  const { length, because, fallback } = shape;
  const vector = new Float64Array(length);
  const checked = (value: unknown, index?: number): number => {
    if (Number.isFinite(value) || value === fallback) return value as number;
    throw notANumber(index === undefined ? name : `${name} value ${index + 1}`, value);
  };
  if (!isList(given)) return vector.fill(checked(given ?? fallback));
  if (given.length !== length) {
    throw new InputError(`${name} has ${countOf(given.length, "value")}, but ${because}. Give it ${length}.`);
  }
  for (let j = 0; j < length; j++) vector[j] = checked(given[j], j);
  return vector;
}
