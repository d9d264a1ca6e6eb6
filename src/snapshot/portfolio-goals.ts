// Every goal but parity comes down to the KKT conditions of: minimise ½·risk·variance − reward·return.
import type { Goal, Plan, Proof } from "../portfolio";
import type { Condition, Slope } from "./subject";

/** The formulas, or addresses, of what a goal is stated in. */
export interface Measures {
  target: string;
  variance: string;
  varianceSize: string;
  expected: string;
  expectedSize: string;
  /** The return that a ratio measures from, at a risk-free rate. */
  hurdle(rate: string): string;
}

export interface GoalCheck {
  /** The goal's own constraint, if it has one. */
  condition?: Condition;
  /** The two weights, given the address of that constraint's multiplier. */
  weights(multiplier: string): { risk: string; reward?: string };
  /** Turns the proof's multipliers into those of this form. */
  scale: number;
  /** What an asset adds to the return, where that is not its mean less costs. */
  gain?(asset: number): string;
  /** Stands for the slope of that form. */
  slope?(asset: number): Slope;
}

export function describeGoal({ goal, benchmark, shares }: Plan): string {
  if (goal === "parity") {
    return `the weights meet every constraint, and each asset has ${shares ? "its given" : "an equal"} share of the risk.`;
  }
  const risk = benchmark ? "tracking error" : "volatility";
  const better: Record<Exclude<Goal, "parity">, string> = {
    variance: `has a lower ${risk}`,
    return: `reaches the target return with a lower ${risk}`,
    risk: `returns more within the target ${risk}`,
    sharpe: `has a higher ${benchmark ? "information" : "Sharpe"} ratio`,
    utility: "has a higher utility",
    diversification: "has more weighted volatility per unit of its own",
  };
  return `the weights meet every constraint, and no portfolio that does ${better[goal]}.`;
}

/** A cap at the least risk there is has no finite multiplier, so the sheet can show only that no risk is lower. */
export function isAtLeastRisk({ goal }: Plan, { returnWeight }: Proof): boolean {
  return goal === "risk" && returnWeight === 0;
}

export function checkGoal(plan: Plan, proof: Proof, measures: Measures): GoalCheck {
  const { target, variance, varianceSize, expected, expectedSize } = measures;
  const { riskWeight, returnWeight, problem, lambda } = proof;
  const returnOver = { left: expected, size: expectedSize, relation: ">=" } as const;
  const cap = {
    label: "the target risk, as a variance",
    left: variance,
    size: varianceSize,
    right: `${target}*${target}`,
  };

  switch (plan.goal) {
    case "return":
      return {
        condition: {
          label: "the target return",
          ...returnOver,
          right: target,
          multiplier: lambda[problem.A.length - 1],
        },
        weights: (multiplier) => ({ risk: "1", reward: multiplier }),
        scale: 1,
      };
    case "risk":
      if (isAtLeastRisk(plan, proof)) {
        return { condition: { ...cap, relation: "=", multiplier: 0 }, weights: () => ({ risk: "1" }), scale: 1 };
      }
      return {
        condition: { ...cap, relation: "<=", multiplier: riskWeight / (2 * returnWeight) },
        weights: (multiplier) => ({ risk: `2*${multiplier}`, reward: "1" }),
        scale: 1 / returnWeight,
      };
    case "sharpe": {
      // The ratio is pseudoconcave where the return beats the hurdle, so a stationary point there is the best.
      const hurdle = measures.hurdle(target);
      return {
        condition: { label: "a return above the hurdle", ...returnOver, right: hurdle, multiplier: 0 },
        weights: () => ({ risk: "1", reward: `${variance}/(${expected}-${hurdle})` }),
        scale: 1,
      };
    }
    case "utility":
      return { weights: () => ({ risk: target, reward: "1" }), scale: 1 / returnWeight };
    default:
      return { weights: () => ({ risk: "1" }), scale: 1 };
  }
}
