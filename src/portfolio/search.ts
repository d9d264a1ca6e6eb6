import { checkConvexity } from "../solver";
import { roughly } from "../solver/report/wording";
import { orFailure, type Effort } from "./effort";
import { isSemidefinite } from "./estimates/repair";
import { checkBounds } from "./explain";
import { buildModel, type Model } from "./model";
import type { Failure, Mandate } from "./types";

/** The least share by which variances are raised: enough to tell twin assets apart in 64-bit arithmetic. */
const LEAST_MARGIN = 1e-9;
const WIDER_MARGINS = [1e-7, 1e-5];

/** A covariance is "rounded" if it is singular but for rounding that has left it a hair indefinite. */
export type Curvature = "definite" | "singular" | "rounded";

interface Found {
  status: "optimal";
  notes: string[];
}

/**
 * Checks a mandate and runs `find` on its model. Rounding a singular covariance leaves directions whose variance is a
 * hair above or below 0, where no optimum may be provable. Only then are the variances raised by about that hair.
 */
export function search<Result extends Found>(
  mandate: Mandate,
  effort: Effort,
  find: (model: Model, curvature: Curvature) => Result,
): Result | Failure {
  const model = buildModel(mandate);
  const { definite, note } = checkConvexity(mandate.cov, "cov");
  const result = orFailure(() => {
    checkBounds(mandate);
    return find(model, definite ? "definite" : note ? "rounded" : "singular");
  });
  if (note) result.notes.push(note);
  if (result.status !== "not converged") return result;

  const least = marginForRounding(mandate);
  for (const margin of [least, ...WIDER_MARGINS.filter((wider) => wider > least)]) {
    const retried = orFailure(() => {
      effort.step();
      const cov = mandate.cov.map((row, i) => Array.from(row, (value, j) => (i === j ? value * (1 + margin) : value)));
      return find(buildModel({ ...mandate, cov }), "rounded");
    });
    retried.notes.push(
      `cov is singular up to its rounding, so each variance was raised by ${roughly(margin)} of itself.`,
    );
    if (retried.status !== "not converged") return retried;
  }
  return result;
}

function marginForRounding({ cov }: Mandate): number {
  const kept = cov.map((_, i) => i).filter((i) => cov[i][i] > 0);
  const risky = kept.map((i) => kept.map((j) => cov[i][j]));
  let margin = LEAST_MARGIN;
  while (!isSemidefinite(risky, margin / 2)) margin *= 4;
  return margin;
}
