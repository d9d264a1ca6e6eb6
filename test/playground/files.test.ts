import { readFileSync } from "node:fs";
import path from "node:path";
import { differences } from "../../src/playground/files/differences";
import { bookOf } from "../../src/playground/files/from-univer";
import { EXAMPLES } from "../../src/examples";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { readXlsx } from "../../src/files/xlsx/read";
import { writeBook } from "../../src/files/xlsx/write";
import { openBook, openPlan, planOf } from "../support/headless-sheet";
import { cellAt, contentsOf, unzipText, workbookParts, zip } from "../support/xlsx";

const save = ({ spreadsheet }) => writeBook(bookOf(spreadsheet).book);
const reopen = async (bytes) => openBook((await readXlsx(bytes)).book);

test.each(EXAMPLES)("$title, saved and opened again, saves as the same file", async (example) => {
  const first = await openPlan(example.plan());
  const bytes = save(first);
  const { book, losses } = await readXlsx(bytes);
  expect(losses).toEqual([]);
  expect(contentsOf(book)).toEqual(contentsOf(bookOf(first.spreadsheet).book));
  expect(unzipText(save(await reopen(bytes)))).toEqual(unzipText(bytes));
});

test("a file of the first format version opens and calculates", async () => {
  const { book, losses } = await readXlsx(readFileSync(path.join(__dirname, "../fixtures/format-1.xlsx")));
  expect(losses).toEqual([]);
  expect(book.sheets.map(({ name }) => name)).toEqual([
    "Portfolio card",
    "Example 1",
    "Example 2",
    "Prices to portfolio",
    "Style analysis",
  ]);
  expect(cellAt(book, "H4").formula).toMatchObject({
    formula: "=HDQP.SOLVE(B5:D7,B11:D11,A14:F15,,,B16)",
    kind: "spill",
  });
  expect(cellAt(book, "F15").style).toMatchObject({ fill: "#FFFBE6" });

  const { spreadsheet, values, set } = await openBook(book);
  const now = bookOf(spreadsheet).book;
  for (const [sheet, address] of [
    [0, "I5"],
    [1, "H8"],
    [2, "H8"],
    [3, "B18"],
    [4, "B14"],
  ])
    expect(cellAt(now, address, sheet).value).toBeCloseTo(cellAt(book, address, sheet).value, 6);
  await set("F15", 1000);
  expect(await values("I5:K5")).toEqual([[0, 0, expect.closeTo(10000, 6)]]);
});

test("names, the 1904 dates and the layout survive Univer", async () => {
  const book = bookFromPlans([
    planOf({ A1: 4, A2: "=HDQP.ARGMIN(Two,Cost)", A3: "=YEAR(A1)" }, "My data"),
    planOf({ A1: "=Cost" }, "Other"),
  ]);
  book.date1904 = true;
  book.names = [
    { name: "Cost", formula: "='My data'!$A$1" },
    { name: "Two", formula: "=1+1", sheet: 0 },
  ];
  const layout = {
    merges: [{ row: 5, column: 1, rows: 2, columns: 2 }],
    frozen: { rows: 1, columns: 0 },
    tabColor: "#123456",
    hidden: true,
  };
  Object.assign(book.sheets[1], layout);
  const opened = await openBook(book);
  expect(await opened.values("A2:A3")).toEqual([[-2], [1904]]);
  const saved = (await readXlsx(save(opened))).book;
  expect(saved).toMatchObject({ date1904: true, names: book.names, sheets: [{ hidden: false }, layout] });
  expect(cellAt(saved, "A1", 1).value).toBe(4);
});

test("formatting and filled-down formulas from the sheet are saved", async () => {
  const opened = await openPlan(planOf({ A1: [[1], [2], [3]] }));
  const sheet = opened.sheet();
  sheet.getRange("B1:B3").setValues([[{ f: "=A1*2", si: "fill" }], [{ si: "fill" }], [{ si: "fill" }]]);
  sheet.getRange("A1").setBackground("rgb(255, 0, 0)").setFontColor("#0af").setFontWeight("bold").setFontSize(18);
  sheet.setColumnWidth(1, 140).setRowHeightsForced(1, 1, 40);
  await opened.calculated();
  const { book } = await readXlsx(save(opened));
  expect(cellAt(book, "B3")).toMatchObject({ value: 6, formula: { formula: "=A3*2", kind: "plain" } });
  expect(cellAt(book, "A1").style).toEqual({ fill: "#FF0000", color: "#00AAFF", bold: true, fontSize: 18 });
  expect([book.sheets[0].columns[1].size, book.sheets[0].rows[1].size]).toEqual([140, 30]);
});

test("a value typed into a spill is saved as a value, even before the sheet has noticed", async () => {
  const opened = await openPlan(planOf({ A1: "={1;2;3}" }));
  opened.sheet().getRange("A2").setValue(77);
  const early = save(opened);
  await opened.calculated();
  for (const bytes of [early, save(opened)]) {
    const { values } = await reopen(bytes);
    expect(await values("A1:A3")).toEqual([[{ type: "Error", basicValue: "#SPILL!" }], [77], [null]]);
  }
});

test("a formula that would make Excel refuse the file is saved as text, with a word", async () => {
  const { spreadsheet } = await openPlan(planOf({ A1: "=1+*2 3", A2: "=1/0", A3: "=HDQP.ARGMIN(-1,,,,,A9#)" }));
  const { book, losses } = bookOf(spreadsheet);
  expect(cellAt(book, "A1")).toEqual({ value: "=1+*2 3" });
  expect([cellAt(book, "A2").formula.formula, cellAt(book, "A3").formula.formula]).toEqual([
    "=1/0",
    "=HDQP.ARGMIN(-1,,,,,A9#)",
  ]);
  expect(losses).toEqual([expect.stringMatching(/saved as text \(Sheet1\)/)]);
});

test("formulas that give another result here are reported", async () => {
  const cell = (formula, value) => `<c><f>${formula}</f><v>${value}</v></c>`;
  const rows = `<row>${cell("1/3", 0.333333333333333)}${cell("2*3", 7)}${cell("RAND()", 2)}<c><f>1+1</f></c></row>`;
  const { book } = await readXlsx(zip(workbookParts({ rows })));
  const { spreadsheet } = await openBook(book);
  expect(differences(book, bookOf(spreadsheet).book)).toEqual(["Data!B1 is 6 here, and 7 in the file"]);
});
