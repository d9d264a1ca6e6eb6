import { largestMagnitude } from "../../linalg/vectors";
import { checkConvexity } from "../../solver";
import { NoOptimum, orFailure, type Effort } from "../effort";
import { FEW_DATES_ADVICE, checkBounds } from "../explain";
import { measure, riskSharesOf, volatilitiesOf } from "../measure";
import { notesOn } from "../notes";
import type { Allocation, Limit, OptimalAllocation, Plan } from "../types";
import { sum } from "../vectors";
import { someOf } from "../wording";
import { balanceRisks } from "./balance";
import { findBreach } from "./breach";
import { proveParity } from "./proof";

/** In a mix without risk, an amount below this share of the largest is no part of the hedge. */
const BYSTANDER = 1e-4;

/**
 * The one mix without short sales in which each asset has its share of the risk. Limits cannot move it: they are met or
 * named. Only a riskless asset without a share leaves a choice, of how much to hold in it, which `solve` makes.
 */
export function riskParity(plan: Plan, effort: Effort, solve: (plan: Plan) => Allocation): Allocation {
  const { note } = checkConvexity(plan.cov, "cov");
  const result = orFailure(() => {
    checkBounds(plan);
    const shares = inProportion(plan.shares ?? plan.assets.map(() => 1));
    const mix = balancedMix(plan, shares, effort);
    const invested = mix.map((part) => part * plan.budget || 0);
    // Rules are held against weights that are proved, so that no rule is blamed for the method's error.
    const allocation = certified(plan, shares, invested, effort);
    const breach = findBreach(plan, invested, effort.tolerance);
    if (!breach) return allocation;
    const diluted = withCash(plan, mix, solve);
    if (diluted && !findBreach(plan, diluted, effort.tolerance)) return certified(plan, shares, diluted, effort);
    throw new NoOptimum(
      "infeasible",
      `Risk parity needs ${breach} Relax that, or give other shares of risk as target.`,
    );
  });
  if (note) result.notes.push(note);
  return result;
}

function inProportion(values: number[]): number[] {
  const total = sum(values);
  return values.map((value) => value / total);
}

/** Weights that sum to 1. */
function balancedMix(plan: Plan, shares: number[], effort: Effort): number[] {
  const { assets, cov } = plan;
  const volatilities = volatilitiesOf(plan);
  const held = shares.flatMap((share, i) => (share > 0 ? i : []));
  const riskless = held.filter((i) => volatilities[i] === 0).map((i) => assets[i]);
  if (riskless.length > 0) {
    const [has, it] = riskless.length > 1 ? ["have", "them"] : ["has", "it"];
    const reason = `${someOf(riskless)} ${has} no risk, so no weight gives ${it} a share of the risk. Leave ${it} out, or give ${it} a share of 0 in target.`;
    throw new NoOptimum("infeasible", reason);
  }
  const { amounts, isRiskless } = balanceRisks(
    (i, j) => cov[held[i]][held[j]] / (volatilities[held[i]] * volatilities[held[j]]),
    held.map((i) => shares[i]),
    effort,
  );
  if (isRiskless) {
    const least = BYSTANDER * largestMagnitude(amounts);
    const hedged = held.filter((_, k) => amounts[k] > least).map((i) => assets[i]);
    const reason = `A mix of ${someOf(hedged)} has no risk, so they cannot all add to the risk at once. Leave out a hedge. ${FEW_DATES_ADVICE}`;
    throw new NoOptimum("infeasible", reason);
  }
  const weights = assets.map(() => 0);
  held.forEach((i, k) => (weights[i] = amounts[k] / volatilities[i]));
  return inProportion(weights);
}

/** The mix beside the least cash that meets the rules; null if there is no cash, or none does. */
function withCash(plan: Plan, mix: number[], solve: (plan: Plan) => Allocation): number[] | null {
  const isCash = volatilitiesOf(plan).map((volatility) => volatility === 0);
  if (!isCash.includes(true)) return null;
  const anchor = mix.indexOf(largestMagnitude(mix));
  const ties = mix.flatMap((part, i): Limit[] => {
    if (isCash[i] || i === anchor) return [];
    const coefficients = mix.map((_, j) => (j === i ? 1 : j === anchor ? -part / mix[anchor] : 0));
    return [{ name: plan.assets[i], coefficients, relation: "=", value: 0 }];
  });
  const found = solve({
    ...plan,
    goal: "variance",
    means: null,
    cov: isCash.map((is, i) => isCash.map((_, j) => Number(is && i === j))),
    limits: [...plan.limits, ...ties],
  });
  if (found.status === "not converged") throw new NoOptimum(found.status, found.notes[0]);
  if (found.status !== "optimal") return null;
  const scale = found.weights[anchor] / mix[anchor];
  return scale * plan.budget > 0 ? mix.map((part, i) => (isCash[i] ? found.weights[i] : scale * part || 0)) : null;
}

function certified(plan: Plan, shares: number[], weights: number[], { tolerance }: Effort): OptimalAllocation {
  const proof = proveParity(plan, shares, weights);
  if (!(proof.residual <= tolerance)) {
    const reason = `The weights found meet their shares of risk only to ${proof.residual.toExponential(1)}, not to the tolerance of ${tolerance}. Leave out assets whose risks nearly cancel, or use COV's method "ledoitwolf".`;
    throw new NoOptimum("not converged", reason);
  }
  const portfolio = measure(plan, weights);
  const cash = plan.assets.filter((_, i) => shares[i] === 0 && weights[i] !== 0);
  const price = cash.length > 0 ? null : (2 * portfolio.volatility ** 2) / plan.budget;
  return {
    status: "optimal",
    ...portfolio,
    riskShares: riskSharesOf(plan, weights),
    binding: [{ name: "the budget", limit: plan.budget, price }],
    notes: [
      ...(cash.length > 0 ? [`It holds as little of ${someOf(cash)} as the limits allow.`] : []),
      ...notesOn(plan, portfolio),
    ],
    proof,
  };
}
