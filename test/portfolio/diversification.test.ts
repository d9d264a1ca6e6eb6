import { allocate } from "../../src/portfolio";
import { dot } from "../support/judge";
import { seededRandom } from "../support/random";
import { enumerateHoldings, meritOf, randomHoldingsPlan } from "./enumerated-holdings";
import { factorCovariance, mandateOf, quadratic, randomMandate, range } from "./mandates";
import { peerWeights } from "./peer-model";
import { call, closeTo, refusal } from "./sheets";

const _ = null;
const SEEDS = range(Number(process.env.HDQP_PORTFOLIOS ?? 24));
const GOAL = { goal: "diversification", target: 0, benchmark: null };
const volatilitiesOf = (cov) => cov.map((row, i) => Math.sqrt(row[i]));
const ratioOf = (cov, weights) => dot(volatilitiesOf(cov), weights) / Math.sqrt(quadratic(cov, weights));
const cov = [
  [0.04, 0.01],
  [0.01, 0.01],
];

test("long only, what is held has one correlation with the portfolio, and the rest no less", () => {
  for (const seed of SEEDS) {
    const random = seededRandom(seed);
    const cov = factorCovariance(random, random.integer(2, 40));
    const { weights, volatility } = allocate({ ...mandateOf(null, cov), ...GOAL });
    const least = 1 / ratioOf(cov, weights);
    const excess = cov.map((row, i) => dot(row, weights) / Math.sqrt(row[i]) / volatility - least);
    expect(excess.filter((value, i) => (weights[i] > 0 ? Math.abs(value) : -value) > 1e-12)).toEqual([]);
  }
});

test("under limits, shorts and caps on turnover and gross exposure, Clarabel finds the same ratio", () => {
  let compared = 0;
  for (const seed of SEEDS) {
    const mandate = { ...randomMandate(seed, { largest: 8, trading: true }), ...GOAL, gross: 1 + (seed % 3) / 2 };
    const found = allocate(mandate);
    expect(found.status).not.toBe("not converged");
    if (found.status !== "optimal") continue;
    const asRatio = { ...mandate, means: volatilitiesOf(mandate.cov), cost: mandate.cost.map(() => 0) };
    const peer = ratioOf(mandate.cov, peerWeights.sharpe(asRatio, 0));
    expect([seed, ratioOf(mandate.cov, found.weights) / peer]).toEqual([seed, expect.closeTo(1, 5)]);
    compared++;
  }
  expect(compared).toBeGreaterThan(SEEDS.length / 2);
});

test("with maxassets or minweight, it is the best of every choice", () => {
  let compared = 0;
  for (const seed of SEEDS) {
    const plan = { ...randomHoldingsPlan(seed, 4), ...GOAL };
    const [found, best] = [allocate(plan), enumerateHoldings(plan)];
    if (best.status !== "unknown") expect([seed, found.status]).toEqual([seed, best.status]);
    if (best.status !== "optimal") continue;
    expect(meritOf(plan, found) / best.merit).toBeCloseTo(1, 5);
    compared++;
  }
  expect(compared).toBeGreaterThan(SEEDS.length / 3);
});

test("the card gives the ratio and prices in it, while means and costs only show in the return", () => {
  const card = call("PORTFOLIO", [[0.1, 0.05]], cov, "diversification", _, _, 0.6, _, [[1, 0]], _, "cost=1%");
  const ratioAt = (cap) => ratioOf(cov, [1 - cap, cap]);
  expect(card[0][2]).toContain(`The diversification ratio is ${ratioAt(0.6).toPrecision(6)}.`);
  expect(card[0][2]).toContain('costs do not sway the goal "diversification"');
  expect(card[1][1]).toBeCloseTo(0.07 - 0.012, 14);
  expect(card[9][1]).toBe("Price in diversification ratio");
  const slope = (ratioAt(0.6 + 1e-6) - ratioAt(0.6 - 1e-6)) / 2e-6;
  expect(card.at(-1)).toEqual(["the upper bound of Asset 2", expect.closeTo(slope, 8), 0.6]);
});

test("cash is left out unless it must be held, and a budget in money scales the weights", () => {
  const withCash = [...cov.map((row) => [...row, 0]), [0, 0, 0]];
  const weights = (...rules) => call("WEIGHTS", _, withCash, "diversification", _, ...rules).flat();
  expect(weights()).toEqual(closeTo([1 / 3, 2 / 3, 0]));
  expect(weights([[0, 0, 0.1]])).toEqual(closeTo([0.3, 0.6, 0.1]));
  expect(weights(_, _, _, _, _, "budget=3e6")).toEqual(closeTo([1e6, 2e6, 0], 6));
});

test("where there is no best ratio, it says why in its own terms", () => {
  const hedged = [
    [0.04, -0.02],
    [-0.02, 0.01],
  ];
  expect(refusal("WEIGHTS", _, hedged, "diversification")).toMatch(/unbounded.*Asset 1 and Asset 2 can cancel out/);
  expect(refusal("WEIGHTS", _, [[0]], "diversification")).toMatch(/infeasible.*weighted volatility above 0/);
  expect(refusal("WEIGHTS", _, cov, "diversification", _, "none", _, _, _, _, "budget=-1")).toMatch(
    /unbounded.*diversification ratio towards 0.57735/,
  );
  expect(refusal("WEIGHTS", _, cov, "diversification", _, _, _, _, _, [[1, 0]])).toMatch(/takes no benchmark/);
});
