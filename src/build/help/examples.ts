// Each function's example. Its formula and its result both come from these arguments. All data are synthetic.
import { evaluate, type FunctionName } from "../../cells";
import type { Grid } from "../../cells/grid";
import { callFormula, quoteText } from "../../formula/syntax";

type Constant = string | number;
/** Null is a skipped argument. */
type Argument = Constant | Constant[][] | null;

export interface Example {
  /** What it asks for, in a sentence or two. */
  about: string;
  args: Argument[];
}

const PROBLEM = "min 2x^2 + y^2 - 2xy - 4x - 6y; x + y <= 8; -x + 2y <= 10; x, y >= 0";
const Q = [
  [4, -2],
  [-2, 2],
];
const ROWS = [
  [1, 1, "<=", 8],
  [-1, 2, "<=", 10],
];
const MATRICES = [Q, [[-4, -6]], ROWS, null, null, 0];
const IN_MATRICES =
  "Minimise 2x² + y² − 2xy − 4x − 6y with x + y ≤ 8, −x + 2y ≤ 10 and x, y ≥ 0, given as Q, c and rows.";

const ASSETS = ["Bonds", "Bank", "Tech"];
const MEANS = [[0.04, 0.08, 0.12]];
const COV = [ASSETS, [0.0025, 0.001, 0], [0.001, 0.0225, 0.015], [0, 0.015, 0.0625]];
const RETURNS = [
  ASSETS,
  [0.01, -0.03, 0.08],
  [-0.01, 0.06, 0.04],
  [0.02, 0.03, -0.07],
  [0, 0.05, 0.09],
  [-0.01, -0.06, -0.05],
  [-0.01, 0.04, 0.07],
];
const MORE_RETURNS = [...RETURNS, [0.01, 0.08, 0.12], [0.01, -0.02, -0.04]];

export const EXAMPLES: Record<FunctionName, Example> = {
  SOLVE: { about: "A problem typed as algebra. Its optimum is x = 3, y = 5.", args: [PROBLEM] },
  DUAL: { about: `${IN_MATRICES} The dual has a multiplier for each row and each bound.`, args: MATRICES },
  HISTORY: {
    about: "Four cycles of the method alone, with no exact finish. The multipliers creep towards the optimum's.",
    args: ["min x^2 + y^2; Total: x + y >= 4; Floor: y >= 3", ...Array(6).fill(null), "method=hildreth; cycles=4"],
  },
  ARGMIN: { about: IN_MATRICES, args: MATRICES },
  MULTIPLIERS: { about: "Two rows and two bounds, of which only the first row binds.", args: [PROBLEM] },
  SLACK: { about: "The first row binds, and the second has room to spare.", args: [PROBLEM] },
  OBJECTIVE: {
    about: "The most profit from two products.",
    args: ["max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0"],
  },
  STATUS: {
    about: "Two constraints that cannot both hold.",
    args: ["min x^2 + y^2; Demand: x + y >= 10; Supply: x + y <= 8"],
  },
  SENSITIVITY: {
    about: "What one more unit of each resource would add to the profit.",
    args: ["max 3x + 5y; Wood: x + y <= 9; Labour: x + 3y <= 15; x, y >= 0"],
  },
  CHECK: { about: "The point x = 4, y = 4 is feasible, but it is not the optimum.", args: [[[4, 4]], PROBLEM] },
  RETURNS: {
    about: "Three prices of each of two assets give two returns.",
    args: [
      [
        ["Bank", "Tech"],
        [30, 80],
        [33, 76],
        [33.66, 95],
      ],
    ],
  },
  MEAN: { about: "Yearly means from six quarterly returns.", args: [RETURNS, 4] },
  COV: { about: "Yearly covariances from six quarterly returns.", args: [RETURNS, 4] },
  CORR2COV: {
    about: "Volatilities of 15% and 25%, with a correlation of 0.4.",
    args: [
      [
        ["Bank", "Tech"],
        [1, 0.4],
        [0.4, 1],
      ],
      [[0.15, 0.25]],
    ],
  },
  NEARESTCOV: {
    about: "No three assets can have these correlations. The result is the nearest that they can have.",
    args: [
      [
        [1, 0.9, 0.2],
        [0.9, 1, 0.9],
        [0.2, 0.9, 1],
      ],
    ],
  },
  BLACKLITTERMAN: {
    about: "The market's implied returns, tilted by one view: that Tech beats Bank by 1%, held with 60% confidence.",
    args: [COV, [[0.4, 0.3, 0.3]], [[0, -1, 1, "=", 0.01, 0.6]]],
  },
  PORTFOLIO: {
    about: "The best Sharpe ratio at a risk-free rate of 2%, with at most 60% in any asset.",
    args: [MEANS, COV, "sharpe", 0.02, 0, 0.6],
  },
  WEIGHTS: { about: "The least risky way to earn 8%.", args: [MEANS, COV, "return", 0.08] },
  FRONTIER: { about: "Five portfolios, from the least risk to the most return.", args: [MEANS, COV, 5] },
  DOWNSIDE: {
    about: "The least mean loss in the worst two of eight quarters, with at most 60% in any asset.",
    args: [MORE_RETURNS, "cvar", null, 0, 0.6, null, "level=75%"],
  },
  BACKTEST: {
    about:
      "Least variance with at most 60% in any asset, refitted every second quarter on the last four, at a cost of 0.1%.",
    args: [MORE_RETURNS, 4, 2, "variance", null, 0, 0.6, null, "cost=0.1%"],
  },
  SHARES: {
    about: "A budget of 10,000, spent as near to 50%, 30% and 20% as whole shares allow.",
    args: [[ASSETS, [0.5, 0.3, 0.2]], [[107.5, 36, 110]], 10000],
  },
  LSQ: {
    about: "The mix of three assets, with no shorts and summing to 1, that best follows a fund's returns.",
    args: [RETURNS, [0.02, 0.02, 0, 0.04, -0.02, 0.02].map((value) => [value]), 0, null, null, "budget=1"],
  },
};

const spell = (value: Constant): string => (typeof value === "string" ? quoteText(value) : String(value));

function spellArgument(argument: Argument): string {
  if (argument === null) return "";
  return Array.isArray(argument) ? `{${argument.map((row) => row.map(spell).join(",")).join("; ")}}` : spell(argument);
}

/** An example as a formula that refers to no cell, and what the function makes of it. */
export function workOut(name: FunctionName, { args }: Example): { formula: string; result: Grid } {
  const grids = args.map((argument) => (argument === null || Array.isArray(argument) ? argument : [[argument]]));
  const result = evaluate(name, grids);
  return { formula: callFormula(name, args.map(spellArgument)), result: Array.isArray(result) ? result : [[result]] };
}
