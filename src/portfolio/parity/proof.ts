import { absoluteDot, dot } from "../../linalg/vectors";
import { listConstraints, type Program } from "../../solver";
import type { Mandate, Proof } from "../types";
import { sum } from "../vectors";

/** How much of a sum's terms may be rounding. */
const ROUNDING = 1e-14;
/** However much the risks cancel, rounding excuses no more than this miss in a share. */
const MOST_EXCUSED = 1e-6;

/** The largest miss of wᵢ(Σw)ᵢ = shareᵢ × variance, as a part of that share. It reads only the weights and the covariance. */
function parityResidual({ cov }: Mandate, shares: number[], weights: number[]): number {
  const parts = weights.map((weight, i) => weight * dot(cov[i], weights));
  const terms = weights.map((weight, i) => Math.abs(weight) * absoluteDot(cov[i], weights));
  const [variance, allTerms] = [sum(parts), sum(terms)];
  if (!(variance > 0)) return 1;
  return shares.reduce((worst, share, i) => {
    const excused = Math.min(MOST_EXCUSED, (ROUNDING * (terms[i] + share * allTerms)) / variance);
    return Math.max(worst, (Math.abs(parts[i] / variance - share) - excused) / (share || 1));
  }, 0);
}

/**
 * Those equations are also the KKT conditions of a programme made from the weights: the least variance with
 * Σ(shareᵢ/wᵢ)·xᵢ = 1, whose multiplier is the variance. Assets without a share are fixed.
 */
export function proveParity(mandate: Mandate, shares: number[], weights: number[]): Proof {
  const { assets, cov } = mandate;
  const zeros = assets.map(() => 0);
  const problem: Program = {
    Q: cov,
    c: zeros,
    A: [shares.map((share, i) => share && share / weights[i])],
    b: [1],
    relations: ["="],
    lower: shares.map((share, i) => (share > 0 ? -Infinity : weights[i])),
    upper: shares.map((share, i) => (share > 0 ? Infinity : weights[i])),
    names: { variables: assets, rows: ["the shares of risk"] },
  };
  const marginal = cov.map((row) => dot(row, weights));
  return {
    problem,
    x: weights,
    lambda: listConstraints(problem).map(({ kind, index }) =>
      kind === "row" ? dot(marginal, weights) : Math.max(0, kind === "lower" ? marginal[index] : -marginal[index]),
    ),
    residual: parityResidual(mandate, shares, weights),
    riskWeight: 1,
    returnWeight: 0,
    condition: null,
    base: zeros,
    legs: assets.map((_, asset) => ({ asset, sign: 1, stops: { lower: null, upper: null } })),
  };
}
