// Small random plans with a cap on holdings or a minimum position, and their answers by trying every choice.
import { allocate } from "../../src/portfolio";
import { dot } from "../support/judge";
import { seededRandom } from "../support/random";
import { randomMandate } from "./mandates";

export function randomHoldingsPlan(seed, largest = 5) {
  const random = seededRandom(seed + 1_000_000);
  const mandate = randomMandate(seed, { largest, trading: true });
  const goal = random.pick(["variance", "return", "risk", "sharpe", "utility"]);
  const targets = {
    variance: [0],
    return: [0.04, 0.08, 0.12],
    risk: [0.1, 0.2, 0.3],
    sharpe: [0, 0.03],
    utility: [0, 1, 5],
  };
  const size = mandate.assets.length;
  const maxAssets = random.chance(0.8) ? random.integer(Math.ceil(size / 3), Math.max(1, size - 1)) : undefined;
  const minWeight = random.pick(maxAssets ? [0, 0, 0.05, 0.2] : [0.1, 0.25]);
  return { ...mandate, goal, target: random.pick(targets[goal]), maxAssets, minWeight };
}

/** Higher is better. */
export function meritOf({ goal, target, means, cov, benchmark }, { weights, volatility, expectedReturn }) {
  if (goal === "diversification")
    return (
      dot(
        cov.map((row, i) => Math.sqrt(row[i])),
        weights,
      ) / volatility
    );
  if (goal === "risk") return expectedReturn;
  if (goal === "utility") return expectedReturn - (target * volatility ** 2) / 2;
  if (goal === "sharpe") return (expectedReturn - (benchmark ? dot(means, benchmark) : target)) / volatility;
  return -(volatility ** 2);
}

export function enumerateHoldings({ maxAssets = Infinity, minWeight = 0, ...plan }) {
  let choices = [{ lower: [] as number[], upper: [] as number[], count: 0 }];
  plan.assets.forEach((_, i) => {
    const held =
      minWeight > 0
        ? [
            [minWeight, Infinity],
            [-Infinity, -minWeight],
          ]
        : [[-Infinity, Infinity]];
    const intervals = [[0, 0], ...held].map(([low, high], k) => [
      Math.max(low, plan.lower[i]),
      Math.min(high, plan.upper[i]),
      Math.sign(k),
    ]);
    choices = choices.flatMap(({ lower, upper, count }) =>
      intervals
        .filter(([low, high, places]) => low <= high && count + places <= maxAssets)
        .map(([low, high, places]) => ({ lower: [...lower, low], upper: [...upper, high], count: count + places })),
    );
  });
  const allocations = choices.map(({ lower, upper }) => allocate({ ...plan, lower, upper }));
  const merits = allocations.flatMap((each) => (each.status === "optimal" ? meritOf(plan, each) : []));
  // A ratio that is only neared says what it nears.
  const endless = allocations.flatMap(({ status, notes }) =>
    status === "unbounded" ? Number(/towards (\S+) and never/.exec(notes[0])?.[1] ?? Infinity) : [],
  );
  const merit = Math.max(...merits);
  const limit = Math.max(...endless);
  const isTied = Math.abs(limit - merit) < 1e-5 * Math.abs(merit);
  if (isTied || allocations.some(({ status }) => status === "not converged")) return { status: "unknown", merit };
  return { status: limit > merit ? "unbounded" : merits.length > 0 ? "optimal" : "infeasible", merit };
}
