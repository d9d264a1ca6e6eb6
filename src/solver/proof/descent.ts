// How much lower the objective can go, measured by going there in compensated arithmetic. A method's solver only
// proposes directions. Slopes and curvatures come from Q and A as given, so a poor solver can cost a proof, but not fake one.
import { CompensatedVector } from "../../linalg/compensated";
import { dot, indices, largestMagnitude } from "../../linalg/vectors";
import { idCount, type AnyModel, type Point } from "../model";
import { preciseCurvature, preciseSlacks, subtractRows } from "./precise-products";

const MOST_CONJUGATE_STEPS = 60;
const MOST_RELEASES = 4;
/** While the rows leave less than this share of the slopes, they may take up the rest too. */
const TAKEN_UP = 1e-6;

/** The rows that are held as equations, and the variables that are not held at a bound. */
export interface Face {
  rows: number[];
  free: number[];
}

/**
 * Roughly the changes in the free variables, and in the rows' multipliers, for which QΔx − AᵀΔλ = −gradient and
 * AΔx = shortfalls on a face. Q may be damped. Each vector is over all variables or all rows.
 */
export type NewtonStep = (gradient: Float64Array, shortfalls: Float64Array) => { x: Float64Array; rows: Float64Array };

/** Lends `work` the Newton steps of a face. */
export type FaceSolver = <Result>(face: Face, work: (step: NewtonStep) => Result) => Result;

export interface Descent {
  point: Point;
  /** By how much the objective changed on the way, with no credit for changes that cancel. */
  change: number;
}

/** A walk on one face. The offset from x and the gradient are small, so plain numbers hold them to their last digits. */
class Walk {
  change = 0;
  private readonly offset: Float64Array;
  private readonly multipliers: Float64Array;
  /** Qx + c − Σλa over the rows, which for a held variable is its bound's multiplier. */
  private readonly gradient: Float64Array;
  private readonly isFree: Uint8Array;

  constructor(
    private readonly model: AnyModel,
    private readonly start: Point,
    private readonly face: Face,
    private readonly step: NewtonStep,
  ) {
    this.offset = new Float64Array(model.n);
    this.multipliers = start.multipliers.slice(0, model.m);
    const sums = preciseCurvature(model, start.x).addMultiple(1, model.c);
    this.gradient = subtractRows(model, this.multipliers, sums).rounded();
    this.isFree = new Uint8Array(model.n);
    for (const j of face.free) this.isFree[j] = 1;
  }

  /** Meets the rows exactly, and then takes conjugate gradients. False if the slopes never settle. */
  run(isSettled: (slopes: Float64Array) => boolean): boolean {
    this.meetRows();
    const direction = new Float64Array(this.model.n);
    for (let count = 0, previousEnergy = Infinity; count < MOST_CONJUGATE_STEPS; count++) {
      const newton = this.rebalanceFully(isSettled);
      if (isSettled(this.slopes())) return true;
      const energy = -dot(this.gradient, newton);
      newton.forEach((value, j) => (direction[j] = value + (energy / previousEnergy) * direction[j]));
      previousEnergy = energy;

      const bend = preciseCurvature(this.model, direction);
      const slope = dot(this.gradient, direction);
      const length = -slope / bend.dot(direction);
      if (!Number.isFinite(length)) return false;
      this.move(length, direction, bend);
      this.change += Math.abs(length * slope) / 2;
    }
    return false;
  }

  /** Where the walk stands. A multiplier may be negative. */
  point(): Point {
    const { n, m, lower, upper } = this.model;
    const multipliers = new Float64Array(idCount(this.model));
    multipliers.set(this.multipliers);
    this.gradient.forEach((pull, j) => {
      if (this.isFree[j]) return;
      const isLower = lower[j] === upper[j] ? pull > 0 : this.start.multipliers[m + j] !== 0;
      multipliers[isLower ? m + j : m + n + j] = isLower ? pull : -pull;
    });
    return { x: this.start.x.map((value, j) => value + this.offset[j]), multipliers };
  }

  private meetRows(): void {
    const { face, model, start } = this;
    const shortfalls = preciseSlacks(model, face.rows, start.x).map((slack) => -slack);
    const { x } = this.step(new Float64Array(model.n), shortfalls);
    const bend = preciseCurvature(model, x);
    this.change += Math.abs(dot(this.multipliers, shortfalls) + dot(this.gradient, x) + bend.dot(x) / 2);
    this.move(1, x, bend);
  }

  /**
   * At least twice, since what the rows bear would drown the rest of the gradient in the first. At a vertex they bear
   * all of it, and a step taken on what rounding leaves would only be noise.
   */
  private rebalanceFully(isSettled: (slopes: Float64Array) => boolean): Float64Array {
    this.rebalance();
    for (;;) {
      const before = largestMagnitude(this.slopes());
      const newton = this.rebalance();
      if (!(largestMagnitude(this.slopes()) < TAKEN_UP * before) || isSettled(this.slopes())) return newton;
    }
  }

  /** Lets the rows' multipliers take up what they can of the gradient, and returns the step in x that goes with that. */
  private rebalance(): Float64Array {
    const { gradient, model } = this;
    const { x, rows } = this.step(this.slopes(), new Float64Array(model.m));
    gradient.set(subtractRows(model, rows, new CompensatedVector(model.n).addMultiple(1, gradient)).rounded());
    rows.forEach((change, i) => (this.multipliers[i] += change));
    return x;
  }

  private move(length: number, direction: Float64Array, bend: CompensatedVector): void {
    bend.rounded().forEach((rate, j) => {
      this.offset[j] += length * direction[j];
      this.gradient[j] += length * rate;
    });
  }

  private slopes(): Float64Array {
    return this.gradient.map((slope, j) => (this.isFree[j] ? slope : 0));
  }
}

export function faceOf({ n, m, isEquality, lower, upper }: AnyModel, { multipliers }: Point): Face {
  return {
    rows: indices(m).filter((i) => isEquality[i] || multipliers[i] !== 0),
    free: indices(n).filter((j) => lower[j] < upper[j] && multipliers[m + j] === 0 && multipliers[m + n + j] === 0),
  };
}

/**
 * Goes to the least objective under the binding constraints alone, less any whose multiplier turns out negative. By
 * duality nothing feasible is lower. Undefined if that point is not reached.
 */
export function descend(
  model: AnyModel,
  given: Point,
  solver: FaceSolver,
  isSettled: (slopes: Float64Array) => boolean,
): Descent | undefined {
  const start = { x: given.x, multipliers: given.multipliers.slice() };
  for (let count = 0; count <= MOST_RELEASES; count++) {
    const face = faceOf(model, start);
    const descent = solver(face, (step) => {
      const walk = new Walk(model, start, face, step);
      return walk.run(isSettled) ? { point: walk.point(), change: walk.change } : undefined;
    });
    if (!descent) return undefined;
    const negative = indices(idCount(model)).filter((id) => descent.point.multipliers[id] < 0 && !model.isEquality[id]);
    if (negative.length === 0) return descent;
    for (const id of negative) start.multipliers[id] = 0;
  }
  return undefined;
}
