import { solve, type Program, type Progress, type SearchProgress, type Solution } from "../solver";
import { Clock } from "../solver/input/clock";
import { readSettings } from "../solver/input/settings";
import type { Failure, SolveOptions } from "./types";

/** Ends a search that has no optimum to give. */
export class NoOptimum extends Error {
  constructor(
    readonly status: Failure["status"],
    reason: string,
  ) {
    super(reason);
  }
}

export function requireProof(residual: number, tolerance: number): void {
  if (residual <= tolerance) return;
  const reason = `The best portfolio found meets the optimality conditions only to ${residual.toExponential(1)}, not to the tolerance of ${tolerance}.`;
  throw new NoOptimum("not converged", reason);
}

export function orFailure<Result>(search: () => Result): Result | Failure {
  try {
    return search();
  } catch (error) {
    if (error instanceof NoOptimum) return { status: error.status, notes: [error.message] };
    throw error;
  }
}

/** One tolerance, time limit and count of progress for all the solves and steps behind an answer. */
export class Effort {
  readonly tolerance: number;
  readonly gap: number;
  readonly seconds: number;
  readonly clock: Clock;
  /** Set by a search over holdings, to be reported with the progress. */
  searchProgress?: () => SearchProgress;

  constructor(options: SolveOptions) {
    ({ tolerance: this.tolerance, gap: this.gap, seconds: this.seconds } = readSettings(options));
    const { onProgress } = options;
    const report = (progress: Progress): void =>
      onProgress?.(this.searchProgress ? { ...progress, search: this.searchProgress() } : progress);
    this.clock = new Clock(this.seconds, onProgress && report);
  }

  /** Ends the search if the solver runs out of time, but not if it runs out of precision. */
  attempt(program: Program): Solution {
    this.step();
    const solution = solve(program, { tolerance: this.tolerance, ...this.clock.asOptions() });
    if (solution.status === "not converged") this.step();
    return solution;
  }

  /** The status is never "not converged": that ends the search. */
  solve(program: Program): Solution {
    const solution = this.attempt(program);
    if (solution.status === "not converged") throw new NoOptimum(solution.status, solution.notes[0]);
    return solution;
  }

  /** Ends the search if time is up. */
  step(): void {
    if (this.clock.allowsStep()) return;
    throw new NoOptimum("not converged", `The time limit of ${this.seconds} s ran out. Raise the option seconds.`);
  }
}
