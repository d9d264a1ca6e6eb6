import { accumulate, dot } from "../../linalg/vectors";
import { readProblem } from "../../solver/input/read-problem";
import { readSettings } from "../../solver/input/settings";
import { multipliersById, presentIds } from "../../solver/model";
import { type Sums, emptySums, kktResiduals, largestResidual, relative } from "../../solver/proof/certificate";
import { withoutRounding } from "../../solver/proof/rounding";
import { type Model, netTrades, weightsOf } from "../model";
import { type Outcomes, outcomesOf, semivarianceOf, shortfallsOf, tailCount, tailOf } from "./risk";
import type { DownsidePlan, DownsideProof } from "./types";

/** What a search puts forward: the model's variables, their multipliers and, for CVaR, the scenarios' probabilities. */
export interface Candidate {
  x: number[];
  lambda: number[];
  stress?: Float64Array;
}

export interface Judged extends Pick<DownsideProof, "lambda" | "stress" | "residual"> {
  x: number[];
  weights: number[];
  outcomes: Float64Array;
  risk: number;
  cutoff: number;
  /** The risk's slope in each weight. */
  gradient: Float64Array;
}

/** A risk, and the gradient that is claimed for it. */
interface Tangent extends Pick<Judged, "risk" | "cutoff" | "stress"> {
  /** The magnitudes that rounding in `stress` is relative to. */
  sizes: Float64Array;
  /** By how much the claim fails. */
  miss: number;
}

/** CVaR may pass its lower bound by the tolerance of itself plus this share of the terms that cancel in it. */
const CANCELLED_SHARE = 1e-4;

/** Holds a candidate to the KKT conditions of the whole problem: every scenario, constraint and bound. */
export function judge(plan: DownsidePlan, model: Model, { lambda, ...candidate }: Candidate): Judged {
  const x = netTrades(model, candidate.x);
  const weights = weightsOf(model, x);
  const outcomes = outcomesOf(plan, weights);
  const { sizes, miss, ...tangent } =
    plan.measure === "cvar" ? cvarTangent(plan, outcomes, candidate.stress!) : semivarianceTangent(plan, outcomes);
  const [gradient, terms] = [emptySums(weights.length), emptySums(weights.length)];
  plan.scenarios.forEach((scenario, t) => {
    if (sizes[t] === 0) return;
    accumulate(-tangent.stress[t], scenario, gradient.value, gradient.size);
    accumulate(sizes[t], scenario, terms.value, terms.size);
  });
  const residual = Math.max(miss, residualAt(model, x, lambda, { value: gradient.value, size: terms.size }));
  return { ...tangent, x, lambda, weights, outcomes: outcomes.values, gradient: gradient.value, residual };
}

/** Any probabilities of at most 1 ÷ the tail's count give each portfolio a mean loss that is at most its CVaR. */
function cvarTangent(plan: DownsidePlan, outcomes: Outcomes, stress: Float64Array): Tangent {
  const { cvar, cutoff } = tailOf(plan, outcomes);
  const count = tailCount(plan);
  let [total, outside] = [0, 0];
  for (const probability of stress) {
    total += probability;
    outside = Math.max(outside, -probability * count, probability * count - 1);
  }
  const terms = outcomes.sizes.reduce(
    (most, size, t) => (stress[t] > 0 || outcomes.values[t] <= cutoff ? Math.max(most, size) : most),
    0,
  );
  const gap = relative(cvar + dot(stress, outcomes.values), Math.abs(cvar) + CANCELLED_SHARE * terms);
  const miss = Math.max(Math.abs(total - 1), outside, gap);
  return { risk: withoutRounding(cvar, terms), cutoff, stress, sizes: stress, miss };
}

function semivarianceTangent(plan: DownsidePlan, outcomes: Outcomes): Tangent {
  const shortfalls = shortfallsOf(plan, outcomes);
  const factor = 2 / shortfalls.length;
  return {
    risk: semivarianceOf(shortfalls),
    cutoff: plan.threshold,
    stress: shortfalls.map((shortfall) => factor * Math.max(0, shortfall)),
    sizes: shortfalls.map((shortfall, t) =>
      shortfall < 0 ? 0 : factor * (outcomes.sizes[t] + Math.abs(plan.threshold)),
    ),
    miss: 0,
  };
}

/** The solver's own KKT test, with the risk's gradient in place of Qx + c. */
function residualAt({ program, legs }: Model, x: number[], lambda: number[], gradient: Sums): number {
  const constraints = readProblem({ ...program, Q: null, c: x.map(() => 0) }, readSettings());
  const point = {
    x: Float64Array.from(x),
    multipliers: multipliersById(constraints, presentIds(constraints), lambda),
  };
  const value = Float64Array.from(legs, ({ asset, sign }) => sign * gradient.value[asset]);
  const size = Float64Array.from(legs, ({ asset }) => gradient.size[asset]);
  return largestResidual(kktResiduals(constraints, point, { value, size }));
}
