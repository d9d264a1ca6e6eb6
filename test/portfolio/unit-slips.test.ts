import { checkCall } from "../../src/taskpane/problem/describe";
import { column, labelled, withLabels } from "../cells/examples";
import { drawBars, weekdays } from "./downloads";
import { call, closeTo, refusal } from "./sheets";

const NAMES = ["Bonds", "Bank", "Tech"];
const correlations = [
  [1, 0.2, -0.1],
  [0.2, 1, 0.5],
  [-0.1, 0.5, 1],
];
const volatilities = [0.05, 0.2, 0.3];
const scaled = (grid, factor) => grid.map((row) => row.map((value) => value * factor));
const cov = correlations.map((row, i) => row.map((value, j) => value * volatilities[i] * volatilities[j]));
const means = [[0.03, 0.08, 0.12]];
const histories = [100, 40, 250].map((level, seed) => drawBars(seed, weekdays(250), level));
const prices = histories[0].map((_, t) => histories.map((bars) => bars[t].close));
const returns = call("RETURNS", prices);
const estimates = (table, periods) => [call("MEAN", table, periods), call("COV", table, periods)];
const withOptions = (args, options) => [...args, ...Array(9 - args.length).fill(null), options];

describe("CORR2COV", () => {
  test("spills the covariance as COV does, matching names", () => {
    expect(call("CORR2COV", correlations, [volatilities])).toEqual(closeTo(cov));
    const triangle = correlations.map((row, i) => row.map((value, j) => (j > i ? "" : value)));
    const named = withLabels(NAMES, column(volatilities));
    const wanted = closeTo(labelled(NAMES, cov));
    expect(call("CORR2COV", labelled(NAMES, triangle), named.toReversed())).toEqual(wanted);
    expect(call("CORR2COV", triangle, named)).toEqual(wanted);
  });

  test.each([
    [cov, [volatilities], /for Asset 1 with itself, but that must be 1/],
    [
      correlations.map((row) => row.map((value) => (value === 0.5 ? 50 : value))),
      [volatilities],
      /50 for Asset 2 with Asset 3/,
    ],
    [correlations, [[0.1, -0.2, 0.3]], /-0.2 for Asset 2, but a volatility cannot be negative/],
    [correlations, [[0.1, 0.2]], /2 values/],
    [correlations, [[0.1, "", 0.2]], /column 2 is empty/],
    [correlations, null, /volatilities is empty/],
  ])("names fault %#", (matrix, vector, message) => {
    expect(refusal("CORR2COV", matrix, vector)).toMatch(message);
  });
});

test.each([
  ["prices", estimates(prices, 1), /prices were passed as returns/],
  ["prices, made yearly", estimates(prices, 252), /prices were passed as returns/],
  ["prices with no means", [null, call("COV", prices)], /from prices/],
  ["daily returns in percent", estimates(scaled(returns, 100), 1), /in percent/],
  ["yearly returns in percent", [scaled(means, 100), scaled(cov, 1e4)], /in percent/],
  ["only the means in percent", [scaled(means, 100), cov], /means are in percent/],
  ["correlations", [means, correlations], /correlation matrix.*CORR2COV/],
  [
    "a cap of 45",
    [means, cov, null, null, null, 45],
    /upper bound is 45, which means 4,500%. For 45%, enter 45% or 0.45/,
  ],
  ["one cap of 15", [means, cov, null, null, -0.2, [[1, 15, 1]]], /upper bound of Asset 2 is 15/],
  ["a floor of 5", [means, cov, null, null, 5], /lower bound is 5/],
  [
    "a sector cap of 30",
    [means, cov, null, null, null, null, [["Stocks", 0, 1, 1, "<=", 30]]],
    /limit on Stocks is 30/,
  ],
  [
    "a turnover of 20",
    withOptions([means, cov, null, null, null, null, null, [[1, 0, 0]]], "turnover=20"),
    /turnover is 20/,
  ],
  ["a volatility of 15", [means, cov, "risk", 15], /target is 15/],
  ["a risk-free rate of 2", [means, cov, "sharpe", 2], /risk-free rate is 2/],
  ["a rate beside money", withOptions([means, cov, "return", 0.07], "budget=25000"), /budget of 25,000.*7% .* 1,750/],
  ["a volatility beside money", withOptions([means, cov, "risk", 0.1], "budget=100"), /10% of the budget would be 10/],
])("the card and the pane warn of %s", (_, args, warning) => {
  expect(call("PORTFOLIO", ...args)[0][2]).toMatch(warning);
  expect(checkCall({ name: "PORTFOLIO", args }).notes.join(" ")).toMatch(warning);
});

test.each([
  ["daily returns", estimates(returns, 1)],
  ["yearly returns", [...estimates(returns, 252), "sharpe", 0.02, 0, 1]],
  ["gross returns", [[[1.03, 1.08, 1.12]], cov]],
  ["crypto", [[[0.9, 1.4, 2.1]], call("CORR2COV", correlations, [[0.7, 1.1, 1.6]]), "risk", 1.1]],
  ["bills", [[[0.04, 0.045, 0.05]], scaled(cov, 1e-4)]],
  ["leverage", [means, cov, "return", 0.2, -1, 2]],
  ["a cap that stands for none", [means, cov, "utility", 4, 0, 1e6]],
  ["a cap on duration", [means, cov, null, null, null, null, [[7, 0, 0, "<=", 5]]]],
  ["money", withOptions([means, cov, "return", 700, 0, 5000], "budget=10000")],
  ["a rate of interest beside money", withOptions([means, cov, "sharpe", 0.02], "budget=10000")],
  [
    "a small daily amount",
    withOptions([scaled(means, 1 / 252), scaled(cov, 1 / 252), "return", 0.03, 0, 60], "budget=100"),
  ],
])("there is no warning for %s", (_, args) => {
  expect(checkCall({ name: "PORTFOLIO", args }).notes).toEqual([]);
});

test("an error in any cell of any input is named by its place", () => {
  const vector = (values) => [["Asset", "Value"], ...withLabels(NAMES, column(values))];
  const block = [
    ["", ...NAMES, "", ""],
    ["Stocks", 0, 1, 1, "<=", 0.8],
  ];
  const ranges = {
    means: vector(means[0]),
    cov: labelled(NAMES, cov),
    goal: [["return"]],
    target: [["Target", 0.06]],
    lower: [[0, 0, 0]],
    upper: vector([1, 1, 1]),
    constraints: block,
    holdings: column([1, 0, 0]),
    benchmark: [NAMES, [0.4, 0.3, 0.3]],
    options: [
      ["turnover", 1],
      ["riskfree", 0.02],
    ],
  };
  const misses = Object.entries(ranges).flatMap(([argument, grid]) =>
    grid.flatMap((line, row) =>
      line.flatMap((_, at) => {
        const broken = grid.with(row, line.with(at, { type: "Error", basicValue: "#DIV/0!" }));
        const message = refusal("PORTFOLIO", ...Object.values({ ...ranges, [argument]: broken }));
        const place = argument === "goal" ? argument : `${argument}, row ${row + 1}, column ${at + 1}`;
        return message.includes(`${place} holds the error #DIV/0!`) ? [] : [`${place}: ${message.slice(0, 150)}`];
      }),
    ),
  );
  expect(misses).toEqual([]);
});
