import { hasCholesky } from "../../linalg/cholesky";
import { decompose, type Spectrum } from "../../linalg/eigen";
import { InputError } from "../../solver";
import { gram, symmetricMatrix } from "./gram";
import { nearestWithSameDiagonal } from "./nearest-newton";

/** An eigenvalue of a correlation matrix this far below 0, per asset, is rounding. */
const ROUNDING = 1e-14;

/** The positive semidefinite matrix with the same diagonal that is nearest in the sum of squared differences. */
export function nearestCovariance(matrix: number[][], assets: string[]): number[][] {
  const negative = matrix.findIndex((row, i) => row[i] < 0);
  if (negative >= 0) {
    throw new InputError(
      `The variance of ${assets[negative]} is ${matrix[negative][negative]}. No covariance has a negative number on its diagonal.`,
    );
  }
  return repaired(matrix, nearestWithSameDiagonal);
}

/** Sets the correlation matrix's negative eigenvalues to 0: close to the nearest, in one decomposition and in any units. */
export function clipCorrelations(matrix: number[][]): number[][] {
  return repaired(matrix, (risky) => decompose(correlationsOf(risky)));
}

/** `repair` gives a matrix whose positive part, scaled to the original variances, is the result. */
function repaired(matrix: number[][], repair: (risky: number[][]) => Spectrum): number[][] {
  const kept = matrix.map((_, i) => i).filter((i) => matrix[i][i] > 0);
  const risky = kept.map((i) => kept.map((j) => matrix[i][j]));
  const result = isSemidefinite(risky) ? risky : positivePart(repair(risky), risky);
  const places = matrix.map((_, i) => kept.indexOf(i));
  return places.map((i) => places.map((j) => (i < 0 || j < 0 ? 0 : result[i][j])));
}

function correlationsOf(cov: number[][]): number[][] {
  const deviations = cov.map((row, i) => Math.sqrt(row[i]));
  return symmetricMatrix(cov.length, (i, j) => cov[i][j] / deviations[i] / deviations[j]);
}

/** Whether it is so once each variance is raised by the share `margin`. */
export function isSemidefinite(cov: number[][], margin = ROUNDING * cov.length): boolean {
  const correlations = correlationsOf(cov);
  return hasCholesky(cov.length, (i, heap, address) => {
    heap.set(correlations[i].slice(0, i), address);
    heap[address + i] = 1 + margin;
  });
}

/** Built as a Gram matrix, so that it is semidefinite whatever the rounding. */
function positivePart({ values, vectors }: Spectrum, original: number[][]): number[][] {
  const positive = values.map((_, k) => k).filter((k) => values[k] > 0);
  const products = gram(original.map((_, i) => positive.map((k) => Math.sqrt(values[k]) * vectors[k][i])));
  const scales = original.map((row, i) => (products[i][i] > 0 ? Math.sqrt(row[i] / products[i][i]) : 0));
  return symmetricMatrix(original.length, (i, j) =>
    i === j ? original[i][i] : products[i][j] * scales[i] * scales[j],
  );
}
