import { NotConvexError, type Options, type SearchProgress, type Solution, solve } from "../../solver";
import { Clock } from "../../solver/input/clock";
import { DEFAULT_SECONDS } from "../../solver/input/settings";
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

/** The time limit and the progress of all the work on one model. */
export class Search {
  private readonly clock: Clock;
  private latest: ModelProgress = { stage: "deriving", count: 0 };
  private steps = 0;
  /** Puts how a search for whole numbers stands into the model's terms. */
  describe?: (search: SearchProgress) => ModelProgress["search"];

  constructor(private readonly options: ModelOptions) {
    this.clock = new Clock(options.seconds ?? DEFAULT_SECONDS, () => options.onProgress?.(this.latest));
  }

  /** Reports progress now and then, and throws once time is up. */
  tick(stage: "deriving" | "solving", count: number, search?: SearchProgress): void {
    this.latest = { stage, count, search: search && this.describe?.(search) };
    if (search) this.options.onProgress?.(this.latest);
    else if (!this.clock.allowsStep() && stage === "deriving") throw this.outOfTime();
  }

  /** The options for one call of the solver. */
  solverOptions(): Options {
    const [seconds, before] = [this.clock.secondsLeft, this.steps];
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
    if (solution.status === "not converged" && this.clock.secondsLeft <= 0) throw this.outOfTime();
    throw new NoAnswer(solution.status, solution.notes[0]);
  }

  get hasTimeForAsMuchAgain(): boolean {
    return this.clock.secondsLeft > this.clock.seconds / 2;
  }

  private outOfTime(): NoAnswer {
    return new NoAnswer("not converged", `Out of time after ${this.clock.seconds} s, with no optimum proved.`);
  }
}
