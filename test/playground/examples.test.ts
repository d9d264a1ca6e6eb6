import { readAlgebra } from "../../src/algebra";
import { EXAMPLES, TEMPLATE_LIMITS, cardPlan, templatePlan } from "../../src/examples";
import { isErrorValue } from "../../src/workbook/workbook";
import { openPlan } from "../support/headless-sheet";

const open = (id) => openPlan(EXAMPLES.find((example) => example.id === id).plan());
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const sum = (values) => values.reduce((total, value) => total + value, 0);

test("the portfolio card has the optimum, the dual, and the run that the cards print", async () => {
  const { values, value } = await open("portfolio-card");
  expect(await value("I4")).toBe("optimal");
  expect(await values("I5:K5")).toEqual([near([5000, 5000, 0])]);
  expect(await values("I7:M7")).toEqual([near([175000, 2300000, 0, 0, 0], 3)]);
  expect(await values("I73:J73")).toEqual([near([-43.987252, 3.3512039], 5)]);
  expect(await values("H78:M78")).toEqual([["E vector", -10000, 800, 0, 0, 0]]);
  expect(await value("I39")).toBe("not converged");
  expect(await values("I40:K40")).toEqual([near([1992.79439, 7655.682777, 847.5071055], 5)]);
});

test("no required return makes the portfolio card's spills collide", async () => {
  const { values, set } = await open("portfolio-card");
  for (const required of [0, 500, 701, 850, 1000, 1100]) {
    await set("F15", required);
    expect((await values("A1:P90")).flat().filter(isErrorValue)).toEqual([]);
  }
});

test.each([
  ["example-1", [1, 1], [1, 1, 0, 0], -3, [1, 1, -2, -2]],
  ["example-2", [3, 5], [2, 0, 0, 0], -29, [5, 1, -5, -8]],
])("%s has the cards' figures", async (id, x, lambda, objective, e) => {
  const { values, value } = await open(id);
  expect(await values("H5:I5")).toEqual([near(x)]);
  expect(await values("H7:K7")).toEqual([near(lambda)]);
  expect(await value("H8")).toBeCloseTo(objective, 9);
  expect(await values("G46:K46")).toEqual([["E vector", ...near(e)]]);
});

test("the algebra follows the numbers beside its lines, and a line added below them", async () => {
  const { values, value, set } = await open("algebra");
  expect(await values("E5:F5")).toEqual([near([20, 40])]);
  expect(await value("E8")).toBeCloseTo(2300, 9);
  expect(await values("D10:F10")).toEqual([["Variables", "x", "y"]]);
  await set("B7", 50);
  expect(await values("E5:F5")).toEqual([near([10, 30])]);
  await set("A10", "x >= 15");
  expect(await values("E5:F5")).toEqual([near([15, 20])]);
});

test.each([
  ["max 5 - (x - 1)^2", [1], 5],
  ["min (a - 3)^2 + (b - 3)^2; Sum: a + b = 4; a <= 1", [1, 3], 4],
  ["max 3x1 + 2x2 - 1e-7; x1 + x2 <= 4; 0 <= x1, x2 <= 3", [3, 1], 11 - 1e-7],
])("%s keeps its solution as Q, c and A", async (text, x, objective) => {
  const { values } = await openPlan(cardPlan(readAlgebra(text)));
  const cells = await values("A4:J9");
  const row = (label) => cells.find((each) => each.includes(label));
  const line = (label) => row(label).slice(row(label).indexOf(label) + 1);
  expect(line("Primal Variables: x").slice(0, x.length)).toEqual(near(x));
  expect(line("Objective Function")[0]).toBeCloseTo(objective, 12);
});

test("the style analysis finds the mix that the fund was made from", async () => {
  const { values, value } = await open("style-analysis");
  const [estimated] = await values("B6:G6");
  [0.45, 0, 0.2, 0.1, 0.25, 0.001].forEach((share, i) => expect(Math.abs(estimated[i] - share)).toBeLessThan(0.02));
  expect(sum(estimated.slice(0, 5))).toBeCloseTo(1, 12);
  expect(await value("B9")).toBeGreaterThan(0.95);
});

describe("a template", () => {
  test.each([
    [1, 0],
    [1, 1],
    [2, 0],
    [3, 5],
    [12, 1],
  ])("of %i variables and %i rows starts solved", async (variables, rows) => {
    const { values } = await openPlan(templatePlan(variables, rows));
    const cells = await values("A1:J60").then((rows) => rows.flat());
    expect(cells[cells.indexOf("SOLUTION") + 1]).toBe("optimal");
  });

  test("solves what is typed into it", async () => {
    const { values, set } = await openPlan(templatePlan(2, 1));
    for (const [cell, content] of Object.entries({ B5: 2, C6: 2, B13: 1, C13: 1, E13: 4, B18: 1 }))
      await set(cell, content);
    expect(await values("G5:I5")).toEqual([["Primal Variables: x", ...near([1, 3])]]);
  });

  test.each([
    [0, 1],
    [1.5, 1],
    [NaN, 1],
    [2, -1],
    [TEMPLATE_LIMITS.variables + 1, 1],
    [2, TEMPLATE_LIMITS.rows + 1],
  ])("of %d by %d is refused", (variables, rows) => {
    expect(() => templatePlan(variables, rows)).toThrow(/whole number from/);
  });
});
