import { Matrix, inverse } from "ml-matrix";
import { seededRandom } from "../support/random";
import { factorCovariance, range, total } from "./mandates";
import { call, closeTo, refusal } from "./sheets";

const _ = null;
const NAMES = ["Oak", "Ash", "Elm"];
const bare = [
  [0.04, 0.01, 0],
  [0.01, 0.09, 0.02],
  [0, 0.02, 0.16],
];
const cov = [["", ...NAMES], ...bare.map((row, i) => [NAMES[i], ...row])];
const market = [[0.5, 0.3, 0.2]];
const PRIOR = [0.0575, 0.09, 0.095];
const meansOf = (...args) => call("BLACKLITTERMAN", ...args).map((row) => row.at(-1));
const means = (views, options = _) => meansOf(cov, market, views, options);

test("means and covariance are the textbook's, with its inverses", () => {
  for (const seed of range(40)) {
    const random = seededRandom(seed);
    const size = random.integer(2, 9);
    const risk = factorCovariance(random, size);
    const caps = range(size).map(() => random.between(1e9, 9e10));
    const [delta, tau] = [random.between(1, 5), random.between(0.01, 1)];
    const P = range(random.integer(1, 12)).map(() => range(size).map(() => random.normal()));
    const [q, c] = [P.map(() => random.between(-0.1, 0.1)), P.map(() => random.between(0.05, 0.95))];

    const [S, picks] = [new Matrix(risk), new Matrix(P)];
    const prior = S.mmul(Matrix.columnVector(caps)).mul(delta / total(caps));
    const own = picks.mmul(S).mmul(picks.transpose()).diag();
    const weighted = picks.transpose().mmul(Matrix.diag(own.map((variance, k) => c[k] / (1 - c[k]) / tau / variance)));
    const precision = inverse(Matrix.mul(S, tau));
    const M = inverse(Matrix.add(precision, weighted.mmul(picks)));
    const posterior = M.mmul(precision.mmul(prior).add(weighted.mmul(Matrix.columnVector(q))));

    const args = [risk, [caps], P.map((row, k) => [...row, "=", q[k], c[k]])];
    const options = `delta=${delta}; tau=${tau}`;
    expect(call("BLACKLITTERMAN", ...args, options)).toEqual(closeTo(posterior.to2DArray()));
    expect(call("BLACKLITTERMAN", ...args, `${options}; result=cov`)).toEqual(closeTo(Matrix.add(S, M).to2DArray()));
  }
});

test("without views it is the prior, laid out as MEAN does, whose optimum is the market", () => {
  const caps = [
    ["Company", "Market cap"],
    ["ELM", 4e9],
    ["Oak", 1e10],
    ["Ash", 6e9],
  ];
  const prior = call("BLACKLITTERMAN", cov, caps);
  expect(prior).toEqual(closeTo(NAMES.map((name, i) => [name, PRIOR[i]])));
  expect(call("WEIGHTS", prior, cov, "sharpe").flat()).toEqual(closeTo(market[0]));
  expect(
    call("WEIGHTS", prior, call("BLACKLITTERMAN", cov, caps, _, "result=cov"), "utility", 2.5 / 1.05).flat(),
  ).toEqual(closeTo(market[0]));
  for (const none of ["", 0, [["", "", "", "=", "", 0.5]]]) expect(means(none)).toEqual(closeTo(PRIOR));
});

test("a confidence is how far a lone view moves its mean", () => {
  for (const [typed, share] of [
    [0, 0],
    [0.25, 0.25],
    ["", 0.5],
    ["60%", 0.6],
    [1, 1],
  ]) {
    expect(means([[1, 0, 0, "=", 0.1575, typed]])[0]).toBeCloseTo(0.0575 + 0.1 * share, 14);
  }
});

test("views may have names, a header in any order, blanks, padding, and a confidence in some rows", () => {
  const plain = means([
    [1, -1, 0, "=", 0.02, 0.5],
    [0, 0, 1, "=", 0.05, 0.8],
  ]);
  const dressed = [
    ["My views", "", "", "", "", "", "", ""],
    ["View", "Elm", "ash", "Oak", "", "Return", "Confidence", "Why"],
    ["Oak beats Ash", "", -1, 1, "=", "2%", "", "cheap"],
    ["", "", "", "", "", "", "", ""],
    ["Elm", 1, "", "", "'=", 0.05, 0.8, ""],
    ["", "", "", "", "=", "", "", ""],
    ["", "", "", "", "", "", "", ""],
  ];
  expect(means(dressed)).toEqual(closeTo(plain));
  const lone = closeTo(means([[0, 1, 0, "=", 0.05]]));
  expect(means([["", 1, "", "=", 0.05]])).toEqual(lone);
  expect(means([["Ash", "", 1, "", "=", 0.05, ""]])).toEqual(lone);
});

test("certain views may repeat one another, but not contradict", () => {
  const certain = [
    ["Oak", 1, 0, 0, "=", 0.1, 1],
    ["Ash", 0, 1, 0, "=", 0.07, 1],
  ];
  const spread = (value, confidence) => [["Spread", 1, -1, 0, "=", value, confidence], ...certain];
  expect(means(spread(0.03, 1))).toEqual(closeTo(means(certain)));
  expect(means(spread(0.5, 0.99))).toEqual(closeTo(means(certain)));
  expect(refusal("BLACKLITTERMAN", cov, market, spread(0.04, 1))).toMatch(
    /#VALUE! In views, "Ash" is certain of a return of 0.07, but it must be 0.06 given "Spread" and "Oak"/,
  );
});

test("a singular covariance works: twins move together, and cash stays riskless", () => {
  const twins = [
    [0.04, 0.04, 0],
    [0.04, 0.04, 0],
    [0, 0, 0],
  ];
  const view = [[1, 0, 0, "=", 0.12, 1]];
  expect(meansOf(twins, market, [...view, [0, 0, 1, "=", 0, 0.5]])).toEqual(closeTo([0.12, 0.12, 0]));
  expect(call("BLACKLITTERMAN", twins, market, view, "result=cov")).toEqual(closeTo(twins));
  expect(refusal("BLACKLITTERMAN", twins, market, [[1, -1, 0, "=", 0.01]])).toMatch(
    /row 1 is about a portfolio that has no risk/,
  );
});

test.each([
  [
    [market, [[1, 0, 0, "=", 0.1, 60]]],
    /row 1, column 6 is 60, but a confidence is from 0 to 100%. For 60%, enter 60% or 0.6/,
  ],
  [[market, [[1, 0, 0, "=", 0.1, -0.1]]], /is -0.1, but a confidence/],
  [[market, [[1, 0, 0, "=", 0.1, "high"]]], /column 6 holds the text "high"/],
  [[market, [[1, 0, 0, "=", "", 0.5]]], /column 5 is empty. Enter the view's return/],
  [[market, [[1, 0, 0, "=", 0.1, 0.5, 2]]], /column 7 holds a value too many/],
  [[market, [[1, 0, 0, ">=", 0.1]]], /column 4 holds the text ">=". Enter = there/],
  [[market, [[1, 0, 0, 0.1]]], /views has no column of =/],
  [[market, [[1, 0, 0, "="]]], /no returns after its =/],
  [[market, [[1, 0, "=", 0.1]]], /are 1×2, but cov is 3×3.*each view, with 3 columns/],
  [[market, [[0, 0, 0, "=", 0.1]]], /Row 1 of views has a return, but no weight/],
  [[_], /market is empty/],
  [[[[1, -1, 0]]], /market must add up to more than 0/],
  [[[[0.5, 0.5]]], /market is 1×2/],
  [[market, _, "tau=0"], /tau must be above 0/],
  [[market, _, "delta=-1"], /delta cannot be negative/],
])("it refuses %j", (args, message) => {
  expect(refusal("BLACKLITTERMAN", cov, ...args)).toMatch(message);
});

test("it refuses a covariance that is not convex", () => {
  expect(refusal("BLACKLITTERMAN", bare.with(0, [0.0001, 0.01, 0]), market)).toMatch(/not convex.*NEARESTCOV/);
});
