import { readFrontier, readPlan } from "../../cells/portfolio";
import { dot } from "../../linalg/vectors";
import {
  allocate,
  hasHoldingRules,
  traceFrontier,
  type Mandate,
  type Portfolio,
  type SolveOptions,
} from "../../portfolio";
import type { Call } from "./subject";

export interface Asset {
  name: string;
  volatility: number;
  expectedReturn: number | null;
}

/** What the pictures of a portfolio draw. Where a part is missing, a sentence says why. */
export interface PortfolioScene {
  assets: Asset[];
  budget: number;
  /** Whether risk is tracking error. */
  hasBenchmark: boolean;
  /** The formula's own portfolio; null for FRONTIER. */
  own: Portfolio | string | null;
  /** From least risk upwards. */
  frontier: Portfolio[] | string;
}

const FRONTIER_POINTS = 41;
const OVERSHOOT = 1.25;

export function portfolioScene({ name, args }: Call): PortfolioScene {
  if (name === "FRONTIER") {
    const { mandate, options } = readFrontier(args);
    return { ...mandateScene(mandate, options), own: null };
  }
  const { plan, options } = readPlan(args);
  const allocation = allocate(plan, options);
  if (allocation.status !== "optimal") return { ...mandateScene(plan, options), own: allocation.notes[0] };
  const { weights, expectedReturn, volatility, sharpe } = allocation;
  return { ...mandateScene(plan, options, expectedReturn), own: { weights, expectedReturn, volatility, sharpe } };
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
    frontier: sample(mandate, options, ownReturn),
  };
}

function sample(mandate: Mandate, options: SolveOptions, ownReturn: number | null): PortfolioScene["frontier"] {
  if (!mandate.means) return "A frontier needs expected returns. Give the formula its means.";
  if (hasHoldingRules(mandate)) return "A frontier with maxassets or minweight is not drawn. HDQP.FRONTIER lists it.";
  const frontier = traceFrontier(mandate, options);
  if (frontier.status !== "optimal") return frontier.notes[0];
  let points = frontier.sample(FRONTIER_POINTS);
  const [first, last] = [points[0].expectedReturn ?? 0, points[points.length - 1].expectedReturn ?? 0];
  if (frontier.highestReturn === Infinity && ownReturn !== null && ownReturn > last) {
    // A frontier with no top is drawn to a little beyond the formula's own portfolio.
    const gap = (OVERSHOOT * (ownReturn - first)) / (FRONTIER_POINTS - 1);
    points = points.flatMap((_, k) => frontier.at(first + k * gap) ?? []);
  }
  return points.filter((point, k) => k === 0 || point.expectedReturn !== points[k - 1].expectedReturn);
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
