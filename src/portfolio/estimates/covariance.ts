import { largestMagnitude } from "../../linalg/vectors";
import { InputError } from "../../solver";
import { sum } from "../vectors";
import { gram, symmetricMatrix } from "./gram";
import { overlapsWithGaps, overlapsWithoutGaps } from "./overlaps";
import { clipCorrelations } from "./repair";
import { meansOf, type Observations } from "./returns";

export const COVARIANCE_METHODS = ["sample", "population", "ledoitwolf"] as const;
export type CovarianceMethod = (typeof COVARIANCE_METHODS)[number];

/** Returns worked out from the prices of a deposit differ by about this much, through rounding alone. */
const RETURN_ROUNDING = 1e-13;

/** Each pair of assets is estimated over the dates that both have. The result is positive semidefinite. */
export function covarianceOf(returns: Observations, method: CovarianceMethod, assets: string[]): number[][] {
  const deviations = deviationsOf(returns);
  const hasGaps = returns.some((row) => row.includes(null));
  const { count: overlap, total } = hasGaps ? overlapsWithGaps(returns, deviations) : overlapsWithoutGaps(deviations);
  const products = gram(deviations);
  const pairwise = symmetricMatrix(assets.length, (i, j) => {
    const count = overlap(i, j);
    if (count < 2) throw tooFewDates(assets, overlap, i, j);
    return (products[i][j] - (total(i, j) * total(j, i)) / count) / (method === "sample" ? count - 1 : count);
  });
  const cov = hasGaps ? clipCorrelations(pairwise) : pairwise;
  return method === "ledoitwolf" ? shrink(cov, samplingError(deviations, products, overlap)) : cov;
}

/** Each asset's returns less its own mean; 0 in a gap. */
function deviationsOf(returns: Observations): Float64Array[] {
  const { length } = returns;
  const all = new Float64Array(length * returns[0].length);
  return meansOf(returns).map((mean, asset) => {
    const own = all.subarray(asset * length, (asset + 1) * length);
    for (let t = 0; t < length; t++) own[t] = (returns[t][asset] ?? mean) - mean;
    return largestMagnitude(own) <= Math.min(RETURN_ROUNDING, 1e-6 * Math.abs(mean)) ? own.fill(0) : own;
  });
}

function tooFewDates(assets: string[], overlap: (i: number, j: number) => number, i: number, j: number): InputError {
  const short = [j, i].find((k) => overlap(k, k) < 2);
  return new InputError(
    short === undefined
      ? `${assets[j]} and ${assets[i]} have returns on fewer than two of the same dates, so their covariance is unknown. Leave one of them out.`
      : `${assets[short]} has fewer than two returns, so its variance is unknown. Give more dates, or leave it out.`,
  );
}

/** The estimated variances of all the entries of the sample covariance, added up. */
function samplingError(
  deviations: Float64Array[],
  products: number[][],
  overlap: (i: number, j: number) => number,
): number {
  const squares = gram(deviations.map((own) => own.map((value) => value * value)));
  const entryError = (square: number, i: number, j: number): number => {
    const count = overlap(i, j);
    return (square / count - (products[i][j] / count) ** 2) / count;
  };
  return sum(squares.map((row, i) => sum(row.map((square, j) => entryError(square, i, j)))));
}

/**
 * Ledoit and Wolf (2004), "A well-conditioned estimator for large-dimensional covariance matrices": a blend with the
 * mean variance times the identity. Riskless assets stay out of it, and so stay riskless.
 */
function shrink(cov: number[][], error: number): number[][] {
  const variances = cov.map((row, i) => row[i]).filter((variance) => variance > 0);
  const typical = sum(variances) / variances.length;
  const target = (i: number, j: number): number => (i === j && cov[i][i] > 0 ? typical : 0);
  const distance = sum(cov.map((row, i) => sum(row.map((value, j) => (value - target(i, j)) ** 2))));
  const intensity = distance > 0 ? Math.min(1, Math.max(0, error) / distance) : 0;
  return cov.map((row, i) => row.map((value, j) => intensity * target(i, j) + (1 - intensity) * value));
}
