import { readFileSync } from "node:fs";
import path from "node:path";
import { evaluate } from "../../src/cells";
import { snapshotPlan } from "../../src/snapshot";
import { makeLive } from "../../src/snapshot/make-live";
import { readSnapshot } from "../../src/snapshot/read";
import { readXlsx } from "../../src/files/xlsx/read";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { HOSTS, type OpenWorkbook, openUniver } from "../support/workbooks";
import { CALLS, SEARCHES } from "./problems";
import { cellAt, edited, shownValues } from "./sheets";

const near = (grid) =>
  grid.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 7) : cell)));

/** Makes a sheet live, and returns the formula and the solution that it spills. */
async function solveAgain({ workbook, calculated }: OpenWorkbook, plan) {
  const cell = await makeLive(workbook, await workbook.addSheet(plan));
  await calculated();
  const { formula, area } = await workbook.formulaAt(cell);
  const values = await workbook.readValues(area);
  const isNumber = (value) => typeof value === "number";
  if (formula.includes("SOLVE")) return { formula, x: values[1].filter(isNumber) };
  if (formula.includes("LSQ")) return { formula, x: values.flat() };
  const assets = values.slice(6, values.findIndex(([name], index) => index > 6 && !name) >>> 0);
  return { formula, x: assets.map(([, weight]) => weight), names: assets.map(([name]) => name) };
}

function solutionOf([name, args]) {
  if (name === "DOWNSIDE") return near((evaluate(name, args) as number[][]).slice(6, 10)).map(([, weight]) => weight);
  const bare = { SOLVE: "ARGMIN", CHECK: "ARGMIN", PORTFOLIO: "WEIGHTS" }[name] ?? name;
  return near([(evaluate(bare, name === "CHECK" ? args.slice(1) : args) as number[][]).flat()])[0];
}

describe("in Univer", () => {
  let open: OpenWorkbook;
  beforeEach(async () => {
    open = await openUniver();
  });
  afterEach(() => open.close());

  test.each(Object.keys(CALLS))("%s gives the same solution again", async (name) => {
    expect((await solveAgain(open, snapshotPlan(...CALLS[name]))).x).toEqual(solutionOf(CALLS[name]));
  });

  test.each([
    "whole algebra",
    "a mixed problem",
    "names that are numbers",
    "a whole fit",
    "sharpe with holdings limits and trading",
    "two holdings",
  ])("%s keeps its whole numbers or its limits", async (name) => {
    const plan = snapshotPlan(...SEARCHES[name]);
    expect((await solveAgain(open, plan)).x).toEqual(solutionOf(SEARCHES[name]));
    const verdict = await open.workbook.readValues({ sheet: "Snapshot", row: 1, column: 0, rows: 1, columns: 1 });
    expect(verdict).toEqual([[expect.stringMatching(/^Verified feasible/)]]);
  });

  test("the recipient's edits are what is solved", async () => {
    const plan = snapshotPlan(...CALLS.card);
    const { x } = await solveAgain(open, edited(plan, cellAt(plan, "row 2", 5), 900));
    expect(x).toEqual(solutionOf(["SOLVE", CALLS.card[1].with(3, [[10000], [900]])]));
  });

  test.each([
    ["solve", "card"],
    ["portfolio", "sharpe with trading"],
    ["least-squares", "a fit with an intercept"],
  ])("the %s snapshot saved in format version 1 still becomes live", async (file, name) => {
    const { book } = await readXlsx(readFileSync(path.join(__dirname, "version-1", `${file}.xlsx`)));
    const sheet = new SheetBuilder("Saved");
    sheet.grid(
      "A1",
      Array.from(book.sheets[0].cells, (row) => Array.from(row ?? [], (cell) => cell?.value ?? "")) as string[][],
    );
    expect((await solveAgain(open, sheet.plan)).x).toEqual(solutionOf(CALLS[name]));
  });

  test.each([
    ["max 7 - (x - 3)^2 - y^2; Cap: x + y <= 1; y >= 0", [1, 0], 3],
    ["min (price - 2)^2", [2], 0],
    ["max xy - 1; x + y = 10", [5, 5], 24],
  ])("the snapshot of %s keeps its constant, and so does its live sheet", async (text, x, objective) => {
    const plan = snapshotPlan("SOLVE", [text]);
    const { row, column } = cellAt(plan, "Objective Function");
    expect(shownValues(plan)[row][column]).toBe(objective);
    const cell = await makeLive(open.workbook, await open.workbook.addSheet(plan));
    await open.calculated();
    const card = await open.workbook.readValues((await open.workbook.formulaAt(cell)).area);
    expect([card[1].slice(1, 1 + x.length), card[4][1]]).toEqual([x, objective]);
  });

  test("another sheet is refused", async () => {
    await expect(makeLive(open.workbook, "Sheet1")).rejects.toThrow('"Sheet1" is not a snapshot');
    expect(await open.workbook.sheetNames()).toEqual(["Sheet1"]);
  });
});

test.each(HOSTS)("in %s, a snapshot verifies, and its names stay text when it is made live", async (_host, start) => {
  const open = await start();
  const { formula, names } = await solveAgain(open, snapshotPlan(...CALLS["risk with trading"]));
  expect(formula).toMatch(/^=HDQP\.PORTFOLIO\([A-Z\d:,]+\)$/);
  expect(names).toEqual(["Nestlé", "=1+1", "<b>x</b>", "7203"]);
  expect(await open.workbook.readValues({ sheet: "Snapshot", row: 1, column: 0, rows: 1, columns: 1 })).toEqual([
    ["Verified optimal"],
  ]);
  await open.close();
});

describe("reading a snapshot", () => {
  const plan = snapshotPlan(...CALLS.card);
  const rows = shownValues(plan);
  const rowOf = (label) => rows.findIndex(([first]) => first === label);
  const withCell = (label, value) => rows.with(rowOf(label), rows[rowOf(label)].with(1, value));

  test("passes over inserted rows and notes at the side", () => {
    const moved = rows
      .toSpliced(rowOf("row 2"), 0, [null, null])
      .map((row) => (row[0] === "row 1" ? [...row, "a note"] : row));
    expect(readSnapshot([[null], ...moved])).toEqual(readSnapshot(rows));
  });

  test("refuses a newer format, a lost section and an error cell", () => {
    expect(() => readSnapshot(withCell("Format version", 3))).toThrow(/format version 3.*Update the add-in/);
    expect(() => readSnapshot(withCell("Function", "WEBSERVICE"))).toThrow(/does not name its function/);
    expect(() => readSnapshot(rows.toSpliced(rowOf("Constraint Coefficients"), 4))).toThrow(
      /"Constraint Coefficients" is missing/,
    );
    expect(() => readSnapshot(withCell("C(i)", { type: "Error", basicValue: "#REF!" }))).toThrow(
      /B\d+ holds the error #REF!/,
    );
  });
});
