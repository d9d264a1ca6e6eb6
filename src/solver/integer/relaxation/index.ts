import { Workspace } from "../../../linalg/workspace";
import type { Clock } from "../../input/clock";
import { dualBound } from "./duality";
import { Homotopy, type Ending } from "./homotopy";
import { SavedFactors } from "./saved-factors";
import type { Limits, System } from "./system";
import { Tableau } from "./tableau";

export { entriesOf, type Entry, type Limits, type Row, type System } from "./system";

/** Shares of the tableau's scales by which its equations may be missed: without refinement, and without refactoring. */
const EXACT = 2e-14;
const DRIFTED = 1e-11;
/** Each is from a new inverse, and the middle one from an empty basis. */
const MOST_RETRIES = 6;

/** New limits for a variable or row, which can only tighten those that it has. */
export interface Change extends Limits {
  index: number;
}

export type Factors = Float64Array | number[];

/** A system that is solved again and again as its limits change, each time from the factors in hand. */
export class Relaxation {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly tableau: Tableau;
  private readonly homotopy: Homotopy;
  private readonly saved = new SavedFactors();
  private ending?: Ending;
  /** To be factored by the next solve. */
  private outline?: number[];

  private constructor(
    private readonly system: System,
    private readonly clock: Clock,
    workspace: Workspace,
  ) {
    const limits = [...system.variables, ...system.rows];
    this.lower = Float64Array.from(limits, ({ lower }) => lower);
    this.upper = Float64Array.from(limits, ({ upper }) => upper);
    this.tableau = new Tableau(system, workspace);
    this.homotopy = new Homotopy(this.tableau, clock);
  }

  /** Lends a relaxation for the length of `work`. */
  static with<Result>(system: System, clock: Clock, work: (relaxation: Relaxation) => Result): Result {
    return Workspace.with(Tableau.room(system), (workspace) => work(new Relaxation(system, clock, workspace)));
  }

  /** Pivots taken so far: a measure of work that is the same on every machine. */
  get steps(): number {
    return this.homotopy.steps;
  }

  tighten({ index, lower, upper }: Change): void {
    if (lower > this.lower[index]) this.lower[index] = lower;
    if (upper < this.upper[index]) this.upper[index] = upper;
  }

  /** A proved lower bound within the present limits: Infinity if no point is within them, −Infinity if none was found. */
  solve(): number {
    const { lower, upper, outline, tableau } = this;
    this.outline = undefined;
    for (let k = 0; k < lower.length; k++) if (lower[k] > upper[k]) return Infinity;
    const hasMoved = tableau.setLimits(lower, upper);
    if (!this.ending || (outline && !tableau.rebuild(outline))) tableau.reset();
    if (hasMoved || outline || !this.ending) tableau.recompute();

    let bound = this.attempt();
    for (let retry = 0; retry < MOST_RETRIES && bound === -Infinity && !this.clock.expired; retry++) {
      if (retry > 0 && this.ending === "unbounded") break;
      if (retry === MOST_RETRIES / 2 || !tableau.basis.refactor()) tableau.reset();
      tableau.recompute();
      bound = this.attempt();
    }
    return bound + this.system.constant;
  }

  /** A variable's value at the latest solution. */
  valueOf(j: number): number {
    const value = this.tableau.z[j] * this.tableau.matrix.units[j];
    return value > this.upper[j] ? this.upper[j] : value > this.lower[j] ? value : this.lower[j];
  }

  /** The bound rises at least at this rate as the variable leaves that value. */
  reducedCostOf(j: number): number {
    return this.tableau.isHeld(j) ? this.tableau.w[j] / this.tableau.matrix.units[j] : 0;
  }

  /** The factors in hand, or just their outline if there is no room and they are not `needed`. Then `release` them. */
  save(needed = false): Factors {
    const room = this.saved.take(this.tableau.savedLength, needed);
    if (room) this.tableau.save(room);
    return room ?? this.tableau.outline();
  }

  restore(factors: Factors): void {
    if (Array.isArray(factors)) this.outline = factors;
    else this.tableau.restore(factors);
  }

  release(factors: Factors): void {
    if (!Array.isArray(factors)) this.saved.giveBack(factors);
  }

  /** Runs `work`, and then puts the limits and the factors back as they were. */
  explore<Result>(work: () => Result): Result {
    const [lower, upper, factors] = [this.lower.slice(), this.upper.slice(), this.save(true)];
    const result = work();
    this.lower.set(lower);
    this.upper.set(upper);
    this.restore(factors);
    this.release(factors);
    return result;
  }

  private attempt(): number {
    const { tableau } = this;
    const ending = (this.ending = this.homotopy.follow());
    if (ending === "infeasible") return Infinity;
    const miss = tableau.measure();
    if (ending !== "solved" || !(miss <= DRIFTED)) return -Infinity;
    if (miss > EXACT) tableau.refine();
    return dualBound(tableau);
  }
}
