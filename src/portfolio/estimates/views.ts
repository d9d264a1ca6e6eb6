// Black and Litterman's model: the returns that make the market's weights optimal, moved towards an analyst's views.
import { absoluteDot, dot } from "../../linalg/vectors";
import { InputError, checkConvexity } from "../../solver";
import { symmetricProduct } from "../vectors";
import { showApart, someOf } from "../wording";

/** A variance below this share of its undiversified one is rounding. */
const NO_VARIANCE = 1e-13;
/** Returns that differ by less than this share of their terms agree. */
const AGREEMENT = 1e-8;

/** That the portfolio `weights` is expected to return `value`. */
export interface View {
  name: string;
  weights: number[];
  value: number;
  /** From 0 to 1: how far the view, on its own, moves that portfolio's mean from the prior to `value`. */
  confidence: number;
}

export interface Market {
  cov: number[][];
  weights: number[];
  /** Risk aversion. */
  delta: number;
  /** The prior's covariance is tau × cov. */
  tau: number;
}

/**
 * The posterior excess means, and the covariance of returns about them. Views are taken in one at a time, which needs no
 * inverse: cov may be singular, and a view certain or redundant. τ cancels from the means, so it is left to the end.
 */
export function blackLitterman(
  { cov, weights, delta, tau }: Market,
  views: readonly View[],
): { means: number[]; cov: number[][] } {
  checkConvexity(cov, "cov");
  const volatilities = cov.map((row, i) => Math.sqrt(Math.abs(row[i])));
  const means = Array.from(symmetricProduct(cov, weights), (marginal) => delta * marginal);
  const sizes = means.map(Math.abs);
  const doubt = cov.map((row) => Float64Array.from(row));
  const taken: string[] = [];

  // The surest first, so that only they can leave a later view no room.
  for (const view of [...views].sort((first, second) => second.confidence - first.confidence)) {
    const { weights: p, value, confidence } = view;
    if (confidence === 0) break;
    const own = dot(p, symmetricProduct(cov, p));
    const reach = symmetricProduct(doubt, p);
    const variance = dot(p, reach) + (own * (1 - confidence)) / confidence;
    const expected = dot(p, means);
    const noise = NO_VARIANCE * absoluteDot(p, volatilities) ** 2;
    if (own <= noise || variance <= noise) {
      if (Math.abs(value - expected) <= AGREEMENT * (Math.abs(value) + absoluteDot(p, sizes))) continue;
      throw contradiction(view, own <= noise ? null : taken, expected);
    }
    const step = reach.map((entry) => entry / Math.sqrt(variance));
    doubt.forEach((row, i) => {
      const shift = (reach[i] / variance) * (value - expected);
      means[i] += shift;
      sizes[i] += Math.abs(shift);
      for (let j = 0; j < row.length; j++) row[j] -= step[i] * step[j];
    });
    taken.push(view.name);
  }
  return { means, cov: cov.map((row, i) => row.map((value, j) => value + tau * doubt[i][j])) };
}

/** `certain` names the views that fix this one's return; null if cov does. */
function contradiction({ name, value }: View, certain: string[] | null, expected: number): InputError {
  if (!certain) {
    return new InputError(
      `In views, ${name} is about a portfolio that has no risk in cov, so its excess return can only be 0. ` +
        'Leave that view out, or estimate cov with COV\'s method "ledoitwolf".',
    );
  }
  const [said, implied] = showApart(value, expected);
  return new InputError(
    `In views, ${name} is certain of a return of ${said}, but it must be ${implied} given ${someOf(certain)}. ` +
      "Lower a confidence from 100%, or leave one view out.",
  );
}
