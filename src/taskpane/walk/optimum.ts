import { listConstraints, solve, type Status } from "../../solver";
import { asWritten, outlineOf, type Outline } from "./outline";
import { planeOf, type Plane } from "./plane";
import { readSubject, type Call, type Subject } from "./subject";

/** Where the exact method ends. The numbers mean nothing unless the status is "optimal". */
export interface Optimum {
  status: Status;
  notes: string[];
  x: number[];
  lambda: number[];
  /** One a multiplier, bounds included. */
  slack: number[];
  objective: number;
  residual: number;
}

/** The certified answer to the formula's own problem, whatever method the formula asks for. */
export function findOptimum(call: Call): Optimum {
  return optimumOf(readSubject(call));
}

/** What there is to draw of a problem without walking it. */
export interface OptimumScene {
  outline: Outline;
  plane: Plane | null;
  optimum: Optimum;
}

export function optimumScene(call: Call): OptimumScene {
  const subject = readSubject(call);
  return { outline: outlineOf(subject), plane: planeOf(subject), optimum: optimumOf(subject) };
}

function optimumOf({ problem, options, solveExactly }: Subject): Optimum {
  const { tolerance, seconds, sense, symmetry } = options;
  const solution = solveExactly?.() ?? solve(problem, { tolerance, seconds, sense, symmetry });
  const { status, notes, x, lambda, objective, residual } = solution;
  const slack = listConstraints(problem).map((ref) => {
    if (ref.kind === "row") return solution.slack[ref.index];
    const { value } = asWritten(problem, ref);
    return ref.kind === "lower" ? x[ref.index] - value : value - x[ref.index];
  });
  return { status, notes, x, lambda, slack, objective, residual };
}
