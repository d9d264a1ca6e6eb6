import { CompensatedVector, compensatedDot } from "../../src/linalg/compensated";
import { dot, termsOf } from "../support/judge";
import { seededRandom } from "../support/random";
import { exactDot, exactSolve } from "../support/rational";

test("a sum that cancels to its last digit is still right to twelve digits", () => {
  const { normal } = seededRandom(1);
  for (let trial = 0; trial < 50; trial++) {
    const [x, y] = [0, 1].map(() => Array.from({ length: 20 }, normal));
    const start = -dot(x, y);
    const expected = exactDot(x, y).plus(start).toNumber();
    const vector = new CompensatedVector(1).addMultiple(start, [1]);
    x.forEach((factor, j) => vector.addMultiple(factor, [y[j]]));
    for (const sum of [compensatedDot(x, y, start), vector.rounded()[0], vector.dot([1])]) {
      expect(Math.abs(sum - expected)).toBeLessThan(1e-29 * termsOf(x, y));
    }
  }
});

test("numbers too large to split get the plain sum", () => {
  expect(compensatedDot([1e305, 1], [2, 1])).toBe(2e305);
});

test("the exact judge solves a system, and knows a singular one", () => {
  const rows = (text) => text.split(";").map((row) => row.split(",").map(Number));
  const x = exactSolve(rows("0,2,1;0.5,1,0;3,0,1"), [7, 2.5, 6]);
  expect(x.map((value) => value.toNumber())).toEqual([1, 2, 3]);
  expect(exactSolve(rows("1,2;2,4"), [1, 1])).toBeNull();
});
