// Random plans for DOWNSIDE, and the textbook programmes to hold its answers to.
import { covarianceOf, meansOf } from "../../src/portfolio";
import { seededRandom } from "../support/random";

const filled = (count, value) => new Array(count).fill(value);

/** Synthetic daily returns: a market factor, and noise with fat tails. */
export function drawScenarios(count, size, { normal, between }) {
  const assets = filled(size, 0).map(() => [between(0, 1e-3), between(0.3, 1.5), between(0.005, 0.025)]);
  return filled(count, 0).map(() => {
    const [market, storm] = [0.01 * normal(), Math.exp(0.4 * normal())];
    return assets.map(([mean, beta, own]) => mean + storm * (beta * market + own * normal()));
  });
}

export function planOver(scenarios, rules = {}) {
  const assets = scenarios[0].map((_, i) => `A${i + 1}`);
  const { length } = assets;
  return {
    assets,
    scenarios,
    means: meansOf(scenarios),
    cov: covarianceOf(scenarios, "sample", assets),
    lower: filled(length, 0),
    upper: filled(length, Infinity),
    cost: filled(length, 0),
    ...{ limits: [], budget: 1, riskFree: 0, benchmark: null, holdings: null, turnover: Infinity },
    ...{ measure: "cvar", level: 0.95, threshold: 0, target: null },
    ...rules,
  };
}

/** With ties, twins, cash, few scenarios, any unit, shorts and limits, some of which cannot be met. */
export function randomPlan(seed, measure, [mostAssets, mostScenarios] = [9, 120]) {
  const random = seededRandom(seed);
  const { integer, chance, pick, between } = random;
  const size = integer(1, mostAssets);
  const scenarios = drawScenarios(chance(0.3) ? integer(2, size + 2) : integer(2, mostScenarios), size, random);
  const change = (asset, value) => scenarios.forEach((row) => (row[asset] = value(row)));
  const any = () => integer(0, size - 1);
  if (chance(0.25)) scenarios.forEach((row, t) => (scenarios[t] = row.map((value) => Math.round(100 * value) / 100)));
  const [twin, partner, rate] = [any(), any(), pick([0, 1e-4, -1e-4])];
  if (chance(0.2)) change(any(), (row) => row[twin]);
  if (chance(0.1)) change(any(), (row) => (row[twin] + row[partner]) / 2);
  if (chance(0.1)) change(any(), (row) => -row[twin]);
  if (chance(0.25)) change(any(), () => rate);
  if (chance(0.1)) scenarios.push(...scenarios.map((row) => [...row]));
  const unit = pick([1, 1, 1, 100, 1e-4, 1e6]);
  scenarios.forEach((row, t) => (scenarios[t] = row.map((value) => unit * value)));

  const budget = pick([1, 1, 1, 1, 1e6, 0]);
  const money = budget || 1;
  const floor = pick(budget === 0 ? [-0.5, -Infinity] : [0, 0, 0, 0.02, -0.3, -Infinity]);
  const ceiling = pick([Infinity, Infinity, 1, 0.5, 2 / size]);
  const plan = planOver(scenarios, {
    measure,
    budget,
    level: pick([0.95, 0.95, 0.9, 0.99, 0.5, 0, 1, between(0.6, 0.99)]),
    threshold: pick([0, 0, 0, 0.002, -0.01]) * unit * money,
    lower: filled(size, 0).map(() => money * (chance(0.1) ? 0 : floor)),
    upper: filled(size, 0).map(() => money * (chance(0.05) ? 0 : ceiling)),
    limits: filled(pick([0, 0, 1, 3]), 0).map((_, i) => ({
      name: `group ${i + 1}`,
      coefficients: filled(size, 0).map(() => integer(0, 1)),
      relation: pick(["<=", "<=", ">=", "="]),
      value: money * pick([0, 0.2, 0.5]),
    })),
    ...(floor < 0 && chance(0.4) && { gross: money * pick([1, 1.6, 3]) }),
  });
  const target = chance(0.4) ? money * pick([...plan.means, Math.max(...plan.means)]) : null;
  return { plan: { ...plan, target }, unit, money };
}

/** The plan's rules as rows over the weights and, with a gross cap, their magnitudes. */
export function rulesOf({ assets, limits, budget, means, target, gross }) {
  const { length } = assets;
  const rows = [
    { coefficients: filled(length, 1), relation: "=", value: budget },
    ...limits,
    ...(target === null ? [] : [{ coefficients: means, relation: ">=", value: target }]),
  ];
  if (gross === undefined) return rows;
  const alone = (i, value) => filled(length, 0).with(i, value);
  return [
    ...rows,
    { coefficients: [...filled(length, 0), ...filled(length, 1)], relation: "<=", value: gross },
    ...assets.flatMap((_, i) =>
      [1, -1].map((sign) => ({ coefficients: [...alone(i, sign), ...alone(i, 1)], relation: ">=", value: 0 })),
    ),
  ];
}

/**
 * The weights, their magnitudes if there is a gross cap, the value at risk z and a shortfall u for each scenario.
 * CVaR is the linear programme of Rockafellar and Uryasev, and semivariance is mean(u²) with z fixed.
 */
export function textbookProgram(plan) {
  const { assets, scenarios, measure, level, threshold, gross } = plan;
  const z = (gross === undefined ? 1 : 2) * assets.length;
  const [rules, count, columns] = [rulesOf(plan), scenarios.length, z + 1 + scenarios.length];
  const A = { rows: rules.length + count, columns, i: [], j: [], v: [] };
  const Q = { rows: columns, columns, i: [], j: [], v: [] };
  const put = (matrix, i, j, value) => value !== 0 && [matrix.i.push(i), matrix.j.push(j), matrix.v.push(value)];
  rules.forEach(({ coefficients }, i) => coefficients.forEach((value, j) => put(A, i, j, value)));
  const isCvar = measure === "cvar";
  scenarios.forEach((row, t) => {
    row.forEach((value, j) => put(A, rules.length + t, j, value));
    for (const j of [z, z + 1 + t]) put(A, rules.length + t, j, 1);
    if (!isCvar) put(Q, z + 1 + t, z + 1 + t, 2 / count);
  });
  const magnitudes = z - assets.length;
  return {
    Q,
    c: [
      ...filled(z, 0),
      ...(isCvar ? [1, ...filled(count, 1 / Math.max(1, (1 - level) * count))] : filled(count + 1, 0)),
    ],
    A,
    b: [...rules.map(({ value }) => value), ...filled(count, isCvar ? 0 : threshold)],
    relations: [...rules.map(({ relation }) => relation), ...filled(count, ">=")],
    lower: [...plan.lower, ...filled(magnitudes, 0), isCvar ? -Infinity : 0, ...filled(count, 0)],
    upper: [...plan.upper, ...filled(magnitudes, Infinity), isCvar ? Infinity : 0, ...filled(count, Infinity)],
  };
}

/** From the definitions. */
export function riskOf({ scenarios, measure, level, threshold }, weights) {
  const returns = scenarios.map((row) => row.reduce((total, value, i) => total + value * weights[i], 0));
  const mean = (values, count) => values.reduce((total, value) => total + value, 0) / count;
  if (measure === "semivariance")
    return mean(
      returns.map((value) => Math.min(0, value - threshold) ** 2),
      returns.length,
    );
  const tail = Math.max(1, (1 - level) * returns.length);
  const worstFirst = returns.sort((first, second) => first - second);
  return mean(
    worstFirst.map((value, t) => -value * Math.min(1, Math.max(0, tail - t))),
    tail,
  );
}

/** The same plan with returns and a budget near 1, for a solver whose tolerances are absolute. */
export function inPlainUnits({ plan, unit, money }) {
  const rate = unit / 100;
  return planOver(
    plan.scenarios.map((row) => row.map((value) => value / rate)),
    {
      measure: plan.measure,
      level: plan.level,
      budget: plan.budget / money,
      threshold: plan.threshold / rate / money,
      target: plan.target === null ? null : plan.target / rate / money,
      lower: plan.lower.map((bound) => bound / money),
      upper: plan.upper.map((bound) => bound / money),
      limits: plan.limits.map((limit) => ({ ...limit, value: limit.value / money })),
      gross: plan.gross && plan.gross / money,
    },
  );
}
