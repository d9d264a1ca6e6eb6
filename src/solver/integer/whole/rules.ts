import type { Change, Relaxation } from "../relaxation";
import { cutoffBelow, type Branch, type Rules, type Visit } from "../tree";
import { dive, NEARLY_WHOLE, ROUNDINGS } from "./dive";
import { PseudoCosts, type Side } from "./pseudo-costs";

/** A variable's branches are solved ahead until its pseudo-costs rest on this many, for at most so many a node. */
const RELIABLE = 3;
const MOST_TRIED = 10;
/** Dives get this share of the pivots. */
const DIVING_SHARE = 0.08;

/** What the search needs to know of a problem in whole numbers, in the relaxation's terms. */
export interface WholeProblem {
  whole: readonly number[];
  gap: number;
  /** The objective is `offset` plus a multiple of this; 0 if it is not known to be. */
  step: number;
  offset: number;
  /** For each whole variable, a curvature that Q has to spare: Q less their diagonal is still convex. */
  spareCurvatures?: readonly number[];
  /** The certified value with these whole values: Infinity if they are infeasible, −Infinity if that is not known. */
  settle(values: number[]): number;
  /** Solves a node from cold, when the relaxation has proved nothing. The bound is as `settle` gives it. */
  rescue(lower: Float64Array, upper: Float64Array): { bound: number; values: number[] };
}

/** The branching that made a node. */
export interface Step {
  variable: number;
  side: Side;
  distance: number;
  parentValue: number;
}

interface Split {
  variable: number;
  value: number;
  /** The down branch's upper limit. */
  below: number;
  score: number;
  /** Proved bounds for the two sides, where they were solved ahead. */
  bounds?: number[];
}

const limitOf = ({ variable, below }: Split, side: Side): Change =>
  side === 0
    ? { index: variable, lower: -Infinity, upper: below }
    : { index: variable, lower: below + 1, upper: Infinity };

const distanceOf = ({ value, below }: Split, side: Side): number => (side === 0 ? value - below : below + 1 - value);

const SIDES: Side[] = [0, 1];

/** Reliability branching, with reduced-cost fixing and dives (Achterberg, Koch and Martin, 2005). */
export class WholeRules implements Rules<Step> {
  cutoff = Infinity;
  private best = Infinity;
  private readonly costs: PseudoCosts;
  private dives = 0;
  private divingSteps = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly problem: WholeProblem,
  ) {
    this.costs = new PseudoCosts(relaxation.lower.length);
  }

  visit({ bound: inherited, tag }: Branch<Step>): Visit<Step> {
    const { problem, relaxation } = this;
    let relaxed = relaxation.solve();
    const isWarm = relaxed > -Infinity;
    let values = problem.whole.map((j) => relaxation.valueOf(j));
    if (!isWarm) ({ bound: relaxed, values } = problem.rescue(relaxation.lower, relaxation.upper));
    if (relaxed === -Infinity) return { bound: inherited };
    if (tag) this.costs.record(tag.variable, tag.side, tag.distance, relaxed - tag.parentValue);
    if (relaxed === Infinity) return { bound: relaxed };

    const slopes = problem.whole.map((j) => (isWarm ? relaxation.reducedCostOf(j) : 0));
    const rises = this.leastRises(values);
    const lifted = rises.reduce((sum, rise) => sum + rise, relaxed);
    const bound = Math.max(inherited, this.roundUp(lifted));
    if (bound >= this.cutoff) return { bound };

    let splits = this.listSplits(values, NEARLY_WHOLE);
    if (splits.length === 0) {
      const settled = this.offer(values);
      // Rounding may have cost more than it seems, as under a large multiplier, so only the bound closes a node.
      splits = this.listSplits(values, -1).slice(0, 1);
      if (splits.length === 0) return { bound: Math.max(bound, settled) };
    } else if (isWarm) this.diveIfDue();
    if (bound >= this.cutoff) return { bound };

    const fixings = this.narrow(values, slopes, rises, lifted);
    const split = isWarm ? this.choose(splits, relaxed) : splits[0];
    const gainOf = (side: Side): number =>
      split.bounds ? split.bounds[side] : this.costs.estimate(split.variable, side, distanceOf(split, side));
    const order: Side[] = gainOf(0) < gainOf(1) ? [0, 1] : [1, 0];
    const branches = order.map((side) => ({
      changes: [limitOf(split, side), ...fixings],
      bound: Math.max(bound, this.roundUp(split.bounds?.[side] ?? bound)),
      tag: split.bounds
        ? undefined
        : { variable: split.variable, side, distance: distanceOf(split, side), parentValue: relaxed },
    }));
    return { bound, branches };
  }

  private roundUp(bound: number): number {
    const { step, offset } = this.problem;
    if (step === 0 || !Number.isFinite(bound)) return bound;
    const doubt = 1e-6 + (1e-11 * (Math.abs(bound) + Math.abs(offset))) / step;
    return Math.max(bound, offset + step * Math.ceil((bound - offset) / step - doubt));
  }

  /** What each variable must add to the bound, by its own curvature, to become whole. */
  private leastRises(values: number[]): number[] {
    const { spareCurvatures = [] } = this.problem;
    return spareCurvatures.map((curvature, at) => (curvature * (values[at] - Math.round(values[at])) ** 2) / 2);
  }

  /** Rounds the values, and keeps their point if it is the best so far. */
  offer(values: number[]): number {
    const value = this.problem.settle(values.map((each) => Math.round(each) + 0));
    if (value > -Infinity && value < this.best) {
      this.best = value;
      this.cutoff = cutoffBelow(value, this.problem.gap);
    }
    return value;
  }

  private diveIfDue(): void {
    const { problem, relaxation } = this;
    while (this.dives < ROUNDINGS.length || this.divingSteps < DIVING_SHARE * relaxation.steps) {
      const before = relaxation.steps;
      const rounding = ROUNDINGS[this.dives++ % ROUNDINGS.length];
      relaxation.explore(() => {
        if (relaxation.solve() === -Infinity || !dive(relaxation, problem.whole, rounding, this.cutoff)) return;
        this.offer(problem.whole.map((j) => relaxation.valueOf(j)));
      });
      this.divingSteps += 1 + relaxation.steps - before;
      if (this.dives >= ROUNDINGS.length) return;
    }
  }

  /** Limits beyond which a variable's reduced cost or curvature alone would leave nothing better than the best point. */
  private narrow(values: number[], slopes: number[], rises: number[], lifted: number): Change[] {
    const { lower, upper } = this.relaxation;
    const { whole, step, spareCurvatures } = this.problem;
    const room = this.best - 0.99 * step - lifted + 1e-11 * Math.abs(this.best);
    const changes: Change[] = [];
    if (!(room >= 0 && room < Infinity)) return changes;
    whole.forEach((index, at) => {
      const curvature = spareCurvatures?.[at] ?? 0;
      const reach = curvature > 0 ? Math.sqrt((2 * (room + rises[at])) / curvature) : Infinity;
      const lowest = Math.ceil(
        values[at] - Math.min(reach, slopes[at] < 0 ? room / -slopes[at] : Infinity) - NEARLY_WHOLE,
      );
      const highest = Math.floor(
        values[at] + Math.min(reach, slopes[at] > 0 ? room / slopes[at] : Infinity) + NEARLY_WHOLE,
      );
      const isWorthKeeping = (lowest > lower[index] || highest < upper[index]) && highest - lowest < 4;
      if (isWorthKeeping) changes.push({ index, lower: lowest, upper: highest });
    });
    return changes;
  }

  /** The variables that are further than `margin` from a whole number and not yet fixed, most promising first. */
  private listSplits(values: number[], margin: number): Split[] {
    const { costs } = this;
    const { lower, upper } = this.relaxation;
    const splits: Split[] = [];
    this.problem.whole.forEach((variable, at) => {
      const value = values[at];
      const fraction = Math.abs(value - Math.round(value));
      if (fraction <= margin || lower[variable] === upper[variable]) return;
      const below = Math.max(lower[variable], Math.min(Math.floor(value), upper[variable] - 1));
      const estimate = costs.score(
        costs.estimate(variable, 0, value - below),
        costs.estimate(variable, 1, below + 1 - value),
      );
      splits.push({ variable, value, below, score: margin < 0 ? fraction : estimate });
    });
    return splits.sort((first, second) => second.score - first.score);
  }

  private choose(splits: Split[], relaxed: number): Split {
    const { costs, relaxation } = this;
    const untried = splits.filter(({ variable }) => costs.experience(variable) < RELIABLE).slice(0, MOST_TRIED);
    for (const split of splits.length > 1 ? untried : []) {
      const bounds = SIDES.map((side) =>
        relaxation.explore(() => {
          relaxation.tighten(limitOf(split, side));
          return Math.max(relaxed, relaxation.solve());
        }),
      );
      for (const side of SIDES) costs.record(split.variable, side, distanceOf(split, side), bounds[side] - relaxed);
      split.bounds = bounds;
      split.score = costs.score(bounds[0] - relaxed, bounds[1] - relaxed);
      if (this.roundUp(Math.max(...bounds)) >= this.cutoff) return split;
    }
    return splits.reduce((best, split) => (split.score > best.score ? split : best));
  }
}
