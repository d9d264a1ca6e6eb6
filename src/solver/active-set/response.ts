import { indices, largestMagnitude } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { curvatureSums, subtractNormals } from "../proof/certificate";
import { isPositiveDefinite } from "../proof/convexity";
import { idCount, type Model, type Point } from "../model";
import { Iterate } from "./iterate";
import { restrict, widen } from "./restrict";
import { curvatureScaling, geometricScaling } from "./scaling";

const PROXIMITY = 1e-9;
const MOST_CORRECTIONS = 50;
/** A constraint with less than this share of it new depends on those before it. */
const INDEPENDENT = 1e-10;
/** A rate below this share of the largest, or of its own terms, is 0. */
const STILL = 1e-11;

/** How an optimum moves with the right-hand side of one constraint, while the binding set holds. */
export class Response {
  /** By the whole model's ids: the independent binding constraints, which are held as equations. */
  readonly isHeld: Uint8Array;
  /** The variables that no multiplier pins to a bound. Only they enter the factorisation. */
  private readonly free: number[];
  private readonly iterate: Iterate;

  constructor(
    private readonly model: Model,
    { x, multipliers }: Point,
    isBinding: (id: number) => boolean,
    convex = model,
  ) {
    const { n, m } = model;
    this.isHeld = Uint8Array.from(multipliers, (value, id) => Number(id >= m && value !== 0));
    this.free = indices(n).filter((j) => !this.isHeld[m + j] && !this.isHeld[m + n + j]);
    const part = restrict(model, this.free, x);
    const convexPart = convex === model ? part : restrict(convex, this.free, x);
    const definite = isPositiveDefinite(convexPart.Q);
    const scaling = definite ? curvatureScaling(convexPart) : geometricScaling(part);
    this.iterate = new Iterate(part, scaling, new Workspace(Iterate.room(part)));
    this.iterate.set.factorise(definite ? 0 : PROXIMITY, convexPart.Q);

    const rank = (id: number): number => (multipliers[id] !== 0 ? 0 : model.isEquality[id] ? 1 : 2);
    const binding = indices(idCount(part)).filter((partId) => isBinding(this.wholeId(partId)));
    binding.sort((first, second) => rank(this.wholeId(first)) - rank(this.wholeId(second)));
    for (const partId of binding) {
      if (this.iterate.set.addIfIndependent(partId, INDEPENDENT)) this.isHeld[this.wholeId(partId)] = 1;
    }
  }

  /** The rates of change of x and the multipliers, for a held constraint's right-hand side in the ≥ form. */
  ratesFor(id: number): Point {
    const { free, iterate, model } = this;
    const { n, m } = model;
    const { scaled, set } = iterate;
    const { variables, objective } = scaled.scaling;
    const rates = { x: new Float64Array(n), multipliers: new Float64Array(idCount(model)) };

    // The rates solve the same equations as the optimum, with the data replaced by their own rates.
    scaled.c.fill(0);
    scaled.rightHandSides.fill(0);
    const member = set.ids.find((partId) => this.wholeId(partId) === id);
    if (member !== undefined) scaled.rightHandSides[member] = scaled.constraintScales[member];
    else {
      const j = (id - m) % n;
      const sign = (rates.x[j] = id < m + n ? 1 : -1);
      free.forEach((other, k) => (scaled.c[k] = sign * model.Q[j][other] * variables[k] * objective));
      model.A.forEach((row, i) => (scaled.rightHandSides[i] = -sign * row[j] * scaled.constraintScales[i]));
    }
    const { xNoise, multiplierNoise } = this.solveRates();

    widen(
      iterate.x.map((rate, k) => (Math.abs(rate) > xNoise ? rate * variables[k] : 0)),
      free,
      rates.x,
    );
    for (const partId of set.ids) {
      const rate = iterate.multipliers[partId];
      if (Math.abs(rate) > multiplierNoise) {
        rates.multipliers[this.wholeId(partId)] = (rate * scaled.constraintScales[partId]) / objective;
      }
    }
    this.balancePinnedVariables(rates);
    return rates;
  }

  private solveRates(): { xNoise: number; multiplierNoise: number } {
    const { iterate } = this;
    iterate.x.fill(0);
    iterate.multipliers.fill(0);
    iterate.correct();
    const [xScale, forceScale] = [largestMagnitude(iterate.x), iterate.forceScale()];
    for (let count = 0, previous = Infinity; count < MOST_CORRECTIONS; count++) {
      iterate.correct();
      const size = largestMagnitude(iterate.step);
      if (count > 0 && (size <= 1e-14 * xScale || size > 0.95 * previous)) break;
      previous = size;
    }
    // Along a flat direction the proximal term turns rounding into a drift that never dies down.
    return {
      xNoise: Math.max(STILL * xScale, 4 * largestMagnitude(iterate.step)),
      multiplierNoise: STILL * forceScale,
    };
  }

  /** A pinned variable's multiplier takes up whatever else changes in its equation. */
  private balancePinnedVariables(rates: Point): void {
    const { n, m } = this.model;
    const sums = curvatureSums(this.model, rates.x);
    subtractNormals(this.model, rates.multipliers, sums);
    for (const j of this.free) sums.value[j] = 0;
    sums.value.forEach((rate, j) => {
      if (Math.abs(rate) <= STILL * sums.size[j]) return;
      if (this.isHeld[m + j]) rates.multipliers[m + j] = rate;
      else rates.multipliers[m + n + j] = -rate;
    });
  }

  private wholeId(partId: number): number {
    const { n, m } = this.model;
    const count = this.free.length;
    if (partId < m) return partId;
    return partId < m + count ? m + this.free[partId - m] : m + n + this.free[partId - m - count];
  }
}
