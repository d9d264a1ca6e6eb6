// Published tables and peers' figures, through the worksheet functions.
import { dot } from "../support/judge";
import { readData, testWithData } from "../support/public-data";
import { call, closeTo } from "./sheets";

const reference = (name) => JSON.parse(readData("portfolio-references", `${name}.json`));
const values = (grid) => grid.map((row) => row.at(-1));
const expectWithin = (found, wanted, tolerance) => {
  expect(found).toHaveLength(wanted.length);
  expect(Math.max(...found.map((value, i) => Math.abs(value - wanted[i])))).toBeLessThanOrEqual(tolerance);
};

/** The papers' weights have no budget, so cash that earns no excess return takes up the rest. */
function unconstrained(means, cov, delta) {
  const withCash = [...cov.map((row) => [...row, 0]), [...cov.map(() => 0), 0]];
  return values(call("WEIGHTS", [[...means, 0]], withCash, "utility", delta, "none")).slice(0, -1);
}

testWithData("He and Litterman's tables", () => {
  const { inputs, expected, computed, digits } = reference("black-litterman-he-1999");
  const cov = call("CORR2COV", inputs.correlation, [inputs.volatility]);
  const market = [inputs.marketWeights];
  expectWithin(values(call("BLACKLITTERMAN", cov, market)), expected.prior, digits.absTolerance);
  expect(Object.keys(inputs.cases)).toHaveLength(4);
  for (const [table, { P, q, omegaScale }] of Object.entries(inputs.cases)) {
    const views = P.map((row, k) => [...row, "=", q[k], 1 / (1 + omegaScale[k])]);
    const mean = values(call("BLACKLITTERMAN", cov, market, views));
    const weights = unconstrained(mean, call("BLACKLITTERMAN", cov, market, views, "result=cov"), inputs.delta);
    expectWithin(mean, expected[table].mean, digits.absTolerance);
    expectWithin(weights, expected[table].weights, digits.absTolerance);
    expect({ mean, weights }).toEqual({
      mean: closeTo(computed[table].mean),
      weights: closeTo(computed[table].weights),
    });
  }
});

testWithData("Idzorek's tables", () => {
  const { inputs, expected, computed, digits } = reference("black-litterman-idzorek-2005");
  const { covariance, marketWeights, delta, tau, P, q, confidences } = inputs;
  const meansAt = (confidence) => {
    const views = P.map((row, k) => [...row, "=", q[k], confidence[k]]);
    return values(call("BLACKLITTERMAN", covariance, [marketWeights], views, `delta=${delta}; tau=${tau}`));
  };
  const weightsAt = (confidence) => unconstrained(meansAt(confidence), covariance, delta);
  expectWithin(meansAt([0, 0, 0]), expected.prior, digits.absToleranceMeans);
  expectWithin(meansAt(["", "", ""]), expected.table6Mean, digits.absToleranceMeans);
  expectWithin(weightsAt(["", "", ""]), expected.table6Weights, digits.absToleranceWeights);
  expectWithin(weightsAt([1, 1, 1]), expected.table7WeightsAtFullConfidence, digits.absToleranceWeights);
  expect(P.map((row) => dot(row, meansAt([1, 1, 1])))).toEqual(closeTo(q));
  expect(meansAt(confidences)).toEqual(closeTo(computed.meanWithConfidences));
  expect(weightsAt(confidences)).toEqual(closeTo(computed.weightsWithConfidences));
});

testWithData("the published risk budgets", () => {
  const { inputs, expected, computed, digits } = reference("risk-budgets");
  expect(Object.keys(inputs)).toHaveLength(5);
  for (const [name, { covariance, budgets }] of Object.entries(inputs)) {
    const weights = values(call("WEIGHTS", null, covariance, "parity", [budgets]));
    expect(weights).toEqual(closeTo(expected[name], digits[name]));
    expect(weights).toEqual(closeTo(computed[name]));
  }
});

testWithData("the published most diversified portfolios", () => {
  const { inputs, expected, computed, digits } = reference("max-diversification");
  expect(Object.keys(inputs)).toHaveLength(3);
  for (const [name, { covariance }] of Object.entries(inputs)) {
    const weights = values(call("WEIGHTS", null, covariance, "diversification"));
    expect(weights).toEqual(closeTo(expected[name], digits[name]));
    expect(weights).toEqual(closeTo(computed[name]));
  }
});

testWithData("scikit-learn's Ledoit–Wolf covariance", () => {
  const { inputs, expected, digits } = reference("ledoit-wolf");
  const cov = call("COV", inputs.returns, 1, "ledoitwolf");
  const ratios = cov.flatMap((row, i) => row.map((value, j) => value / expected.covariance[i][j]));
  expect(ratios).toEqual(closeTo(Array(25).fill(1), digits.significant));
});
