import { NotConvexError, type Options, type SearchProgress, type Solution, solve } from "../../solver";
import { type Form, type Region, problemOf } from "../form";
import { NoAnswer } from "../no-answer";
import type { ModelOptions, ModelProgress } from "../types";

/** An optimum of a model, and the quadratic programme that it is also the optimum of. */
export interface Found {
  x: number[];
  notes: string[];
  /** Set where a search for whole numbers ended early: x meets the constraints, and nothing is below this bound. */
  unproved?: { bound: number | null };
  proof?: {
    objective: Form;
    solution: Solution;
    /** The rate at which what the goal minimises changes with this objective. */
    rate: number;
    /** How it stands to the model, if it is not the model itself. */
    origin?: string;
    /** The rate at which what the goal minimises falls as a cap's excess is allowed to rise. */
    capPrice?: number;
  };
}

const DEFAULT_SECONDS = 30;
const REPORT_EVERY_MS = 200;

/** The time limit and the progress of all the work on one model. */
export class Search {
  private readonly seconds: number;
  private readonly started = performance.now();
  private lastReport = this.started;
  private steps = 0;
  /** Puts how a search for whole numbers stands into the model's terms. */
  describe?: (search: SearchProgress) => ModelProgress["search"];

  constructor(private readonly options: ModelOptions) {
    this.seconds = options.seconds ?? DEFAULT_SECONDS;
  }

  /** Reports progress now and then, and throws once time is up. */
  tick(stage: "deriving" | "solving", count: number, search?: SearchProgress): void {
    const now = performance.now();
    if (!search && now - this.lastReport < REPORT_EVERY_MS) return;
    this.lastReport = now;
    this.options.onProgress?.({ stage, count, search: search && this.describe?.(search) });
    if (stage === "deriving" && this.secondsLeft <= 0) throw this.outOfTime();
  }

  /** The options for one call of the solver. */
  solverOptions(): Options {
    const { secondsLeft: seconds, steps: before } = this;
    if (seconds <= 0) throw this.outOfTime();
    this.tick("solving", this.steps++);
    const onProgress: Options["onProgress"] = ({ steps, search }) =>
      this.tick("solving", (this.steps = before + steps), search);
    return { seconds, tolerance: this.options.tolerance, onProgress };
  }

  /** Throws what `notConvex` gives, unless the objective is convex over the region. */
  minimise(objective: Form, region: Region, notConvex?: () => NoAnswer): Solution {
    try {
      return solve(problemOf(objective, region), this.solverOptions());
    } catch (error) {
      throw error instanceof NotConvexError && notConvex ? notConvex() : error;
    }
  }

  /** Throws the solver's own account of any other ending. */
  optimum(solution: Solution): Solution {
    if (solution.status === "optimal") return solution;
    if (solution.status === "not converged" && this.secondsLeft <= 0) throw this.outOfTime();
    throw new NoAnswer(solution.status, solution.notes[0]);
  }

  get hasTimeForAsMuchAgain(): boolean {
    return this.secondsLeft > this.seconds / 2;
  }

  private get secondsLeft(): number {
    return this.seconds - (performance.now() - this.started) / 1000;
  }

  private outOfTime(): NoAnswer {
    return new NoAnswer("not converged", `Out of time after ${this.seconds} s, with no optimum proved.`);
  }
}
