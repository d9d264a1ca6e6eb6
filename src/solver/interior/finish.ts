// From a point near the end of the central path to the exact optimum: hold what seems to bind, solve the equations of
// the rest, and change sides for whatever that proves wrong. Where the equations leave a choice, as in a degenerate
// linear programme, proximal steps take the solution nearest the path, which is well inside the other bounds.
import { UNDERFLOW } from "../proof/certificate";
import { NewtonSystem } from "./newton-system";
import type { CentralPath } from "./path";
import type { Pair } from "./saddle";
import { shrinkMultipliers } from "./shrink";
import { clearNoise } from "./significance";

const REGULARISATION = 1e-8;
const MOST_ROUNDS = 8;
/** Equations that have no solution say little about which side is wrong, so only this many changes are believed. */
const MOST_BLIND_CHANGES = 2;
/** Enough for a solution that decays along a chain to be followed down to the smallest numbers there are. */
const MOST_CORRECTIONS = 80;
/** A correction that leaves more than this share of the error has stalled. */
const STALLED = 0.2;
/** Shares of an equation's terms: it is solved, or as nearly as rows that depend on each other allow. */
const SOLVED = 2e-15;
const NEARLY_SOLVED = 1e-13;
/** A term or a force within this share of its equation is rounding. Where that does not settle it, up to `MOST_NOISE`. */
const NOISE = 2e-14;
const MOST_NOISE = 1e-10;
/** Until the equations are solved, only this share of the path's reach shows a side to be wrong. */
const CLEARLY_WRONG = 1e-8;

export class Finish {
  readonly u: Float64Array;
  readonly gradient: Float64Array;
  readonly sizes: Float64Array;
  /** 1 or −1 for an unknown that is held at its lower or upper bound, and 0 for a free one. */
  readonly held: Int8Array;
  /** The largest error in a free unknown's equation, relative to its own terms. */
  residual = 1;
  /** The largest of those that are not solved, relative to the path's reach. */
  private error = 1;
  private isConsistent = true;
  /** Where each round starts, and stays near. */
  private readonly start: Float64Array;
  private readonly step: Float64Array;
  private readonly system: NewtonSystem;

  constructor(private readonly path: CentralPath) {
    const { saddle } = path;
    [this.u, this.gradient, this.sizes, this.start, this.step] = [0, 1, 2, 3, 4].map(() => saddle.vector());
    this.system = new NewtonSystem(saddle);
    this.held = new Int8Array(saddle.size);
  }

  /** True if u is then an optimum to within `tolerance`, equation by equation. */
  attempt(guess: Int8Array, tolerance: number): boolean {
    const { reach } = this.path;
    this.system.reset(REGULARISATION, reach.dual / reach.primal);
    this.held.set(guess);
    this.start.set(this.path.u);
    return this.settle(tolerance);
  }

  /** After a success, tries for one with much smaller multipliers. If false, u may be no optimum any more. */
  shrink(tolerance: number): boolean {
    if (!shrinkMultipliers(this.path.saddle, this.system, this, this.step)) return false;
    this.start.set(this.u);
    return this.settle(tolerance);
  }

  private settle(tolerance: number): boolean {
    for (let round = 0, fewest = Infinity, strikes = 0; round < MOST_ROUNDS; round++) {
      const changes = this.solveHeld();
      if (changes === 0) return this.residual <= tolerance;
      if (!this.isConsistent && changes > MOST_BLIND_CHANGES) return false;
      if (changes >= fewest && (++strikes > 1 || changes > fewest + 5)) return false;
      fewest = Math.min(fewest, changes);
    }
    return false;
  }

  /** Solves the free unknowns' equations. Returns how many unknowns then changed sides. */
  private solveHeld(): number {
    const { system, step } = this;
    const { reach } = this.path;
    this.isConsistent = true;
    this.restart();
    for (let count = 0; count < MOST_CORRECTIONS && !this.isNearlySolved(); count++) {
      const before = this.error;
      system.right.set(this.gradient);
      this.correct();
      if (this.error <= STALLED * before || this.isNearlySolved()) continue;

      const allowed: Pair = {
        primal: 0.1 * STALLED * before * reach.dual,
        dual: 0.1 * STALLED * before * reach.primal,
      };
      if (system.errorOf(step, allowed) > 5) {
        if (!system.strengthen()) return 0;
        this.restart();
        continue;
      }
      // The factor is sound. So the equations have no solution, or the proximal terms are holding them back.
      const changes = this.changeSides(CLEARLY_WRONG);
      this.isConsistent = changes === 0;
      if (changes > 0) return changes;
      if (!system.loosen(step, allowed)) break;
      system.factor();
    }
    return this.changeSides(CLEARLY_WRONG) || this.polish();
  }

  private isNearlySolved(): boolean {
    return this.error <= SOLVED || this.residual <= NEARLY_SOLVED;
  }

  /** What is left is small beside the largest numbers, but perhaps not beside its own equation's. */
  private polish(): number {
    const { gradient, sizes } = this;
    const { right } = this.system;
    this.tidy(NOISE);
    for (
      let count = 0, noise = NOISE;
      count < MOST_CORRECTIONS && this.residual > SOLVED && noise <= MOST_NOISE;
      count++
    ) {
      const { error, residual } = this;
      // The rounding of the equations that are solved would drown the others.
      for (let k = 0; k < right.length; k++) right[k] = Math.abs(gradient[k]) <= SOLVED * sizes[k] ? 0 : gradient[k];
      this.correct();
      this.tidy(noise);
      if (this.residual < residual / 2 || this.error < 1e-3 * error) continue;
      if (this.residual <= NEARLY_SOLVED) break;
      if (count > 1) noise *= 10;
    }
    return this.changeSides(0);
  }

  private restart(): void {
    const { u, start, held, system } = this;
    const { lower, upper } = this.path.saddle;
    const { stiffness } = system;
    for (let k = 0; k < u.length; k++) {
      u[k] = held[k] === 0 ? start[k] : held[k] > 0 ? lower[k] : upper[k];
      stiffness[k] = held[k] === 0 ? 0 : Infinity;
    }
    system.factor();
    this.measure();
  }

  private correct(): void {
    this.system.solve(this.step);
    this.path.saddle.ldl.workspace.addMultiple(1, this.step, this.u);
    this.measure();
  }

  /** Puts on its bound, or at 0, each unknown that is there but for rounding. */
  private tidy(noise: number): void {
    const { u } = this;
    const { saddle } = this.path;
    const { lower, upper } = saddle;
    let hasMoved = false;
    for (let k = 0; k < u.length; k++) {
      const bound = u[k] - lower[k] < upper[k] - u[k] ? lower[k] : upper[k];
      if (u[k] === bound || !(Math.abs(u[k] - bound) <= NOISE * Math.abs(u[k]))) continue;
      u[k] = bound;
      hasMoved = true;
    }
    if (clearNoise(saddle, u, this.sizes, noise) || hasMoved) this.measure();
  }

  /** If any side is wrong by more than this share of the path's reach, changes all that are wrong, and counts them. */
  private changeSides(share: number): number {
    const { held } = this;
    const { reach } = this.path;
    let first = 0;
    while (first < held.length && this.sideOf(first, share * reach.primal, share * reach.dual) === held[first]) first++;
    let changes = 0;
    for (let k = 0; k < held.length && first < held.length; k++) {
      const side = this.sideOf(k, 0, 0);
      if (side !== held[k]) changes++;
      held[k] = side;
    }
    return changes;
  }

  /** A free unknown that has left its bounds is held, and a held one that pulls away is freed. */
  private sideOf(k: number, primalMargin: number, dualMargin: number): number {
    const { lower, upper, signs } = this.path.saddle;
    const side = this.held[k];
    if (side === 0) {
      const margin = signs[k] > 0 ? primalMargin : dualMargin;
      return this.u[k] < lower[k] - margin ? 1 : this.u[k] > upper[k] + margin ? -1 : 0;
    }
    const margin = NOISE * this.sizes[k] + UNDERFLOW + (signs[k] > 0 ? dualMargin : primalMargin);
    return lower[k] < upper[k] && -side * signs[k] * this.gradient[k] > margin ? 0 : side;
  }

  private measure(): void {
    const { u, gradient, sizes, held } = this;
    const { saddle, reach } = this.path;
    const { ldl, constant, signs } = saddle;
    ldl.multiply(u, constant, gradient, sizes);
    const [primalWeight, dualWeight] = [1 / reach.dual, 1 / reach.primal];
    let residual = 0;
    let largest = 0;
    for (let k = 0; k < u.length; k++) {
      const error = Math.abs(gradient[k]);
      if (held[k] !== 0 || error < UNDERFLOW) continue;
      if (!(error <= residual * sizes[k])) residual = error / sizes[k];
      if (!(error <= SOLVED * sizes[k]))
        largest = Math.max(largest, error * (signs[k] > 0 ? primalWeight : dualWeight));
    }
    [this.residual, this.error] = [residual, largest];
  }
}
