import { dot } from "../support/judge";
import { seededRandom } from "../support/random";
import { call, closeTo } from "./sheets";

const NAMES = ["Alder", "Birch", "Cedar", "Elm", "Fir"];
const weightsIn = (row) => row.slice(5);
const dated = (rows, names = NAMES) => [["Date", ...names], ...rows.map((row, t) => [45_000 + 7 * t, ...row])];

function syntheticReturns({ normal }, count) {
  return Array.from({ length: count }, () => {
    const market = 0.02 * normal();
    return NAMES.map((_, i) => 0.002 * i + market + 0.01 * (1 + i) * normal());
  });
}

/** A goal with its limits, and returns in which one asset starts late. */
function randomCase(seed) {
  const random = seededRandom(seed);
  const [window, every] = [random.integer(10, 20), random.integer(1, 9)];
  const returns = syntheticReturns(random, window + random.integer(8, 30));
  const late = random.integer(0, 12);
  for (const row of returns.slice(0, late)) row[2] = null;
  const goals = [
    ["variance"],
    ["return", 0.2],
    ["risk", 0.25],
    ["sharpe", 0.02],
    ["utility", 4],
    ["parity"],
    ["diversification"],
    ["cvar"],
    ["semivariance", 0.1],
  ];
  const [goal, target = null] = goals[seed % goals.length];
  const [lower, upper] = [random.pick([0, -0.2]), random.pick([0.5, 1])];
  const isDownside = goal === "cvar" || goal === "semivariance";
  const method = isDownside ? null : random.pick(["sample", "ledoitwolf"]);
  const options = `periods=52; cost=0.2%${method ? `; cov=${method}` : ""}`;
  const run = (rows) =>
    call("BACKTEST", dated(rows), window, every, goal, target, lower, upper, null, options).slice(1);
  /** The card of the function that a refit must equal. */
  const cardOn = (sample) =>
    isDownside
      ? call("DOWNSIDE", sample, goal, target && target / 52, lower, upper)
      : call("PORTFOLIO", call("MEAN", sample, 52), call("COV", sample, 52, method), goal, target, lower, upper);
  return { random, window, every, returns, late, run, cardOn };
}

const SEEDS = Array.from({ length: 27 }, (_, seed) => seed);

test("weights drift, trades cost, and wealth compounds", () => {
  // Each window of two makes the halves the least risky mix.
  const returns = [
    [0.1, -0.1],
    [-0.1, 0.1],
    [0.2, -0.2],
    [-0.2, 0.2],
    [0.1, 0.1],
  ];
  expect(call("BACKTEST", dated(returns, ["A", "B"]), 2, 2, null, null, null, null, null, "cost=1%")).toEqual(
    [
      ["Date", "Return", "Wealth", "Turnover", "Status", "A", "B"],
      [45_014, -0.01, 0.99, 1, "optimal", 0.5, 0.5],
      [45_021, -0.04, 0.99 * 0.96, 0, "held", 0.6, 0.4],
      [45_028, 0.1, 0.99 * 0.96 * 1.1, 0, "optimal", 0.5, 0.5],
    ].map((row) => closeTo(row)),
  );
});

test("changing later returns never changes an earlier row", () => {
  for (const seed of SEEDS) {
    const { random, window, returns, run } = randomCase(seed);
    const cut = random.integer(window, returns.length - 1);
    const other = syntheticReturns(random, returns.length - cut + 3).map((row) =>
      row.map((value) => (random.chance(0.2) ? null : value)),
    );
    const [before, after] = [returns, [...returns.slice(0, cut), ...other]].map(run);
    expect(after.slice(0, cut - window)).toEqual(before.slice(0, cut - window));
    // The first changed row is still entered with the same trade.
    const entry = (rows) => [rows[cut - window][3], ...weightsIn(rows[cut - window])];
    expect(entry(after)).toEqual(entry(before));
  }
});

test("each refit is the portfolio of its window, and the rows between follow from it", () => {
  const statuses = new Set();
  for (const seed of SEEDS) {
    const { window, every, returns, late, run, cardOn } = randomCase(seed);
    let [held, wealth] = [NAMES.map(() => 0), 1];
    run(returns).forEach((row, k) => {
      let [weights, status] = [held, held.some(Boolean) ? "held" : "cash"];
      if (k % every === 0) {
        const members = [...NAMES.keys()].filter((i) => i !== 2 || k >= late);
        const card = cardOn(returns.slice(k, k + window).map((each) => members.map((i) => each[i])));
        status = card[0][1];
        if (status === "optimal")
          weights = NAMES.map((_, i) => (members.includes(i) ? card[6 + members.indexOf(i)][1] : 0));
      }
      statuses.add(status);
      const now = returns[window + k].map((value) => value ?? 0);
      const turnover = weights.reduce((sum, weight, i) => sum + Math.abs(weight - held[i]), 0);
      const net = dot(weights, now) - 0.002 * turnover;
      wealth *= 1 + net;
      expect([seed, ...row.with(4, row[4].split(":")[0])]).toEqual(
        closeTo([seed, 45_000 + 7 * (window + k), net, wealth, turnover, status, ...weights]),
      );
      held = weights.map((weight, i) => (weight * (1 + now[i])) / (1 + dot(weights, now)));
    });
  }
  expect([...statuses]).toEqual(expect.arrayContaining(["optimal", "held", "infeasible"]));
});

test("a refit that fails keeps the holdings, and says why in its row and in the summary", () => {
  const returns = [
    [0.1, 0.2],
    [0.12, 0.1],
    [-0.1, -0.2],
    [-0.05, -0.1],
    [0.1, 0],
  ];
  const run = (target, options = null) => call("BACKTEST", returns, 2, 2, "return", target, null, null, null, options);
  const [, , held, failed] = run(0.05);
  expect(failed[4]).toMatch(/^infeasible: The holdings are kept\. .*0\.05/);
  expect([failed[0], failed[3]]).toEqual([5, 0]);
  expect(failed[5] / failed[6]).toBeCloseTo(((held[5] / held[6]) * 0.95) / 0.9, 12);
  expect(run(0.5)[1]).toEqual([3, 0, 1, 0, expect.stringMatching(/^infeasible: Nothing is held\./), 0, 0]);
  expect(run(0.05, "result=summary").slice(-2)).toEqual([
    ["Failed refits", 1, 0],
    ["Notes", expect.stringContaining("0.05"), ""],
  ]);
});

test("an asset outlasts a holiday, and is sold at the refit after it stops trading", () => {
  const returns = syntheticReturns(seededRandom(1), 61);
  returns[25][0] = null;
  for (const row of returns.slice(38)) row[1] = null;
  const rows = call("BACKTEST", dated(returns), 20, 10, "parity").slice(1);
  expect(rows[5][4]).toBe("held: No return for Alder: counted as 0.");
  expect(weightsIn(rows[10])).toEqual(
    closeTo(call("WEIGHTS", null, call("COV", returns.slice(10, 30)), "parity").flat()),
  );
  expect(rows[19][4]).toContain("Birch");
  expect(weightsIn(rows[20]).map((weight) => weight > 0)).toEqual([true, false, true, true, true]);
});

test("limits go by name, rows by date, and costs by asset", () => {
  const [header, ...rows] = dated(syntheticReturns(seededRandom(2), 30));
  const reversed = NAMES.toReversed();
  const upper = reversed.map((name) => [name, name === "Alder" ? 0.1 : 1]);
  const limit = [
    ["", ...reversed, "", ""],
    ["Trees", 1, 1, 0, 0, 0, ">=", 0.6],
  ];
  const run = (table) => call("BACKTEST", table, 20, 50, null, null, null, upper, limit, "cost=1% 0 0 0 0");
  const [, first] = run([header, ...rows]);
  expect(closeTo([first[5], first[8] + first[9]])).toEqual([0.1, 0.6]);
  expect(first[1]).toBeCloseTo(dot(weightsIn(first), rows[20].slice(1)) - 0.001, 12);
  expect(run([header, ...rows.toReversed()])).toEqual(run([header, ...rows]));
});

test("short sales that lose everything end the backtest", () => {
  const returns = [
    [0.01, 0.02],
    [-0.01, -0.02],
    [0, 3],
    [0.1, 0.1],
    [0.1, 0.2],
  ];
  const rows = call("BACKTEST", returns, 2, 1, null, null, "none").slice(1);
  expect(rows[0]).toEqual(closeTo([3, -1, 0, 3, "optimal: All wealth is lost.", 2, -1]));
  expect(rows[2]).toEqual([5, 0, 0, 0, "cash: All wealth is lost.", 0, 0]);
});

test("the summary is that of the rows, beside equal weights", () => {
  const returns = dated(syntheticReturns(seededRandom(3), 60));
  const run = (upper, more = "") =>
    call("BACKTEST", returns, 20, 4, "variance", null, 0, upper, null, `periods=52; cost=0.1%; riskfree=2%${more}`);
  const figures = (table) => {
    const [rates, wealth, turnover] = [1, 2, 3].map((column) => table.slice(1).map((row) => row[column]));
    const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
    const volatility = Math.sqrt((52 * mean(rates.map((rate) => (rate - mean(rates)) ** 2)) * 40) / 39);
    const drawdown = Math.max(...wealth.map((value, t) => 1 - value / Math.max(1, ...wealth.slice(0, t))));
    const yearly = 52 * mean(rates);
    return [
      yearly,
      volatility,
      (yearly - 0.02) / volatility,
      drawdown,
      52 * mean(turnover),
      wealth[39] ** (52 / 40) - 1,
      wealth[39],
      10,
      0,
    ];
  };
  // A cap of a fifth leaves equal weights only.
  const [ours, equal] = [figures(run(1)), figures(run(0.2))];
  const names = [
    "Return",
    "Volatility",
    "Sharpe ratio",
    "Deepest drawdown",
    "Turnover",
    "Compound return",
    "Final wealth",
    "Refits",
    "Failed refits",
  ];
  expect(run(1, "; result=summary")).toEqual([
    ["", "Portfolio", "Equal weights"],
    ...names.map((name, k) => closeTo([name, ours[k], equal[k]])),
    ["Notes", "", ""],
  ]);
});

const sound = syntheticReturns(seededRandom(4), 30);
const scaled = (change) => sound.map((row) => row.map(change));
test.each([
  [[sound, null, 1], /window is empty/],
  [[sound, 1, 1], /window is 1, but it must be a whole number from 2 up/],
  [[sound, 10, 2.5], /every is 2.5/],
  [[sound, 30, 1], /returns has 30 rows, so a window of 30 leaves none/],
  [[sound, 10, 1, "return"], /target is empty/],
  [[sound, 10, 1, null, null, null, [[1, 1]]], /upper .*returns/],
  [[sound, 10, 1, null, null, null, null, null, "turnover=0.1"], /turnover/],
  [[sound, 10, 1, null, null, null, null, null, "cost=10"], /cost is 10.*0\.1%/],
  [[sound, 10, 1, null, null, null, null, null, "level=0.9"], /level/],
  [[sound, 10, 1, "cvar", null, null, null, null, "maxassets=2"], /maxassets/],
  [[sound, 10, 1, null, null, null, null, null, "seconds=1e-9"], /ran out after 0 of 20 refits/],
  [[scaled((value) => 100 * value), 10, 1], /more than 100%.*percent/],
  [[scaled((value) => 50 + value), 10, 1], /prices/],
])("bad input %# is refused by its cause", (args, message) => {
  expect(() => call("BACKTEST", ...args)).toThrow(message);
});
