import { leastDownside } from "../../src/portfolio";
import { judge } from "../../src/portfolio/downside/proof";
import { buildModel } from "../../src/portfolio/model";
import { solve } from "../../src/solver";
import { dot, objectiveOf, worstViolation } from "../support/judge";
import { prepareHighs } from "../support/peers";
import { seededRandom } from "../support/random";
import { drawScenarios, inPlainUnits, planOver, randomPlan, riskOf, rulesOf, textbookProgram } from "./scenario-plans";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** The weights, and then their magnitudes, under the plan's rules. */
function regionOf(plan) {
  const rules = rulesOf(plan);
  const padded = (values, filler) => [...values, ...plan.assets.map(() => filler)].slice(0, 2 * plan.assets.length);
  return {
    A: rules.map(({ coefficients }) => padded(coefficients, 0)),
    b: rules.map(({ value }) => value),
    relations: rules.map(({ relation }) => relation),
    lower: padded(plan.lower, 0),
    upper: padded(plan.upper, Infinity),
  };
}

/** Solves a random plan, checks what any optimum must meet, and gives both in plain units. */
function solved(seed, measure) {
  const drawn = randomPlan(seed, measure, [8, 80]);
  const [found, plan] = [leastDownside(drawn.plan), inPlainUnits(drawn)];
  if (found.status !== "optimal") return { plan, status: found.status };
  const weights = found.weights.map((weight) => weight / drawn.money);
  const scale = ((drawn.unit / 100) * drawn.money) ** (measure === "cvar" ? 1 : 2);
  expect(found.risk / scale).toBeCloseTo(riskOf(plan, weights), 9);
  const region = { ...regionOf(plan), c: [...weights, ...weights] };
  expect(worstViolation(region, [...weights, ...weights.map(Math.abs)])).toBeLessThan(1e-9);
  return { plan, weights, status: found.status };
}

test("CVaR is that of HiGHS on the textbook programme, and there is none where HiGHS finds none", async () => {
  const endings = new Set();
  for (const seed of seeds(100)) {
    const { plan, weights, status } = solved(seed, "cvar");
    endings.add(status);
    const program = textbookProgram(plan);
    // Within a box, an unbounded CVaR is far below any that a bounded one reaches.
    const boxed =
      status === "unbounded" ? { ...program, lower: program.lower.map((bound) => Math.max(bound, -1e9)) } : program;
    const x = (await prepareHighs(boxed, 1))();
    const theirs =
      worstViolation(program, x) > 1e-6
        ? "infeasible"
        : objectiveOf(program, x) < -1e5
          ? "unbounded"
          : objectiveOf(program, x);
    expect([seed, weights ? riskOf(plan, weights) : status]).toEqual([
      seed,
      typeof theirs === "number" ? expect.closeTo(theirs, 6) : theirs,
    ]);
  }
  expect([...endings].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
});

test("from the least semivariance, no portfolio within the rules lies downhill", async () => {
  let optima = 0;
  for (const seed of seeds(60)) {
    const { plan, weights, status } = solved(seed, "semivariance");
    const region = regionOf(plan);
    if (!weights) {
      expect([seed, status, solve({ ...region, c: region.lower.map(() => 0) }).status]).toEqual([
        seed,
        "infeasible",
        "infeasible",
      ]);
      continue;
    }
    const shortfalls = plan.scenarios.map((row) => Math.max(0, plan.threshold - dot(row, weights)));
    const gradient = weights.map(
      (_, i) =>
        (-2 *
          dot(
            plan.scenarios.map((row) => row[i]),
            shortfalls,
          )) /
        shortfalls.length,
    );
    // For a convex function, a step of up to 1 in each weight is far enough to tell.
    const lower = region.lower.map((bound, i) => Math.max(bound, (weights[i] ?? 0) - 1));
    const Q = { rows: lower.length, columns: lower.length, i: [], j: [], v: [] };
    const x = (await prepareHighs({ ...region, Q, c: [...gradient, ...weights.map(() => 0)], lower }))();
    expect([seed, dot(gradient, x) - dot(gradient, weights)]).toEqual([seed, expect.closeTo(0, 7)]);
    optima++;
  }
  expect(optima).toBeGreaterThan(30);
});

test.each(["cvar", "semivariance"])(
  "%s: the proof fails for other weights, multipliers or probabilities",
  (measure) => {
    const plan = planOver(drawScenarios(100, 4, seededRandom(5)), { measure });
    const { weights, proof } = leastDownside(plan);
    const residual = (change) => judge(plan, buildModel(plan), { x: weights, ...proof, ...change }).residual;
    const largest = weights.indexOf(Math.max(...weights));
    const moved = weights.map((weight, i) => weight + (i === largest ? -3e-6 : 1e-6));
    expect(residual({})).toBeLessThan(1e-13);
    expect(residual({ x: moved })).toBeGreaterThan(1e-8);
    expect(residual({ lambda: proof.lambda.map((multiplier) => multiplier * (1 + 1e-6)) })).toBeGreaterThan(1e-8);
    if (measure !== "cvar") return;
    // The optimum of another level meets every condition but the cap on a probability, or the bound that they give.
    for (const level of [0.9, 0.97]) {
      const other = leastDownside({ ...plan, level });
      expect(residual({ x: other.weights, ...other.proof })).toBeGreaterThan(1e-3);
    }
  },
);
