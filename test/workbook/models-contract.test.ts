// What a model in cells needs of a workbook.
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { a1 } from "../../src/workbook/address";
import { anchored } from "../../src/workbook/anchor";
import { withEnglishSeparators } from "../../src/workbook/excel/separators";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { WorkbookError, errorValue } from "../../src/workbook/workbook";
import { HOSTS, type OpenWorkbook, at, openExcel } from "../support/workbooks";

function formulasBook() {
  const sheet = new SheetBuilder("Sheet1");
  sheet.grid("A1", [[1, "=text"], [2, true], [3]]);
  sheet.spill("C1", "=A1:A3*2");
  sheet.arrayFormula("D1:E3", "=A1:A3+1");
  sheet.formula("F1", "=$A$1*5");
  sheet.formula("F2", "=$A$1*5");
  sheet.formula("G2", "=A1:A3*10");
  sheet.formula("G3", "=1/0");
  return bookFromPlans([sheet.plan, new SheetBuilder("Empty").plan]);
}

const byName = (names) => names.toSorted((first, second) => first.name.localeCompare(second.name));
const MODEL = [
  { name: "solver_adj", formula: "=Sheet1!$A$1:$A$2,Sheet1!$A$3" },
  { name: "solver_val", formula: "=0.05" },
];
const onSheet = (names, sheet = "Sheet1") => names.map((name) => ({ ...name, sheet, hidden: true }));

describe.each(HOSTS)("on %s", (_, open) => {
  let book: OpenWorkbook;
  let workbook: OpenWorkbook["workbook"];
  beforeEach(async () => ({ workbook } = book = await open(formulasBook())));
  afterEach(() => book.close());

  test("a sheet is read with its spills, legacy arrays and implicit intersections", async () => {
    await workbook.recalculate();
    const cells = await workbook.readSheet("sheet1");
    const formulas = cells.flat().flatMap(({ formula }) => formula ?? []);
    expect(formulas.map(({ formula, kind, box }) => [a1(box), kind, formula])).toEqual([
      ["C1:C3", "spill", "=A1:A3*2"],
      ["D1:E3", "array", "=A1:A3+1"],
      ["F1", "spill", "=$A$1*5"],
      ["F2", "spill", "=$A$1*5"],
      ["G2", "spill", "=@A1:A3*10"],
      ["G3", "spill", "=1/0"],
    ]);
    expect(cells.map((row) => Array.from(row, (cell) => cell?.value))).toEqual([
      [1, "=text", 2, 2, 2, 5],
      [2, true, 4, 3, 3, 5, 20],
      [3, undefined, 6, 4, 4, undefined, errorValue("#DIV/0!")],
    ]);
    expect(await workbook.readSheet("Empty")).toEqual([]);
    await expect(workbook.readSheet("Gone")).rejects.toThrow(WorkbookError);
  });

  test("a large sheet is read in pieces, and can be cancelled", async () => {
    await book.user.writeValues(at("Empty!A1"), [[1]]);
    await book.user.writeValues(at("Empty!CV600"), [[2]]);
    const shares = [];
    const cells = await workbook.readSheet("Empty", { onProgress: (share) => shares.push(share) });
    expect([cells.flat(), shares.length > 1, shares.at(-1)]).toEqual([[{ value: 1 }, { value: 2 }], true, 1]);
    const stop = new AbortController();
    const reading = workbook.readSheet("Empty", { signal: stop.signal, onProgress: () => stop.abort("stopped") });
    await expect(reading).rejects.toBe("stopped");
  });

  test("whatever was read from constants can be written back, and the formulas follow", async () => {
    const old = [[0.1 + 0.2], [null], ["007"], [false], [errorValue("#N/A")], ["#N/A"]];
    await workbook.writeValues(at("A1"), [[9], [9], [9], [9], [9], [9]]);
    await workbook.writeValues(at("A1"), old);
    await workbook.recalculate();
    expect(await workbook.readValues(at("A1:A6"))).toEqual(old);
    expect(await workbook.formulaAt(at("A5"))).toBeNull();
    expect((await workbook.readValues(at("F1")))[0][0]).toBeCloseTo(1.5, 10);
  });

  test("hidden names are added, changed and removed on one sheet, and others stay", async () => {
    book.defineName("solver_val", "=7");
    await workbook.writeNames("Empty", [{ name: "solver_val", formula: "=1" }]);
    await workbook.writeNames("Sheet1", [
      { name: "solver_val", formula: "=2" },
      { name: "solver_opt", formula: "=Sheet1!$F$1" },
    ]);
    await workbook.writeNames("Sheet1", [...MODEL, { name: "solver_opt", formula: "" }, { name: "no", formula: "" }]);
    const names = await workbook.names();
    expect(byName(names.filter(({ sheet }) => sheet === "Sheet1"))).toEqual(onSheet(MODEL));
    expect(names.filter(({ sheet }) => sheet !== "Sheet1")).toEqual([
      { name: "solver_val", formula: "=7", hidden: false },
      { name: "solver_val", formula: "=1", hidden: true, sheet: "Empty" },
    ]);
  });

  test("names follow inserted rows and a renamed sheet, and go with a deleted one", async () => {
    await workbook.writeNames("Sheet1", MODEL);
    const sheet = book.spreadsheet.book.getSheetByName("Sheet1");
    sheet.insertRowsBefore(0, 2);
    sheet.setName("My plan");
    const moved = { name: "solver_adj", formula: "='My plan'!$A$3:$A$4,'My plan'!$A$5" };
    expect(byName(await workbook.names())).toEqual(onSheet([moved, MODEL[1]], "My plan"));
    book.spreadsheet.book.deleteSheet(sheet);
    expect(await workbook.names()).toEqual([]);
  });

  test("a plan's names refer to the sheet that it becomes", async () => {
    const names = [{ name: "solver_adj", formula: "=B2:C2" }];
    const sheet = await workbook.addSheet({ ...new SheetBuilder("Empty").plan, names });
    expect(await workbook.names()).toEqual(onSheet([{ ...names[0], formula: "='Empty (2)'!$B$2:$C$2" }], sheet));
  });

  test("hidden rows are listed", async () => {
    expect(await workbook.hiddenRows("Sheet1")).toEqual([]);
    book.spreadsheet.book.getSheetByName("Sheet1").hideRows(1, 2);
    expect(await workbook.hiddenRows("Sheet1")).toEqual([1, 2]);
  });

  test("tables are listed", async () => {
    const table = { area: at("A1:B3"), columnNames: ["x", "y"], hasHeader: true, hasTotals: false };
    book.defineTable("Prices", table);
    expect([...(await workbook.tables())]).toEqual([["prices", table]]);
  });
});

describe("in Excel", () => {
  let book: Awaited<ReturnType<typeof openExcel>>;
  beforeEach(async () => (book = await openExcel(undefined, formulasBook())));
  afterEach(() => book.close());

  test("a workbook whose calculation is manual is calculated", async () => {
    await book.host.state.calculateManually();
    await book.workbook.writeValues(at("A1"), [[2]]);
    expect(await book.workbook.readValues(at("F1"))).toEqual([[5]]);
    await book.workbook.recalculate();
    expect(await book.workbook.readValues(at("F1"))).toEqual([[10]]);
  });

  test("names are in English where the user's separators are not", async () => {
    await book.workbook.writeNames("Sheet1", MODEL);
    expect(byName(await book.user.names())).toEqual(onSheet(MODEL));
    expect(byName(await book.workbook.names())).toEqual(onSheet(MODEL));
    expect(await book.workbook.definedName("solver_val", "Sheet1")).toEqual({ formula: "=0.05", scope: "sheet" });
  });

  test("if one name is refused, the old ones stay", async () => {
    await book.workbook.writeNames("Sheet1", MODEL);
    const refused = book.workbook.writeNames("Sheet1", [
      { name: "solver_val", formula: "=3" },
      { name: "solver_adj", formula: "=(" },
    ]);
    await expect(refused).rejects.toThrow(WorkbookError);
    expect(byName(await book.workbook.names())).toEqual(onSheet(MODEL));
  });
});

test.each([
  ["=Plan!$B$2;'a;1,5'!$D$2", "=Plan!$B$2,'a;1,5'!$D$2"],
  ["=Plan!$B$2,Plan!$D$2", "=Plan!$B$2,Plan!$D$2"],
  ["=-0,05*MAX(A1;2,5)", "=-0.05*MAX(A1,2.5)"],
  ["={1,5;2,5}", "={1.5;2.5}"],
  ["={1.2,5;3\\4}", "={1,2.5;3,4}"],
])("with a decimal comma, %s is %s", (local, english) => {
  expect(withEnglishSeparators(local, true)).toBe(english);
});

test.each([
  ["b2:c3,E5", "'My plan'!$B$2:$C$3,'My plan'!$E$5"],
  ['2*Data!A1+Rate&"A1"', '2*Data!$A$1+Rate&"A1"'],
  ["SUM(B:B)", "SUM('My plan'!$B:$B)"],
])("%s is anchored as %s", (formula, expected) => {
  expect(anchored(formula, "My plan")).toBe(expected);
});
