import { largestMagnitude } from "../../linalg/vectors";
import { kktResidual } from "../proof/certificate";
import type { Point } from "../model";
import type { Iterate } from "./iterate";

/** A residual that more work could hardly improve. */
export const FULL_PRECISION = 1e-14;

export interface Judged {
  point: Point;
  residual: number;
}

/** The iterate in the model's units, with what is within `xNoise` of a bound or of 0 put there exactly. */
function toPoint({ multipliers, scaled, set, x }: Iterate, xNoise: number, multiplierNoise: number): Point {
  const { n, m, lower, upper } = scaled.model;
  const { variables, objective } = scaled.scaling;
  const point = { x: new Float64Array(n), multipliers: new Float64Array(multipliers.length) };
  for (let j = 0; j < n; j++) {
    const value = x[j] * variables[j];
    const noise = xNoise * variables[j];
    const [aboveLower, belowUpper] = [value - lower[j], upper[j] - value];
    if (set.isMember[m + j]) point.x[j] = lower[j];
    else if (set.isMember[m + n + j]) point.x[j] = upper[j];
    else if (Math.min(aboveLower, belowUpper) <= noise) point.x[j] = aboveLower < belowUpper ? lower[j] : upper[j];
    else if (Math.abs(value) > noise) point.x[j] = value;
  }
  for (const id of set.ids) {
    const strength = scaled.isEquality[id] ? Math.abs(multipliers[id]) : multipliers[id];
    if (strength > multiplierNoise) scaled.unscaleWeight(id, multipliers[id] / objective, point.multipliers);
  }
  return point;
}

/**
 * The best reading of a freshly corrected iterate. Which small numbers are rounding cannot be known beforehand, so
 * several levels are tried, boldest first, and the certificate decides. The last correction hints at the level.
 */
export function tidy(iterate: Iterate): Judged {
  const [xScale, forceScale] = [largestMagnitude(iterate.x), iterate.forceScale()];
  const xDrift = 4 * largestMagnitude(iterate.step);
  const multiplierDrift = 4 * largestMagnitude(iterate.multiplierStep);
  const levels = [
    [Math.max(1e-12 * xScale, xDrift), Math.max(1e-12 * forceScale, multiplierDrift)],
    [1e-12 * xScale, Math.max(1e-12 * forceScale, multiplierDrift)],
    [1e-12 * xScale, 1e-12 * forceScale],
    [1e-15 * xScale, 1e-15 * forceScale],
    [1e-20 * xScale, 1e-20 * forceScale],
    [0, 0],
  ];
  let best: Judged | undefined;
  let previous: Point | undefined;
  for (const [xNoise, multiplierNoise] of levels) {
    const point = toPoint(iterate, xNoise, multiplierNoise);
    if (previous && isSame(previous.x, point.x) && isSame(previous.multipliers, point.multipliers)) continue;
    previous = point;
    const residual = kktResidual(iterate.scaled.model, point);
    // A tidier point is worth a digit or two of residual.
    if (!best || residual < best.residual / (best.residual < 1e-11 ? 1000 : 1)) best = { point, residual };
    if (residual <= FULL_PRECISION) break;
  }
  return best!;
}

function isSame(first: Float64Array, second: Float64Array): boolean {
  return first.every((value, j) => value === second[j]);
}
