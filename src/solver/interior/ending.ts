import type { Point } from "../model";
import type { Finish } from "./finish";
import type { CentralPath } from "./path";

/** An x this many times what the data call for raises the question of a ray. */
const FAR = 1e4;
/** A row that holds to this share of the data's own size hides no conflict. */
const MET = 1e-8;

/** How a path ended. The KKT test is relative to x, so a vast x can pass it where there is no optimum at all. */
export interface Ending {
  point: Point;
  /** The point passes the KKT test. */
  isOptimal: boolean;
  /** It meets the rows to a precision of the data's size, and not only of its own. */
  isFeasible: boolean;
  isFar: boolean;
}

export function failure(point: Point): Ending {
  return { point, isOptimal: false, isFeasible: false, isFar: false };
}

export function success(point: Point, { saddle, scales }: CentralPath, { u, gradient, sizes, held }: Finish): Ending {
  const { size, signs, constant, lower, upper } = saddle;
  let [logs, count, extent] = [0, 0, scales.primal];
  for (let k = 0; k < size; k++) {
    const demand = Math.abs(signs[k] < 0 ? constant[k] : Math.min(Math.max(0, lower[k]), upper[k]));
    if (demand === 0) continue;
    logs += Math.log(demand);
    count++;
    extent = Math.max(extent, demand);
  }
  // With nothing demanded, the origin is feasible.
  const usual = count > 0 ? Math.exp(logs / count) : Infinity;
  let [isFeasible, isFar] = [true, false];
  for (let k = 0; k < size; k++) {
    if (signs[k] > 0) isFar ||= Math.abs(u[k]) > FAR * extent;
    else {
      const miss = (held[k] === 0 ? Math.abs(gradient[k]) : gradient[k]) + Number.EPSILON * sizes[k];
      isFeasible &&= miss <= MET * Math.max(usual, Math.abs(constant[k]));
    }
  }
  return { point, isOptimal: true, isFeasible, isFar };
}
