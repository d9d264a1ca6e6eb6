// DOWNSIDE, as a worksheet function.
import { seededRandom } from "../support/random";
import { readData, testWithData } from "../support/public-data";
import { drawScenarios, riskOf } from "./scenario-plans";
import { call, closeTo, refusal } from "./sheets";

const _ = null;
const NAMES = ["Oak", "Ash", "Elm"];
const SCENARIOS = drawScenarios(60, 3, seededRandom(1));
const RETURNS = [NAMES, ...SCENARIOS];
const MEASURES = ["cvar", "semivariance"];

function downside(...args) {
  const card = call("DOWNSIDE", ...args);
  const end = card.findIndex(([name], row) => row > 5 && name === "");
  const [assets, binding] = [card.slice(6, end), card.slice(end + 2)];
  return {
    card,
    status: card[0][1],
    notes: card[0][2],
    mean: card[1][1],
    risk: card[2][1],
    weights: assets.map((row) => row[1]),
    shares: assets.map((row) => row[2]),
    prices: Object.fromEntries(binding.map(([name, price]) => [name, price])),
  };
}

describe("a peer's figures for 20 stocks", () => {
  const reference = (name) => JSON.parse(readData("portfolio-references", `${name}.json`));
  const returns = () => {
    const [header, ...days] = readData("prices", "stock_prices.csv").trim().split(/\r?\n/);
    // From some time before the last of them was listed.
    const lines = [header, ...days.slice(-1000)];
    const cells = lines.map((line) => line.split(",").map((cell) => (Number(cell) ? Number(cell) : cell)));
    return call("RETURNS", cells);
  };
  // The peer's targets are on compound annual returns, so they are a constraint here.
  const atLeast = ({ mean }, target) => [[...mean, ">=", target]];

  testWithData("CVaR", () => {
    const { inputs, expected, computed, digits } = reference("min-cvar");
    const table = returns();
    const [least, floored] = [downside(table), downside(table, "cvar", _, _, _, atLeast(inputs, 0.25))];
    expect(Math.abs(least.risk - expected.minCvar)).toBeLessThan(digits.absTolerance);
    expect(Math.abs(floored.risk - expected.cvarAtReturn25)).toBeLessThan(digits.absTolerance);
    expect([least.risk, floored.risk]).toEqual(closeTo([computed.minCvar, computed.cvarAtReturn25], 13));
    expect([least.weights, floored.weights]).toEqual([closeTo(computed.weights), closeTo(computed.weightsAtReturn25)]);
    expect(least.notes).toMatch(/worst 44.75 of 895 scenarios.* left out, for gaps in BABA/);
  });

  testWithData("semivariance", () => {
    const { inputs, expected, computed, digits } = reference("min-semivariance");
    const table = returns();
    const cases = { minimum: _, atReturn20: atLeast(inputs, 0.2), atReturn25: atLeast(inputs, 0.25) };
    for (const [name, limit] of Object.entries(cases)) {
      const { risk, weights } = downside(table, "semivariance", _, _, _, limit);
      expect(Math.abs(Math.sqrt(252 * risk) - expected[name])).toBeLessThan(digits.absTolerance);
      expect(Math.sqrt(252 * risk)).toBeCloseTo(computed[name].semideviation, 8);
      expect(weights).toEqual(closeTo(computed[name].weights, 5));
    }
  });
});

test("the card is PORTFOLIO's, with the risk in row 3", () => {
  // The first two scenarios lose alike at a weight of 1/3 in Oak.
  const table = [
    ["Oak", "Ash"],
    [-0.05, 0.01],
    [0.01, -0.02],
    [0.04, 0.01],
    [0.04, 0.04],
  ];
  const near = (value) => expect.closeTo(value, 12);
  expect(downside(table, _, _, _, _, _, "level=75%").card).toEqual([
    [
      "Status",
      "optimal",
      expect.stringMatching(/^The least CVaR, proved.*worst of 4 scenarios.*value at risk is 0.01\./),
    ],
    ["Return", near(0.01), ""],
    ["CVaR", near(0.01), ""],
    ["Sharpe ratio", near(0.01 / Math.sqrt(0.0018 / 3)), ""],
    ["", "", ""],
    ["Asset", "Weight", "Share of risk"],
    ["Oak", near(1 / 3), near(1 / 3)],
    ["Ash", near(2 / 3), near(2 / 3)],
    ["", "", ""],
    ["Binding constraint", "Price in CVaR", "Limit"],
    ["the budget", near(0.01), 1],
  ]);
  const { card } = downside(table, "Semi-variance");
  expect([card[2][0], card[9][1]]).toEqual(["Semivariance", "Price in semivariance"]);
});

test("a fraction of a scenario counts in the tail, and less than one is the worst alone", () => {
  const cvarAt = (level) => downside([[-0.04], [-0.02], [0.01], [0.03]], _, _, _, _, _, `level=${level}`).risk;
  expect([0.625, 0.5, 0.95, 1, 0].map(cvarAt)).toEqual(closeTo([0.05 / 1.5, 0.03, 0.04, 0.04, 0.005], 15));
});

test.each(MEASURES)("%s: a price is the change in the risk, and the shares add up to 1", (measure) => {
  const solved = ({ budget = 1, target = 0.00049, cap = 0.3, gross = 1.2, upper = 0.35 }) => {
    const table = drawScenarios(200, 8, seededRandom(2));
    const limit = [["Pair", 1, 1, 0, 0, 0, 0, 0, 0, "=", cap]];
    return downside(table, measure, target, "none", upper, limit, `budget=${budget}; gross=${gross}; threshold=0.001`);
  };
  const { risk, prices, shares } = solved({});
  const bounds = Object.keys(prices).filter((name) => name.includes("upper bound"));
  const changes = {
    budget: [1, prices["the budget"]],
    target: [0.00049, prices["the target return"]],
    cap: [0.3, prices.Pair],
    gross: [1.2, prices["the gross exposure cap"]],
    upper: [0.35, bounds.reduce((total, name) => total + prices[name], 0)],
  };
  for (const [name, [value, price]] of Object.entries(changes)) {
    const step = 1e-7 * value;
    const ratio = (solved({ [name]: value + step }).risk - risk) / step / price;
    expect([name, ratio]).toEqual([name, expect.closeTo(1, 3)]);
  }
  expect(shares.reduce((total, share) => total + share)).toBeCloseTo(1, 12);
});

test.each(MEASURES)("%s: the weights are the same in any unit of return or money", (measure) => {
  const { weights, risk } = downside(RETURNS, measure);
  expect(risk).toBeCloseTo(riskOf({ scenarios: SCENARIOS, measure, level: 0.95, threshold: 0 }, weights), 14);
  for (const unit of [1e-9, 100, 1e9]) {
    const scaled = SCENARIOS.map((row) => row.map((value) => value * unit));
    expect(downside(scaled, measure).weights).toEqual(closeTo(weights, 10));
  }
  const gross = SCENARIOS.map((row) => row.map((value) => 1 + value));
  expect(downside(gross, measure, _, _, _, _, "threshold=1").weights).toEqual(closeTo(weights, 9));
  const amounts = downside(RETURNS, measure, _, _, _, _, "budget=1e9").weights;
  expect(amounts.map((amount) => amount / 1e9)).toEqual(closeTo(weights, 10));
});

test("rows with gaps are left out, and the note says whose they are", () => {
  const withGaps = [...RETURNS, ["", 0.5, -0.5], ["#N/A", -0.5, ""]];
  const { weights, notes } = downside(withGaps);
  expect(weights).toEqual(downside(RETURNS).weights);
  expect(notes).toContain("2 of the 62 rows were left out, for gaps in Oak (2) and Elm (1).");
  expect(refusal("DOWNSIDE", [NAMES, [0.1, "", 0.2], [0.1, "", 0.3], [0.2, 0.1, 0.1]])).toMatch(
    /^#VALUE!.*gaps are in Ash \(2\)/,
  );
});

test("bounds and constraints go by name", () => {
  const upper = [
    ["Elm", 0.1],
    ["Ash", 0.5],
    ["Oak", 0.6],
  ];
  expect(downside(RETURNS, _, _, _, upper).weights).toEqual(downside(RETURNS, _, _, _, [[0.6, 0.5, 0.1]]).weights);
  expect(refusal("DOWNSIDE", RETURNS, _, _, [[0, 0]])).toMatch(/^#VALUE! lower.*returns has 3 assets/);
});

test.each(MEASURES)("%s: of the portfolios that tie, it gives the one that returns most", (measure) => {
  // Each twin is Oak, but for its best scenario.
  const best = Math.max(...SCENARIOS.map(([oak]) => oak));
  const twins = SCENARIOS.map(([oak]) => [0, 0.02, 0.01].map((extra) => oak + (oak === best ? extra : 0)));
  expect(downside(twins, measure).weights).toEqual([0, 1, 0]);
});

test("cash has no risk, and may be mixed with as much as never falls short", () => {
  const table = [
    ["Cash", "Oak"],
    [0.01, -0.03],
    [0.01, 0.09],
    [0.01, 0.03],
  ];
  expect(downside(table)).toMatchObject({ weights: [1, 0], risk: -0.01, notes: expect.stringContaining("is a gain") });
  expect(downside(table, "semivariance")).toMatchObject({ weights: closeTo([0.75, 0.25]), risk: 0, shares: ["", ""] });
  const idle = RETURNS.map((row, t) => [...row, t === 0 ? "Cash" : 0]);
  for (const measure of MEASURES) expect(downside(idle, measure)).toMatchObject({ weights: [0, 0, 0, 1], risk: 0 });
});

test.each(MEASURES)(
  "%s: with unlimited shorts, near twins are told apart until their last digits decide",
  (measure) => {
    const apart = (gap) =>
      downside(
        SCENARIOS.map(([oak, ash, elm]) => [oak, ash, ash + gap * elm]),
        measure,
        _,
        "none",
      );
    expect(apart(1e-7).risk / apart(1).risk).toBeCloseTo(1, 7);
    expect(apart(3e-11)).toMatchObject({ status: "not converged", notes: expect.stringContaining("nearly alike") });
  },
);

test("with fewer scenarios than assets, shorts make CVaR unbounded and semivariance 0", () => {
  const few = drawScenarios(5, 12, seededRandom(3));
  expect(downside(few, _, _, "none")).toMatchObject({
    status: "unbounded",
    notes: expect.stringMatching(/^Buying Asset.*Bound the weights/),
  });
  expect(downside(few, _, _, "none", _, _, "gross=2").status).toBe("optimal");
  expect(downside(few, "semivariance", _, "none")).toMatchObject({
    risk: 0,
    notes: expect.stringContaining("accident of the sample"),
  });
});

test.each(MEASURES)("%s: what cannot be met is explained, and the top return is met", (measure) => {
  const why = (...args) => {
    const { status, notes, card } = downside(RETURNS, measure, ...args);
    expect([status, card.length]).toEqual(["infeasible", 4]);
    return notes;
  };
  const [, top] = /out of reach: the most that the limits allow is ([\d.e-]+\d)\..*one period/.exec(why(0.1));
  expect(Math.max(...downside(RETURNS, measure, Number(top)).weights)).toBeCloseTo(1, 4);
  const means = call("MEAN", SCENARIOS).flat();
  const exactly = downside(RETURNS, measure, Math.max(...means));
  expect(exactly.weights).toEqual(
    closeTo(
      means.map((mean) => Number(mean === Math.max(...means))),
      12,
    ),
  );
  expect(why(_, _, 0.2)).toMatch(/upper bounds add up to 0.6/);
  expect(why(_, _, 0.5, [["Trees", 1, 1, 0, "<=", 0.2]])).toMatch(/the budget; Trees; the upper bound of Elm/);
  expect(why(_, "none", _, _, "gross=0.5")).toMatch(/option gross is 0.5/);
});

test.each([
  ["level=95", /level is 95.*enter 95% or 0.95/],
  ["level=-1", /level is -1, but it must be from 0 to 1/],
  ["maxassets=2", /DOWNSIDE does not take the option maxassets/],
  ["cost=0.1%", /DOWNSIDE does not take the option cost/],
  ["levle=0.9", /Did you mean level/],
  ["seconds=0", /seconds must be a number above 0/],
])("the option %s is refused", (options, message) => {
  expect(refusal("DOWNSIDE", RETURNS, _, _, _, _, _, options)).toMatch(message);
});

test("other bad input is refused, and likely slips get a note", () => {
  expect(refusal("DOWNSIDE", RETURNS, "var")).toMatch(/measure cannot be "var".*Use cvar or semivariance/);
  expect(refusal("DOWNSIDE", RETURNS.slice(0, 2))).toMatch(/returns has one row/);
  const noteOn = (...args) => downside(...args).notes;
  expect(noteOn(RETURNS, _, _, _, _, _, "level=5%")).toContain("the level is 95%");
  expect(noteOn(RETURNS, _, _, _, _, _, "threshold=0")).toContain("cvar does not use the option threshold");
  expect(noteOn(RETURNS, "semivariance", _, _, _, _, "threshold=5")).toContain("The threshold is 5, which means 500%");
  expect(noteOn(RETURNS, _, _, _, 40)).toContain("The upper bound is 40");
  expect(noteOn(SCENARIOS.map((row) => row.map((value) => 100 + 200 * value)))).toContain(
    "give DOWNSIDE the result of",
  );
});

test.each(MEASURES)("%s: 200 assets are solved, unless time runs out", (measure) => {
  const table = drawScenarios(300, 200, seededRandom(4));
  expect(downside(table, measure, _, _, 0.05).status).toBe("optimal");
  expect(downside(table, measure, _, _, 0.05, _, "seconds=1e-6")).toMatchObject({
    status: "not converged",
    notes: expect.stringContaining("Raise the option seconds"),
  });
});
