import { readAlgebra } from "../../src/algebra";
import { evaluate } from "../../src/cells";
import { EXAMPLES, cardPlan, templatePlan } from "../../src/examples";
import { isErrorValue } from "../../src/workbook/workbook";
import { openPlan } from "../support/headless-sheet";

const near = (values) => values.map((value) => expect.closeTo(value, 6));

/** A sheet with what a user does to it. Rows count from 1 and columns by letter, and results are found by their labels. */
async function open(source) {
  const plan = typeof source === "string" ? EXAMPLES.find(({ id }) => id === source).plan() : source;
  const book = await openPlan(plan);
  const cells = () => book.values("A1:Z110");
  const then = (change) => (change(book.sheet()), book.calculated());
  return {
    ...book,
    insertRow: (row) => then((sheet) => sheet.insertRowBefore(row - 1)),
    deleteRows: (row, count) => then((sheet) => sheet.deleteRows(row - 1, count)),
    insertColumn: (letter) => then((sheet) => sheet.insertColumnBefore(letter.charCodeAt(0) - 65)),
    type: (address, ...rows) => book.workbook.writeValues(book.area(address), rows).then(book.calculated),
    errors: async () => (await cells()).flat().filter(isErrorValue),
    async beside(label) {
      const row = (await cells()).find((each) => each.includes(label));
      return row.slice(row.indexOf(label) + 1).filter((cell) => cell !== null);
    },
  };
}

describe("the portfolio card", () => {
  test("takes a constraint before the first, between, in a spare row and after the last", async () => {
    const card = await open("portfolio-card");
    // From the bottom up, each cap on x₁ tighter than the one before.
    for (const [row, cap] of [18, 16, 15, 14].map((row, index) => [row, 4000 - 500 * index])) {
      if (row !== 16) await card.insertRow(row);
      await card.type(`A${row}`, [row === 15 ? "" : `Cap ${row}`, 1, 0, 0, "<=", cap]);
      expect((await card.beside("Primal Variables: x"))[0]).toBeCloseTo(cap, 6);
    }
    expect([await card.errors(), await card.value("A3")]).toEqual([[], null]);
    expect(await card.beside("E vector")).toHaveLength(6 + 3);
  });

  test("takes a variable after the last, survives deleted rows, and tells of a stray number", async () => {
    const card = await open("portfolio-card");
    await card.deleteRows(16, 2);
    expect(await card.errors()).toEqual([]);
    await card.insertColumn("E");
    await card.insertRow(8);
    await card.type("E5", [0], [0], [0], [2]);
    await card.type("B8", [0, 0, 0]);
    await card.type("E15", [1], [0.08]);
    expect(await card.beside("Primal Variables: x")).toHaveLength(4);
    expect((await card.beside("Primal Variables: x"))[3]).toBeGreaterThan(1000);
    expect([await card.errors(), await card.value("A3")]).toEqual([[], null]);
    expect(await card.value("I3")).toMatch("KKT conditions hold");

    await card.type("A19", ["Below the bounds", 1, 0, 0, 0, "<=", 10]);
    expect(await card.value("A3")).toMatch("is left out");
  });
});

describe("a template", () => {
  test.each([0, 2])("of %i rows takes one that is inserted after its last", async (rows) => {
    const template = await open(templatePlan(2, rows));
    await template.type("B5", [2, 0], [0, 2]);
    await template.insertRow(13 + rows);
    await template.type(`B${13 + rows}`, [1, 1, ">=", 4]);
    expect(await template.beside("Primal Variables: x")).toEqual(near([2, 2]));
  });

  test("reads an emptied cost as 0 and an emptied bound as none", async () => {
    const template = await open(templatePlan(2, 0));
    await template.type("B5", [2, ""], ["", 2]);
    await template.type("B10", ["", 4]);
    await template.type("B16", [1, ""], ["", ""]);
    expect(await template.beside("Primal Variables: x")).toEqual(near([1, -2]));
    await template.type("B10", ["", ""]);
    await template.type("B16", ["", 3]);
    expect(await template.beside("Primal Variables: x")).toEqual(near([0, 3]));
  });

  test.each([1, 5])("of %i variables takes one more, with its cost and its bounds", async (n) => {
    const template = await open(templatePlan(n, 0));
    const column = String.fromCharCode(66 + n);
    await template.insertColumn(column);
    await template.insertRow(5 + n);
    await template.type(column + (5 + n), [2]);
    await template.type(column + (9 + n), [-10]);
    await template.type(column + (15 + n), [0], [3]);
    expect(await template.beside("Primal Variables: x")).toEqual(near([...new Array(n).fill(0), 3]));
    expect(await template.value("A3")).toBeNull();
  });
});

test.each([
  ["the portfolio card", () => EXAMPLES[0].plan()],
  ["a template", () => templatePlan(3, 2)],
  ["a template without rows", () => templatePlan(1, 0)],
  ["a card with names", () => cardPlan(readAlgebra("min a^2 + b^2; Sum: a + b >= 4; a - b = 1"))],
  ["the algebra", () => EXAMPLES.find(({ id }) => id === "algebra").plan()],
])("%s gives the same result where empty cells arrive as 0", async (_, makePlan) => {
  const plan = makePlan();
  const { values } = await openPlan(plan);
  const { formula } = plan.formulas.find((each) => each.formula.startsWith("=HDQP.SOLVE("));
  const ranges = formula.slice("=HDQP.SOLVE(".length, -1).split(",");
  const args = await Promise.all(ranges.map((address) => (address ? values(address) : null)));
  const zeroed = args.map((grid) => grid && grid.map((row) => row.map((cell) => cell ?? 0)));
  expect(evaluate("SOLVE", zeroed)).toEqual(evaluate("SOLVE", args));
});

test("the algebra takes a line before the first, and far below the last", async () => {
  const algebra = await open("algebra");
  await algebra.type("A30", ["y <=", 30]);
  await algebra.insertRow(5);
  await algebra.type("A5", ["x <= 10"]);
  expect(await algebra.beside("Primal Variables: x")).toEqual(near([10, 30]));
});

test("the style analysis takes more months and more indices, and says what it leaves out", async () => {
  const style = await open("style-analysis");
  const before = await style.beside("Estimated");
  await style.type("A76", [46053, 0.5, 0, 0.5, 0, 0, 0]);
  expect((await style.beside("Estimated"))[1]).toBeGreaterThan(before[1] + 0.3);

  const fund = await style.values("B16:B76");
  await style.type("H16", ...fund);
  expect(await style.value("A3")).toMatch("left out");
  await style.type("H15", ["Itself"]);
  expect((await style.values("G5:H5"))[0]).toEqual(["Itself", "Monthly alpha"]);
  expect(await style.beside("Estimated")).toEqual(near([0, 0, 0, 0, 0, 1, 0]));

  await style.insertColumn("C");
  await style.type("C15", ["Cash"], ...fund.map((_, month) => [month / 1e5]));
  await style.deleteRows(16, 1);
  expect(await style.beside("Estimated")).toEqual(near([0, 0, 0, 0, 0, 0, 1, 0]));
  expect([await style.value("B9"), await style.value("B11")]).toEqual(near([1, 60]));
  expect([await style.errors(), await style.value("A3")]).toEqual([[], null]);
});

test("the Solver model says when a resource or a product is not in it", async () => {
  const model = await open("solver-model");
  expect(await model.value("A3")).toBeNull();
  for (const row of [17, 15, 14]) {
    await model.insertRow(row);
    await model.type(`A${row}`, ["Paint", 1, 1, "", "<=", 50]);
    expect(await model.value("A3")).toMatch("A resource may be left out");
    await model.deleteRows(row, 1);
  }
  await model.insertColumn("D");
  await model.type("D7", [200], [1], [90]);
  expect(await model.value("A3")).toMatch("A product may be left out");
});
