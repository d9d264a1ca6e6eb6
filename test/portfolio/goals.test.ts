import { allocate } from "../../src/portfolio";
import { dot, kktFaults } from "../support/judge";
import { prepareHighs, prepareQuadprog } from "../support/peers";
import { seededRandom } from "../support/random";
import { factorCovariance, mandateOf, range } from "./mandates";
import { figuresOf, peerWeights } from "./peer-model";

const SIZE = 8;
const random = seededRandom(4);
const cov = factorCovariance(random, SIZE);
const means = range(SIZE).map(() => random.between(0.03, 0.16));
const each = (value) => means.map(() => value);
const holdings = [0.3, 0.2, 0, 0.1, 0.1, 0, 0.25, 0.05];
const sectors = [
  { name: "Tech", coefficients: [1, 1, 1, 0, 0, 0, 0, 0], relation: "<=", value: 0.25 },
  { name: "Banks", coefficients: [0, 0, 0, 1, 1, 0, 0, 0], relation: ">=", value: 0.35 },
];

const RULES = {
  "long only": {},
  "caps and sectors": { upper: each(0.22), limits: sectors },
  "bounded shorts": { lower: each(-0.05), limits: sectors },
  "unlimited shorts": { lower: each(-Infinity) },
  "a benchmark": { benchmark: each(1 / SIZE), limits: sectors },
  "a turnover cap": { holdings, turnover: 0.4 },
  "trading costs": { holdings, cost: range(SIZE).map((i) => 0.004 + 0.002 * i) },
  "a cap on gross exposure": { lower: each(-Infinity), gross: 1.1, limits: sectors },
  "gross exposure and trading": {
    lower: each(-0.2),
    gross: 1.15,
    holdings: holdings.with(0, 0.4).with(2, -0.1),
    turnover: 1.2,
    cost: each(0.002),
  },
  everything: { holdings, turnover: 0.8, cost: each(0.005), benchmark: holdings, upper: each(0.28), limits: sectors },
};

/** Targets that bind under these rules: those of a moderately bold portfolio. */
function targetsFor(mandate) {
  const { expected, variance } = figuresOf(mandate, peerWeights.utility(mandate, 6));
  return { variance: 0, return: expected, risk: Math.sqrt(variance), sharpe: 0.02, utility: 4 };
}

const furthest = (first, second) => Math.max(...first.map((value, i) => Math.abs(value - second[i])));

describe.each(Object.entries(RULES))("with %s", (_, rules) => {
  const mandate = mandateOf(means, cov, { riskFree: 0.02, ...rules });
  const goals = ["variance", "return", "risk", "sharpe", "utility"];

  test.each(goals)("the goal %s agrees with Clarabel, and its proof holds", (goal) => {
    const target = targetsFor(mandate)[goal];
    const { status, weights, expectedReturn, volatility, proof } = allocate({ ...mandate, goal, target });
    expect(status).toBe("optimal");
    expect(furthest(weights, peerWeights[goal](mandate, target))).toBeLessThan(1e-5);

    const figures = figuresOf(mandate, weights);
    expect(expectedReturn).toBeCloseTo(figures.expected, 13);
    expect(volatility ** 2).toBeCloseTo(figures.variance, 13);
    expect(figures.turnover).toBeLessThanOrEqual(mandate.turnover + 1e-12);
    const problem = { ...proof.problem, Q: proof.problem.Q.map((row) => Array.from(row)) };
    expect(kktFaults(problem, proof, 1e-9)).toEqual([]);
  });

  test.each(goals)("the prices of the goal %s agree with solving again", (goal) => {
    const plan = { ...mandate, goal, target: targetsFor(mandate)[goal] };
    const worth = (changes) => {
      const { expectedReturn, volatility, sharpe } = allocate({ ...plan, ...changes });
      const variance = volatility ** 2;
      return { variance, return: variance, risk: expectedReturn, sharpe, utility: expectedReturn - 2 * variance }[goal];
    };
    const moved = (name, value) => {
      const [, side, asset] = /^the (lower|upper) bound of (.*)$/.exec(name) ?? [];
      if (side) return { [side]: plan[side].with(plan.assets.indexOf(asset), value) };
      if (name === "the budget") return { budget: value };
      if (name === "the turnover cap") return { turnover: value };
      if (name === "the gross exposure cap") return { gross: value };
      if (name.startsWith("the ")) return { target: value };
      return { limits: plan.limits.map((limit) => (limit.name === name ? { ...limit, value } : limit)) };
    };
    const step = 1e-7;
    for (const { name, limit, price } of allocate(plan).binding) {
      // A bound at the holding has a kink: selling costs as buying does. Tightening a limit is always on one side of it.
      const way = name.startsWith("the upper") ? -step : step;
      const slope = (worth(moved(name, limit + way)) - worth({})) / way;
      expect({ name, miss: Math.abs(slope - price) > 1e-4 * (1 + Math.abs(price)) }).toEqual({ name, miss: false });
    }
  });
});

test("HiGHS and quadprog agree on a return target under sector limits", async () => {
  const mandate = mandateOf(means, cov, RULES["caps and sectors"]);
  const target = targetsFor(mandate).return;
  const problem = {
    Q: cov,
    c: each(0),
    A: [each(1), means, ...sectors.map(({ coefficients }) => coefficients)],
    relations: ["=", ">=", "<=", ">="],
    b: [1, target, 0.25, 0.35],
    lower: mandate.lower,
    upper: mandate.upper,
  };
  const { weights } = allocate({ ...mandate, goal: "return", target });
  expect(furthest(weights, (await prepareHighs(problem))())).toBeLessThan(1e-6);
  expect(furthest(weights, prepareQuadprog(problem)())).toBeLessThan(1e-10);
});

test("the side conditions hold as the proof states them", () => {
  const mandate = mandateOf(means, cov, RULES["trading costs"]);
  const sharpe = allocate({ ...mandate, goal: "sharpe", target: 0.02 });
  expect(sharpe.proof.condition).toEqual({ kind: "tangency", hurdle: 0.02 });
  expect(sharpe.volatility ** 2).toBeCloseTo(sharpe.proof.returnWeight * (sharpe.expectedReturn - 0.02), 13);

  const atCap = allocate({ ...mandate, goal: "risk", target: 0.2 });
  expect(atCap.proof.condition).toEqual({ kind: "at cap", cap: 0.2 });
  expect(atCap.volatility).toBeCloseTo(0.2, 12);

  const { proof, weights } = allocate({ ...mandate, goal: "risk", target: 5 });
  expect(proof).toMatchObject({ riskWeight: 0, returnWeight: 1, condition: { kind: "within cap", cap: 5 } });
  const rebuilt = proof.base.map(
    (held, i) =>
      held +
      dot(
        proof.x,
        proof.legs.map(({ asset, sign }) => (asset === i ? sign : 0)),
      ),
  );
  expect(furthest(rebuilt, weights)).toBeLessThan(1e-14);
});

test.each([1e-4, 1e4])("weights do not depend on the units of return (× %d) or of money", (unit) => {
  const mandate = mandateOf(means, cov, RULES["caps and sectors"]);
  const money = 1e6;
  const restated = mandateOf(
    means.map((mean) => mean * unit),
    cov.map((row) => row.map((value) => value * unit ** 2)),
    {
      budget: money,
      upper: each(0.22 * money),
      limits: sectors.map((limit) => ({ ...limit, value: limit.value * money })),
    },
  );
  const factors = { variance: 1, return: unit * money, risk: unit * money, sharpe: unit, utility: 1 / (unit * money) };
  for (const [goal, target] of Object.entries(targetsFor(mandate))) {
    const { weights } = allocate({ ...restated, goal, target: target * factors[goal] });
    expect(
      furthest(
        weights.map((weight) => weight / money),
        allocate({ ...mandate, goal, target }).weights,
      ),
    ).toBeLessThan(1e-9);
  }
});

test("a long-short book with many corners gets the Sharpe portfolio that Clarabel does", () => {
  const size = 40;
  const book = seededRandom(9);
  const mandate = mandateOf(
    range(size).map(() => book.between(0.02, 0.15)),
    factorCovariance(book, size),
    { lower: range(size).map(() => -0.03), upper: range(size).map(() => 0.08) },
  );
  const { weights } = allocate({ ...mandate, goal: "sharpe", target: 0.02 });
  expect(furthest(weights, peerWeights.sharpe(mandate, 0.02))).toBeLessThan(1e-5);
});
