import { FEW_DATES_ADVICE } from "./explain";
import { diversificationOf } from "./goals/diversification";
import { capsGross } from "./legs";
import { costOf, grossOf, risksCancel, turnoverOf, varianceOf } from "./measure";
import { needsMeans, type Plan, type Portfolio } from "./types";
import { sum } from "./vectors";
import { show } from "./wording";

/** How far weights typed to four places may miss the budget before that is worth a note. */
const ROUNDED_WEIGHTS = 1e-3;

/** What an analyst should know about an optimal portfolio that its figures do not show. */
export function notesOn(plan: Plan, portfolio: Portfolio): string[] {
  const { weights, expectedReturn } = portfolio;
  const { goal, target, benchmark, holdings, budget } = plan;
  const notes: string[] = [];
  if (goal === "diversification")
    notes.push(`The diversification ratio is ${show(diversificationOf(plan, portfolio))}.`);
  if (goal === "return" && expectedReturn !== null && expectedReturn - target > 1e-8 * Math.abs(expectedReturn)) {
    notes.push("The least risky portfolio already returns more than the target.");
  }
  if (goal === "sharpe" && !benchmark && target !== plan.riskFree) {
    notes.push(`The ratio is best at a risk-free rate of ${show(target)}, and reported at ${show(plan.riskFree)}.`);
  }
  if (!benchmark && risksCancel(plan, weights)) {
    notes.push(`The risks of the assets cancel out here. ${FEW_DATES_ADVICE}`);
  }
  if (benchmark)
    notes.push(`Total volatility is ${show(Math.sqrt(varianceOf({ ...plan, benchmark: null }, weights)))}.`);
  if (capsGross(plan)) notes.push(describeGross(weights));
  if (holdings) notes.push(describeTrading(plan, weights));
  for (const [name, given] of Object.entries({ holdings, "benchmark weights": benchmark })) {
    if (given && Math.abs(sum(given) - budget) > ROUNDED_WEIGHTS * (Math.abs(budget) || 1)) {
      notes.push(`The ${name} add up to ${show(sum(given))}, not to the budget of ${show(budget)}.`);
    }
  }
  return notes;
}

export function describeGross(weights: number[]): string {
  const [long, short] = [1, -1].map((side) => show(grossOf(weights.filter((weight) => side * weight > 0))));
  return `Gross exposure is ${show(grossOf(weights))}: ${long} long and ${short} short.`;
}

function describeTrading(plan: Plan, weights: number[]): string {
  const turnover = `Turnover is ${show(turnoverOf(plan, weights))}`;
  if (plan.cost.every((rate) => rate === 0)) return `${turnover}.`;
  const effect = needsMeans(plan.goal) ? "the return is net of that" : `costs do not sway the goal "${plan.goal}"`;
  return `${turnover} and costs ${show(costOf(plan, weights))}; ${effect}.`;
}
