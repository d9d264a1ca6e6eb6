import { absoluteDot, largestMagnitude } from "../../linalg/vectors";
import type { Clock } from "../input/clock";
import { CLEAR_SLOPE, provesUnbounded } from "../proof/no-optimum";
import type { Iterate } from "./iterate";

const MOST_CONJUGATE_STEPS = 30;
/** Curvature below this share of the proximal weights may be none at all. */
const FLAT = 1e-9;
/** A direction leaves a constraint only if its rate is above this share of its length. */
const LEAVING = 1e-11;

/**
 * Proximal steps crawl where the curvature is below ε. From a feasible x, this minimises the true objective on the
 * working set's face by conjugate gradients, and takes in each constraint that it runs into.
 */
export class FaceSearch {
  /** Cleared once the search for a flat ray has come up empty. */
  stopsAtFlatDirections = true;
  /** A ray of negative curvature, where Q is indefinite by rounding. */
  ray?: Float64Array;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    private readonly iterate: Iterate,
    private readonly clock: Clock,
  ) {
    const { activities, workspace, x } = iterate;
    this.gradient = workspace.vector(x.length);
    this.direction = workspace.vector(x.length);
    this.rates = workspace.vector(activities.length);
  }

  /** False if it met a direction along which the objective may fall without end. */
  run(): boolean {
    const { direction, gradient, iterate } = this;
    const { set, workspace, x } = iterate;
    let previousEnergy = Infinity;
    for (let steps = 0; steps < MOST_CONJUGATE_STEPS && this.clock.allowsStep(); steps++) {
      const energy = this.chooseDirection(previousEnergy);
      const slope = workspace.dot(gradient, direction);
      if (!(-slope > iterate.noise * iterate.forceScale() * workspace.norm(direction))) break;
      previousEnergy = energy;

      const { curvature, isFlat } = this.measureCurvature();
      let blocker = this.firstInTheWay();
      let length = curvature > 0 ? -slope / curvature : Infinity;
      if (isFlat && blocker.id < 0 && this.stopsAtFlatDirections) return false;
      if (length === Infinity && blocker.id < 0) {
        const { c } = iterate.scaled;
        const slides = Math.max(slope, workspace.dot(c, direction)) < -CLEAR_SLOPE * absoluteDot(c, direction);
        if (curvature === 0 || slides) return !(slides && this.isRay());
        // Rounded data have made a saddle of a flat valley: go to where the slope vanishes.
        blocker = this.firstInTheWay(-1);
        length = -slope / curvature;
      }
      const isBlocked = blocker.length < Math.abs(length);
      workspace.addMultiple(isBlocked ? Math.sign(length) * blocker.length : length, direction, x);
      if (!isBlocked) continue;
      const { distance } = set.examine(blocker.id);
      if (distance === 0) break;
      set.add(blocker.id, distance);
      [steps, previousEnergy] = [0, Infinity];
    }
    return true;
  }

  /** The next conjugate direction. The multipliers take up what they can, which keeps the gradient small and exact. */
  private chooseDirection(previousEnergy: number): number {
    const { direction, gradient, iterate } = this;
    const { multiplierStep, scaled, set, step, workspace } = iterate;
    iterate.writeResidual(gradient);
    step.set(gradient);
    set.solve(step, multiplierStep.fill(0));
    iterate.shiftMultipliers(1, multiplierStep);
    set.ids.forEach((id, i) => scaled.addNormal(id, -multiplierStep[i], gradient));
    const energy = -workspace.dot(gradient, step);
    for (let j = 0; j < step.length; j++) direction[j] = step[j] + (energy / previousEnergy) * direction[j];
    return energy;
  }

  private measureCurvature(): { curvature: number; isFlat: boolean } {
    const { direction } = this;
    const { scaled, set, step, workspace } = this.iterate;
    scaled.multiplyQ(direction, step);
    let [weighted, terms] = [0, 0];
    direction.forEach((value, j) => {
      weighted += set.proximalWeight(j) * value * value;
      terms += scaled.curvatures[j] * value * value;
    });
    const measured = workspace.dot(direction, step);
    const curvature = Math.abs(measured) > 1e-14 * terms + 1e-22 * weighted ? measured : 0;
    return { curvature, isFlat: curvature < FLAT * weighted };
  }

  /** The ratio test; among ties within rounding, the constraint that is approached fastest. */
  private firstInTheWay(sign = 1): { id: number; length: number } {
    const { direction, rates } = this;
    const { activities, noise, scaled, set, x } = this.iterate;
    scaled.activities(x, activities);
    scaled.activities(direction, rates);
    const slowest = LEAVING * largestMagnitude(direction);
    const allowance = noise * largestMagnitude(x);
    const slackOf = (id: number): number => Math.max(0, activities[id] - scaled.rightHandSides[id]);
    let limit = Infinity;
    for (let id = 0; id < rates.length; id++) {
      const approach = scaled.isEquality[id] ? Math.abs(rates[id]) : -sign * rates[id];
      rates[id] = set.isMember[id] || approach <= slowest * scaled.norms[id] || slackOf(id) === Infinity ? 0 : approach;
      if (rates[id] > 0) limit = Math.min(limit, (slackOf(id) + allowance) / rates[id]);
    }
    let first = -1;
    for (let id = 0; id < rates.length; id++) {
      if (rates[id] > (first < 0 ? 0 : rates[first]) && slackOf(id) / rates[id] <= limit) first = id;
    }
    return { id: first, length: first < 0 ? Infinity : slackOf(first) / rates[first] };
  }

  private isRay(): boolean {
    const { model, scaling } = this.iterate.scaled;
    const slowest = LEAVING * largestMagnitude(this.direction);
    const ray = this.direction.map((value, j) => (Math.abs(value) > slowest ? value * scaling.variables[j] : 0));
    if (provesUnbounded(model, ray)) this.ray = ray;
    return this.ray !== undefined;
  }
}
