import { allocate, traceFrontier } from "../../src/portfolio";
import { seededRandom } from "../support/random";
import { enumerateHoldings, meritOf, randomHoldingsPlan } from "./enumerated-holdings";
import { randomMandate, range, total } from "./mandates";
import { figuresOf, peerWeights } from "./peer-model";
import { call, closeTo, refusal } from "./sheets";

const _ = null;
const SEEDS = range(Number(process.env.HDQP_PORTFOLIOS ?? 24));
const grossOf = (weights) => total(weights.map(Math.abs));

/** The mandate with shorts allowed and capped, and perhaps held already. Equal weights still meet it. */
function withShorts(mandate, seed) {
  const random = seededRandom(seed + 900);
  const floors = random.pick([[-Infinity], [-0.2], [0, -0.1, -Infinity]]);
  const short = random.pick([0, 0.3, 0.6]);
  const moved = (weight, i, { length }) => weight + (i === 0 ? short : 0) - (i === length - 1 ? short : 0);
  return {
    ...mandate,
    lower: mandate.lower.map(() => random.pick(floors)),
    gross: random.pick([1, 1.1, 1.3, 1.6]),
    holdings: mandate.holdings && mandate.holdings.map(moved),
    turnover: mandate.turnover + 2 * short,
  };
}

test("the most utility is Clarabel's, and lies on the frontier", () => {
  let bound = 0;
  for (const seed of SEEDS) {
    const drawn = withShorts(randomMandate(seed, { largest: 8, trading: true }), seed);
    // Means far apart make short sales pay.
    const mandate = { ...drawn, means: drawn.means.map((mean, i) => mean + 0.1 * (i % 3)) };
    const { weights, expectedReturn, volatility, binding } = allocate({ ...mandate, goal: "utility", target: 0.5 });
    const peer = figuresOf(mandate, peerWeights.utility(mandate, 0.5));
    expect([seed, expectedReturn - volatility ** 2 / 4]).toEqual([
      seed,
      expect.closeTo(peer.expected - peer.variance / 4, 7),
    ]);
    const frontier = traceFrontier(mandate);
    expect(frontier.at(expectedReturn).volatility ** 2).toBeCloseTo(volatility ** 2, 9);
    for (const each of [{ weights }, ...frontier.corners])
      expect(grossOf(each.weights)).toBeLessThan(mandate.gross + 1e-10);
    if (binding.some(({ name }) => name === "the gross exposure cap")) bound++;
  }
  expect(bound).toBeGreaterThan(SEEDS.length / 5);
});

test("with maxassets or minweight, every goal gets the best of every choice", () => {
  let compared = 0;
  for (const seed of SEEDS) {
    const plan = withShorts(randomHoldingsPlan(seed, 3), seed);
    const [found, best] = [allocate(plan), enumerateHoldings(plan)];
    if (best.status !== "unknown") expect([seed, found.status]).toEqual([seed, best.status]);
    if (best.status !== "optimal") continue;
    expect(meritOf(plan, found)).toBeCloseTo(best.merit, 5);
    compared++;
  }
  expect(compared).toBeGreaterThan(SEEDS.length / 3);
});

const means = [[0.12, 0.08, 0.02]];
const cov = [
  [0.04, 0, 0],
  [0, 0.04, 0],
  [0, 0, 0.04],
];
const boldest = (lower, options, constraints = _, holdings = _) =>
  call("PORTFOLIO", means, cov, "utility", 0, lower, _, constraints, holdings, _, options);
const status = (...args) =>
  boldest(...args)[0]
    .slice(1)
    .join(": ");

test("1.6 makes a 130/30 fund, and the card prices the cap", () => {
  const card = boldest("none", "gross=160%");
  expect(card[0][2]).toContain("Gross exposure is 1.6: 1.3 long and 0.3 short.");
  expect(card.slice(6, 9).map((row) => row[1])).toEqual(closeTo([1.3, 0, -0.3]));
  expect(card.slice(11)).toEqual([
    ["the budget", 0.07, 1],
    ["the gross exposure cap", 0.05, 1.6],
  ]);
  expect(call("FRONTIER", means, cov, "corners", "none", _, _, "gross=1.6").at(-1).slice(3)).toEqual(
    closeTo([1.3, 0, -0.3]),
  );
});

test.each([
  ["budget=0; gross=2", [1, 0, -1]],
  ["budget=1000; gross=1600", [1300, 0, -300]],
  ["gross=1", [1, 0, 0]],
])("%s", (options, weights) => {
  expect(
    boldest("none", options)
      .slice(6, 9)
      .map((row) => row[1]),
  ).toEqual(closeTo(weights, 10));
});

test("a cap that cannot be met says what it would take", () => {
  expect(status("none", "gross=0.3")).toMatch(/^infeasible: The option gross is 0.3.*budget of 1\./);
  expect(status("none", "budget=1000; gross=1.6")).toMatch(/^infeasible: .*130\/30 fund has gross=1600/);
  expect(status("none", "gross=1.6", [[0, 0, 1, "<=", -0.5]])).toMatch(
    /takes a gross exposure of 2, but the cap is 1.6/,
  );
  expect(status("none", "gross=1.6; turnover=0.2", _, [[1.5, 0, -0.5]])).toMatch(/takes a turnover of 0.4, but/);
  const clash = [
    ["Few", 1, 0, 0, "<=", 0.1],
    ["Many", 1, 0, 0, ">=", 0.2],
  ];
  expect(status("none", "gross=1.6", clash)).toMatch(/at once: Few; Many\./);
});

test("a cap that is probably not what was meant gets a note", () => {
  expect(status(_, "gross=1.6")).toMatch(/^optimal: .*gross has no effect without short sales/);
  expect(status(-1, "gross=160")).toMatch(/^optimal: .*For 160%, enter 160% or 1.6/);
  expect(refusal("FRONTIER", means, cov, _, _, _, _, "gross=-1")).toMatch(/gross cannot be negative/);
});
