import { allocate } from "../../src/portfolio";
import { Relaxation } from "../../src/solver/integer/relaxation";
import { readUniverse } from "../support/or-library";
import { readData, testWithData } from "../support/public-data";
import { seededRandom } from "../support/random";
import { enumerateHoldings, meritOf, randomHoldingsPlan } from "./enumerated-holdings";
import { factorCovariance, mandateOf, range } from "./mandates";
import { call, closeTo, refusal } from "./sheets";

const heldOf = (weights) => weights.flatMap((weight, i) => (weight === 0 ? [] : i + 1));

function expectEnumerated(plan, label) {
  const expected = enumerateHoldings(plan);
  if (expected.status === "unknown") return undefined;
  const allocation = allocate(plan, { gap: 1e-8 });
  expect({ label, status: allocation.status }).toEqual({ label, status: expected.status });
  if (allocation.status !== "optimal") return allocation;
  const sizes = allocation.weights.filter(Boolean).map(Math.abs);
  expect(sizes.length).toBeLessThanOrEqual(plan.maxAssets ?? Infinity);
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(plan.minWeight ?? 0);
  expect(Math.abs(meritOf(plan, allocation) - expected.merit)).toBeLessThan(1e-7 * Math.abs(expected.merit) + 1e-12);
  return allocation;
}

function manyAlike(size, rest) {
  const random = seededRandom(size);
  const cov = factorCovariance(random, size).map((row, i) => row.map((value, j) => (i === j ? 0.09 : value / 3)));
  return {
    ...mandateOf(
      cov.map(() => random.between(0.07, 0.09)),
      cov,
    ),
    goal: "variance",
    target: 0,
    ...rest,
  };
}

afterEach(() => jest.restoreAllMocks());

test("every goal agrees with trying every choice, with shorts, turnover, costs and singular covariances", () => {
  const statuses = range(150).map((seed) => expectEnumerated(randomHoldingsPlan(seed), seed)?.status);
  expect(statuses).toEqual(expect.arrayContaining(["optimal", "infeasible", "unbounded"]));
});

test.each([
  ["variance", 0, {}],
  ["return", 0.083, { lower: range(10).map(() => -0.2) }],
  ["sharpe", 0.02, { upper: range(10).map(() => 0.4), minWeight: 0.3 }],
  ["utility", 8, { benchmark: range(10).map(() => 0.1) }],
])("the goal %s agrees with it too in a search long enough for the perspective bound", (goal, target, rest) => {
  const starts = jest.spyOn(Relaxation, "with");
  expect(expectEnumerated(manyAlike(10, { goal, target, maxAssets: 3, ...rest }), goal).status).toBe("optimal");
  expect(starts).toHaveBeenCalledTimes(2);
});

test("a cap on risk leads back to the portfolio that has that risk, in such a search too", () => {
  const plan = manyAlike(40, { goal: "return", target: 0.082, maxAssets: 6 });
  const forReturn = allocate(plan);
  const starts = jest.spyOn(Relaxation, "with");
  const forRisk = allocate({ ...plan, goal: "risk", target: forReturn.volatility * (1 + 1e-12) });
  expect(forRisk).toMatchObject({ status: "optimal", weights: closeTo(forReturn.weights, 5) });
  expect(starts).toHaveBeenCalledTimes(2);
});

test("a node that proves nothing is never cut off", () => {
  jest.spyOn(Relaxation.prototype, "solve").mockReturnValue(-Infinity);
  expect(expectEnumerated(manyAlike(6, { maxAssets: 2 }), "no bounds").status).toBe("optimal");
});

testWithData("matches and proves the 18 reference portfolios", () => {
  const { cases } = JSON.parse(readData("holdings", "points.json"));
  expect(cases).toHaveLength(18);
  for (const { data, maxHoldings, targetReturn, variance, assets } of cases) {
    const { means, cov } = readUniverse(data.at(-1));
    const options = `maxassets=${maxHoldings}; minweight=1%`;
    const card = call("PORTFOLIO", [means], cov, "return", targetReturn, 0, 1, null, null, null, options);
    expect(card[0][1]).toBe("optimal");
    expect(card[2][1] ** 2 / variance).toBeCloseTo(1, 7);
    expect(heldOf(range(means.length).map((i) => card[6 + i][1]))).toEqual(assets);
  }
});

testWithData("a minimum position alone, which implies only a loose cap, takes a short search", () => {
  const { means, cov } = readUniverse(3);
  const { status, search } = allocate({ ...mandateOf(means, cov), goal: "variance", target: 0, minWeight: 0.03 });
  expect(status).toBe("optimal");
  expect(search.nodes).toBeLessThan(5000);
});

for (const name of ["port1", "port3", "port5"]) {
  // The larger two take a few seconds each, and are left to CI.
  const run = name === "port1" || process.env.HDQP_REQUIRE_DATA ? testWithData : test.skip;
  run(`matches and proves the 100 reference points of ${name}`, () => {
    const { maxHoldings, points } = JSON.parse(readData("holdings", "frontiers.json")).frontiers[name];
    const { means, cov } = readUniverse(name.at(-1));
    const targets = points.map(({ targetReturn }) => [targetReturn]);
    const [, ...rows] = call("FRONTIER", [means], cov, targets, 0, 1, null, `maxassets=${maxHoldings}; minweight=0.01`);
    expect(rows.map((row, k) => row[1] ** 2 / points[k].variance)).toEqual(closeTo(range(100).fill(1), 7));
    expect(Math.max(...rows.map((row) => heldOf(row.slice(3)).length))).toBeLessThanOrEqual(maxHoldings);
  });
}

describe("in cells", () => {
  const means = [[0.04, 0.08, 0.12]];
  const cov = [
    [0.01, 0, 0],
    [0, 0.04, 0],
    [0, 0, 0.09],
  ];
  const args = (options, upper = null) => [means, cov, null, null, null, upper, null, null, null, options];

  test("the card says what was proved, and prices the minimum but not what was left out", () => {
    const card = call("PORTFOLIO", ...args("maxassets=2; minweight=0.25"));
    expect(card[0][2]).toMatch(
      /proves that no portfolio with at most 2 assets and no position under 0.25 is better\. Prices are those/,
    );
    expect(card.slice(6, 9).map((row) => row[1])).toEqual([0.75, 0.25, 0]);
    expect(card.slice(11).map(([name]) => name)).toEqual(["the budget", "the minimum position in Asset 2"]);
  });

  test("out of time, the card shows the best portfolio found and its gap, and WEIGHTS shows none", () => {
    const solves = jest.spyOn(Relaxation.prototype, "solve");
    jest.spyOn(performance, "now").mockImplementation(() => 50 * solves.mock.calls.length);
    const hard = [null, manyAlike(60, {}).cov, ...range(7).map(() => null), "maxassets=8; seconds=1"];
    const card = call("PORTFOLIO", ...hard);
    expect(card[0].slice(1)).toEqual([
      "not converged",
      expect.stringMatching(/^Out of time after 1 s: .* has a gap of \d/),
    ]);
    expect(heldOf(card.slice(6, 66).map((row) => row[1]))).toHaveLength(8);
    expect(refusal("WEIGHTS", ...hard)).toMatch(/^#N\/A not converged/);
  });

  test("FRONTIER runs from the least risk to the most return, and names a target out of reach", () => {
    const frontier = (points) => call("FRONTIER", means, cov, points, null, null, null, "maxassets=1").slice(1);
    expect(frontier(3).map((row) => row.slice(3))).toEqual([
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ]);
    expect(frontier([[0.05, 0.2]]).map((row) => row[1])).toEqual([0.2, expect.stringMatching(/out of reach/)]);
    expect(refusal("FRONTIER", means, cov, "corners", null, null, null, "maxassets=2")).toMatch(/jumps, not corners/);
  });

  test.each([
    [args("maxassets=2", 0.4), /^#N\/A infeasible: .* holds at most 0.8/],
    [args("minweight=5"), /^#N\/A infeasible: No portfolio with no position under 5 /],
    [args("maxassets=1.5"), /^#VALUE! The option maxassets must be a whole number/],
    [args("minweight=-1%"), /^#VALUE! The option minweight cannot be negative/],
  ])("explains what cannot be met: %#", (given, message) => {
    expect(refusal("WEIGHTS", ...given)).toMatch(message);
  });
});
