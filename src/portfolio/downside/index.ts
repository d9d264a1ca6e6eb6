import { dot, plusMultiple } from "../../linalg/vectors";
import type { Program } from "../../solver";
import { bindingConstraints } from "../binding";
import { Effort, NoOptimum, orFailure, requireProof } from "../effort";
import { checkBounds, explainFailure } from "../explain";
import { checkReach } from "../goals/least-variance";
import { grossOf, measure } from "../measure";
import { type Model, buildModel, linearProgram, mostReturnProgram, withReturnFloor } from "../model";
import type { Failure, SolveOptions } from "../types";
import { sum } from "../vectors";
import { leastCvar } from "./cvar";
import { NEARLY_ALIKE, downsideNotes } from "./notes";
import type { Judged } from "./proof";
import { leastSemivariance } from "./semivariance";
import type { DownsidePlan, OptimalDownside } from "./types";

export * from "./types";

/** The share of the mean variance that is added to each, so that the start is easy to find whatever the covariance. */
const RIDGE = 0.01;
/** Past this multiple of the budget, the positions' rounding is a real share of the risk. */
const MOST_GEARING = 1e9;

/** The portfolio of least CVaR or semivariance, with the proof; or why there is none. */
export function leastDownside(plan: DownsidePlan, options: SolveOptions = {}): OptimalDownside | Failure {
  const effort = new Effort(options);
  return orFailure(() => {
    checkBounds(plan);
    const { model, start } = findStart(plan, effort);
    const found = (plan.measure === "cvar" ? leastCvar : leastSemivariance)(plan, model, start, effort);
    const isLost = plan.budget !== 0 && grossOf(found.weights) > MOST_GEARING * Math.abs(plan.budget);
    if (isLost) throw new NoOptimum("not converged", NEARLY_ALIKE);
    requireProof(found.residual, effort.tolerance);
    return describe(plan, model, found);
  });
}

/** The model with its target, and a portfolio of low variance that meets it. */
function findStart(plan: DownsidePlan, effort: Effort): { model: Model; start: number[] } {
  const free = buildModel(plan);
  const model = plan.target === null ? free : withReturnFloor(free, plan.target);
  const first = effort.attempt(withRidge(model.program));
  if (first.status === "optimal") return { model, start: first.x };
  const reachable = plan.target === null ? null : checkReach(free, plan.target, effort);
  // A target at the very top leaves one point, which only the linear programme is sure to find.
  const top = effort.solve(mostReturnProgram(free));
  const reached = reachable === null ? free : withReturnFloor(free, reachable);
  const last =
    top.status === "unbounded"
      ? effort.solve(
          linearProgram(
            reached,
            free.gain.map(() => 0),
          ),
        )
      : top;
  if (last.status !== "optimal") throw explainFailure(reached, last, effort);
  return { model: reached, start: last.x };
}

function withRidge(program: Program): Program {
  const scale = sum(program.Q.map((row, j) => row[j])) / program.Q.length || 1;
  const zeros = new Float64Array(program.Q.length);
  const Q = program.Q.map((row) => plusMultiple(zeros, 1 / scale, row));
  Q.forEach((row, j) => (row[j] += RIDGE));
  return { ...program, Q };
}

function describe(plan: DownsidePlan, model: Model, found: Judged): OptimalDownside {
  const { weights, risk, outcomes, cutoff, lambda, stress, residual } = found;
  return {
    status: "optimal",
    ...measure(plan, weights),
    risk,
    outcomes,
    cutoff,
    riskShares: sharesOf(plan, found),
    binding: bindingConstraints({ model, problem: model.program, lambda, priceFactor: 1 }, plan),
    notes: downsideNotes(plan, found),
    proof: { problem: model.program, lambda, stress, residual, base: model.base, legs: model.legs },
  };
}

/** Each asset's part of the losses or shortfalls that make up the risk. It owes a part of a threshold by its weight. */
function sharesOf(
  { measure, budget }: DownsidePlan,
  { risk, weights, gradient, stress, cutoff }: Judged,
): number[] | null {
  const owed = measure === "cvar" ? 0 : cutoff * stress.reduce((total, each) => total + each);
  const stakes = budget === 0 ? weights.map(Math.abs) : weights;
  const staked = sum(stakes);
  if (risk === 0 || staked === 0) return null;
  const total = dot(weights, gradient) + owed;
  return weights.map((weight, i) => (weight * gradient[i] + (owed * stakes[i]) / staked) / total || 0);
}
