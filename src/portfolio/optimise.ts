import { certify } from "../solver";
import { bindingConstraints } from "./binding";
import { type Effort, requireProof } from "./effort";
import type { Answer } from "./goals/answer";
import { bestSharpe } from "./goals/best-sharpe";
import { DIVERSIFICATION_FAULTS, posed } from "./goals/diversification";
import { leastVariance, leastVarianceWithReturn } from "./goals/least-variance";
import { mostReturn, mostUtility } from "./goals/most-return";
import { measure, returnOf, riskSharesOf, varianceNoise } from "./measure";
import { netTrades, weightsOf, type Model } from "./model";
import { notesOn } from "./notes";
import { search, type Curvature } from "./search";
import type { Allocation, Mandate, OptimalAllocation, Plan, Portfolio } from "./types";

/** Meets a plan's goal with any number of holdings. `stated` has the user's own bounds, if the plan's are narrower. */
export function optimise(plan: Plan, effort: Effort, stated: Mandate = plan): Allocation {
  return search(posed(plan), effort, (model, curvature) => {
    const answer = pursueGoal(plan, model, effort, curvature);
    return certified({ ...plan, cov: model.mandate.cov }, answer, effort.tolerance, stated);
  });
}

function pursueGoal({ goal, target }: Plan, model: Model, effort: Effort, curvature: Curvature): Answer {
  const definite = curvature === "definite";
  switch (goal) {
    case "variance":
      return leastVariance(model, effort, definite);
    case "return":
      return leastVarianceWithReturn(model, target, effort, definite);
    case "risk":
      return mostReturn(model, target, effort);
    case "sharpe":
      return bestSharpe(model, target, effort, curvature === "rounded");
    case "utility":
      return mostUtility(model, target, effort);
    case "diversification":
      return bestSharpe(model, 0, effort, curvature === "rounded", DIVERSIFICATION_FAULTS);
    case "parity":
      throw new Error("Risk parity is no quadratic programme: allocate finds it.");
  }
}

/** The one door to "optimal": the solver's certificate on the very numbers reported, and the goal's side condition. */
function certified(plan: Plan, answer: Answer, tolerance: number, stated: Mandate): OptimalAllocation {
  const { model, problem, lambda, riskWeight, returnWeight, condition } = answer;
  const x = netTrades(model, answer.x);
  const portfolio = measure(plan, weightsOf(model, x));
  const residual = Math.max(certify(problem, x, lambda), conditionResidual(answer, portfolio));
  requireProof(residual, tolerance);
  return {
    status: "optimal",
    ...portfolio,
    riskShares: riskSharesOf(plan, portfolio.weights),
    binding: bindingConstraints(answer, stated),
    notes: [...(answer.notes ?? []), ...notesOn(plan, portfolio)],
    proof: { problem, x, lambda, residual, riskWeight, returnWeight, condition, base: model.base, legs: model.legs },
  };
}

function conditionResidual({ model, condition, returnWeight }: Answer, portfolio: Portfolio): number {
  if (!condition) return 0;
  const [variance, expected] = [portfolio.volatility ** 2, returnOf(model.mandate, portfolio.weights)];
  const beyondRounding = (excess: number, terms: number): number => {
    const miss =
      (condition.kind === "within cap" ? excess : Math.abs(excess)) -
      2 * varianceNoise(model.mandate, portfolio.weights);
    return miss > 0 ? miss / (variance + terms) : 0;
  };
  if (condition.kind !== "tangency") return beyondRounding(variance - condition.cap ** 2, condition.cap ** 2);
  const { hurdle } = condition;
  if (expected <= hurdle) return 1;
  return beyondRounding(
    variance - returnWeight * (expected - hurdle),
    returnWeight * (Math.abs(expected) + Math.abs(hurdle)),
  );
}
