import { readDownside, solveDownside } from "../../cells/portfolio";
import { leastDownside, traceFrontier, type DownsidePlan, type Portfolio, type SolveOptions } from "../../portfolio";
import { outcomesOf, semivarianceOf, shortfallsOf, tailOf } from "../../portfolio/downside/risk";
import { spreadOfMeans } from "../../portfolio/frontier";
import { leftOut, OVERSHOOT, SEARCH_SECONDS, SEARCHED_POINTS, type PortfolioScene, type Spot } from "./portfolio-scene";
import type { Call } from "./subject";

/** Semivariance is drawn as its root, which is a return like the other axis. */
const MEASURES = { cvar: "CVaR", semivariance: "semideviation" };

/** DOWNSIDE's portfolio, on the frontier of its own measure of risk. */
export function downsideScene({ args }: Call): PortfolioScene {
  const reading = readDownside(args);
  const { plan } = reading;
  const found = solveDownside(reading);
  const own = found.status === "optimal" ? spotOf(plan, found) : found.notes[0];
  const whole = plan.budget || 1;
  const assets = plan.assets.map((name, j) => ({
    name,
    volatility: Math.abs(whole) * Math.sqrt(plan.cov[j][j]),
    expectedReturn: whole * plan.means![j],
    downside: downsideOf(
      plan,
      plan.assets.map((_, i) => (i === j ? whole : 0)),
    ),
  }));
  const { frontier, missing = "" } = trace(plan, reading.options, typeof own === "string" ? null : own);
  const root = plan.measure === "cvar" ? "" : " Semideviation is the square root of semivariance.";
  return {
    assets,
    budget: plan.budget,
    hasBenchmark: false,
    downside: MEASURES[plan.measure],
    own,
    frontier,
    frontierNote: `Return and risk are for one period.${root}${missing}`,
  };
}

function downsideOf(plan: DownsidePlan, weights: number[]): number {
  const outcomes = outcomesOf(plan, weights);
  return plan.measure === "cvar"
    ? tailOf(plan, outcomes).cvar
    : Math.sqrt(semivarianceOf(shortfallsOf(plan, outcomes)));
}

function spotOf(plan: DownsidePlan, { weights, expectedReturn, volatility, sharpe }: Portfolio): Spot {
  return { weights, expectedReturn, volatility, sharpe, downside: downsideOf(plan, weights) };
}

/** A solve for each point, under one time limit. */
function trace(
  plan: DownsidePlan,
  options: SolveOptions,
  own: Spot | null,
): { frontier: Spot[] | string; missing?: string } {
  const deadline = performance.now() + 1000 * (options.seconds ?? SEARCH_SECONDS);
  const pointAt = (target: number | null): Spot | string => {
    const seconds = Math.max(0.001, (deadline - performance.now()) / 1000);
    const found = leastDownside({ ...plan, target }, { ...options, seconds });
    return found.status === "optimal" ? spotOf(plan, found) : found.notes[0];
  };
  const first = own && plan.target === null ? own : pointAt(null);
  if (typeof first === "string") return { frontier: first };
  // The most return that the limits allow does not depend on how risk is measured.
  const ofVariance = traceFrontier(plan, options);
  if (ofVariance.status !== "optimal") return { frontier: ofVariance.notes[0] };

  const low = first.expectedReturn!;
  const endless = Math.max(spreadOfMeans(plan), OVERSHOOT * ((own?.expectedReturn ?? low) - low));
  const span = ofVariance.highestReturn < Infinity ? ofVariance.highestReturn - low : endless;
  if (!(span > 1e-9 * Math.abs(low))) return { frontier: [first] };
  const others = Array.from({ length: SEARCHED_POINTS - 1 }, (_, k) =>
    pointAt(low + (span * (k + 1)) / (SEARCHED_POINTS - 1)),
  );
  const proved = others.filter((point) => typeof point !== "string");
  return { frontier: [first, ...proved], missing: leftOut(others.length - proved.length, SEARCHED_POINTS) };
}
