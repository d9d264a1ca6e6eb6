import type { Pair, Saddle } from "./saddle";

/** The least proximal terms, in each precision. */
const LEAST_PLAIN = 1e-17;
const LEAST_EXTENDED = 1e-26;
/** Multiplications in a factorisation up to which extended precision is worth its time. */
const MOST_EXTENDED_WORK = 2e8;
const MOST_REGULARISATION = 1e-5;
/** Extended precision is slow, so larger proximal terms are tried first, until they have held this many steps back. */
const MOST_RETREATS = 2;
const MOST_HELD_BACK = 4;
const MOST_REFINEMENTS = 4;
const ROUNDING = 1e-15;

/**
 * Solves (M + ±stiffness) d = right. A small proximal term makes the matrix quasi-definite, so that any order of pivots
 * serves. The term shrinks where it holds the steps back, and the arithmetic gets longer where that costs too many digits.
 */
export class NewtonSystem {
  /** Infinity holds an unknown still. */
  readonly stiffness: Float64Array;
  /** The dual scale over the primal one, which gives the proximal terms their units. */
  balance = 1;
  isExtended = false;
  hasLostPivots = false;
  regularisation: Pair = { primal: 0, dual: 0 };
  private least = LEAST_PLAIN;
  private retreats = 0;
  private heldBack = 0;
  readonly right: Float64Array;
  private readonly residual: Float64Array;
  private readonly sizes: Float64Array;

  constructor(private readonly saddle: Saddle) {
    [this.stiffness, this.right, this.residual, this.sizes] = [0, 1, 2, 3].map(() => saddle.vector());
  }

  get canExtend(): boolean {
    const { ldl } = this.saddle;
    return ldl.canExtend && ldl.analysis.work <= MOST_EXTENDED_WORK;
  }

  reset(regularisation: number, balance: number): void {
    this.balance = balance;
    this.regularisation = { primal: regularisation, dual: regularisation };
    this.least = LEAST_PLAIN;
    [this.retreats, this.heldBack] = [0, 0];
    this.isExtended = false;
  }

  factor(): void {
    const { stiffness, regularisation, balance } = this;
    const { ldl, signs, size } = this.saddle;
    const { shifts } = ldl;
    const [primal, dual] = [regularisation.primal * balance, regularisation.dual / balance];
    for (let k = 0; k < size; k++) shifts[k] = stiffness[k] + (signs[k] > 0 ? primal : dual);
    this.hasLostPivots = ldl.factor(this.isExtended) > 0;
  }

  /** The step that cancels `right`: the solution for its negative. */
  solve(step: Float64Array): void {
    const { right } = this;
    for (let k = 0; k < step.length; k++) step[k] = -right[k];
    this.saddle.ldl.solve(step);
  }

  /** Improves a step until the factor's error in each equation is within what is `allowed`. */
  refine(step: Float64Array, allowed: Pair): { error: number; isChanged: boolean } {
    const { residual } = this;
    const { ldl } = this.saddle;
    let error = this.errorOf(step, allowed);
    const isChanged = error > 1;
    for (let count = 0; count < MOST_REFINEMENTS && error > 1; count++) {
      ldl.solve(residual);
      ldl.workspace.addMultiple(-1, residual, step);
      const previous = error;
      error = this.errorOf(step, allowed);
      if (!(error < previous / 3)) break;
    }
    return { error, isChanged };
  }

  /** Shrinks each proximal term that leaves more than is `allowed` of this step's equations. False if none shrank. */
  loosen(step: Float64Array, allowed: Pair): boolean {
    const { regularisation, balance } = this;
    const { signs } = this.saddle;
    let primal = 0;
    let dual = 0;
    for (let k = 0; k < step.length; k++) {
      const size = Math.abs(step[k]);
      if (signs[k] > 0) primal = size > primal ? size : primal;
      else dual = size > dual ? size : dual;
    }
    const shrunk = (value: number, excess: number): number =>
      excess > 1 ? Math.max(Math.min(value, this.least), value / Math.min(10 * excess, 1000)) : value;
    const primalExcess = (regularisation.primal * balance * primal) / allowed.primal;
    const dualExcess = ((regularisation.dual / balance) * dual) / allowed.dual;
    const next = { primal: shrunk(regularisation.primal, primalExcess), dual: shrunk(regularisation.dual, dualExcess) };
    this.regularisation = next;
    if (next.primal < regularisation.primal || next.dual < regularisation.dual) return true;
    const isHeldBack = this.retreats > 0 && Math.max(primalExcess, dualExcess) > 1;
    return isHeldBack && ++this.heldBack > MOST_HELD_BACK && this.extend() && this.loosen(step, allowed);
  }

  /** After a factor proved too inexact. False if nothing more can be done. */
  strengthen(): boolean {
    const { regularisation } = this;
    if (++this.retreats > MOST_RETREATS && this.extend()) return true;
    this.least = 30 * Math.max(this.least, Math.min(regularisation.primal, regularisation.dual));
    regularisation.primal = Math.max(regularisation.primal, this.least);
    regularisation.dual = Math.max(regularisation.dual, this.least);
    return this.least < MOST_REGULARISATION;
  }

  private extend(): boolean {
    if (this.isExtended || !this.canExtend) return false;
    this.least = LEAST_EXTENDED;
    return (this.isExtended = true);
  }

  /** The largest error that a step leaves in the factored equations, as a multiple of what is `allowed`. */
  errorOf(step: Float64Array, allowed: Pair): number {
    const { residual, sizes } = this;
    const { ldl, signs } = this.saddle;
    const { shifts } = ldl;
    ldl.multiply(step, this.right, residual, sizes);
    const [primalWeight, dualWeight] = [1 / allowed.primal, 1 / allowed.dual];
    let error = 0;
    for (let k = 0; k < step.length; k++) {
      if (shifts[k] === Infinity) continue;
      const miss = (residual[k] += signs[k] * shifts[k] * step[k]);
      const share = (Math.abs(miss) - ROUNDING * sizes[k]) * (signs[k] > 0 ? primalWeight : dualWeight);
      if (!(share <= error)) error = share;
    }
    return Number.isNaN(error) ? Infinity : error;
  }
}
