// The direction of one step along the central path: Mehrotra's predictor and corrector, then Gondzio's correctors.
import type { Barriers } from "./barriers";
import type { NewtonSystem } from "./newton-system";
import type { Pair, Saddle } from "./saddle";

/** A predictor shorter than this is too poor a guide for its second-order term to count in full. */
const TRUSTED_LENGTH = 0.5;
/** A step shorter than this is worth another solve to lengthen. */
const SHORT_STEP = 0.7;
/** A corrector aims at a step this much longer, with each product within `SPREAD` times of the centre. */
const AMBITION = 0.3;
const SPREAD = 10;
const LEAST_CENTRING = 0.01;
/** Correctors pay only where a factorisation takes this many multiplications an entry, and so costs many solves. */
const COSTLY_FACTOR = 60;
const MOST_CORRECTORS = 2;

export class Direction {
  /** The change in u. The barriers hold their own. */
  readonly step: Float64Array;
  /** The share of every error that a full step leaves. Mending them faster than the gap can send multipliers to ∞. */
  kept = 0;
  /** What the step should make of each product, but for the product of its own changes. */
  private readonly targets: Float64Array;
  private readonly inverseGaps: Float64Array;
  private readonly saved: { step: Float64Array; targets: Float64Array };
  private readonly mostCorrectors: number;

  /** `errors` are those of the unknowns' equations, with the barriers' forces. */
  constructor(
    private readonly saddle: Saddle,
    private readonly system: NewtonSystem,
    private readonly barriers: Barriers,
    private readonly point: { gradient: Float64Array; errors: Float64Array },
    private readonly isCautious: boolean,
  ) {
    const list = (): Float64Array => new Float64Array(barriers.count);
    [this.step, this.targets, this.inverseGaps] = [saddle.vector(), list(), list()];
    this.saved = { step: saddle.vector(), targets: list() };
    const { work, entries } = saddle.ldl.analysis;
    this.mostCorrectors = isCautious || work > COSTLY_FACTOR * entries ? MOST_CORRECTORS : 0;
  }

  /** Factors the system at the present point and solves it, for a mean product `mu`. */
  find(mu: number): void {
    const { barriers, targets } = this;
    const { gapSteps, forceSteps, count } = barriers;
    this.stiffen();
    this.system.factor();
    targets.fill(0);
    this.kept = 0;
    const predicted = this.solve();
    const centring = Math.min(1, barriers.meanProduct(predicted) / mu) ** 3;
    const weight = Math.min(1, shorterOf(predicted) / TRUSTED_LENGTH);
    for (let b = 0; b < count; b++) targets[b] = centring * mu - weight * gapSteps[b] * forceSteps[b];
    this.kept = this.isCautious ? centring : 0;
    let lengths: Pair | undefined = this.solve();
    for (let done = 0; lengths && done < this.mostCorrectors && shorterOf(lengths) < SHORT_STEP; done++) {
      lengths = this.lengthen(lengths, Math.max(centring, LEAST_CENTRING) * mu);
    }
  }

  /** Sets the barriers' changes from u's. */
  follow(): void {
    const { owners, sides, forces, misses, gapSteps, forceSteps, count } = this.barriers;
    const { targets, inverseGaps, step } = this;
    const mended = 1 - this.kept;
    for (let b = 0; b < count; b++) {
      const gapStep = (gapSteps[b] = sides[b] * step[owners[b]] + misses[b] * mended);
      forceSteps[b] = (targets[b] - forces[b] * gapStep) * inverseGaps[b] - forces[b];
    }
  }

  /** Pushes the products that would stop a longer step towards the centre. Undefined, and undone, if that gains nothing. */
  private lengthen(lengths: Pair, centre: number): Pair | undefined {
    const { targets, saved, step } = this;
    const { gaps, forces, gapSteps, forceSteps, count, ofVariables } = this.barriers;
    const [primal, dual] = [Math.min(1, lengths.primal + AMBITION), Math.min(1, lengths.dual + AMBITION)];
    const [least, most] = [centre / SPREAD, centre * SPREAD];
    saved.step.set(step);
    saved.targets.set(targets);
    for (let b = 0; b < count; b++) {
      const gap = gaps[b] + (b < ofVariables ? primal : dual) * gapSteps[b];
      const product = gap * (forces[b] + (b < ofVariables ? dual : primal) * forceSteps[b]);
      if (product < least) targets[b] += least - product;
      else if (product > most) targets[b] += Math.max(most - product, -most);
    }
    const longer = this.solve();
    if (longer.primal * longer.dual > 1.02 * lengths.primal * lengths.dual) return longer;
    step.set(saved.step);
    targets.set(saved.targets);
    this.aim();
    this.follow();
    return undefined;
  }

  private stiffen(): void {
    const { stiffness } = this.system;
    const { owners, gaps, forces, count } = this.barriers;
    const { inverseGaps } = this;
    stiffness.fill(0);
    for (const k of this.saddle.fixed) stiffness[k] = Infinity;
    for (let b = 0; b < count; b++) stiffness[owners[b]] += forces[b] * (inverseGaps[b] = 1 / gaps[b]);
  }

  private aim(): void {
    const { owners, sides, forces, misses, count, ofVariables } = this.barriers;
    const { targets, inverseGaps, kept } = this;
    const { right } = this.system;
    right.set(this.point.gradient);
    if (kept > 0) this.saddle.ldl.workspace.addMultiple(-kept, this.point.errors, right);
    for (let b = 0; b < count; b++) {
      right[owners[b]] +=
        (b < ofVariables ? sides[b] : -1) * (forces[b] * misses[b] * (1 - kept) - targets[b]) * inverseGaps[b];
    }
  }

  private solve(): Pair {
    this.aim();
    this.system.solve(this.step);
    this.follow();
    return this.barriers.stepLengths(1);
  }
}

export function shorterOf({ primal, dual }: Pair): number {
  return Math.min(primal, dual);
}
