export interface GoalChoice {
  label: string;
  /** The function that finds it. A sheet can switch among the goals of its own function. */
  solver: "PORTFOLIO" | "DOWNSIDE";
  target?: { label: string; isPercent: boolean; isOptional?: boolean };
}

const LEAST_RETURN = { label: "Least return a year", isPercent: true };

const CHOICES = {
  sharpe: { label: "Best Sharpe ratio", solver: "PORTFOLIO" },
  variance: { label: "Least risk", solver: "PORTFOLIO" },
  return: { label: "Least risk for a return", solver: "PORTFOLIO", target: LEAST_RETURN },
  risk: {
    label: "Most return for a risk",
    solver: "PORTFOLIO",
    target: { label: "Most volatility a year", isPercent: true },
  },
  utility: { label: "Most utility", solver: "PORTFOLIO", target: { label: "Risk aversion", isPercent: false } },
  parity: { label: "Equal shares of risk", solver: "PORTFOLIO" },
  diversification: { label: "Most diversified", solver: "PORTFOLIO" },
  cvar: { label: "Least CVaR (95%)", solver: "DOWNSIDE", target: { ...LEAST_RETURN, isOptional: true } },
  semivariance: { label: "Least semivariance", solver: "DOWNSIDE", target: { ...LEAST_RETURN, isOptional: true } },
} satisfies Record<string, GoalChoice>;

export type GoalName = keyof typeof CHOICES;

/** By the word that the function takes. */
export const GOAL_CHOICES: Record<GoalName, GoalChoice> = CHOICES;
export const GOAL_NAMES = Object.keys(CHOICES) as GoalName[];

/** The goals that a sheet built for one of them can take, or those of them that pass a test. */
export function goalsBeside(goal: GoalName, test: (choice: GoalChoice) => unknown = () => true): GoalName[] {
  const { solver } = GOAL_CHOICES[goal];
  return GOAL_NAMES.filter((name) => GOAL_CHOICES[name].solver === solver && test(GOAL_CHOICES[name]));
}

/** A formula's test that a cell holds one of some goals. */
export function isOneOf(cell: string, goals: GoalName[]): string {
  return goals.length > 0 ? `OR(TRIM(${cell})={${goals.map((goal) => `"${goal}"`).join(",")}})` : "FALSE";
}
