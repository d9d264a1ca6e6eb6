import { readData, testWithData } from "../support/public-data";
import { seededRandom } from "../support/random";
import { range, total } from "./mandates";
import { call, refusal } from "./sheets";

const sharesOf = (...args) =>
  call("SHARES", ...args)
    .slice(1, -1)
    .map((row) => row[1]);
const missOf = (weights, prices, budget, shares) =>
  total(shares.map((count, i) => (count * prices[i] - weights[i] * budget) ** 2));

function randomOrder(seed, size, dearest) {
  const random = seededRandom(seed);
  const draws = range(size).map(() => random.between(0.05, 1));
  const prices = draws.map(() => Math.round(100 * dearest ** random.between(0.2, 1)) / 100);
  return { weights: draws.map((draw) => draw / total(draws)), prices };
}

test("spills a row an asset and the cash, with prices matched by name", () => {
  expect(
    call(
      "SHARES",
      [
        ["Oak", 0.6],
        ["Ash", 0.4],
        ["Yew", 0],
      ],
      [
        ["Yew", "Ash", "Oak"],
        ["", 110, 170],
      ],
      1000,
    ),
  ).toEqual([
    ["Asset", "Shares", "Value", "Weight"],
    ["Oak", 3, 510, 0.51],
    ["Ash", 4, 440, 0.44],
    ["Yew", 0, 0, 0],
    ["Cash", "", 50, 0.05],
  ]);
});

test("buys in lots, sells short, and spends the last cent", () => {
  expect(sharesOf([[0.5, 0.5]], [[13, 21]], 10_000, "lot=100")).toEqual([400, 200]);
  expect(sharesOf([[1.3, -0.3]], [[100, 70]], 1000)).toEqual([13, -5]);
  expect(sharesOf([[1 / 3, 2 / 3]], [[0.1, 0.2]], 0.3)).toEqual([1, 1]);
});

testWithData("matches the reference allocation", () => {
  const { inputs, computed } = JSON.parse(readData("portfolio-references", "share-allocation.json"));
  expect(sharesOf([inputs.names, inputs.weights], [inputs.prices], inputs.budget)).toEqual(computed.l2.shares);
});

test("agrees with trying every order", () => {
  for (const seed of range(60)) {
    const { weights, prices } = randomOrder(seed, 4, 300);
    const budget = 500;
    const least = (i, cash) =>
      i === weights.length
        ? 0
        : Math.min(
            ...range(Math.floor(Math.min(cash / prices[i] + 1e-9, (weights[i] * budget) / prices[i] + 1)) + 1).map(
              (count) => (count * prices[i] - weights[i] * budget) ** 2 + least(i + 1, cash - count * prices[i]),
            ),
          );
    const shares = sharesOf([weights], [prices], budget, "gap=0");
    expect(missOf(weights, prices, budget, shares)).toBeCloseTo(least(0, budget), 6);
  }
});

test("proves an order of 200 assets", () => {
  for (const seed of range(4)) {
    const { weights, prices } = randomOrder(seed, 200, 2000);
    const shares = sharesOf([weights], [prices], 1e6);
    expect(total(shares.map((count, i) => count * prices[i]))).toBeLessThanOrEqual(1e6 + 1e-6);
    expect(shares.every(Number.isInteger)).toBe(true);
  }
});

test.each([
  [[[[0.5, 0.5]], [[10, 0]], 100], 'The price of "Asset 2" must be above 0'],
  [[[[0.5, 0.5]], [[10, 20, 30]], 100], "but weights has 2 assets"],
  [[[[60, 40]], [[10, 20]], 100], "The weights add up to 100"],
  [[[[0.5, 0.5]], [[10, 20]], -1], "budget must be above 0"],
  [[[[0.5, 0.5]], [[10, 20]], 100, "lot=0"], "lot must be above 0"],
])("refuses %j", (args, message) => {
  expect(refusal("SHARES", ...args)).toContain(message);
});
