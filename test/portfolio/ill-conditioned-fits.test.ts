import { findOptimum } from "../../src/taskpane/walk/optimum";
import { column } from "../cells/examples";
import { readData, testWithData } from "../support/public-data";
import { exactDot, exactSolve } from "../support/rational";
import { seededRandom } from "../support/random";
import { range } from "./mandates";
import { call, refusal } from "./sheets";

const fit = (...args) => call("LSQ", ...args).flat();
const worstShare = (found, right) => Math.max(...right.map((value, j) => Math.abs(found[j] / value - 1)));

for (const file of ["nist-filip-ones", "nist-filip-intercept"]) {
  testWithData(`${file} has seven of NIST's certified digits, with and without bounds that do not bind`, () => {
    const { args, expected } = JSON.parse(readData("reports", `${file}.json`));
    const [X, y, , , , options] = args;
    for (const bound of [null, 1e4, 1e30]) {
      expect(worstShare(fit(X, y, bound && -bound, bound, null, options), expected.flat())).toBeLessThan(1e-7);
    }
  });
}

describe("a cubic in calendar years", () => {
  const { normal } = seededRandom(5);
  const X = range(30).map((t) => [1, 2, 3].map((power) => (1995 + t) ** power));
  const y = range(30).map((t) => 100 + 3 * t - 0.2 * t ** 2 + 0.01 * t ** 3 + normal());
  const args = [X, column(y), -1e9, 1e9, null, "intercept=yes"];

  test("has the coefficients that exact arithmetic gives", () => {
    const columns = range(4).map((j) => X.map((row) => row[j] ?? 1));
    const gram = columns.map((left) => columns.map((right) => exactDot(left, right)));
    const pulls = columns.map((left) => exactDot(left, y));
    const right = exactSolve(gram, pulls).map((value) => value.toNumber());
    expect(worstShare(fit(...args), right)).toBeLessThan(1e-14);
  });

  test("is finished in the pane as LSQ finishes it", () => {
    expect(findOptimum({ name: "LSQ", args })).toMatchObject({ status: "optimal", x: fit(...args).slice(0, 3) });
  });
});

test("beside an intercept, a constant column gets nothing and a full set of dummies still fits", () => {
  const y = column([3, 5, 7, 9]);
  const withIntercept = (X) => fit(X, y, null, null, null, "intercept=yes");
  expect(withIntercept(range(4).map((t) => [0.7, t]))).toEqual([0, 2, 3]);
  expect(withIntercept(range(4).map((t) => [1 - (t % 2), t % 2]))).toEqual([-1, 1, 6]);
  expect(withIntercept(range(4).map((t) => [t % 2 ? 0.1 + 0.2 : 0.3, t]))).toEqual([0, 2, 3]);
});

test("dummies for groups of unequal size share a fit by their spread, not by their length", () => {
  const groups = range(12).map((t) => Number(t >= 2) + Number(t >= 6));
  const X = groups.map((group) => range(3).map((j) => Number(j === group)));
  const found = fit(X, column(groups.map((group) => 10 + 3 * group)), null, null, null, "intercept=yes");
  const constant = (20 * 10 + 32 * 13 + 36 * 16) / 88;
  expect(worstShare(found, [10 - constant, 13 - constant, 16 - constant, constant])).toBeLessThan(1e-12);
});

test.each([
  [1.7e12, 1000],
  [1.7e12, 7],
  [1.7e15, 1],
  [45_000, 2 ** -17],
])("an exact line through times from %d in steps of %d is found, though its intercept cancels", (start, step) => {
  const X = range(10).map((t) => [start + step * t]);
  const found = fit(X, column(range(10).map((t) => 3 + t / 10)), 0, null, null, "intercept=yes; dates=none");
  expect(worstShare(found, [0.1 / step, 3 - (0.1 * start) / step])).toBeLessThan(1e-14);
});

test("a fit that the data's last digits decide is refused, and the columns are named", () => {
  const X = range(9).map((t) => [t + 1, t + 1 + 1e-12 * (t % 2)]);
  expect(refusal("LSQ", [["Gross", "Net"], ...X], column(range(9).map((t) => t % 2)))).toMatch(
    /^#N\/A not converged: The fit is too ill-conditioned to prove: the columns of Gross and Net/,
  );
});
