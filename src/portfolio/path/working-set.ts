import type { SymmetricProduct } from "../../linalg/symmetric-product";
import { absoluteDot, dot, largestMagnitude, plusMultiple } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import type { Model } from "../model";
import type { Constraints, State } from "./constraints";
import { KktSystem } from "./kkt-system";

/** One solve, and one correction of its rounding. */
const PASSES = 2;
/** With this many free variables the correction is costly, and is left out if the equations are `SOLVED` to this share of their terms. */
const MANY_FREE = 32;
const SOLVED = 4e-15;
/** Gains that the multipliers explain this closely are tied, and move no weight. */
const TIED = 1e-13;
/** A surplus variable that the solver left this near a bound is held on it. */
const AT_BOUND = 1e-10;
/** Multipliers are judged against at least this share of the riskiest asset's variance. */
const FAINTEST_FORCE = 1e-3;

/** The constraints held at their limits, and the stationary point that goes with them. */
export class WorkingSet {
  /** The value at which each constraint is held; NaN if it is not. */
  readonly heldAt: Float64Array;
  private readonly system: KktSystem;
  private readonly deviations: number[];
  private readonly gradient: Float64Array;

  static room({ program }: Model): number {
    return KktSystem.room(program) + Workspace.room(1, program.c.length);
  }

  constructor(
    private readonly model: Model,
    private readonly constraints: Constraints,
    private readonly curvature: SymmetricProduct,
    private readonly workspace: Workspace,
  ) {
    this.heldAt = new Float64Array(constraints.count);
    this.system = new KktSystem(model.program, workspace);
    this.gradient = workspace.vector(constraints.variables);
    this.deviations = model.program.Q.map((row, j) => Math.sqrt(Math.abs(row[j])));
  }

  /**
   * Holds the equalities and whatever has a nonzero multiplier. Where that leaves the solution not unique, as with two
   * identical assets, the surplus variables are held where they stand.
   */
  reset(solved: number[], multipliers: Float64Array): void {
    const { variables: n, count, lower, upper } = this.constraints;
    const margin = AT_BOUND * (largestMagnitude(solved) + largestMagnitude(this.model.base));
    const x = solved.map(
      (value, j) => [lower[j], upper[j]].find((bound) => Math.abs(value - bound) <= margin) ?? value,
    );
    const limitOf = (k: number): number => (multipliers[k] < 0 ? upper[k] : lower[k]);
    const all = Array.from({ length: count }, (_, k) => k);
    const inside = (j: number): number => Number(x[j] > lower[j] && x[j] < upper[j]);
    const free = all.filter((k) => k < n && multipliers[k] === 0 && lower[k] < upper[k]);
    const priced = all.filter((k) => k >= n && multipliers[k] !== 0);
    const equalities = all.filter((k) => k >= n && multipliers[k] === 0 && lower[k] === upper[k]);
    this.system.choose(
      free.sort((first, second) => inside(second) - inside(first)),
      [...priced, ...equalities].map((k) => k - n),
    );
    this.heldAt.fill(NaN).set(x);
    for (const j of this.system.free) this.heldAt[j] = NaN;
    for (const i of this.system.held) this.heldAt[n + i] = limitOf(n + i);
  }

  /** False if the constraint depends on those already held. */
  hold(k: number, value: number): boolean {
    const row = k - this.constraints.variables;
    const held = row < 0 ? this.system.holdVariable(k) : this.system.holdRow(row);
    if (held) this.heldAt[k] = value;
    return held;
  }

  /** False if that would open a direction without risk. */
  release(k: number): boolean {
    const row = k - this.constraints.variables;
    const released = row < 0 ? this.system.freeVariable(k) : this.system.freeRow(row);
    if (released) this.heldAt[k] = NaN;
    return released;
  }

  /** The stationary point of ½·variance − t·return. */
  stateAt(t: number): State {
    const { program, gain, base } = this.model;
    const values = this.heldAt.slice();
    for (let k = 0; k < values.length; k++) values[k] ||= 0;
    const linear = plusMultiple(program.c, -t, gain);
    const state = this.solve(linear, values, largestMagnitude(program.c) + t * largestMagnitude(gain));
    // Trades are small or large next to the holdings, and a portfolio without risk has no forces of its own.
    state.valueScale += largestMagnitude(base);
    state.multiplierScale += FAINTEST_FORCE * state.valueScale * (largestMagnitude(this.deviations) ** 2 || 1);
    return state;
  }

  /** Its derivative in t. */
  rate(): State {
    const { gain } = this.model;
    const linear = plusMultiple(new Float64Array(gain.length), -1, gain);
    const rate = this.solve(linear, new Float64Array(this.constraints.count), largestMagnitude(gain));
    const unexplained = this.addRowForces(linear, rate.multipliers);
    if (this.system.free.some((j) => Math.abs(unexplained[j]) > TIED * rate.multiplierScale)) return rate;
    rate.values.fill(0);
    return { ...rate, valueScale: 0 };
  }

  /** `targets` has the held constraints' values, and 0 for the rest. */
  private solve(linear: Float64Array, targets: Float64Array, linearScale: number): State {
    const { curvature, gradient } = this;
    const { A } = this.model.program;
    const { variables: n, count, sizes } = this.constraints;
    const { free, held } = this.system;
    const values = targets.slice();
    const multipliers = new Float64Array(count);
    const x = values.subarray(0, n);
    const address = this.workspace.addressOf(gradient);
    // A rate holds everything at 0, and must not make the product forget the held values.
    const ofHeld = curvature.times(x, x.some(Boolean) ? this.heldAt : undefined);
    for (let j = 0; j < n; j++) ofHeld[j] += linear[j];
    const shortfall = new Float64Array(A.length);
    const updateGradient = (): void => {
      gradient.set(ofHeld);
      for (const j of free) curvature.addRow(j, x[j], address);
      this.addRowForces(gradient, multipliers);
    };

    const isSolved = (): boolean => {
      const exposure = absoluteDot(x, this.deviations);
      return (
        free.every((j) => Math.abs(gradient[j]) <= SOLVED * (exposure * this.deviations[j] + Math.abs(linear[j]))) &&
        held.every((i) => Math.abs(shortfall[i]) <= SOLVED * absoluteDot(A[i], x))
      );
    };

    for (let pass = 0; ; pass++) {
      updateGradient();
      for (const i of held) shortfall[i] = dot(A[i], x) - targets[n + i];
      if (pass === PASSES || (pass > 0 && free.length >= MANY_FREE && isSolved())) break;
      const error = this.system.solve(gradient, shortfall);
      free.forEach((j, k) => (x[j] -= error.x[k]));
      held.forEach((i, k) => (multipliers[n + i] -= error.nu[k]));
    }
    multipliers.set(gradient);
    for (const j of free) multipliers[j] = 0;
    A.forEach((row, i) => (values[n + i] = Number.isNaN(this.heldAt[n + i]) ? dot(row, x) : targets[n + i]));

    const exposure = absoluteDot(x, this.deviations);
    const rowForces = held.reduce((total, i) => total + Math.abs(multipliers[n + i]) * sizes[n + i], 0);
    const multiplierScale = linearScale + rowForces + exposure * largestMagnitude(this.deviations);
    return { values, multipliers, valueScale: largestMagnitude(x), multiplierScale };
  }

  /** gradient −= Aᵀν */
  private addRowForces(gradient: Float64Array, multipliers: Float64Array): Float64Array {
    const n = gradient.length;
    for (const i of this.system.held) {
      const row = this.model.program.A[i];
      for (let j = 0; j < n; j++) gradient[j] -= multipliers[n + i] * row[j];
    }
    return gradient;
  }
}
