import { largestMagnitude, plusMultiple } from "../../linalg/vectors";
import { listConstraints, type ConstraintRef, type Program } from "../../solver";

/** Numbers below this share of their scale are rounding. */
export const NOISE = 1e-12;

/** A point or a direction, with one entry a constraint. */
export interface State {
  values: Float64Array;
  /** Positive at a lower limit and negative at an upper one. */
  multipliers: Float64Array;
  /** The sizes of the terms that the numbers came from, against which rounding is judged. */
  valueScale: number;
  multiplierScale: number;
}

export function advance(state: State, rate: State, step: number): State {
  return {
    values: plusMultiple(state.values, step, rate.values),
    multipliers: plusMultiple(state.multipliers, step, rate.multipliers),
    valueScale: state.valueScale + Math.abs(step) * rate.valueScale,
    multiplierScale: state.multiplierScale + Math.abs(step) * rate.multiplierScale,
  };
}

/** A program's variables, then its rows, all seen alike: a value between two limits. */
export class Constraints {
  readonly variables: number;
  readonly count: number;
  readonly lower: number[];
  readonly upper: number[];
  /** A row's largest coefficient; 1 for a variable. */
  readonly sizes: number[];
  /** For each of the solver's multipliers: its constraint here, and the sign between the two conventions. */
  private readonly order: { k: number; sign: number; kind: ConstraintRef["kind"] }[];

  constructor(program: Program) {
    const { A, b, relations, lower, upper } = program;
    this.variables = lower.length;
    this.count = lower.length + A.length;
    this.lower = [...lower, ...b.map((value, i) => (relations[i] === "<=" ? -Infinity : value))];
    this.upper = [...upper, ...b.map((value, i) => (relations[i] === ">=" ? Infinity : value))];
    this.sizes = [...lower.map(() => 1), ...A.map((row) => largestMagnitude(row) || 1)];
    this.order = listConstraints(program).map(({ kind, index }) => ({
      kind,
      k: kind === "row" ? this.variables + index : index,
      sign: kind === "upper" || (kind === "row" && relations[index] === "<=") ? -1 : 1,
    }));
  }

  fromLambda(lambda: number[]): Float64Array {
    const multipliers = new Float64Array(this.count);
    this.order.forEach(({ k, sign }, at) => (multipliers[k] += sign * lambda[at]));
    return multipliers;
  }

  toLambda(multipliers: Float64Array): number[] {
    const lambda = new Array<number>(this.order.length);
    for (let at = 0; at < lambda.length; at++) {
      const { k, sign, kind } = this.order[at];
      const signed = sign * multipliers[k];
      lambda[at] = signed > 0 || (kind === "row" && signed < 0) ? signed : 0;
    }
    return lambda;
  }

  /** Whether a constraint held at `value` may have a multiplier of this sign. */
  allows(k: number, value: number, multiplier: number): boolean {
    return value === (multiplier > 0 ? this.lower[k] : this.upper[k]);
  }

  /** Clears rounding from a point, so that ties are exact. Anything larger is cleared too, for the certificate to find. */
  settle(state: State, heldAt: Float64Array): State {
    const { values, multipliers } = state;
    const { lower, upper, sizes } = this;
    for (let k = 0; k < this.count; k++) {
      if (Number.isNaN(heldAt[k])) {
        const noise = NOISE * state.valueScale * sizes[k];
        if (values[k] <= lower[k] + noise) values[k] = lower[k];
        else if (values[k] >= upper[k] - noise) values[k] = upper[k];
        else if (Math.abs(values[k]) <= noise) values[k] = 0;
      } else if (!this.allows(k, heldAt[k], multipliers[k])) multipliers[k] = 0;
    }
    return this.clearMultipliers(state);
  }

  /** Clears rounding from a direction. */
  settleRate(rate: State): State {
    const { values, valueScale } = rate;
    for (let k = 0; k < this.count; k++) if (Math.abs(values[k]) <= NOISE * valueScale * this.sizes[k]) values[k] = 0;
    return this.clearMultipliers(rate);
  }

  private clearMultipliers(state: State): State {
    const { multipliers, multiplierScale } = state;
    for (let k = 0; k < this.count; k++) {
      if (Math.abs(multipliers[k]) * this.sizes[k] <= NOISE * multiplierScale) multipliers[k] = 0;
    }
    return state;
  }
}
