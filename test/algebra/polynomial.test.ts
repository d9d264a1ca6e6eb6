import { Polynomial } from "../../src/algebra/polynomial";

const [x, y] = [0, 1].map(Polynomial.variable);

test("a product keeps its factors, and expands to its coefficients", () => {
  const product = x.scaled(2, 1).times(y.minus(x).scaled(1, 3));
  expect(product.products.size).toBe(1);
  expect(product.valueAt([2, 5])).toBe(30);
  const { constant, linear, quadratic } = product.expand();
  expect([constant, Object.fromEntries(linear), Object.fromEntries(quadratic.get(0))]).toEqual([
    3,
    { 0: 5, 1: 1 },
    { 0: -2, 1: 2 },
  ]);
});

test("the degree stops at two, counted after terms cancel", () => {
  expect(x.times(x).times(y)).toBeNull();
  expect(x.times(x).times(y.minus(y)).degree).toBe(0);
  const shifted = x.scaled(1, 1);
  expect(shifted.times(shifted).minus(x.times(x)).times(y).valueAt([3, 2])).toBe(14);
});

test("terms that cancel leave no rounding behind", () => {
  expect(Polynomial.sum([x, x, x], [0.1, 0.2, -0.3]).degree).toBe(0);
  expect(Polynomial.sum([x, x], [1, -1 + 1e-12]).degree).toBe(1);
});

test("a chain of differences keeps its terms, however long it is", () => {
  let stock = Polynomial.sum(Array.from({ length: 40 }, (_, j) => Polynomial.variable(j)));
  for (let period = 0; period < 200; period++) stock = stock.plus(stock.scaled(1, 1).minus(stock));
  expect([stock.constant, ...stock.terms.values()]).toEqual([200, ...Array(40).fill(1)]);
});

test("a long running total, and sums that share their parts, are collected without recursion", () => {
  let total = Polynomial.constant(0);
  for (let j = 0; j < 50_000; j++) total = total.plus(Polynomial.variable(j));
  for (let level = 0; level < 100; level++) total = total.plus(total);
  expect([total.terms.size, total.terms.get(7)]).toEqual([50_000, 2 ** 100]);
});
