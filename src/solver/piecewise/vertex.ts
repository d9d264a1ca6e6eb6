import { largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { Crossings } from "./crossings";
import { Edges } from "./edges";
import { Terms } from "./terms";
import type { PiecewisePoint, PiecewiseProblem } from "./types";

/** A value within this share of the largest of its kind is rounding, and a pivot must stand clear of that. */
const NOISE = 1e-13;
const LEAST_PIVOT = 1e-11;
/**
 * A term that is at its kink but not in the basis gets a gap of about this size, different for each. Steps among such
 * gaps are too short to move anything else, yet they order the ties, so that the method cannot cycle (Wolfe, 1963).
 */
const HAIR = 1e-120;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A point where n terms are at their kinks, and the side that each other term is on. */
export class Vertex {
  private readonly terms: Terms;
  private readonly edges: Edges;
  private readonly crossings: Crossings;
  private readonly x: Float64Array;
  private readonly direction: Float64Array;
  /** Of the cost and the terms outside the basis. */
  private readonly gradient: Float64Array;
  /** The cost's slope along each edge, but for the member that leaves. */
  private readonly edgeSlopes: Float64Array;
  private readonly rates: Float64Array;
  /** 1 above the kink, −1 below it, and 0 in the basis. */
  private readonly sides: Int8Array;
  /** Each term's distance from its kink. */
  private readonly gaps: Float64Array;
  private gapNoise = 0;
  private slopeNoise = 0;
  private hairs = 0;

  static room(problem: PiecewiseProblem): number {
    const n = problem.cost.length;
    return Terms.room(problem) + Edges.room(n) + Workspace.room(8, n) + problem.terms.length;
  }

  /** `start` meets every constraint, but need not be a vertex. */
  constructor(
    private readonly problem: PiecewiseProblem,
    start: readonly number[],
    workspace: Workspace,
  ) {
    const { m, n, count } = (this.terms = new Terms(problem, workspace));
    const members = start.map(
      (value, j) => m + j + (value <= problem.lower[j] ? 0 : value >= problem.upper[j] ? n : 2 * n),
    );
    this.edges = new Edges(this.terms, members, workspace);
    this.crossings = new Crossings(count);
    [this.x, this.direction, this.gradient, this.edgeSlopes] = [0, 1, 2, 3].map(() => workspace.vector(n));
    this.rates = workspace.vector(count);
    this.sides = new Int8Array(count + n).fill(1);
    this.gaps = new Float64Array(count);
    for (const member of members) this.sides[member] = 0;
    this.x.set(start);
    this.refresh();
  }

  /** Works everything out again from the basis. */
  refresh(): void {
    const { terms, edges, x, rates, sides, gaps, gradient } = this;
    edges.rebuild();
    const before = largestMagnitude(x);
    for (let round = 0; round < 2; round++) {
      const misses = edges.members.map((term) => (term < terms.count ? terms.kinks[term] - terms.dot(term, x) : 0));
      misses.forEach((miss, place) => edges.directions.addRow(place, miss, x));
    }
    this.gapNoise = NOISE * Math.max(before, largestMagnitude(x));
    terms.multiply(x, rates);
    gradient.set(this.problem.cost);
    let size = largestMagnitude(gradient);
    for (let term = 0; term < terms.count; term++) {
      if (sides[term] === 0) continue;
      const offset = rates[term] - terms.kinks[term];
      if (terms.below[term] === -Infinity) sides[term] = 1;
      else if (terms.above[term] === Infinity) sides[term] = -1;
      else if (Math.abs(offset) > this.gapNoise) sides[term] = Math.sign(offset);
      const gap = sides[term] * offset;
      if (gap > this.gapNoise) gaps[term] = gap;
      else if (!isHair(gaps[term])) gaps[term] = this.hair();
      const slope = terms.slope(term, sides[term]);
      terms.add(term, slope, gradient);
      size += Math.abs(slope);
    }
    this.slopeNoise = NOISE * size;
  }

  /** The edge on which the cost falls most steeply; undefined at a minimum. */
  steepestEdge(): Edge | undefined {
    const { terms, edges, edgeSlopes } = this;
    edges.directions.multiply(this.gradient, edgeSlopes);
    let edge: Edge | undefined;
    let steepest = this.slopeNoise;
    for (let place = 0; place < terms.n; place++) {
      const upwards = -edgeSlopes[place] - terms.above[edges.members[place]];
      const fall = Math.max(upwards, edgeSlopes[place] + terms.below[edges.members[place]]);
      if (!(fall > steepest * edges.lengths[place])) continue;
      steepest = fall / edges.lengths[place];
      edge = { place, side: upwards > 0 ? 1 : -1, fall };
    }
    return edge;
  }

  /** Goes along an edge, past any number of kinks, to the one where the cost stops falling. False if it never does. */
  follow({ place, side, fall }: Edge): boolean {
    const { terms, edges, direction, sides, gradient } = this;
    edges.directions.addRow(place, side, direction.fill(0));
    terms.multiply(direction, this.rates);
    const leastRate = LEAST_PIVOT * edges.lengths[place];
    this.listCrossings(leastRate);
    const turning = this.crossings.takeTurning(fall - (this.slopeNoise * edges.lengths[place]) / 2);
    if (!turning) return false;

    const { term: entering, step } = turning;
    const leaving = edges.members[place];
    terms.add(entering, -terms.slope(entering, sides[entering]), gradient);
    sides[entering] = 0;
    this.advance(step, leastRate);
    terms.add(leaving, terms.slope(leaving, side), gradient);
    sides[leaving] = side;
    if (leaving < terms.count) this.gaps[leaving] = step > this.gapNoise || isHair(step) ? step : this.hair();
    edges.exchange(place, entering);
    return true;
  }

  /** The last edge that was followed, without its rounding. */
  ray(): number[] {
    const noise = LEAST_PIVOT * largestMagnitude(this.direction);
    return Array.from(this.direction, (rate) => (Math.abs(rate) > noise ? rate : 0));
  }

  /** Call it after `refresh` and `steepestEdge`. */
  point(): PiecewisePoint {
    const { terms, edges, sides, edgeSlopes } = this;
    const { m, n, below, above } = terms;
    const { lower, upper } = this.problem;
    const first = edgeSlopes.map((slope) => -slope);
    const imbalance = this.rates.fill(0).subarray(0, n);
    imbalance.set(this.gradient);
    edges.members.forEach((term, place) => terms.add(term, first[place], imbalance));
    edges.directions.multiply(imbalance, edgeSlopes);

    const slopes = new Float64Array(m);
    for (let term = 0; term < m; term++) slopes[term] = this.givenSlope(term, terms.slope(term, sides[term]));
    const reduced = new Float64Array(n);
    let isUnique = true;
    edges.members.forEach((term, place) => {
      const noise = this.slopeNoise * edges.lengths[place];
      const found = first[place] - edgeSlopes[place];
      const slope = found <= below[term] + noise ? below[term] : found >= above[term] - noise ? above[term] : found;
      isUnique &&= slope !== below[term] && slope !== above[term];
      if (term < m) slopes[term] = this.givenSlope(term, Math.abs(slope) > noise ? slope : 0);
      else reduced[terms.variableOf(term)] = Math.abs(slope) > noise ? -slope : 0;
    });
    const snapped = (value: number, j: number): number => {
      if (value <= lower[j] + this.gapNoise) return lower[j];
      if (value >= upper[j] - this.gapNoise) return upper[j];
      return Math.abs(value) > this.gapNoise ? value : 0;
    };
    return { x: Array.from(this.x, snapped), slopes, reduced, isUnique };
  }

  /** Undoes the scaling, and exactly so for a term's own two slopes. */
  private givenSlope(term: number, slope: number): number {
    const { below, above, scales } = this.terms;
    if (slope === below[term]) return this.problem.terms[term].below;
    return slope === above[term] ? this.problem.terms[term].above : slope / scales[term];
  }

  private listCrossings(leastRate: number): void {
    const { rates, sides, gaps, crossings } = this;
    const { count, below, above } = this.terms;
    for (let term = 0; term < count; term++) {
      const closing = -sides[term] * rates[term];
      if (below[term] === -Infinity && above[term] === Infinity) {
        // An equality goes before all other ties, since it never leaves the basis again.
        if (Math.abs(closing) > leastRate) crossings.add(term, (HAIR * HAIR) / Math.abs(closing), Infinity);
      } else if (closing > leastRate && gaps[term] < Infinity) {
        crossings.add(term, gaps[term] / closing, (above[term] - below[term]) * closing);
      }
    }
  }

  private advance(step: number, leastRate: number): void {
    const { terms, x, direction, rates, sides, gaps, gradient } = this;
    for (let j = 0; j < terms.n; j++) x[j] += step * direction[j];
    const noise = (this.gapNoise = Math.max(this.gapNoise, NOISE * largestMagnitude(x)));
    const isReal = !isHair(step);
    for (let term = 0; term < terms.count; term++) {
      const side = sides[term];
      if (side === 0) continue;
      const closing = -side * rates[term];
      let gap = gaps[term] - step * closing;
      const jump = terms.above[term] - terms.below[term];
      if (closing > leastRate && gaps[term] / closing < step && jump < Infinity) {
        terms.add(term, -side * jump, gradient);
        sides[term] = -side;
        gap = -gap;
      }
      gaps[term] = gap <= 0 || (isReal && gap <= noise) ? this.hair() : gap;
    }
  }

  private hair(): number {
    return HAIR * (1 + ((++this.hairs * GOLDEN_RATIO) % 1));
  }
}

/** The member at `place` leaves its kink for one side, and the cost falls at a rate of `fall`. */
interface Edge {
  place: number;
  side: 1 | -1;
  fall: number;
}

function isHair(gap: number): boolean {
  return gap > 0 && gap < 1e30 * HAIR;
}
