import { largestMagnitude } from "../../linalg/vectors";
import type { Judge } from "../../solver/integer/positions";
import { cutoffBelow } from "../../solver/integer/tree";
import { diversificationOf } from "../goals/diversification";
import { hurdleOf } from "../measure";
import type { Allocation, Leg, OptimalAllocation, Plan, Portfolio } from "../types";
import { fixedExcess, type Formulation } from "./formulate";
import { holdingOnly } from "./rules";

/** The least share of the means by which a better return is sought, and of the cap by which a node must pass it. */
const CLEAR = 1e-9;
/** A ratio above this has no risk but rounding. */
const INFINITE_RATIO = 1e5;

const isRatio = ({ goal }: Plan): boolean => goal === "sharpe" || goal === "diversification";

/** What the goal seeks, in which the gap is measured: variance, return, the ratio or utility. */
export function measureOf(plan: Plan, portfolio: Portfolio): number {
  const { goal, target } = plan;
  const { volatility, expectedReturn } = portfolio;
  if (goal === "diversification") return diversificationOf(plan, portfolio);
  if (goal === "variance" || goal === "return") return volatility ** 2;
  if (goal === "risk") return expectedReturn!;
  if (goal === "utility") return expectedReturn! - (target * volatility ** 2) / 2;
  return (expectedReturn! - hurdleOf(plan, target)) / volatility;
}

/** A value of the search's objective in that measure. For the goal "risk" there is no such thing. */
export function inMeasure(plan: Plan, value: number): number {
  if (isRatio(plan)) return fixedExcess(plan) / Math.sqrt(2 * value);
  return plan.goal === "utility" ? 0 - value : 2 * value;
}

export function inSearch(plan: Plan, measure: number): number {
  if (isRatio(plan)) return (fixedExcess(plan) / measure) ** 2 / 2;
  return plan.goal === "utility" || plan.goal === "risk" ? -measure : measure / 2;
}

/**
 * Solves each choice of holdings as any plan is solved, and keeps the best. Under a cap on risk the search minimises
 * variance, cuts off at the cap, and demands more return than the best choice has.
 */
export class BestChoice implements Judge {
  cutoff: number;
  demand?: Judge["demand"];
  /** "unbounded" if the best choice has no optimum. */
  allocation?: Allocation;
  value = Infinity;

  constructor(
    private readonly plan: Plan,
    private readonly formulation: Formulation,
    private readonly gap: number,
    private readonly solve: (restricted: Plan) => Allocation,
  ) {
    const noise = 1e-15 * plan.budget ** 2 * plan.cov.reduce((most, row, i) => Math.max(most, row[i]), 0);
    this.cutoff = plan.goal === "risk" ? ((1 + CLEAR) * plan.target ** 2) / 2 + noise : Infinity;
  }

  get optimum(): OptimalAllocation | undefined {
    return this.allocation?.status === "optimal" ? this.allocation : undefined;
  }

  /** The most return that a finished search under a cap on risk has not ruled out. */
  get demandedReturn(): number {
    const { value, gap, plan } = this;
    return -value + Math.max(gap * Math.abs(value), CLEAR * largestMagnitude(plan.means!));
  }

  settle(held: number[], relaxed: number): number {
    return this.consider(
      held.map((k) => this.formulation.sides[k]),
      relaxed,
    );
  }

  consider(held: Leg[], relaxed = -Infinity): number {
    const { plan } = this;
    const allocation = this.solve(holdingOnly(plan, held));
    if (allocation.status === "infeasible") return Infinity;
    if (allocation.status === "not converged") return -Infinity;
    if (allocation.status === "optimal") {
      const value = inSearch(plan, measureOf(plan, allocation));
      this.keep(allocation, value);
      return plan.goal === "risk" ? Infinity : value;
    }
    if (!isRatio(plan)) {
      this.keep(allocation, -Infinity);
      return -Infinity;
    }
    // A ratio that is neared and never reached may still be beaten by other holdings.
    if (relaxed > -Infinity) this.keep(allocation, relaxed > inSearch(plan, INFINITE_RATIO) ? relaxed : -Infinity);
    return relaxed;
  }

  private keep(allocation: Allocation, value: number): void {
    if (!(value < this.value)) return;
    [this.allocation, this.value] = [allocation, value];
    if (this.plan.goal === "risk" && value > -Infinity) this.demand = this.formulation.returnFloor(this.demandedReturn);
    else this.cutoff = cutoffBelow(value, this.gap);
  }
}
