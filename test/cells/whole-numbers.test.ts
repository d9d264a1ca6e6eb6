import { readAlgebra, writeAlgebra } from "../../src/algebra";
import { call, refusal } from "../portfolio/sheets";
import { labelled } from "./examples";

const SKIPPED = [null, null, null, null, null, null];
const PLAN = "max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0";
const Q = labelled(
  ["Oak desks", "Chairs", "Shelves"],
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
);
const nearest = (options) => [Q, [[-1.4, -2.7, 0.6]], ...SKIPPED.slice(1), options];

test.each([
  ["integer=all", [1, 3, -1]],
  ["integer=1 3", [1, 2.7, -1]],
  ["integer=1,3; gap=1%", [1, 2.7, -1]],
  ["integer=2-3", [1.4, 3, -1]],
  ["integer=oak desks, Shelves", [1, 2.7, -1]],
  ["integer=Chairs; binary=Shelves", [1.4, 3, 0]],
  ["binary=all", [1, 1, 0]],
  ["integer=none", [1.4, 2.7, -0.6]],
  [[["integer", "Oak desks", 2, 0]], [1, 3, -0.6]],
])("the options %j", (options, x) => {
  expect((call("ARGMIN", ...nearest(options)) as number[][]).flat()).toEqual(x);
});

test.each([
  ["integer=Tables", 'lists "Tables", which is none of the 3 variables'],
  ["binary=4", 'lists "4"'],
  ["integer=0 1 0", 'lists "0"'],
  [[["integer", 1, 1, 0]], "lists Oak desks twice"],
  ["integer=all; method=hildreth", "method=hildreth does not apply to whole numbers"],
])("refuses the options %j", (options, message) => {
  expect(refusal("ARGMIN", ...nearest(options))).toContain(message);
});

test("int and bin in algebra are solved, and printed back", () => {
  const card = call("SOLVE", `${PLAN}; int x, y`);
  expect([card[0][1], card[1].slice(1, 3), card[4][1]]).toEqual(["optimal", [0, 5], 40]);
  expect(card[0][2]).toMatch(/proves that no whole-numbered point is better\. The multipliers are those with/);
  expect(call("ARGMIN", PLAN, ...SKIPPED, "binary=y")).toEqual([[5], [1]]);
  const { problem, sense } = readAlgebra(`${PLAN}; int x; bin y`);
  const lines = writeAlgebra(problem, sense);
  expect(lines.slice(-3)).toEqual(["x ≥ 0", "int x", "bin y"]);
  expect(readAlgebra(lines.join("\n")).problem).toEqual(problem);
});

test("CHECK holds x to whole numbers", () => {
  const check = (x) => call("CHECK", [x], `${PLAN}; int x, y`) as unknown[][];
  expect(
    check([2.25, 3.75])
      .slice(7)
      .map((row) => row.slice(0, 2)),
  ).toEqual([
    ["x is whole", 0.25],
    ["y is whole", 0.25],
  ]);
  expect(
    [
      [2.25, 3.75],
      [3, 3],
      [0, 5],
    ].map((x) => check(x)[0][1]),
  ).toEqual(["infeasible", "feasible", "optimal"]);
});

test("DUAL refuses whole numbers, and HISTORY and SENSITIVITY hold them fixed", () => {
  const text = "min (x - 1.4)^2 + (y - 2)^2; x + y <= 2.5; int x";
  expect(refusal("DUAL", text)).toMatch(/^#VALUE! The card's dual does not apply to whole numbers/);
  expect(call("HISTORY", text)[1].slice(0, 2)).toEqual(["exact", 1]);
  const report = call("SENSITIVITY", text) as unknown[][];
  expect(report[1].slice(0, 6)).toEqual(["row 1", "binding", 0, -1, "-∞", 3]);
  expect(report.at(-1)[0]).toMatch(/whole numbers fixed/);
});

test("LSQ fits whole coefficients beside a free intercept", () => {
  const fitted = call("LSQ", [[0], [1], [2]], [[0.5], [2.1], [3.7]], null, null, null, "integer=all; intercept=yes");
  expect(fitted).toEqual([[2], [expect.closeTo(0.1, 12)]]);
});
