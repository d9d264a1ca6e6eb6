import { compensatedDot } from "../../../linalg/compensated";
import { absoluteDot, largestMagnitude } from "../../../linalg/vectors";
import type { Solution } from "../../types";
import { entriesOf, type Limits, type Row, type System } from "../relaxation";
import { onSteps, stepOfRow } from "./lattice";
import type { Task } from "./task";
import { tightenRows } from "./tighten";

/** An objective this many times smaller than its terms is measured from near its optimum instead of from 0. */
const HEAVY_CANCELLATION = 1e3;

/** A task as the search takes it. */
export interface Formulation {
  /** Its variables are x − origin. */
  system: System;
  origin: number[];
  /** Whether x meets exactly the rows that move in steps, where a tolerance could pass a miss of a whole step. */
  meetsSteps(x: readonly number[]): boolean;
}

function chooseOrigin({ Q }: Task, { x, objective }: Solution): number[] {
  const terms = Q.reduce((sum, row, j) => sum + row[j] * x[j] ** 2, 0);
  const isWorthMoving = terms > HEAVY_CANCELLATION * Math.abs(objective) && largestMagnitude(x) < 2 ** 52;
  return x.map((value) => (isWorthMoving ? Math.round(value) : 0));
}

export function wholeBounds({ constraints: { lower, upper }, isWhole }: Task): Limits[] {
  return isWhole.map((whole, j) => {
    const limits = { lower: lower[j], upper: upper[j] };
    return whole ? onSteps(limits, 1) : limits;
  });
}

/** `relaxed` solves the task without whole numbers. If it is unbounded, all that is sought is a feasible point. */
export function formulate(task: Task, relaxed: Solution): Formulation {
  const { A, b, isEquality } = task.constraints;
  const isBounded = relaxed.status === "optimal";
  const origin = isBounded ? chooseOrigin(task, relaxed) : relaxed.x.map(() => 0);
  const steps: number[] = [];
  const rows = A.map((coefficients, i): Row => {
    const row = { entries: entriesOf(coefficients), lower: b[i], upper: isEquality[i] ? b[i] : Infinity };
    steps.push(stepOfRow(row, task.isWhole));
    return steps[i] > 0 ? { ...row, ...onSteps(row, steps[i]) } : row;
  });
  // A moved row keeps the rounding that its data had, which is now large beside its terms.
  const moved = rows.map(({ entries, lower, upper }, i): Row => {
    const slop = 4 * Number.EPSILON * absoluteDot(A[i], origin);
    const move = (limit: number): number => (Number.isFinite(limit) ? 0 - compensatedDot(A[i], origin, -limit) : limit);
    const limits = { lower: move(lower) - slop, upper: move(upper) + slop };
    return { entries, ...(steps[i] > 0 && lower <= upper ? onSteps(limits, steps[i]) : limits) };
  });

  const objective = isBounded ? { Q: task.Q, ...task.expandAt(origin) } : { Q: [], c: origin, constant: 0 };
  if (isBounded && task.isOffset) {
    const sign = task.settings.sense === "max" ? -1 : 1;
    objective.constant += sign * relaxed.objective - task.expandAt(relaxed.x).constant;
  }
  const variables = wholeBounds(task).map(({ lower, upper }, j) => ({
    lower: lower - origin[j],
    upper: upper - origin[j],
  }));
  const meetsSteps = (x: readonly number[]): boolean =>
    rows.every(({ lower, upper }, i) => {
      if (steps[i] === 0) return true;
      const activity = compensatedDot(A[i], x);
      const allowance = Math.max(steps[i] / 2, 4 * Number.EPSILON * absoluteDot(A[i], x));
      return activity > lower - allowance && activity < upper + allowance;
    });
  return { system: { ...objective, variables, rows: tightenRows(moved, variables, task.isWhole) }, origin, meetsSteps };
}
