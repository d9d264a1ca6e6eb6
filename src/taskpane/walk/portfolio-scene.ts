import { readFrontier, readPlan } from "../../cells/portfolio";
import { dot } from "../../linalg/vectors";
import {
  allocate,
  hasHoldingRules,
  searchFrontier,
  traceFrontier,
  type Mandate,
  type Portfolio,
  type SolveOptions,
} from "../../portfolio";
import { describeRules } from "../../portfolio/holdings/rules";
import type { Call } from "./subject";

/** A portfolio as the pictures place it. */
export interface Spot extends Portfolio {
  /** Its risk, in a scene that does not measure that by volatility. */
  downside?: number;
}

export interface Asset extends Omit<Spot, "weights" | "sharpe"> {
  name: string;
}

/** What the pictures of a portfolio draw. Where a part is missing, a sentence says why. */
export interface PortfolioScene {
  assets: Asset[];
  budget: number;
  /** Whether risk is tracking error. */
  hasBenchmark: boolean;
  /** The name of the measure of risk, if it is a downside one. */
  downside?: string;
  /** The formula's own portfolio; null for FRONTIER. */
  own: Spot | string | null;
  /** Set if that is only the best that a search found. */
  ownCaveat?: string;
  /** Whether the risk-free rate is the formula's target, and in none of its options. */
  targetIsRate?: boolean;
  /** From least risk upwards. */
  frontier: Spot[] | string;
  /** Set under limits on holdings, where nothing is known of what lies between the points. */
  frontierCaveat?: string;
  /** What else it takes to read the frontier. */
  frontierNote?: string;
}

const FRONTIER_POINTS = 41;
/** A frontier with no top is drawn this far past the formula's own portfolio. */
export const OVERSHOOT = 1.25;
export const SEARCHED_POINTS = 21;
/** For all of those searches, unless the formula has a limit of its own. */
export const SEARCH_SECONDS = 15;

export function portfolioScene({ name, args }: Call): PortfolioScene {
  if (name === "FRONTIER") {
    const { mandate, options } = readFrontier(args);
    return { ...mandateScene(mandate, options), own: null };
  }
  const { plan, options } = readPlan(args);
  const allocation = allocate(plan, options);
  const best = allocation.status === "optimal" ? allocation : allocation.best;
  const targetIsRate = plan.goal === "sharpe" && rateFollowsTarget(args, plan);
  if (!best) return { ...mandateScene(plan, options), own: allocation.notes[0], targetIsRate };
  const ownCaveat = allocation.status === "optimal" ? undefined : allocation.notes[0];
  return { ...mandateScene(plan, options, best.expectedReturn), own: figuresOf(best), ownCaveat, targetIsRate };
}

function rateFollowsTarget(args: Call["args"], { riskFree }: Mandate): boolean {
  const withOtherTarget = [...args.slice(0, 3), [[riskFree + 1]], ...args.slice(4)];
  return readPlan(withOtherTarget).plan.riskFree !== riskFree;
}

function figuresOf({ weights, expectedReturn, volatility, sharpe }: Portfolio): Portfolio {
  return { weights, expectedReturn, volatility, sharpe };
}

function mandateScene(
  mandate: Mandate,
  options: SolveOptions,
  ownReturn: number | null = null,
): Omit<PortfolioScene, "own"> {
  return {
    assets: assetsOf(mandate),
    budget: mandate.budget,
    hasBenchmark: mandate.benchmark !== null,
    ...(mandate.means && hasHoldingRules(mandate)
      ? searchPoints(mandate, options)
      : { frontier: sample(mandate, options, ownReturn) }),
  };
}

function searchPoints(mandate: Mandate, options: SolveOptions): Pick<PortfolioScene, "frontier" | "frontierCaveat"> {
  const found = searchFrontier(mandate, SEARCHED_POINTS, { ...options, seconds: options.seconds ?? SEARCH_SECONDS });
  if (!Array.isArray(found)) return { frontier: found.notes[0] };
  const proved = found.flatMap(({ allocation }) => (allocation.status === "optimal" ? figuresOf(allocation) : []));
  const unproved = found.filter(({ allocation }) => allocation.status === "not converged").length;
  return {
    frontier: withoutRepeats(proved),
    frontierCaveat: `Each point is the best portfolio ${describeRules(mandate)}. The frontier may jump between them.${leftOut(unproved, found.length)}`,
  };
}

export function leftOut(unproved: number, all: number): string {
  return unproved > 0 ? ` Left out as not proved: ${unproved} of ${all}. Raise the option seconds.` : "";
}

function withoutRepeats(points: Portfolio[]): Portfolio[] {
  return points.filter((point, k) => k === 0 || point.expectedReturn !== points[k - 1].expectedReturn);
}

function sample(mandate: Mandate, options: SolveOptions, ownReturn: number | null): PortfolioScene["frontier"] {
  if (!mandate.means) return "A frontier needs expected returns. Give the formula its means.";
  const frontier = traceFrontier(mandate, options);
  if (frontier.status !== "optimal") return frontier.notes[0];
  let points = frontier.sample(FRONTIER_POINTS);
  const [first, last] = [points[0].expectedReturn ?? 0, points[points.length - 1].expectedReturn ?? 0];
  if (frontier.highestReturn === Infinity && ownReturn !== null && ownReturn > last) {
    const gap = (OVERSHOOT * (ownReturn - first)) / (FRONTIER_POINTS - 1);
    points = points.flatMap((_, k) => frontier.at(first + k * gap) ?? []);
  }
  return withoutRepeats(points);
}

/** Each asset as a portfolio of its own, with the whole budget in it. */
function assetsOf({ assets, means, cov, budget, benchmark }: Mandate): Asset[] {
  const withBenchmark = cov.map((row) => (benchmark ? dot(row, benchmark) : 0));
  const benchmarkVariance = benchmark ? dot(withBenchmark, benchmark) : 0;
  const weight = budget || 1;
  return assets.map((name, j) => {
    const variance = weight * weight * cov[j][j] - 2 * weight * withBenchmark[j] + benchmarkVariance;
    return { name, volatility: Math.sqrt(Math.max(0, variance)), expectedReturn: means && weight * means[j] };
  });
}
