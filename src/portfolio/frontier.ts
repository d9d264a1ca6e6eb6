import { SymmetricProduct } from "../linalg/symmetric-product";
import { dot, largestMagnitude } from "../linalg/vectors";
import { Workspace } from "../linalg/workspace";
import { Effort } from "./effort";
import { isWithinReach } from "./goals/least-variance";
import { exposuresOf, measure, returnOf, varianceNoise } from "./measure";
import { weightsOf } from "./model";
import { onCriticalLine, type CriticalLine } from "./path";
import { search } from "./search";
import type { Failure, Frontier, Mandate, Portfolio, SolveOptions } from "./types";

/** Weights this close to a straight line, as a share of the largest, are on it. */
const STRAIGHT = 1e-11;

/** The whole efficient frontier, or why there is none. Throws if `cov` is not convex. */
export function traceFrontier(mandate: Mandate, options: SolveOptions = {}): Frontier | Failure {
  const effort = new Effort(options);
  return search(mandate, effort, (model) => {
    const { knots, endless } = onCriticalLine(model, effort, followWholeLine);
    return new PiecewiseFrontier(model.mandate, turningPoints(mandate, knots), endless);
  });
}

/** The weights at the ends of every segment, from the bottom up. If `endless`, the last only shows the way on. */
function followWholeLine(line: CriticalLine): { knots: number[][]; endless: boolean } {
  const knots: number[][] = [];
  let endless = false;
  for (const segment of line.walk("down")) knots.push(weightsOf(line.model, segment.at(segment.low).x));
  knots.reverse();
  for (const segment of line.walk("up")) {
    endless = segment.high === Infinity && line.returnRate(segment) > 0;
    knots.push(weightsOf(line.model, segment.at(segment.far).x));
  }
  return { knots, endless };
}

export function spreadOfMeans({ means, budget }: Mandate): number {
  return (Math.max(...(means ?? [])) - Math.min(...(means ?? []))) * (Math.abs(budget) || 1);
}

const blend = (from: number[], to: number[], share: number): number[] =>
  from.map((weight, i) => weight + share * (to[i] - weight));

/** Leaves out the knots at which the weights stand still or go straight on. */
function turningPoints(mandate: Mandate, knots: number[][]): number[][] {
  const near = (first: number[], second: number[]): boolean =>
    largestMagnitude(first.map((weight, i) => weight - second[i])) <= STRAIGHT * largestMagnitude(first);
  const kept = [knots[0]];
  for (const next of knots.slice(1)) {
    const last = kept[kept.length - 1];
    const [middle, high] = [returnOf(mandate, last), returnOf(mandate, next)];
    if (near(last, next) || high <= middle) continue;
    const before = kept.at(-2);
    if (before) {
      const low = returnOf(mandate, before);
      if (near(last, blend(before, next, (middle - low) / (high - low)))) kept.pop();
    }
    kept.push(next);
  }
  return kept;
}

class PiecewiseFrontier implements Frontier {
  readonly status = "optimal";
  readonly notes: string[] = [];
  readonly corners: Portfolio[];
  readonly highestReturn: number;
  private readonly knots: Portfolio[] = [];
  private readonly returns: number[];
  /** The covariance of each knot with the next, from which any blend's variance follows at once. */
  private readonly covariances: number[] = [];

  constructor(
    private readonly mandate: Mandate,
    knots: number[][],
    endless: boolean,
  ) {
    this.returns = knots.map((weights) => returnOf(mandate, weights));
    const exposures = knots.map((weights) => exposuresOf(mandate, weights));
    Workspace.with(SymmetricProduct.room(mandate.cov.length), (workspace) => {
      const cov = new SymmetricProduct(mandate.cov, workspace);
      knots.forEach((weights, k) => {
        const marginal = cov.times(exposures[k], exposures[k + 1]);
        const variance = dot(marginal, exposures[k]);
        this.knots.push(measure(mandate, weights, variance > varianceNoise(mandate, weights) ? variance : 0));
        if (k + 1 < knots.length) this.covariances.push(dot(marginal, exposures[k + 1]));
      });
    });
    this.corners = endless ? this.knots.slice(0, -1) : this.knots;
    this.highestReturn = endless ? Infinity : this.returns[knots.length - 1];
  }

  at(target: number): Portfolio | null {
    const { knots, returns, mandate } = this;
    if (target <= returns[0]) return knots[0];
    if (target >= this.highestReturn) {
      return isWithinReach(mandate, target, this.highestReturn) ? knots[knots.length - 1] : null;
    }
    let k = 0;
    while (k + 2 < knots.length && returns[k + 1] <= target) k++;
    const [from, to] = [knots[k], knots[k + 1]];
    const share = (target - returns[k]) / (returns[k + 1] - returns[k]);
    const variance =
      ((1 - share) * from.volatility) ** 2 +
      2 * share * (1 - share) * this.covariances[k] +
      (share * to.volatility) ** 2;
    return measure(mandate, blend(from.weights, to.weights, share), Math.max(0, variance));
  }

  sample(count: number): Portfolio[] {
    const [low, high] = [this.returns[0], this.lastReturnShown()];
    const targetOf = (k: number): number =>
      k > 0 && k === count - 1 ? high : low + (k * (high - low)) / (count - 1 || 1);
    return Array.from({ length: count }, (_, k) => this.at(targetOf(k))!);
  }

  /** A frontier with no top is shown past its last corner, and for at least the spread of the assets' means. */
  private lastReturnShown(): number {
    if (this.highestReturn < Infinity) return this.highestReturn;
    return Math.max(this.returns[this.corners.length - 1], this.returns[0] + spreadOfMeans(this.mandate));
  }
}
