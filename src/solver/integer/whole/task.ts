import { compensatedDot, CompensatedVector } from "../../../linalg/compensated";
import { InputError } from "../../errors";
import type { Clock } from "../../input/clock";
import type { Settings } from "../../input/settings";
import type { Model } from "../../model";
import { countOf, quoted } from "../../report/wording";
import type { Problem, Rows, Solution, Vector } from "../../types";

/** A problem in whole numbers, however its objective was given. The objective here is always minimised. */
export interface Task {
  constraints: Omit<Model, "Q" | "c"> & Pick<Problem, "names">;
  isWhole: boolean[];
  Q: Rows;
  /** The objective's gradient and value at a point, free of cancellation. */
  expandAt(origin: Vector): { c: Vector; constant: number };
  /** Q and `expandAt` give the objective only up to a constant. */
  isOffset?: boolean;
  /** The problem as given, without whole numbers and within these bounds. */
  solveWithin(lower: Vector, upper: Vector, clock: Clock): Solution;
  settings: Settings;
}

export function hasWholeNumbers(problem: Pick<Problem, "integer"> | null | undefined): boolean {
  const integer: unknown = problem?.integer ?? false;
  return Array.isArray(integer) ? integer.some((flag) => flag !== false) : integer !== false;
}

export function readWhole({ integer }: Pick<Problem, "integer">, n: number): boolean[] {
  const flags: unknown[] = Array.isArray(integer) ? [...integer] : new Array(n).fill(integer ?? false);
  const wrong = flags.findIndex((flag) => typeof flag !== "boolean");
  if (wrong >= 0) {
    const place = Array.isArray(integer) ? `integer value ${wrong + 1}` : "integer";
    throw new InputError(
      `${place} is ${quoted(flags[wrong])}. Give true for all variables, or true or false for each.`,
    );
  }
  if (flags.length !== n) {
    throw new InputError(
      `integer has ${countOf(flags.length, "value")}, but the problem has ${countOf(n, "variable")}.`,
    );
  }
  return flags as boolean[];
}

export function refuseWholeNumbers(problem: Pick<Problem, "integer">, purpose: string, remedy: string): void {
  if (hasWholeNumbers(problem)) throw new InputError(`${purpose} does not apply to whole numbers. ${remedy}`);
}

export function expandQuadratic({ Q, c }: Model, constant: number, origin: Vector): ReturnType<Task["expandAt"]> {
  const curvature = new CompensatedVector(c.length);
  Q.forEach((row, j) => curvature.addMultiple(origin[j], row));
  const halfway = new CompensatedVector(c.length).addMultiple(0.5, curvature.high).addMultiple(0.5, curvature.low);
  return {
    c: curvature.addMultiple(1, c).rounded(),
    constant: halfway.addMultiple(1, c).dot(origin, constant),
  };
}

export function expandFit(columns: Rows, y: Vector, origin: Vector): ReturnType<Task["expandAt"]> {
  const sums = new CompensatedVector(y.length).addMultiple(-1, y);
  columns.forEach((column, j) => sums.addMultiple(origin[j], column));
  const residuals = sums.rounded();
  return { c: columns.map((column) => sums.dot(column)), constant: compensatedDot(residuals, residuals) / 2 };
}
