import { absoluteDot, dot } from "../../linalg/vectors";
import {
  activitySize,
  curvatureSums,
  emptySums,
  relative,
  subtractNormals,
  violationOf,
  type Sums,
} from "./certificate";
import { activity, presentIds, rightHandSide, type AnyModel } from "../model";

/** What must be 0 in a proof has to cancel to this share of its terms: as far as rounding lets it. */
export const CANCELLED = 1e-11;
/** What must not be 0 has to stand this many times clear of that rounding. */
const CLEARANCE = 1e4;
/** Along negative curvature that is only rounded data, a smaller slope than this may be rounded data too. */
export const CLEAR_SLOPE = 1e-4;

function largestShare({ value, size }: Sums): number {
  return value.reduce((largest, sum, j) => Math.max(largest, relative(sum, size[j])), 0);
}

function isClear(margin: number, terms: number, leftover: number): boolean {
  return leftover <= CANCELLED && margin > CLEARANCE * Math.max(leftover, Number.EPSILON) * terms;
}

/** What a method knows of a problem's sizes, one number a variable. */
export interface Sizes {
  /** How large x may be. What is left over of the left-hand sides must not close the margin anywhere near that. */
  reach?: Float64Array;
  /** Least sizes for the terms, for where A holds rounding errors in place of zeros. */
  floors?: Float64Array;
}

/** Farkas's lemma: under these weights the left-hand sides add up to 0, and the right-hand sides to more. */
export function provesInfeasible(model: AnyModel, weights: Float64Array, { reach, floors }: Sizes = {}): boolean {
  let [margin, terms] = [0, 0];
  for (let id = 0; id < weights.length; id++) {
    if (weights[id] === 0) continue;
    if (weights[id] < 0 && !(id < model.m && model.isEquality[id])) return false;
    margin += weights[id] * rightHandSide(model, id);
    terms += Math.abs(weights[id] * rightHandSide(model, id));
  }
  const sums = emptySums(model.n);
  if (floors) sums.size.set(floors);
  subtractNormals(model, weights, sums);
  return isClear(margin, terms, largestShare(sums)) && (!reach || margin > CLEARANCE * absoluteDot(sums.value, reach));
}

/** From any feasible point, the ray stays feasible and the objective falls along it without end. */
export function provesUnbounded(model: AnyModel, ray: Float64Array): boolean {
  const leaving = presentIds(model).reduce((largest, id) => {
    const rate = violationOf(model, id, activity(model, id, ray));
    return Math.max(largest, relative(rate, activitySize(model, id, ray)));
  }, 0);
  const [descent, terms] = [-dot(model.c, ray), absoluteDot(model.c, ray)];
  const curvature = curvatureSums(model, ray);
  if (isClear(descent, terms, Math.max(leaving, largestShare(curvature)))) return true;
  const bendsDown = isClear(-dot(ray, curvature.value), absoluteDot(ray, curvature.size), 0);
  return leaving <= CANCELLED && bendsDown && descent > CLEAR_SLOPE * terms;
}
