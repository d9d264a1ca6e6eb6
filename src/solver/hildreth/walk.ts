import { indices } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { kktResiduals } from "../proof/certificate";
import { prepare, requireDefinite } from "../input/prepare";
import type { StatedModel } from "../input/read-problem";
import { asStated, measure, slackAt } from "../report/measure";
import { refOf } from "../model";
import type { ConstraintRef, Options, Problem } from "../types";
import { Cycles } from "./cycles";
import { DualForm } from "./dual-form";
import { recoverPoint } from "./recover";

/** A coordinate's linear equation: row[index] · λ + constant = 0, where constant = e + Σ row[j] · λⱼ over the others. */
export interface Equation {
  index: number;
  row: number[];
  e: number;
  constant: number;
}

/** What the present multipliers imply. */
export interface Inspection {
  x: number[];
  /** The rows of A. */
  slack: number[];
  /** Dλ + e, for every multiplier. */
  gradient: number[];
  objective: number;
  dualObjective: number;
  violation: number;
  residual: number;
  holds: { stationarity: boolean; feasibility: boolean; signs: boolean; complementarity: boolean };
}

/** Hildreth's method on a problem, one coordinate at a time, with everything that a learner may want to look at. */
export class HildrethWalk extends Cycles {
  /** In the multipliers' order. */
  readonly constraints: ConstraintRef[];
  private readonly model: StatedModel;
  private readonly tolerance: number;

  constructor(problem: Problem, options?: Options) {
    const prepared = prepare(problem, options, "dense");
    requireDefinite(prepared, "Hildreth's method");
    const { model, settings } = prepared;
    super(new DualForm(model, new Workspace(DualForm.room(model))), settings.start);
    this.model = model;
    this.tolerance = settings.tolerance;
    this.constraints = this.form.ids.map((id) => refOf(model, id));
  }

  get e(): Float64Array {
    return this.form.e;
  }

  /** −½cᵀQ⁻¹c, plus the objective's own constant. */
  get constant(): number {
    return this.form.constant + this.model.constant;
  }

  dualEntry(i: number, j: number): number {
    return this.form.entry(i, j);
  }

  /** The equation of the coordinate to come. */
  equation(): Equation {
    const index = this.next;
    const row = indices(this.lambda.length).map((j) => this.dualEntry(index, j));
    const e = this.e[index];
    return {
      index,
      row,
      e,
      constant: row.reduce((sum, entry, j) => (j === index ? sum : sum + entry * this.lambda[j]), e),
    };
  }

  inspect(): Inspection {
    const { form, lambda, model, tolerance } = this;
    const point = recoverPoint(form, lambda, tolerance);
    const isOptimal = point.residual <= tolerance;
    const { objective, slack, violation } = measure(model, point, isOptimal);
    const residuals = kktResiduals(model, point);
    return {
      x: Array.from(point.x),
      slack,
      gradient: form.ids.map((id) => 0 - slackAt(model, id, point, isOptimal)),
      objective,
      dualObjective: asStated(model, form.evaluate(lambda).dualObjective),
      violation,
      residual: point.residual,
      holds: {
        stationarity: residuals.stationarity <= tolerance,
        feasibility: residuals.feasibility <= tolerance,
        signs: lambda.every((value, i) => value >= 0 || form.isEquality(i)),
        // As on the card: λᵢ(Dλ + e)ᵢ = 0, which a violated row with a multiplier breaks as well.
        complementarity: form.ids.every((id, i) => lambda[i] === 0 || slackAt(model, id, point, isOptimal) === 0),
      },
    };
  }
}
