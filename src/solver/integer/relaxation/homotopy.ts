import type { Clock } from "../../input/clock";
import { provesEmpty } from "./duality";
import type { Tableau } from "./tableau";

/** A miss below this share of its kind's scale is let be. */
const PRIMAL_TOLERANCE = 1e-10;
const DUAL_TOLERANCE = 1e-11;
/** A miss of up to this many times as much is let be, too, if no step can mend it. */
const EXCUSABLE = 100;
/** The least widening, which breaks the ties of a degenerate problem. */
const LEAST_WIDENING = 1e-8;
/** A rate below this share of its column's largest is no pivot. */
const LEAST_PIVOT = 1e-9;
/** One below this share may be the inverse's own error, and is computed again. */
const DOUBTFUL_PIVOT = 1e-5;
/** A pivot is computed by its row and by its column. If they differ by this share, the inverse has drifted. */
const DISAGREEMENT = 1e-7;
/** Unless nothing else stops the step, and it is clear of rounding. */
const LAST_RESORT_PIVOT = 1e-12;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
const STEPS_BETWEEN_LOOKS = 32;

export type Ending = "solved" | "infeasible" | "unbounded" | "drifted" | "stalled";

/**
 * Lemke's parametric method. It widens the limits, and the duals' sign conditions, until the basis in hand is optimal,
 * then shrinks the widening μ to 0 and pivots each time that a limit is met. So any basis is a start, for any convex Q.
 */
export class Homotopy {
  private readonly column: Float64Array;
  steps = 0;
  private readonly otherColumn: Float64Array;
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

  constructor(
    private readonly tableau: Tableau,
    private readonly clock: Clock,
  ) {
    const { size, workspace } = tableau.matrix;
    this.column = workspace.vector(size);
    this.otherColumn = workspace.vector(size);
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

  follow(): Ending {
    const { basis, matrix } = this.tableau;
    this.widen();
    for (let left = 100 + 20 * matrix.size; left > 0; left--) {
      const k = this.nextToMeetLimit();
      if (k < 0) return "solved";
      if (basis.isFull || (++this.steps % STEPS_BETWEEN_LOOKS === 0 && !this.clock.allowsStep())) break;
      const ending = this.pivotAt(k);
      if (ending) return ending;
    }
    return "stalled";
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

  private widen(): void {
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
  private nextToMeetLimit(): number {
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

  private pivotAt(k: number, isRefined = false): Ending | undefined {
    const { column, tableau } = this;
    const { basis, matrix, values } = tableau;
    if (isRefined) basis.refineColumn(k, column);
    else basis.writeColumn(k, column);
    let largest = 1;
    for (let j = 0; j < column.length; j++) if (Math.abs(column[j]) > largest) largest = Math.abs(column[j]);
    const kind = k < matrix.n ? 1 : -1;
    const isBelow = values[k] < this.floors[k];
    const sound = (isRefined ? LEAST_PIVOT : DOUBTFUL_PIVOT) * largest;
    if (kind * column[k] > sound) return this.exchange(k, isBelow);
    if (!isRefined && Math.abs(column[k]) > LEAST_PIVOT * largest) return this.pivotAt(k, true);

    // Moving what is given at k does not mend k, so it moves until something else gives way.
    const direction = isBelow ? kind : -kind;
    const blocker = this.findBlocker(k, direction, LEAST_PIVOT * largest);
    if (blocker === k || (blocker >= 0 && Math.abs(column[blocker]) > sound)) {
      return this.giveWay(k, isBelow, blocker, direction);
    }
    if (!isRefined) return this.pivotAt(k, true);
    const isHeld = tableau.isHeld(k);
    if (!isHeld && provesEmpty(tableau, k, direction, column, this.otherColumn)) return "infeasible";
    const miss = isBelow ? this.floors[k] - values[k] : values[k] - this.ceilings[k];
    if (miss < EXCUSABLE * this.tolerances[k]) {
      this.tolerances[k] *= EXCUSABLE;
      return undefined;
    }
    if (kind * column[k] > LAST_RESORT_PIVOT * largest) return this.exchange(k, isBelow);
    const faintBlocker = this.findBlocker(k, direction, LAST_RESORT_PIVOT * largest);
    if (faintBlocker >= 0) return this.giveWay(k, isBelow, faintBlocker, direction);
    return isHeld ? "unbounded" : "stalled";
  }

  /** The ratio test. Among ties within rounding the largest rate wins (Harris). It is k if k's own limit comes first. */
  private findBlocker(k: number, direction: number, leastRate: number): number {
    const { candidates, ceilings, column, floors, mu, ratios, slopes, tableau, tolerances, widenings } = this;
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

  private exchange(k: number, isBelow: boolean): undefined {
    const { column } = this;
    this.move(k, column, this.shortfall(k, isBelow) / column[k], this.slopeShortfall(k, isBelow) / column[k]);
    this.tableau.basis.exchange(k, column);
    this.swapRoles(k, isBelow);
  }

  private giveWay(k: number, isBelow: boolean, b: number, direction: number): Ending | undefined {
    const { column, otherColumn, tableau } = this;
    if (b === k) {
      const limit = direction > 0 ? tableau.upper[k] : tableau.lower[k];
      this.move(k, column, limit - tableau.given[k], direction * this.givenWidenings[k] - this.givenSlopes[k]);
      tableau.given[k] = limit;
      this.setRange(k);
      return undefined;
    }
    const falls = direction * column[b] < 0;
    const { basis } = tableau;
    basis.writeColumn(b, otherColumn);
    const mirrored = basis.signOf(k) * basis.signOf(b) * column[b];
    if (!(Math.abs(otherColumn[k] / mirrored - 1) < DISAGREEMENT)) return "drifted";
    otherColumn[k] = mirrored;
    const determinant = column[k] * otherColumn[b] - otherColumn[k] * column[b];
    const kMiss = this.shortfall(k, isBelow) / determinant;
    const bMiss = this.shortfall(b, falls) / determinant;
    const kSlope = this.slopeShortfall(k, isBelow) / determinant;
    const bSlope = this.slopeShortfall(b, falls) / determinant;
    this.move(
      k,
      column,
      otherColumn[b] * kMiss - otherColumn[k] * bMiss,
      otherColumn[b] * kSlope - otherColumn[k] * bSlope,
    );
    this.move(b, otherColumn, column[k] * bMiss - column[b] * kMiss, column[k] * bSlope - column[b] * kSlope);
    basis.exchangePair(k, column, b, otherColumn);
    this.swapRoles(k, isBelow);
    this.swapRoles(b, falls);
    return undefined;
  }

  private shortfall(k: number, atFloor: boolean): number {
    return (atFloor ? this.floors[k] : this.ceilings[k]) - this.tableau.values[k];
  }

  private slopeShortfall(k: number, atFloor: boolean): number {
    return (atFloor ? -this.widenings[k] : this.widenings[k]) - this.slopes[k];
  }

  /** Changes what is given at k by amount + μ·slope. */
  private move(k: number, column: Float64Array, amount: number, slope: number): void {
    const { slopes } = this;
    const { given, values } = this.tableau;
    for (let j = 0; j < column.length; j++) {
      values[j] += amount * column[j];
      slopes[j] += slope * column[j];
    }
    given[k] += amount;
    this.givenSlopes[k] += slope;
  }

  private swapRoles(k: number, atFloor: boolean): void {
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
}
