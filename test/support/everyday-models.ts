// Sparse models of the kinds that people build in sheets, as triplets. All their data are synthetic.
import { seededRandom } from "./random";
import { triplets } from "./triplets";

const list = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Ship from sources to sinks at the least cost. There is a tenth more supply than demand. */
export function transport(sources, sinks, seed = 1) {
  const { integer } = seededRandom(seed);
  const demands = list(sinks, () => integer(20, 100));
  const shares = list(sources, () => integer(20, 100));
  const total = (values) => values.reduce((sum, value) => sum + value);
  const supplies = shares.map((share) => Math.ceil((1.1 * share * total(demands)) / total(shares)));
  const n = sources * sinks;
  const A = triplets(sources + sinks, n, (add) => {
    for (let route = 0; route < n; route++) {
      add(Math.floor(route / sinks), route, 1);
      add(sources + (route % sinks), route, 1);
    }
  });
  return {
    c: list(n, () => integer(1, 50)),
    A,
    b: [...supplies, ...demands],
    relations: [...supplies.map(() => "<="), ...demands.map(() => ">=")],
    lower: list(n, () => 0),
    upper: list(n, () => Infinity),
  };
}

/** The nearest rising sequence to a noisy ramp. */
export function isotonic(n, seed = 1) {
  const { normal } = seededRandom(seed);
  const A = triplets(n - 1, n, (add) => {
    for (let i = 0; i < n - 1; i++) {
      add(i, i, -1);
      add(i, i + 1, 1);
    }
  });
  return {
    Q: triplets(n, n, (add) => list(n, (j) => add(j, j, 1))),
    c: list(n, (j) => -(j / n + 0.2 * normal())),
    A,
    b: list(n - 1, () => 0),
    relations: list(n - 1, () => ">="),
    lower: list(n, () => -Infinity),
    upper: list(n, () => Infinity),
  };
}

/** What to make and to stock of each product in each period, for a seasonal demand whose peaks pass a shared capacity. */
export function production(products, periods, seed = 1) {
  const { between } = seededRandom(seed);
  const plans = products * periods;
  const costs = list(products, () => ({
    unit: between(4, 8),
    square: between(0.02, 0.06),
    holding: between(0.2, 0.8),
  }));
  const costOf = (plan) => costs[plan % products];
  const season = (plan) => 1 - 0.4 * Math.cos((2 * Math.PI * Math.floor(plan / products)) / 12);
  const A = triplets(plans + periods, 2 * plans, (add) => {
    for (let plan = 0; plan < plans; plan++) {
      add(plan, plan, 1);
      if (plan >= products) add(plan, plans + plan - products, 1);
      add(plan, plans + plan, -1);
      add(plans + Math.floor(plan / products), plan, 1);
    }
  });
  return {
    Q: triplets(2 * plans, 2 * plans, (add) => list(plans, (plan) => add(plan, plan, costOf(plan).square))),
    c: [...list(plans, (plan) => costOf(plan).unit), ...list(plans, (plan) => costOf(plan).holding)],
    A,
    b: [...list(plans, (plan) => Math.round(season(plan) * between(80, 120))), ...list(periods, () => 115 * products)],
    relations: [...list(plans, () => "="), ...list(periods, () => "<=")],
    lower: list(2 * plans, () => 0),
    upper: list(2 * plans, () => Infinity),
  };
}
