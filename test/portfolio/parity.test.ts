import { allocate } from "../../src/portfolio";
import { proveParity } from "../../src/portfolio/parity/proof";
import { dot, kktFaults } from "../support/judge";
import { seededRandom } from "../support/random";
import { factorCovariance, mandateOf, quadratic, randomMandate, range, total } from "./mandates";
import { call, closeTo, refusal } from "./sheets";

const _ = null;
const SEEDS = range(Number(process.env.HDQP_PORTFOLIOS ?? 100));
const parityOf = (cov, rest = {}) => allocate({ ...mandateOf(null, cov), goal: "parity", target: 0, ...rest });
const sharesOf = (cov, weights) => {
  const parts = weights.map((weight, i) => weight * dot(cov[i], weights));
  const variance = total(parts);
  return parts.map((part) => part / variance);
};

/** Uncorrelated, so weights go as √share / volatility: 4, 2 and 1 sevenths for equal shares. */
const diagonal = (variances) => [
  ["", ...Object.keys(variances)],
  ...Object.entries(variances).map(([name, variance], i, all) => [
    name,
    ...all.map((_, j) => (i === j ? variance : 0)),
  ]),
];
const cov = diagonal({ Oak: 0.01, Ash: 0.04, Elm: 0.16 });
const withCash = diagonal({ Oak: 0.01, Ash: 0.04, Cash: 0 });
const weights = (...args) => call("WEIGHTS", _, ...args).flat();
const status = (...args) =>
  call("PORTFOLIO", _, ...args)[0]
    .slice(1)
    .join(": ");
const EQUAL = closeTo([4 / 7, 2 / 7, 1 / 7]);

test("each asset has its share, or some long mix has no risk", () => {
  const statuses = SEEDS.map((seed) => {
    const random = seededRandom(seed + 500);
    const ridge = random.pick([0, 0, 1e-3, 1e-6]);
    const cov = randomMandate(seed, { largest: 20 }).cov.map((row, i) => row.with(i, row[i] * (1 + ridge) || 0.01));
    const decades = random.pick([0, 2, 8, 16]);
    const given = cov.map((_, i) => (i > 0 && random.chance(0.1) ? 0 : 10 ** -random.between(0, decades)));
    const budget = random.pick([1, 2.5e6]);
    const found = parityOf(cov, { shares: given, budget });
    if (found.status !== "optimal") {
      const upper = given.map((share) => (share > 0 ? 1 : 0));
      const least = allocate({ ...mandateOf(null, cov, { upper }), goal: "variance", target: 0 });
      expect([seed, found.status, least.volatility]).toEqual([seed, "infeasible", 0]);
      return found.status;
    }
    const shares = given.map((share) => share / total(given));
    expect([seed, sharesOf(cov, found.weights)]).toEqual([seed, closeTo(shares, 8)]);
    expect(found.weights.map(Math.sign)).toEqual(shares.map(Math.sign));
    expect(total(found.weights) / budget).toBeCloseTo(1, 13);
    if (decades <= 2) expect(kktFaults(found.proof.problem, found.proof, 1e-8)).toEqual([]);
    return found.status;
  });
  expect(new Set(statuses)).toEqual(new Set(["optimal", "infeasible"]));
});

test("1,000 assets, with volatilities a thousand times apart", () => {
  const random = seededRandom(1);
  const scales = range(1000).map(() => 10 ** random.between(-3, 0));
  const big = factorCovariance(random, 1000).map((row, i) => row.map((value, j) => value * (scales[i] * scales[j])));
  expect(sharesOf(big, parityOf(big).weights)).toEqual(closeTo(Array(1000).fill(1e-3), 14));
}, 60_000);

test.each([-0.99, -0.999999])("a hedged pair with a correlation of %d", (correlation) => {
  const hedged = [
    [0.04, 0.02 * correlation, 0],
    [0.02 * correlation, 0.01, 0],
    [0, 0, 0.09],
  ];
  const found = parityOf(hedged).weights;
  expect(found[1] / found[0]).toBeCloseTo(2, 9);
  expect(found[2] ** 2 * 0.09).toBeCloseTo(quadratic(hedged, found) / 3, 14);
});

test("a perfect hedge is named, and what stands beside it is not", () => {
  const hedged = cov.with(1, ["Oak", 0.01, -0.02, 0]).with(2, ["Ash", -0.02, 0.04, 0]);
  expect(status(hedged, "parity")).toMatch(/^infeasible: A mix of Oak and Ash has no risk/);
  expect(weights(hedged, "parity", [[1, 0, 1]])).toEqual(closeTo([0.8, 0, 0.2]));
});

test("the proof refuses weights that are a little off", () => {
  const mandate = mandateOf(null, [
    [0.01, 0],
    [0, 0.04],
  ]);
  expect(proveParity(mandate, [0.5, 0.5], [2 / 3, 1 / 3]).residual).toBe(0);
  expect(proveParity(mandate, [0.5, 0.5], [2 / 3 + 1e-8, 1 / 3 - 1e-8]).residual).toBeGreaterThan(1e-8);
  expect(proveParity(mandate, [1, 1e-20], [1, 1e-9]).residual).toBeGreaterThan(1);
  expect(parityOf(mandate.cov, { shares: [1, 1e-20] }).weights[1] / 5e-11).toBeCloseTo(1, 9);
});

test("the card shows the shares, and the return if there are means", () => {
  const card = call("PORTFOLIO", [[0.07, 0.14, 0.21]], cov, "parity");
  expect(card[0]).toEqual(["Status", "optimal", "Equal shares of risk, proved by working out each share."]);
  expect(card[1][1]).toBeCloseTo(0.11, 14);
  expect(card.slice(6, 9).map((row) => row[2])).toEqual(closeTo([1 / 3, 1 / 3, 1 / 3]));
});

test("shares are matched by name, in any unit, and an empty one is 0", () => {
  const named = [
    ["elm", 64],
    ["Oak", 4],
    ["Ash", 16],
  ];
  expect(weights(cov, "parity", named)).toEqual(closeTo([1 / 3, 1 / 3, 1 / 3]));
  expect(weights(cov, "parity", [["50%", "", "50%"]])).toEqual(closeTo([0.8, 0, 0.2]));
  for (const alike of [0, "", 0.02, [[5, 5, 5]]]) expect(weights(cov, "parity", alike)).toEqual(EQUAL);
});

test("limits that it meets change nothing", () => {
  const limits = [["Trees", 1, 1, 0, "=", 6 / 7]];
  const options = "turnover=0.9; cost=1%; gross=1; maxassets=3; minweight=0.1";
  expect(weights(cov, "parity", _, "none", 4 / 7, limits, [[1, 0, 0]], _, options)).toEqual(EQUAL);
});

test.each([
  [[_, [[0.25, 0.25, 1]]], "a weight of 0.571429 in Oak, but its upper bound is 0.25. The same goes for Ash."],
  [[0.2], "a weight of 0.142857 in Elm, but its lower bound is 0.2."],
  [[_, _, [["Trees", 0, 1, 1, ">=", 0.5]]], "0.428571 in Trees, but that must be at least 0.5."],
  [[_, _, [[0, 1, 1, "=", 0.4]]], "0.428571 in row 1, but that must be 0.4."],
  [[_, _, _, [[1, 0, 0]], _, "turnover=0.5"], "a turnover of 0.857143, but the cap is 0.5."],
  [[_, _, _, _, _, "maxassets=2"], "all 3 assets that have a share of risk, but maxassets is 2."],
  [[_, _, _, _, _, "minweight=0.2"], "a weight of 0.142857 in Elm, but minweight is 0.2."],
])("a limit in its way is named: %j", (rules, reason) => {
  expect(status(cov, "parity", _, ...rules)).toContain(`infeasible: Risk parity needs ${reason}`);
});

test("a riskless asset can have no share, and without one is held only as far as the limits demand", () => {
  expect(status(withCash, "parity")).toMatch(/^infeasible: Cash has no risk.*share of 0 in target/);
  expect(status(diagonal({ Oak: 0.01, Cash: 1e-33 }), "parity")).toMatch(/^infeasible: Cash has no risk/);
  const held = (...rules) => weights(withCash, "parity", [[1, 1, 0]], ...rules);
  expect(held()).toEqual(closeTo([2 / 3, 1 / 3, 0]));
  expect(held([[0, 0, 0.1]])).toEqual(closeTo([0.6, 0.3, 0.1]));
  expect(held(_, 0.5)).toEqual(closeTo([0.5, 0.25, 0.25]));
  expect(held(_, 0.6, _, _, _, "minweight=0.25")).toEqual(closeTo([0.5, 0.25, 0.25]));
  expect(held("none", _, [[0, 0, 1, "=", -0.5]])).toEqual(closeTo([1, 0.5, -0.5]));
  expect(status(withCash, "parity", [[1, 1, 0]], _, 0.35)).toMatch(/^infeasible: .*Oak, but its upper bound/);
});

test.each([
  [[[[1, -1, 1]]], /target has -1 for Ash, but a share of risk cannot be negative/],
  [[[[0, 0, 0]]], /every asset a share of risk of 0/],
  [[[[1, 2]]], /target is 1×2.*cov is 3×3/],
  [[_, _, _, _, _, [[1, 0, 0]]], /parity is about total risk, so it takes no benchmark/],
  [[_, "none", _, _, _, _, "budget=0"], /cannot have a budget of 0/],
])("it refuses %j", (args, message) => {
  expect(refusal("WEIGHTS", _, cov, "parity", ...args)).toMatch(message);
});

test("a covariance that is not convex, and running out of time, give no weights", () => {
  const indefinite = cov.with(1, ["Oak", 0.01, 0.03, 0]).with(2, ["Ash", 0.03, 0.04, 0]);
  expect(refusal("WEIGHTS", _, indefinite, "parity")).toMatch(/not convex/);
  expect(status(cov, "parity", _, _, _, _, _, _, "seconds=1e-9")).toMatch(/^not converged: The time limit/);
});
