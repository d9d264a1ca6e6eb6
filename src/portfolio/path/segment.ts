import { advance, type Constraints, type State } from "./constraints";

/** A solution of "minimise ½·variance − t·return", with multipliers in the solver's order. */
export interface PathPoint {
  t: number;
  x: number[];
  lambda: number[];
}

/** The same in the path's own terms. */
export interface Station {
  t: number;
  state: State;
}

export function toPoint(constraints: Constraints, { t, state }: Station): PathPoint {
  const x = new Array<number>(constraints.variables);
  for (let j = 0; j < x.length; j++) x[j] = state.values[j];
  return { t, x, lambda: constraints.toLambda(state.multipliers) };
}

/** A stretch of t over which one set of constraints binds, so that the solution is linear in t. */
export class Segment {
  readonly low: number;
  /** Infinity on the last segment. */
  readonly high: number;
  /** `high`, or a point well along a segment that has no end. */
  readonly far: number;

  constructor(
    private readonly constraints: Constraints,
    private readonly heldAt: Float64Array,
    private readonly ends: [low: Station, far: Station],
    private readonly rate: State,
    endless: boolean,
  ) {
    [this.low, this.far] = ends.map(({ t }) => t);
    this.high = endless ? Infinity : this.far;
  }

  /** Measured from the low end: from a higher t, the terms in t would cancel and leave their rounding behind. */
  at(t: number): PathPoint {
    const { constraints, ends, rate, heldAt } = this;
    const state =
      ends.find((end) => end.t === t)?.state ?? constraints.settle(advance(ends[0].state, rate, t - this.low), heldAt);
    return toPoint(constraints, { t, state });
  }

  /** The derivatives in t. On a last segment that stands still, `lambda` proves that no portfolio returns more. */
  slope(): Omit<PathPoint, "t"> {
    return toPoint(this.constraints, { t: this.low, state: this.rate });
  }
}
