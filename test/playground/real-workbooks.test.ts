// What other people's workbooks hold: functions that Univer lacks, thousands of names, and long calculations.
import { readFileSync } from "node:fs";
import path from "node:path";
import { IDefinedNamesService } from "@univerjs/engine-formula";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { readXlsx } from "../../src/files/xlsx/read";
import { writeBook } from "../../src/files/xlsx/write";
import { messageFor } from "../../src/playground/cell-messages";
import { differences } from "../../src/playground/files/differences";
import { bookOf } from "../../src/playground/files/from-univer";
import { describeStoredResults } from "../../src/playground/files/lacking-functions";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { errorValue } from "../../src/workbook/workbook";
import { openBook, openPlan, planOf } from "../support/headless-sheet";
import { dataFolder, testWithData } from "../support/public-data";
import { cellAt } from "../support/xlsx";

const saved = async ({ spreadsheet }) => (await readXlsx(writeBook(bookOf(spreadsheet).book))).book;

describe("a function that the playground lacks", () => {
  const HISTORY = [
    ["Date", "Close"],
    [45321, 10],
    [45322, errorValue("#N/A")],
  ];
  function book() {
    const sheet = new SheetBuilder("Sheet1");
    sheet.row("A1", ["AAPL", "MSFT", 2]);
    sheet.spill("A2", "=STOCKHISTORY(A1,45321)", HISTORY as never);
    sheet.formula("D1", "=B3*C1", 20);
    sheet.formula("D2", '=IFERROR(BDP(A1,"PX_LAST"),0)', 7);
    sheet.formula("D3", "=Quote+1", 8);
    sheet.formula("D4", '="BDP("&C1', "stale");
    return { ...bookFromPlans([sheet.plan]), names: [{ name: "Quote", formula: "=BDP(Sheet1!$B$1)" }] };
  }

  test("keeps its stored result, for the formulas that read it, through saving", async () => {
    const first = await openBook(book());
    await first.set("C1", 3);
    const again = await openBook(await saved(first));
    expect(await again.values("A2:B4")).toEqual(HISTORY);
    expect((await again.values("D1:D4")).flat()).toEqual([30, 7, 8, "BDP(3"]);
    expect(cellAt(await saved(again), "A2").formula).toMatchObject({
      formula: "=STOCKHISTORY(A1,45321)",
      kind: "spill",
    });
    expect(messageFor(again.sheet(), { row: 1, column: 0 }).text).toMatch(/A2 shows the file's stored .* STOCKHISTORY/);
    expect(describeStoredResults(book())).toEqual(["STOCKHISTORY, in Sheet1!A2", "BDP, in Sheet1!D2 and Sheet1!D3"]);
  });

  test("keeps it as rows come and go, but not for another formula", async () => {
    const { sheet, values, value, set, calculated, spreadsheet } = await openBook(book());
    const undo = () => (spreadsheet.book.undo(), calculated());
    sheet().insertRowsBefore(0, 1);
    await calculated();
    expect(await values("A3:B5")).toEqual(HISTORY);
    await set("A3", "=STOCKHISTORY(B2,45321)");
    expect(await value("A3")).toEqual(errorValue("#NAME?"));
    await undo();
    expect(await values("A3:B5")).toEqual(HISTORY);
    sheet().deleteRows(2, 1);
    await calculated();
    await undo();
    expect(await values("A3:B5")).toEqual(HISTORY);
  });

  testWithData("is kept in a real workbook", async () => {
    const { book } = await readXlsx(readFileSync(path.join(dataFolder, "solver-books/book-13.xlsx")));
    expect(differences(book, await saved(await openBook(book)))).toEqual([]);
  });
});

test("an implicit intersection is saved as the plain formula that it was", async () => {
  const sheet = new SheetBuilder("Sheet1");
  sheet.column("A1", [1, 2, 3]);
  sheet.formula("B2", "=A1:A3*2");
  sheet.formula("B3", "=VLOOKUP(A1:A3,A1:A3,1)");
  const opened = await openPlan(sheet.plan);
  opened.sheet().insertRowsBefore(0, 1);
  await opened.calculated();
  const book = await saved(opened);
  expect(cellAt(book, "B3")).toMatchObject({ value: 4, formula: { formula: "=A2:A4*2", kind: "plain" } });
  expect(cellAt(book, "B4")).toMatchObject({ value: 3, formula: { kind: "plain" } });
  await opened.set("B4", "=SUM(A2:A4*2)");
  expect(cellAt(await saved(opened), "B4")).toMatchObject({ value: 12, formula: { kind: "spill" } });
});

test("the work of finding a name does not grow with the number of names", async () => {
  const book = bookFromPlans([planOf({ A1: 2 })]);
  book.names = Array.from({ length: 500 }, (_, k) => ({ name: `Name_${k}`, formula: "=Sheet1!$A$1" }));
  const { spreadsheet, sheet, set, value } = await openBook(book);
  const names = spreadsheet.injector.get(IDefinedNamesService).getDefinedNameMap(spreadsheet.book.getId());
  let reads = 0;
  for (const entry of Object.values(names)) {
    const { name } = entry;
    Object.defineProperty(entry, "name", { get: () => (reads++, name) });
  }
  await set("B1", `=${Array(20).fill("A1+name_499").join("+")}`);
  expect(await value("B1")).toBe(80);
  expect(reads).toBeLessThan(2 * 500);

  sheet().insertRowsBefore(0, 1);
  await set("A2", 3);
  expect(await value("B2")).toBe(120);
  expect(reads).toBeLessThan(50 * 500);
});

test("a name that refers to itself is an error, and the calculation ends", async () => {
  const book = bookFromPlans([planOf({ A1: "=Ping", A2: "=1+1" })]);
  book.names = [
    { name: "Ping", formula: "=Pong+1" },
    { name: "Pong", formula: "=Ping+1" },
  ];
  expect((await (await openBook(book)).values("A1:A2")).flat()).toEqual([errorValue("#VALUE!"), 2]);
});

test("a calculation of the sheet's own formulas can be stopped, and resumed with the edits made since", async () => {
  const chain = Object.fromEntries(Array.from({ length: 300 }, (_, k) => [`A${k + 2}`, `=A${k + 1}+1`]));
  const { spreadsheet, enter, set, value, calculated } = await openPlan(planOf({ A1: 0, ...chain }));
  const { calculation, api } = spreadsheet;
  const watcher = api.getFormula().calculationProcessing(({ completedFormulasCount }) => {
    if (completedFormulasCount > 1) calculation.cancel();
  });
  await enter("A1", 1000);
  await calculated();
  watcher.dispose();
  await set("B1", "=A301*2");
  expect([calculation.stopped$.value, await value("A301"), await value("B1")]).toEqual([true, 300, null]);
  expect(bookOf(spreadsheet).losses).toEqual([expect.stringContaining("calculation is stopped")]);
  calculation.resume();
  await calculated();
  expect([await value("A301"), await value("B1")]).toEqual([1300, 2600]);
});
