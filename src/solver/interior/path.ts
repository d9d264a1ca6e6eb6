// A primal-dual interior-point method, with proximal terms as in PIQP (Schwan, Jiang, Kuhn and Jones, 2023).
import { restingPoint, type Point } from "../model";
import { Barriers } from "./barriers";
import { Direction, shorterOf } from "./direction";
import { NewtonSystem } from "./newton-system";
import type { Pair, Saddle } from "./saddle";
import { fitBarriers, placeBarriers, scalesOfData } from "./start";

const ROUNDING = 1e-15;
const REGULARISATION = 1e-9;
/** A step's equations may keep this share of the errors that the point has now. */
const ALLOWED_ERROR = 0.05;
/** The factor is strengthened, or a proximal term loosened, where it leaves this many times more. */
const TOO_INEXACT = 10;
const TOO_DAMPED = 4;
/** This far from the optimum, a factor that has lost no pivot is exact enough. */
const ROUGH = 1e-3;
/** A step goes this share of the way to the nearest bound. */
const STEP_SHARE = 0.997;
/** How many times further inside its bounds a cautious path starts. */
const CAUTIOUS_START = 100;
/** Where the solution is 0, this share of the data's scale stands in for its size. */
const LEAST_REACH = 1e-3;
/** This many times further out than it started, the path is running away. */
const RUNAWAY: Pair = { primal: 1e13, dual: 1e17 };

export class CentralPath {
  readonly u: Float64Array;
  readonly barriers: Barriers;
  /** The sizes that the data suggest for x and the multipliers, and those that they have. */
  readonly scales: Pair;
  readonly reach: Pair = { primal: 0, dual: 0 };
  /** The largest of the equations' errors and the duality gap, relative. */
  distance = 1;
  /** The lengths of the latest step. */
  lengths: Pair = { primal: 0, dual: 0 };
  /** Steps since the errors were last halved. */
  idleSteps = 0;
  private limits: Pair = { primal: Infinity, dual: Infinity };
  private unmended = 1;
  /** The mean product of a gap and its force. */
  private mu = 0;
  /** The largest error in the variables' equations and in the rows'. */
  private readonly largestErrors: Pair = { primal: 0, dual: 0 };
  private readonly gradient: Float64Array;
  private readonly sizes: Float64Array;
  private readonly errors: Float64Array;
  private readonly system: NewtonSystem;
  private readonly direction: Direction;

  constructor(
    readonly saddle: Saddle,
    isCautious: boolean,
  ) {
    const { ldl, constant, lower, upper } = saddle;
    const [u, gradient, sizes] = ([this.u, this.gradient, this.sizes, this.errors] = [0, 1, 2, 3].map(() =>
      saddle.vector(),
    ));
    const barriers = (this.barriers = new Barriers(saddle));
    const system = (this.system = new NewtonSystem(saddle));
    const { step } = (this.direction = new Direction(
      saddle,
      system,
      barriers,
      { gradient, errors: this.errors },
      isCautious,
    ));
    for (let k = 0; k < u.length; k++) u[k] = Math.min(Math.max(0, lower[k]), upper[k]);
    ldl.multiply(u, constant, system.right, sizes);
    const { primal, dual } = (this.scales = scalesOfData(saddle, barriers, u, system.right));
    system.reset(REGULARISATION, dual / primal);
    if (barriers.count === 0) {
      Object.assign(this.reach, this.scales);
      return;
    }
    fitBarriers(saddle, system, barriers, step);
    ldl.workspace.addMultiple(1, step, u);
    ldl.multiply(u, constant, gradient, sizes);
    const boldness = isCautious ? CAUTIOUS_START : 1;
    placeBarriers(saddle, barriers, u, gradient, { primal: boldness * primal, dual: boldness * dual });
    this.measure();
    const unit = Math.max(1, this.reach.primal / primal, this.reach.dual / dual);
    this.limits = { primal: RUNAWAY.primal * unit * primal, dual: RUNAWAY.dual * unit * dual };
  }

  /** One step. False if none can be found, or if the path is running away. */
  advance(): boolean {
    const { barriers, direction, u, reach, limits } = this;
    if (!this.findDirection()) return false;
    const { primal, dual } = (this.lengths = barriers.stepLengths(STEP_SHARE));
    const { signs } = this.saddle;
    const { step, kept } = direction;
    for (let k = 0; k < u.length; k++) u[k] += (signs[k] > 0 ? primal : dual) * step[k];
    barriers.move(this.lengths);
    this.idleSteps++;
    this.unmended *= 1 - shorterOf(this.lengths) * (1 - kept);
    if (this.unmended < 0.5) [this.unmended, this.idleSteps] = [1, 0];
    this.measure();
    return Number.isFinite(this.distance) && reach.primal < limits.primal && reach.dual < limits.dual;
  }

  /** Where the path stands, put within the bounds. */
  lastPoint(): Point {
    const { lower, upper, model } = this.saddle;
    const { u, limits } = this;
    if (!u.every((value) => Math.abs(value) < 1e6 * (limits.primal + limits.dual))) return restingPoint(model);
    return this.saddle.toPoint(
      u.map((value, k) => Math.min(Math.max(value, lower[k]), upper[k])),
      this.gradient,
      this.sizes,
    );
  }

  private findDirection(): boolean {
    const { system, direction, largestErrors, reach, mu } = this;
    const allowed = {
      primal: ALLOWED_ERROR * Math.max(largestErrors.primal, mu / reach.primal, ROUNDING * reach.dual),
      dual: ALLOWED_ERROR * Math.max(largestErrors.dual, mu / reach.dual, ROUNDING * reach.primal),
    };
    for (;;) {
      direction.find(mu);
      if (this.distance > ROUGH && !system.hasLostPivots) break;
      const { error, isChanged } = system.refine(direction.step, allowed);
      if (isChanged) direction.follow();
      if (error <= TOO_INEXACT) break;
      if (!system.strengthen()) return false;
    }
    system.loosen(direction.step, { primal: TOO_DAMPED * allowed.primal, dual: TOO_DAMPED * allowed.dual });
    return true;
  }

  private measure(): void {
    const { u, gradient, sizes, errors, largestErrors, reach, scales } = this;
    const { ldl, constant, signs, fixed } = this.saddle;
    const { owners, sides, bounds, gaps, forces, misses, count, ofVariables } = this.barriers;
    ldl.multiply(u, constant, gradient, sizes);
    errors.set(gradient);
    let gap = 0;
    let primalError = 0;
    let dualError = 0;
    for (let b = 0; b < count; b++) {
      const k = owners[b];
      const miss = sides[b] * (u[k] - bounds[b]) - gaps[b];
      const excess = Math.abs(miss) - ROUNDING * (Math.abs(u[k]) + gaps[b]);
      misses[b] = excess > 0 ? miss : 0;
      errors[k] -= signs[k] * sides[b] * forces[b];
      if (b < ofVariables && excess > dualError) dualError = excess;
      if (b >= ofVariables && excess > primalError) primalError = excess;
      gap += gaps[b] * forces[b];
    }
    for (const k of fixed) errors[k] = 0;
    let primalReach = LEAST_REACH * scales.primal;
    let dualReach = LEAST_REACH * scales.dual;
    let terms = 0;
    for (let k = 0; k < u.length; k++) {
      const error = Math.abs(errors[k]) - ROUNDING * sizes[k];
      const size = Math.abs(u[k]);
      if (signs[k] > 0) {
        if (error > primalError) primalError = error;
        if (size > primalReach) primalReach = size;
        if (sizes[k] > dualReach) dualReach = sizes[k];
        terms += size * (Math.abs(constant[k]) + Math.abs(gradient[k] - constant[k]));
      } else {
        if (error > dualError) dualError = error;
        if (size > dualReach) dualReach = size;
      }
    }
    [reach.primal, reach.dual, largestErrors.primal, largestErrors.dual] = [
      primalReach,
      dualReach,
      primalError,
      dualError,
    ];
    this.mu = gap / count;
    const relativeGap = gap / Math.max(terms, LEAST_REACH * primalReach * dualReach);
    this.distance = Math.max(primalError / dualReach, dualError / primalReach, relativeGap);
  }
}
