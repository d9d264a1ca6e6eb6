// The portfolio goals as textbook programs for a peer solver, sharing nothing with src/portfolio.
// The variables are the weights w, then the amounts traded u ≥ |w − holdings|, then under a cap on gross
// exposure the sizes v ≥ |w|, then a scale k: 1 but for Sharpe ratios.
import { dot } from "../support/judge";
import { prepareClarabel } from "../support/peers";
import { quadratic, range, total } from "./mandates";

const SCALE = 100;

export function figuresOf({ means, cov, cost, holdings, benchmark }, weights) {
  const traded = weights.map((weight, i) => (holdings ? Math.abs(weight - holdings[i]) : 0));
  const exposures = weights.map((weight, i) => weight - (benchmark?.[i] ?? 0));
  return {
    expected: dot(means, weights) - dot(cost, traded),
    variance: quadratic(cov, exposures),
    turnover: total(traded),
  };
}

/** Minimises ½·variance − returnWeight·return, under the mandate and the rows that `more` makes from its parts. */
function solveWithPeer(mandate, returnWeight, more) {
  const { means, cov, cost, lower, upper, limits, budget, turnover, gross } = mandate;
  const size = means.length;
  const zeros = means.map(() => 0);
  const [holdings, benchmark] = [mandate.holdings ?? zeros, mandate.benchmark ?? zeros];
  const unit = (i, value = 1) => zeros.with(i, value);
  const sizes = gross === undefined ? [] : zeros;
  const row = (w, u, k, v = sizes) => [...w, ...u, ...v, k];
  const ones = zeros.map(() => 1);
  const gains = row(
    means,
    cost.map((rate) => -rate),
    0,
  );

  const rows = [
    [row(ones, zeros, -budget), "=", 0],
    ...limits.map(({ coefficients, relation, value }) => [row(coefficients, zeros, -value), relation, 0]),
    ...(turnover < Infinity ? [[row(zeros, ones, -turnover), "<=", 0]] : []),
    ...(gross === undefined ? [] : [[row(zeros, zeros, -gross, ones), "<=", 0]]),
    ...sizes.flatMap((_, i) => [1, -1].map((sign) => [row(unit(i, sign), zeros, 0, unit(i)), ">=", 0])),
    ...range(size).flatMap((i) => [
      [row(unit(i, -1), unit(i), holdings[i]), ">=", 0],
      [row(unit(i), unit(i), -holdings[i]), ">=", 0],
      [row(zeros, unit(i), -100), "<=", 0],
      ...(lower[i] > -Infinity ? [[row(unit(i), zeros, -lower[i]), ">=", 0]] : []),
      ...(upper[i] < Infinity ? [[row(unit(i), zeros, -upper[i]), "<=", 0]] : []),
    ]),
    ...more({ gains, scale: row(zeros, zeros, 1) }),
  ];
  const exposures = [
    ...range(size).map((i) => unit(i)),
    ...[...zeros, ...sizes].map(() => zeros),
    benchmark.map((weight) => -weight),
  ];
  const x = prepareClarabel(
    {
      Q: exposures.map((left) =>
        exposures.map(
          (right) =>
            SCALE *
            dot(
              left,
              cov.map((line) => dot(line, right)),
            ),
        ),
      ),
      c: gains.map((gain) => -SCALE * returnWeight * gain),
      A: rows.map(([coefficients]) => coefficients),
      relations: rows.map(([, relation]) => relation),
      b: rows.map(([, , value]) => value),
      lower: gains.map(() => -Infinity),
      upper: gains.map(() => Infinity),
    },
    1e-12,
  )();
  return x.slice(0, size).map((weight) => weight / x.at(-1));
}

const byUtility = (mandate, returnWeight) => solveWithPeer(mandate, returnWeight, ({ scale }) => [[scale, "=", 1]]);

export const peerWeights = {
  variance: (mandate) => byUtility(mandate, 0),
  utility: (mandate, aversion) => byUtility(mandate, 1 / aversion),
  return: (mandate, target) =>
    solveWithPeer(mandate, 0, ({ gains, scale }) => [
      [scale, "=", 1],
      [gains, ">=", target],
    ]),
  /** Scaled weights whose excess return is fixed, and whose variance is then least. */
  sharpe: (mandate, riskFree) => {
    const hurdle = mandate.benchmark ? dot(mandate.means, mandate.benchmark) : riskFree;
    return solveWithPeer(mandate, 0, ({ gains, scale }) => [
      [scale, ">=", 0],
      [gains.with(-1, -hurdle), "=", 0.1],
    ]);
  },
  /** By bisection on the weight given to return. */
  risk: (mandate, cap) => {
    let [low, high] = [1e-4, 1e2];
    for (let step = 0; step < 32; step++) {
      const middle = Math.sqrt(low * high);
      if (figuresOf(mandate, byUtility(mandate, middle)).variance > cap ** 2) high = middle;
      else low = middle;
    }
    return byUtility(mandate, low);
  },
};
