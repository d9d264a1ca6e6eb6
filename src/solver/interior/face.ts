// The equations of one face, factored once and solved for many right-hand sides: for the proof of an objective, and
// for the rates at which an optimum moves.
import type { Budget } from "../../linalg/sparse/budget";
import type { SparseModel } from "../model";
import type { Face, FaceSolver } from "../proof/descent";
import { equilibrate } from "./equilibrate";
import { NewtonSystem } from "./newton-system";
import { Saddle } from "./saddle";

/** The proximal terms: as slight as each arithmetic can bear. */
const PLAIN = { primal: 1e-8, dual: 1e-8 };
const EXTENDED = { primal: 1e-13, dual: 1e-17 };
const MOST_CORRECTIONS = 12;
const ROUNDING = 4e-15;
/** Equations are solved once this share of their first error is left. */
const SOLVED = 1e-13;
/** Plain arithmetic serves if a first correction is below this share of the solution. */
const WELL_CONDITIONED = 1e-5;

export class FaceEquations {
  /** The right-hand side: the unknowns are solved for Mu + constant = 0. */
  readonly constant: Float64Array;
  /** The held unknowns stay as they are set. */
  readonly u: Float64Array;
  readonly gradient: Float64Array;
  readonly sizes: Float64Array;
  readonly system: NewtonSystem;
  private readonly step: Float64Array;

  static with<Result>(
    model: SparseModel,
    face: Face,
    budget: Budget,
    work: (equations: FaceEquations) => Result,
  ): Result {
    return Saddle.with(model, equilibrate(model), budget, (saddle) => work(new FaceEquations(saddle, face)));
  }

  private constructor(
    readonly saddle: Saddle,
    { rows, free }: Face,
  ) {
    const { ldl, model } = saddle;
    [this.constant, this.u, this.gradient, this.sizes, this.step] = [0, 1, 2, 3, 4].map(() => saddle.vector());
    const system = (this.system = new NewtonSystem(saddle));
    system.stiffness.fill(Infinity);
    for (const j of free) system.stiffness[ldl.analysis.places[j]] = 0;
    for (const i of rows) system.stiffness[ldl.analysis.places[model.n + i]] = 0;
    system.balance = saddle.meanMagnitudes(ldl.matrix.diagonal()).primal || 1;
    system.regularisation = PLAIN;
    system.factor();
    if (!system.canExtend || this.isWellConditioned()) return;
    system.isExtended = true;
    system.regularisation = EXTENDED;
    system.factor();
  }

  isFree(k: number): boolean {
    return this.system.stiffness[k] === 0;
  }

  /** The size of an unknown, in the variables' units. */
  sizeOf(k: number, value: number): number {
    return Math.abs(this.saddle.signs[k] > 0 ? value : value / this.system.balance);
  }

  /** Corrects u until the equations hold. False if they cannot. */
  solve(): boolean {
    const first = this.measure();
    for (let count = 0, error = first; error > SOLVED * first; count++) {
      const before = error;
      this.correct();
      error = this.measure();
      if (count === MOST_CORRECTIONS || (count > 0 && !(error < before / 2))) return error <= 1e3 * SOLVED * first;
    }
    return true;
  }

  private correct(): void {
    this.system.solve(this.step);
    this.saddle.ldl.workspace.addMultiple(1, this.step, this.u);
  }

  /** What is only rounding is left uncorrected: it would be blown up along rows that depend on others. */
  private measure(): number {
    const { gradient, sizes, saddle } = this;
    const { right, stiffness, balance } = this.system;
    saddle.ldl.multiply(this.u, this.constant, gradient, sizes);
    let error = 0;
    for (let k = 0; k < right.length; k++) {
      right[k] = stiffness[k] > 0 || Math.abs(gradient[k]) <= ROUNDING * sizes[k] ? 0 : gradient[k];
      error = Math.max(error, Math.abs(saddle.signs[k] > 0 ? right[k] / balance : right[k]));
    }
    return error;
  }

  /** Tried on equations that are known to have a solution, of size 1 and with no pattern. */
  private isWellConditioned(): boolean {
    const { u, step, constant } = this;
    for (let k = 0; k < u.length; k++) u[k] = this.isFree(k) ? Math.sin((k + 1) ** 2) / this.sizeOf(k, 1) : 0;
    this.saddle.ldl.multiply(u, step, constant, this.sizes);
    u.fill(0);
    for (let count = 0; count < 2; count++) {
      this.measure();
      this.correct();
    }
    return step.every((change, k) => this.sizeOf(k, change) <= WELL_CONDITIONED);
  }
}

/** Newton steps on any face of a convex model, from sparse factors. */
export function sparseFaceSolver(model: SparseModel, budget: Budget): FaceSolver {
  return (face, work) =>
    FaceEquations.with(model, face, budget, (equations) => {
      const { constant, u, saddle } = equations;
      const { scales, size, ldl } = saddle;
      const { places } = ldl.analysis;
      return work((gradient, shortfalls) => {
        for (let k = 0; k < size; k++)
          constant[places[k]] = scales[k] * (k < model.n ? gradient[k] : shortfalls[k - model.n]);
        u.fill(0);
        equations.solve();
        const changes = scales.map((scale, k) => scale * u[places[k]]);
        return { x: changes.subarray(0, model.n), rows: changes.subarray(model.n) };
      });
    });
}
