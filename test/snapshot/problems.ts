// Calls to take snapshots of: every function, goal and kind of constraint, on synthetic data.
import type { FunctionName } from "../../src/cells";
import { column, labelled, portfolio, twoVariables, withHeader } from "../cells/examples";

const _ = null;
const ASSETS = ["Nestlé", "=1+1", "<b>x</b>", "7203"];
const means = column([0.05, 0.08, 0.12, 0.03]);
const cov = labelled(ASSETS, [
  [0.0225, 0.003, 0.015, 0.0025],
  [0.003, 0.04, 0.035, 0.004],
  [0.015, 0.035, 0.0625, 0.006],
  [0.0025, 0.004, 0.006, 0.09],
]);
const sector = [["Growth", 0, 1, 1, 0, "<=", 0.7]];
const holdings = [[0.4, 0.1, 0.2, 0.3]];
const benchmark = [[0.25, 0.25, 0.25, 0.25]];
const plan = (goal, target, ...rest) => [means, cov, goal, target, 0, 0.6, sector, ...rest];
const TARGETS = { variance: _, return: 0.07, risk: 0.15, sharpe: 0.02, utility: 3 };

const scenarios = withHeader(ASSETS, [
  [0.01, -0.03, 0.05, -0.02],
  [-0.02, 0.04, 0.01, -0.03],
  [0.02, 0.01, -0.06, 0.01],
  [-0.01, -0.02, 0.03, -0.04],
  [0.01, 0.05, 0.07, 0.03],
  [0, -0.01, -0.02, 0.02],
  [0.01, 0.02, 0.02, -0.01],
  [-0.01, 0, -0.01, -0.02],
]);

const X = withHeader(
  ["Value", "Growth", "Bonds"],
  [
    [1.2, 0.4, 0.1],
    [-0.5, 0.9, 0.3],
    [0.3, -1.1, 0.2],
    [2, 1.5, -0.4],
    [-1, 0.2, 0.6],
  ],
);
const y = column([1, 0.1, -0.2, 2.1, -0.7]);

const byGoal = (suffix, ...rest) =>
  Object.entries(TARGETS).map(([goal, target]) => [`${goal}${suffix}`, ["PORTFOLIO", plan(goal, target, ...rest)]]);

const RESIDUE = 0.3 - 0.2 - 0.1;

export const CALLS: Record<string, [FunctionName, unknown[]]> = {
  "a row of zeros with a rounded right side": ["ARGMIN", [[[2]], -2, column([0, 1]), column([RESIDUE, 0.5]), "<="]],
  "a fit with a rounded right side": ["LSQ", [X, y, 0, _, [[0, 0, 1, "<=", RESIDUE]]]],
  card: ["SOLVE", portfolio()],
  "example 2": ["CHECK", [[[0, 0]], ...twoVariables]],
  "no constraints": ["ARGMIN", [2, -3]],
  "a maximum": [
    "SOLVE",
    [
      [
        [-2, _],
        [1, -2],
      ],
      [[4, 1]],
      [[1, 1, "=", 1]],
      _,
      _,
      _,
      [[0.9, "none"]],
      "sense=max",
    ],
  ],
  "a linear programme": [
    "SOLVE",
    [
      [
        [0, 0],
        [0, 0],
      ],
      [[-1, -2]],
      [[1, 1, "<=", 4]],
      _,
      _,
      0,
      3,
    ],
  ],
  ...Object.fromEntries([
    ...byGoal(""),
    ...byGoal(" with trading", holdings, _, "turnover=0.5; cost=0.002 0.001 0.003 0.002"),
  ]),
  "variance without means": ["WEIGHTS", [_, cov, _, _, "none"]],
  "risk within the cap": ["PORTFOLIO", plan("risk", 0.5)],
  "risk at the least there is": ["PORTFOLIO", plan("risk", 0, _, benchmark)],
  "utility without aversion": ["PORTFOLIO", plan("utility", 0)],
  "information ratio": ["PORTFOLIO", plan("sharpe", _, holdings, benchmark, "cost=0.001")],
  CVaR: ["DOWNSIDE", [scenarios, _, 0.008, -0.2, 0.6, sector, "level=70%; gross=1.1"]],
  semivariance: ["DOWNSIDE", [scenarios, "semivariance", 0.008, -0.2, 0.6, sector, "threshold=0.5%; gross=1.1"]],
  "style analysis": ["LSQ", [X, y, 0, _, _, "budget=1"]],
  "a fit with an intercept": ["LSQ", [X, y, _, 0.5, [["Equities", 1, 1, 0, "<=", 0.8]], "intercept=yes"]],
};

const LIMITS = "maxassets=3; minweight=0.25";
const withLimits = (suffix, ...rest) =>
  Object.entries({ ...TARGETS, risk: 0.17 }).map(([goal, target]) => [
    `${goal}${suffix}`,
    ["PORTFOLIO", plan(goal, target, ...rest)],
  ]);

/** Calls whose answers come from a search. */
export const SEARCHES: Record<string, [FunctionName, unknown[]]> = {
  "whole algebra": ["SOLVE", ["max 5x + 8y + 1; x + y <= 6; 5x + 9y <= 45; x, y >= 0; int x, y"]],
  "a mixed problem": ["ARGMIN", ["min (x - 2.6)^2 + (y - x)^2 + 3z; y <= 1 + 4z; x + y <= 5.5; int x; bin z"]],
  "names that are numbers": [
    "ARGMIN",
    [
      labelled(
        ["2", "1"],
        [
          [2, 0],
          [0, 2],
        ],
      ),
      [[-2.6, -4.8]],
      ...[_, _, _, _, _],
      "integer=1-1; gap=0.001",
    ],
  ],
  "a whole fit": ["LSQ", [X, y, _, _, _, "integer=1 3; intercept=yes"]],
  ...Object.fromEntries([
    ...withLimits(" with holdings limits", _, _, LIMITS),
    ...withLimits(" with holdings limits and trading", holdings, _, `${LIMITS}; turnover=0.9; cost=0.002`),
  ]),
  "two holdings": ["WEIGHTS", [_, cov, _, _, _, _, _, _, benchmark, "maxassets=2"]],
  "a short at its minimum": ["WEIGHTS", [means, cov, "return", 0.125, "none", _, _, _, _, "minweight=0.3"]],
  "limits that the best of all meets": ["WEIGHTS", [_, cov, _, _, _, _, _, _, _, "minweight=0.001"]],
};
