import { absoluteDot, dot, indices } from "../../linalg/vectors";
import { activitySize, curvatureSums, kktResiduals, violationOf } from "../proof/certificate";
import { allowedError } from "../proof/objective";
import { preciseObjective } from "../proof/precise-products";
import { shortDecimal } from "./decimals";
import type { StatedModel } from "../input/read-problem";
import { activity, idCount, presentIds, rightHandSide, type AnyModel, type Point } from "../model";

/** A slack within this share of its row's terms is 0 but for rounding. */
const ROUNDED_SLACK = 1e-12;
/** An objective this many times smaller than its terms is summed again, in compensated arithmetic. */
const HEAVY_CANCELLATION = 1e4;

/** A constraint's slack as it is shown. At an optimum, the certificate has vouched for those that are shown as 0. */
export function slackAt(model: AnyModel, id: number, { x, multipliers }: Point, isOptimal: boolean): number {
  if (isOptimal && multipliers[id] !== 0) return 0;
  const bound = rightHandSide(model, id);
  const slack = activity(model, id, x) - bound;
  const terms = Math.abs(bound) + activitySize(model, id, x);
  if (Math.abs(slack) <= ROUNDED_SLACK * terms || (isOptimal && violationOf(model, id, slack) > 0)) return 0;
  return shortDecimal(slack, 4 * Number.EPSILON * terms);
}

/** In the sense that was asked for. */
export function objectiveAt(model: StatedModel<AnyModel>, x: Float64Array): number {
  const { value, size } = curvatureSums(model, x);
  const objective = dot(x, value) / 2 + dot(model.c, x) + model.constant;
  const terms = absoluteDot(x, size) / 2 + absoluteDot(model.c, x) + Math.abs(model.constant);
  if (terms <= HEAVY_CANCELLATION * Math.abs(objective)) {
    return shortDecimal(model.objectiveSign * objective, 4 * Number.EPSILON * terms);
  }
  const { balance } = kktResiduals(model, { x, multipliers: new Float64Array(idCount(model)) });
  const noise = Math.min(4 * Number.EPSILON * terms, allowedError(balance));
  return shortDecimal(model.objectiveSign * preciseObjective(model, x, model.constant), noise);
}

/** A value of the standard form's objective or dual, with the constant and in the sense that was asked for. */
export function asStated({ objectiveSign, constant }: StatedModel<AnyModel>, value: number): number {
  return objectiveSign * (value + constant) + 0;
}

export interface Measures {
  objective: number;
  slack: number[];
  violation: number;
}

export function measure(model: StatedModel<AnyModel>, point: Point, isOptimal: boolean): Measures {
  const slack = indices(model.m).map((i) => slackAt(model, i, point, isOptimal));
  let violation = 0;
  for (const id of isOptimal ? [] : presentIds(model)) {
    violation = Math.max(violation, violationOf(model, id, slack[id] ?? slackAt(model, id, point, false)));
  }
  return { objective: objectiveAt(model, point.x), slack, violation };
}
