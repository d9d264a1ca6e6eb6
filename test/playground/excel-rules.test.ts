// Rules of Excel's that Univer does not keep by itself.
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { readXlsx } from "../../src/files/xlsx/read";
import { differences } from "../../src/playground/files/differences";
import { bookOf } from "../../src/playground/files/from-univer";
import { showIntersections } from "../../src/playground/files/intersections";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { errorValue } from "../../src/workbook/workbook";
import { openBook, planOf } from "../support/headless-sheet";
import { dataFolder, testWithData } from "../support/public-data";

test.each([
  ["=Price*2", "=@Price*2"],
  ["=Rate*-$A$1:$A$3", "=Rate*-@$A$1:$A$3"],
  ["=SUM(A1:A3)+SUM(Price*2)", "=SUM(A1:A3)+SUM(@Price*2)"],
  ["=IF(Price>0,'a b'!B1:B3,0)", "=IF(@Price>0,@'a b'!B1:B3,0)"],
  ["=VLOOKUP(Price,A1:C9,2)", "=VLOOKUP(@Price,A1:C9,2)"],
  ["=MMULT(A1:B2,C1:C2)", "=@MMULT(A1:B2,C1:C2)"],
  ["=SUMPRODUCT(ABS(Price)*B1:B3)", "=SUMPRODUCT(ABS(Price)*B1:B3)"],
  ["=SUM(IF(A1,B1:B3,Price))", "=SUM(IF(A1,B1:B3,Price))"],
  ["=SUM(A1:INDEX(Price,2))", "=SUM(A1:INDEX(Price,2))"],
  ["=A1:A1*B:B", "=A1:A1*@B:B"],
  ["=A1:(", "=A1:("],
])("outside an array, %s means %s", (formula, shown) => {
  expect(showIntersections(formula, (name) => name === "Price")).toBe(shown);
});

test("a name is one operand, and N takes each entry of an array", async () => {
  const formulas = [["=-Rate"], ["=2^-Rate"], ["=Total*2"], ["=SUM(N(A1:A2>0))"], ["=N(A1:A2)"], ["=LET(x,3,-x*Rate)"]];
  const cells = Object.fromEntries(formulas.map(([formula], row) => [`C${row + 1}`, formula]));
  const book = bookFromPlans([planOf({ A1: [[2], [3]], ...cells })]);
  book.names = [
    { name: "Rate", formula: "=Sheet1!$A$1" },
    { name: "Total", formula: "=Sheet1!$A$1+Sheet1!$A$2" },
  ];
  expect((await (await openBook(book)).values("C1:C6")).flat()).toEqual([-2, 0.25, 10, 2, 2, -6]);
});

test("a legacy array keeps its size, through inserted rows and a save, until another formula replaces it", async () => {
  const plan = new SheetBuilder("Sheet1");
  plan.column("A1", [1, 2, 3]);
  plan.arrayFormula("B1", "=A1:A3*2");
  plan.arrayFormula("C1:C4", "=A1:A3*2");
  const { values, set, sheet, calculated, spreadsheet } = await openBook(bookFromPlans([plan.plan]));
  sheet().insertRowsBefore(0, 1);
  await calculated();
  await set("A2", 5);
  expect(await values("B2:C5")).toEqual([
    [10, 10],
    [null, 4],
    [null, 6],
    [null, errorValue("#N/A")],
  ]);
  const saved = bookOf(spreadsheet).book.sheets[0].cells[1][2].formula;
  expect(saved).toEqual({ formula: "=A2:A4*2", kind: "array", box: { row: 1, column: 2, rows: 4, columns: 1 } });
  await set("B2", "=A2:A4+1");
  expect((await values("B2:B4")).flat()).toEqual([6, 3, 4]);
});

test("a sheet's copy has its own copy of the sheet's names", async () => {
  const names = [{ name: "solver_adj", formula: "=A1:A2,C1" }];
  const { spreadsheet, workbook, sheet, calculated } = await openBook(bookFromPlans([{ ...planOf({ A1: 1 }), names }]));
  const copy = spreadsheet.book.duplicateSheet(sheet()).getSheetName();
  await calculated();
  expect((await workbook.names()).map(({ sheet, formula }) => [sheet, formula])).toEqual([
    ["Sheet1", "=Sheet1!$A$1:$A$2,Sheet1!$C$1"],
    [copy, `='${copy}'!$A$1:$A$2,'${copy}'!$C$1`],
  ]);
});

testWithData(
  "the workbooks of known faults calculate as they are stored, and keep their kinds of formula",
  async () => {
    const folder = path.join(dataFolder, "engine-faults");
    for (const file of readdirSync(folder)) {
      const { book } = await readXlsx(readFileSync(path.join(folder, file)));
      const { spreadsheet } = await openBook(book);
      const saved = bookOf(spreadsheet).book;
      expect([file, differences(book, saved)]).toEqual([file, []]);
      const formulas = ({ sheets }) =>
        sheets.flatMap(({ cells }) => cells.flat().flatMap(({ formula }) => formula ?? []));
      expect(formulas(saved)).toEqual(formulas(book));
    }
  },
);
