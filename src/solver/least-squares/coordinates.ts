import { indices } from "../../linalg/vectors";
import { emptySums } from "../proof/certificate";
import { withoutRounding } from "../proof/rounding";
import type { ScaledFit } from "./scaled-fit";

/** A constraint's rate carries the rounding of every exchange so far, and is 0 below this share of its terms. */
const CANCELLED_RATE = 1e-11;

/** A variable's rate of change with each coordinate, and the slots at which that is not 0. */
interface Follower {
  rates: Float64Array;
  slots: number[];
}

/**
 * n quantities that fix x, one a slot. At first they are the variables. A row's left-hand side can take a variable's
 * slot, so that holding any constraint is holding one coordinate, and that variable then follows from the others.
 * Unlike a rotation, this substitution does not mix variables whose units the columns of X have set far apart.
 */
export class Coordinates {
  /** By slot: a row's id, or the id of a variable's lower bound. */
  readonly ids: number[];
  /** The variables that have no slot. */
  private readonly followers = new Map<number, Follower>();

  constructor(private readonly fit: ScaledFit) {
    this.ids = indices(fit.n).map((j) => fit.m + j);
  }

  /** The change in x for this change in the coordinates. */
  toDirection(changes: Float64Array): Float64Array {
    const { m } = this.fit;
    const out = new Float64Array(changes.length);
    for (let slot = 0; slot < out.length; slot++) if (this.ids[slot] >= m) out[this.ids[slot] - m] = changes[slot];
    for (const [j, { rates, slots }] of this.followers) for (const slot of slots) out[j] += rates[slot] * changes[slot];
    return out;
  }

  /** The rate of change of gradientᵀx with each coordinate. */
  slopes(gradient: Float64Array): Float64Array {
    return this.sumRates(gradient).value;
  }

  /** For each coordinate, the size of the terms by which a unit of it changes Xx. */
  sizes(): Float64Array {
    return this.sumRates(this.fit.lengths).size;
  }

  /** The rate of change of a row or variable with each coordinate, with what is only rounding cleared. */
  ratesOf(id: number): Float64Array {
    const { n, m, A } = this.fit;
    const normal = id < m ? A[id] : new Float64Array(n).fill(1, id - m, id - m + 1);
    const { value, size } = this.sumRates(normal);
    return value.map((rate, slot) => (Math.abs(rate) > CANCELLED_RATE * size[slot] ? rate : 0));
  }

  /** Gives the slot to the row or variable that has these `rates`. */
  exchange(slot: number, id: number, rates: Float64Array): void {
    const { n, m } = this.fit;
    this.followers.delete(id - m);
    if (this.ids[slot] >= m)
      this.followers.set(this.ids[slot] - m, { rates: new Float64Array(n).fill(1, slot, slot + 1), slots: [slot] });
    this.ids[slot] = id;
    const moving = indices(n).filter((k) => rates[k] !== 0);
    for (const follower of this.followers.values()) {
      const row = follower.rates;
      const factor = row[slot] / rates[slot];
      if (factor === 0) continue;
      for (const k of moving) {
        if (row[k] === 0) follower.slots.push(k);
        row[k] = withoutRounding(row[k] - factor * rates[k], Math.abs(row[k]));
      }
      row[slot] = factor;
      follower.slots = follower.slots.filter((k) => row[k] !== 0);
    }
  }

  private sumRates(weights: Float64Array): { value: Float64Array; size: Float64Array } {
    const { n, m } = this.fit;
    const sums = emptySums(n);
    for (let slot = 0; slot < n; slot++) {
      if (this.ids[slot] < m) continue;
      sums.value[slot] = weights[this.ids[slot] - m];
      sums.size[slot] = Math.abs(sums.value[slot]);
    }
    for (const [j, { rates, slots }] of this.followers) {
      if (weights[j] === 0) continue;
      for (const slot of slots) {
        sums.value[slot] += weights[j] * rates[slot];
        sums.size[slot] += Math.abs(weights[j] * rates[slot]);
      }
    }
    return sums;
  }
}
