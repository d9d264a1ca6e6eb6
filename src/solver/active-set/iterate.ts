import { largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { idCount, type Model } from "../model";
import { ScaledModel } from "./scaled-model";
import type { Scaling } from "./scaling";
import { WorkingSet } from "./working-set";

/** Where the exact method stands, in scaled units: x, the working set and its multipliers. */
export class Iterate {
  readonly scaled: ScaledModel;
  readonly set: WorkingSet;
  readonly x: Float64Array;
  /** By constraint id; 0 outside the working set. */
  readonly multipliers: Float64Array;
  /** The latest change in x. */
  readonly step: Float64Array;
  /** The latest change in the members' multipliers, by position. */
  readonly multiplierStep: Float64Array;
  /** Scratch, by constraint id. */
  readonly activities: Float64Array;
  /** What is smaller than this share of the numbers around it is taken for rounding. */
  noise = 1e-14;

  constructor(
    model: Model,
    scaling: Scaling,
    readonly workspace: Workspace,
  ) {
    this.scaled = new ScaledModel(model, scaling, workspace);
    this.set = new WorkingSet(this.scaled);
    this.x = workspace.vector(model.n);
    this.step = workspace.vector(model.n);
    this.multiplierStep = workspace.vector(model.n);
    this.multipliers = workspace.vector(idCount(model));
    this.activities = workspace.vector(idCount(model));
  }

  /** Leaves room for a few more vectors, for those who work on the iterate. */
  static room(model: Model): number {
    return ScaledModel.room(model) + WorkingSet.room(model) + Workspace.room(12, idCount(model));
  }

  /** out = Qx + c − Σλa */
  writeResidual(out: Float64Array): void {
    const { scaled } = this;
    scaled.multiplyQ(this.x, out);
    this.workspace.addMultiple(1, scaled.c, out);
    for (const id of this.set.ids) scaled.addNormal(id, -this.multipliers[id], out);
  }

  /** The size of the largest terms in that residual. */
  forceScale(): number {
    const { c, curvatures } = this.scaled;
    let scale = largestMagnitude(this.multipliers);
    for (let j = 0; j < c.length; j++) scale = Math.max(scale, Math.abs(c[j]), Math.abs(curvatures[j] * this.x[j]));
    return scale;
  }

  /**
   * Solves the working set's equations from their true residuals. That is at once a step of iterative refinement and,
   * for a singular Q, a proximal step centred on the present x.
   */
  correct(): void {
    const { multiplierStep, scaled, set, step, x } = this;
    this.writeResidual(step);
    multiplierStep.fill(0);
    set.ids.forEach((id, i) => (multiplierStep[i] = scaled.rightHandSides[id] - scaled.activity(id, x)));
    set.solve(step, multiplierStep);
    this.workspace.addMultiple(1, step, x);
    this.shiftMultipliers(1, multiplierStep);
  }

  /** Lets the multipliers take up what they can of the residual, and leaves x where it is. */
  balance(): void {
    this.writeResidual(this.step);
    this.set.solve(this.step, this.multiplierStep.fill(0));
    this.shiftMultipliers(1, this.multiplierStep);
    this.step.fill(0);
  }

  /** Adds factor · changes, given by position, to the members' multipliers. */
  shiftMultipliers(factor: number, changes: Float64Array): void {
    const { ids } = this.set;
    for (let i = 0; i < ids.length; i++) this.multipliers[ids[i]] += factor * changes[i];
  }

  /** Raises the multiplier of the constraint last examined, and keeps x and the members' multipliers in balance. */
  push(id: number, amount: number, movesX: boolean): void {
    this.multipliers[id] += amount;
    this.shiftMultipliers(-amount, this.set.combination);
    if (!movesX) return;
    this.set.candidateStep(this.step);
    this.workspace.addMultiple(amount, this.step, this.x);
  }
}
