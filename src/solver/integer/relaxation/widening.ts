import type { Tableau } from "./tableau";

/** A miss below this share of its kind's scale is let be. */
const PRIMAL_TOLERANCE = 1e-10;
const DUAL_TOLERANCE = 1e-11;
/** A miss of up to this many times as much is let be, too, if no step can mend it. */
const EXCUSABLE = 100;
/** The least widening, which breaks the ties of a degenerate problem. */
const LEAST_WIDENING = 1e-8;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A tableau whose limits, and whose duals' sign conditions, are widened in proportion to a parameter μ. */
export class Widening {
  private mu = 1;
  /** Rates with μ, of the tableau's values and of what it is given. */
  private readonly slopes: Float64Array;
  private readonly givenSlopes: Float64Array;
  /** A value must stay in [floor − μ·widening, ceiling + μ·widening]. */
  private readonly floors: Float64Array;
  private readonly ceilings: Float64Array;
  private readonly widenings: Float64Array;
  private readonly givenWidenings: Float64Array;
  private readonly tolerances: Float64Array;
  /** Scratch for the ratio test. */
  private readonly candidates: Int32Array;
  private readonly ratios: Float64Array;
  /** From 1 to 2, and no two alike. */
  private readonly jitter: Float64Array;

  constructor(private readonly tableau: Tableau) {
    const { size } = tableau.matrix;
    this.slopes = new Float64Array(size);
    this.givenSlopes = new Float64Array(size);
    this.floors = new Float64Array(size);
    this.ceilings = new Float64Array(size);
    this.widenings = new Float64Array(size);
    this.givenWidenings = new Float64Array(size);
    this.tolerances = new Float64Array(size);
    this.candidates = new Int32Array(size);
    this.ratios = new Float64Array(size);
    this.jitter = this.slopes.map((_, k) => 1 + (((k + 1) ** 2 * GOLDEN_RATIO) % 1));
  }

  /** A held number's dual may push only against a limit that it is at. A row's dual is −λ, and so of the other sign. */
  private setRange(k: number): boolean {
    const { tableau } = this;
    const isHeld = tableau.isHeld(k);
    this.tolerances[k] = isHeld ? DUAL_TOLERANCE * tableau.dualScale : PRIMAL_TOLERANCE * tableau.primalScale;
    if (isHeld) {
      const mayRise = tableau.given[k] < tableau.upper[k];
      const mayFall = tableau.given[k] > tableau.lower[k];
      const isVariable = k < tableau.matrix.n;
      this.floors[k] = (isVariable ? mayRise : mayFall) ? 0 : -Infinity;
      this.ceilings[k] = (isVariable ? mayFall : mayRise) ? 0 : Infinity;
    } else {
      this.floors[k] = tableau.lower[k];
      this.ceilings[k] = tableau.upper[k];
    }
    return isHeld;
  }

  /** Just so far that the basis in hand is optimal at μ = 1. */
  widen(): void {
    const { ceilings, floors, jitter, tableau, widenings } = this;
    const { values } = tableau;
    let primal = LEAST_WIDENING * tableau.primalScale;
    let dual = LEAST_WIDENING * tableau.dualScale;
    for (let k = 0; k < values.length; k++) {
      const isHeld = this.setRange(k);
      const miss = values[k] < floors[k] ? floors[k] - values[k] : values[k] - ceilings[k];
      if (isHeld && miss > dual) dual = miss;
      if (!isHeld && miss > primal) primal = miss;
    }
    for (let k = 0; k < values.length; k++) widenings[k] = jitter[k] * (tableau.isHeld(k) ? dual : primal);
    this.slopes.fill(0);
    this.givenSlopes.fill(0);
    this.givenWidenings.fill(0);
    this.mu = 1;
  }

  /** Lowers μ to where a value first meets its limit; −1 if none does before 0. */
  nextToMeetLimit(): number {
    const { ceilings, floors, mu, slopes, tolerances, widenings } = this;
    const { values } = this.tableau;
    let next = -1;
    let highest = 0;
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      if (value >= floors[k] && value <= ceilings[k]) continue;
      const isBelow = value < floors[k];
      const miss = isBelow ? floors[k] - value : value - ceilings[k];
      if (!(miss > tolerances[k])) continue;
      const relief = widenings[k] + (isBelow ? slopes[k] : -slopes[k]);
      const meeting = relief * mu > miss ? miss / relief : mu;
      if (meeting > highest) {
        next = k;
        highest = meeting;
      }
    }
    this.mu = highest;
    return next;
  }

  /** The ratio test. Among ties within rounding the largest rate wins (Harris). It is k if k's own limit comes first. */
  findBlocker(k: number, column: Float64Array, direction: number, leastRate: number): number {
    const { candidates, ceilings, floors, mu, ratios, slopes, tableau, tolerances, widenings } = this;
    const { values } = tableau;
    let ownRoom = Infinity;
    if (tableau.isHeld(k)) {
      const limit = direction > 0 ? tableau.upper[k] : tableau.lower[k];
      ownRoom = direction * (limit - tableau.given[k] - mu * this.givenSlopes[k]) + mu * this.givenWidenings[k];
    }
    let reach = Infinity;
    let count = 0;
    for (let j = 0; j < column.length; j++) {
      const rate = direction * column[j];
      if ((rate <= leastRate && rate >= -leastRate) || j === k) continue;
      const value = values[j] + mu * slopes[j];
      const room = (rate < 0 ? value - floors[j] : ceilings[j] - value) + mu * widenings[j];
      const speed = Math.abs(rate);
      if (room > reach * speed || room === Infinity) continue;
      reach = Math.min(reach, ((room > 0 ? room : 0) + tolerances[j]) / speed);
      ratios[count] = room / speed;
      candidates[count++] = j;
    }
    if (ownRoom <= reach) return ownRoom < Infinity ? k : -1;
    let blocker = -1;
    for (let at = 0, fastest = 0; at < count; at++) {
      const speed = Math.abs(column[candidates[at]]);
      if (ratios[at] > reach || speed <= fastest) continue;
      blocker = candidates[at];
      fastest = speed;
    }
    return blocker;
  }

  shortfall(k: number, atFloor: boolean): number {
    return (atFloor ? this.floors[k] : this.ceilings[k]) - this.tableau.values[k];
  }

  slopeShortfall(k: number, atFloor: boolean): number {
    return (atFloor ? -this.widenings[k] : this.widenings[k]) - this.slopes[k];
  }

  /** Changes what is given at k by amount + μ·slope. */
  move(k: number, column: Float64Array, amount: number, slope: number): void {
    const { slopes } = this;
    const { given, values } = this.tableau;
    for (let j = 0; j < column.length; j++) {
      values[j] += amount * column[j];
      slopes[j] += slope * column[j];
    }
    given[k] += amount;
    this.givenSlopes[k] += slope;
  }

  swapRoles(k: number, atFloor: boolean): void {
    const { given, values } = this.tableau;
    const widening = this.widenings[k];
    values[k] = given[k];
    given[k] = atFloor ? this.floors[k] : this.ceilings[k];
    this.slopes[k] = this.givenSlopes[k];
    this.givenSlopes[k] = atFloor ? -widening : widening;
    this.widenings[k] = this.givenWidenings[k];
    this.givenWidenings[k] = widening;
    this.setRange(k);
  }

  isBelow(k: number): boolean {
    return this.tableau.values[k] < this.floors[k];
  }

  /** Lets k's miss be if it is small enough, and says whether it did. */
  excuse(k: number): boolean {
    if (!(Math.abs(this.shortfall(k, this.isBelow(k))) < EXCUSABLE * this.tolerances[k])) return false;
    this.tolerances[k] *= EXCUSABLE;
    return true;
  }

  /** Moves a held number to its limit in that direction. */
  flip(k: number, column: Float64Array, direction: number): void {
    const { given, lower, upper } = this.tableau;
    const limit = direction > 0 ? upper[k] : lower[k];
    this.move(k, column, limit - given[k], direction * this.givenWidenings[k] - this.givenSlopes[k]);
    given[k] = limit;
    this.setRange(k);
  }
}
