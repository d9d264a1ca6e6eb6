import { dot, largestMagnitude } from "../linalg/vectors";
import type { Mandate, Portfolio } from "./types";
import { sum, symmetricProduct } from "./vectors";

const ROUNDING = 1e-14;
/** No real hedge leaves as little as this share of the variance. */
const CANCELLED = 1e-6;
/** An exposure is a difference that carries the rounding of its weight, so it counts as at least this share of that. */
const WEIGHT_SHARE = 1e-5;
/** A volatility below this share of the largest is the rounding of a return that never varies. */
const STEADY = 1e-12;

export function volatilitiesOf({ cov }: Mandate): number[] {
  const volatilities = cov.map((row, i) => Math.sqrt(Math.max(0, row[i])));
  const least = STEADY * largestMagnitude(volatilities);
  return volatilities.map((volatility) => (volatility > least ? volatility : 0));
}

export const grossOf = (weights: number[]): number => sum(weights.map(Math.abs));

export function turnoverOf({ holdings }: Mandate, weights: number[]): number {
  return holdings ? sum(weights.map((weight, i) => Math.abs(weight - holdings[i]))) : 0;
}

export function costOf({ holdings, cost }: Mandate, weights: number[]): number {
  return holdings ? sum(weights.map((weight, i) => cost[i] * Math.abs(weight - holdings[i]))) : 0;
}

/** Net of trading costs. Without means, every asset counts as returning 0. */
export function returnOf(mandate: Mandate, weights: number[]): number {
  return (mandate.means ? dot(mandate.means, weights) : 0) - costOf(mandate, weights);
}

/** The weights that carry risk: all of them, or their differences from the benchmark. */
export function exposuresOf({ benchmark }: Mandate, weights: number[]): number[] {
  return benchmark ? weights.map((weight, i) => weight - benchmark[i]) : weights;
}

/** The variance that the same positions would have if they all moved together. */
function undiversifiedVariance(mandate: Mandate, weights: number[]): number {
  const exposures = exposuresOf(mandate, weights);

  const gross = (i: number): number => Math.abs(exposures[i]) + WEIGHT_SHARE * Math.abs(weights[i]);
  return sum(weights.map((_, i) => gross(i) * Math.sqrt(mandate.cov[i][i]))) ** 2;
}

/** How much of a computed variance may be rounding. */
export const varianceNoise = (mandate: Mandate, weights: number[]): number =>
  ROUNDING * undiversifiedVariance(mandate, weights);

function riskOf(mandate: Mandate, weights: number[]): { parts: number[]; variance: number } {
  const exposures = exposuresOf(mandate, weights);
  const marginal = symmetricProduct(mandate.cov, exposures);
  const parts = exposures.map((exposure, i) => exposure * marginal[i] || 0);
  const variance = sum(parts);
  return { parts, variance: variance > varianceNoise(mandate, weights) ? variance : 0 };
}

export const varianceOf = (mandate: Mandate, weights: number[]): number => riskOf(mandate, weights).variance;

export function risksCancel(mandate: Mandate, weights: number[]): boolean {
  return varianceOf(mandate, weights) < CANCELLED * undiversifiedVariance(mandate, weights);
}

export function riskSharesOf(mandate: Mandate, weights: number[]): number[] | null {
  const { parts, variance } = riskOf(mandate, weights);
  return variance > 0 ? parts.map((part) => part / variance) : null;
}

/** The return that a ratio measures from: the benchmark's, or else the budget's at the risk-free rate. */
export function hurdleOf({ means, benchmark, budget }: Mandate, riskFree: number): number {
  return means && benchmark ? dot(means, benchmark) : riskFree * budget;
}

export function measure(mandate: Mandate, weights: number[], variance = varianceOf(mandate, weights)): Portfolio {
  const expectedReturn = mandate.means ? returnOf(mandate, weights) : null;
  const volatility = Math.sqrt(variance);
  const hasRatio = expectedReturn !== null && volatility > 0;
  const sharpe = hasRatio ? (expectedReturn - hurdleOf(mandate, mandate.riskFree)) / volatility : null;
  return { weights, expectedReturn, volatility, sharpe };
}
