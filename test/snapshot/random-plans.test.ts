import { evaluate } from "../../src/cells";
import { VERDICT, snapshotPlan } from "../../src/snapshot";
import { seededRandom } from "../support/random";
import { shownValues } from "./sheets";

const RUNS = 250;
const SEARCHED_RUNS = 80;
const LATER_RUNS = Number(process.env.HDQP_PORTFOLIOS ?? 50);
const _ = null;

/** PORTFOLIO's arguments, with cash, singular covariances, shorts, limits, benchmarks and trading in any mix. */
function drawPlan(random) {
  const size = random.integer(1, 7);
  const list = (draw, length = size) => Array.from({ length }, (_, index) => draw(index));
  const maybe = (draw) => (random.chance(0.4) ? draw() : null);
  const [factors, hasCash] = [random.integer(1, size + 3), random.chance(0.2)];
  const loadings = list((asset) => list(() => (hasCash && asset === 0 ? 0 : 0.1 * random.normal()), factors));
  const cov = loadings.map((first) =>
    loadings.map((second) => first.reduce((sum, value, k) => sum + value * second[k], 0)),
  );
  const mix = () => {
    const parts = list((asset) => random.integer(asset === 0 ? 1 : 0, 3));
    return [parts.map((part) => part / parts.reduce((sum, each) => sum + each))];
  };
  const [goal, target] = random.pick([
    ["variance", null],
    ["return", random.between(0, 0.1)],
    ["risk", random.between(0.02, 0.3)],
    ["sharpe", 0.01],
    ["utility", random.pick([0, 0.5, 20])],
  ]);
  const holdings = maybe(mix);
  const trading =
    holdings && random.pick(["turnover=0.3", "cost=0.004", "turnover=0; cost=0.01", "turnover=1; cost=0.02", ""]);
  const limit = () => [[...list(() => random.integer(0, 1)), random.pick(["<=", ">=", "="]), 0.5]];
  const bounds = [random.pick([0, 0, 0.05, -0.2, "none"]), random.pick([null, 0.5, 1])];
  return [
    [list(() => random.integer(0, 12) / 100)],
    cov,
    goal,
    target,
    ...bounds,
    maybe(limit),
    holdings,
    maybe(mix),
    trading,
  ];
}

test("every optimal portfolio has a snapshot that verifies", () => {
  const failures = [];
  let optimal = 0;
  for (let seed = 1; seed <= RUNS; seed++) {
    const args = drawPlan(seededRandom(seed));
    if (evaluate("PORTFOLIO", args)[0][1] !== "optimal") continue;
    optimal++;
    try {
      expect(shownValues(snapshotPlan("PORTFOLIO", args))[VERDICT.row][VERDICT.column]).toBe("Verified optimal");
    } catch (error) {
      failures.push(`seed ${seed}, ${args[2]} ${args[3]} ${args[9]}: ${error.message}`);
    }
  }
  expect(failures).toEqual([]);
  expect(optimal).toBeGreaterThan(RUNS / 3);
});

test("so has one of parity or diversification, or with a cap on gross exposure", () => {
  const verified = new Set();
  for (let seed = 1; seed <= LATER_RUNS; seed++) {
    const random = seededRandom(seed);
    const args = drawPlan(random);
    const shares = [(args[1] as number[][]).map((row, i) => (row[i] > 0 ? random.integer(i > 1 ? 0 : 1, 3) : 0))];
    const goal = random.pick(["parity", "diversification", _, _]);
    if (goal) [args[2], args[3], args[8]] = [goal, goal === "parity" && shares[0].some(Boolean) ? shares : _, _];
    args[4] = random.pick([0, -0.2, "none", "none"]);
    const rules = [random.pick(["gross=1", "gross=1.3", goal ? "" : "gross=2"]), random.pick(["", "", "maxassets=3"])];
    args[9] = [args[9], ...rules].filter(Boolean).join("; ");
    if (evaluate("PORTFOLIO", args)[0][1] !== "optimal") continue;
    expect([seed, shownValues(snapshotPlan("PORTFOLIO", args))[VERDICT.row][VERDICT.column]]).toEqual([
      seed,
      expect.stringMatching(/^Verified/),
    ]);
    verified.add(args[2]);
  }
  expect(verified.size).toBe(7);
});

test("so has one with limits on holdings, which shows the formula's own weights", () => {
  const failures = [];
  let optimal = 0;
  for (let seed = 1; seed <= SEARCHED_RUNS; seed++) {
    const random = seededRandom(seed);
    const args = drawPlan(random);
    const limits = random.pick([
      "maxassets=2; minweight=0.01",
      "minweight=0.25",
      "maxassets=3; minweight=0.15",
      "maxassets=2",
    ]);
    args[9] = [args[9], limits].filter(Boolean).join("; ");
    const card = evaluate("PORTFOLIO", args) as unknown[][];
    const size = (args[1] as unknown[]).length;
    if (card[0][1] !== "optimal" || size < 3) continue;
    optimal++;
    try {
      const rows = shownValues(snapshotPlan("PORTFOLIO", args));
      expect(rows[VERDICT.row][VERDICT.column]).toMatch(/^Verified feasible, within the holdings limits/);
      const weights = rows.find(([label]) => label === "Weights").slice(1, 1 + size);
      expect(weights).toEqual(card.slice(6, 6 + size).map(([, weight]) => expect.closeTo(weight as number, 14)));
    } catch (error) {
      failures.push(`seed ${seed}, ${args[2]} ${args[3]} ${args[9]}: ${error.message}`);
    }
  }
  expect(failures).toEqual([]);
  expect(optimal).toBeGreaterThan(SEARCHED_RUNS / 5);
});
