import { evaluate } from "../../src/cells";
import { insertCall, writeCallAsValues } from "../../src/taskpane/problem/results";
import { resolveDraft } from "../../src/taskpane/problem/draft";
import { holds, parseA1, placeGrid } from "../../src/workbook/address";
import { fitColumns, fittingFormat } from "../../src/workbook/number-formats";
import { styleResult } from "../../src/workbook/result-styles";
import { SheetBuilder, planCells } from "../../src/workbook/sheet-plan";
import { HOSTS, at } from "../support/workbooks";

const COV = [
  ["", "Alder", "Birch"],
  ["Alder", 0.04, 0.006],
  ["Birch", 0.006, 0.09],
];
const MEANS = [
  ["Alder", 0.07],
  ["Birch", 0.11],
];
const PRICES = [
  ["Date", "Alder", "Birch"],
  ...[10, 11, 10.5, 12, 11.7, 12.4, 12.1, 13].map((price, day) => [45000 + 7 * day, price, 20 + (day % 3) + day / 4]),
];
const RETURNS = evaluate("RETURNS", [PRICES]);
const ALGEBRA = "min 3x^2 + y^2 - xy - 4x - 6y; Wood: 7x + 3y <= 8; x, y >= 0";
const DECIMALS = expect.stringMatching(/^#,##0\.0+;/);

test.each([
  ["SOLVE", [ALGEBRA], { B2: DECIMALS, B6: expect.stringContaining("E+0"), B9: DECIMALS }],
  ["DUAL", [ALGEBRA], { B2: DECIMALS }],
  ["HISTORY", [ALGEBRA], { A2: undefined, B2: DECIMALS }],
  ["SENSITIVITY", [ALGEBRA], { D2: DECIMALS }],
  ["CHECK", [[[9, 9]], ALGEBRA], { B8: undefined }],
  ["ARGMIN", [ALGEBRA], { A2: DECIMALS }],
  ["PORTFOLIO", [MEANS, COV, "sharpe"], { B2: "0.00%", B4: "0.000", B7: "0.00%", C8: "0.00%" }],
  ["DOWNSIDE", [RETURNS], { B3: "0.00%", B7: "0.00%" }],
  ["DOWNSIDE", [RETURNS, "semivariance"], { B3: DECIMALS }],
  ["BACKTEST", [RETURNS, 4, 2], { A2: "yyyy-mm-dd", B2: "0.00%", C2: "0.000", G3: "0.0%" }],
  [
    "BACKTEST",
    [RETURNS, 4, 2, ...new Array(5).fill(null), "result=summary"],
    { B2: "0.00%", C4: "0.000", B9: undefined },
  ],
  ["WEIGHTS", [MEANS, COV], { A2: "0.00%" }],
  ["FRONTIER", [MEANS, COV, 3], { A2: "0.00%", C2: "0.000", E4: "0.0%" }],
  ["SHARES", [[[0.5, 0.5]], [[12, 31]], 1000], { B2: "#,##0", C4: "#,##0.00", D4: "0.00%" }],
  ["RETURNS", [PRICES], { A2: "yyyy-mm-dd", B2: "0.00%" }],
  ["RETURNS", [PRICES.slice(1).map((row) => row.slice(1))], { A1: "0.00%" }],
  ["RETURNS", [PRICES.map((row, year) => [year ? 2000 + year : "Year", row[1]])], { A2: undefined, B2: "0.00%" }],
  ["MEAN", [RETURNS, 52], { B1: "0.00%" }],
  ["COV", [RETURNS], { B2: DECIMALS }],
  ["BLACKLITTERMAN", [COV, [[0.6, 0.4]]], { B2: "0.00%" }],
  ["BLACKLITTERMAN", [COV, [[0.6, 0.4]], null, "result=cov"], { C3: undefined }],
] as const)("%s is formatted within its own cells", (name, args, expected) => {
  const result = evaluate(name, args);
  const [start, sheet] = [parseA1("C5"), new SheetBuilder("Sheet1")];
  styleResult(sheet, name, start, result);
  fitColumns(sheet, start, result);
  expect(sheet.plan.formats.filter(({ box }) => !holds(placeGrid(start, result), box))).toEqual([]);
  expect(Math.max(...Object.values(sheet.plan.columnWidths))).toBeLessThan(30);
  const cells = planCells(sheet.plan);
  const formatIn = ({ row, column }) => cells[start.row + row][start.column + column].style.numberFormat;
  expect(Object.keys(expected).map((address) => formatIn(parseA1(address)))).toEqual(Object.values(expected));
});

test.each([
  [[5000, 0.25, 0], undefined],
  [[1992.79439, 847.5071055], "#,##0.00;-#,##0.00;0"],
  [[1 / 3, 100], "#,##0.000;-#,##0.000;0"],
  [[1e-9 / 3, 100], undefined],
])("%j get a format that hides none of them", (values, format) => {
  expect(fittingFormat(values)).toBe(format);
});

test.each(HOSTS)("on %s, what the pane writes is formatted, and nothing else changes", async (_, open) => {
  const book = await open();
  const { workbook } = book;
  const own = new SheetBuilder("Sheet1");
  own.style("E1:H12", { fill: "#FFCCCC", numberFormat: "yyyy-mm-dd" });
  own.width(5, 40);
  await book.user.writeValues(at("A1"), COV);
  await book.user.writeFormula(at("H1"), "=1+1");
  await workbook.format(at("E1:H12"), own.plan);

  const { signal } = new AbortController();
  const job = { workbook, confirm: async () => true, signal, onStage() {} };
  const entries = { cov: { text: "A1:C3", sheet: "Sheet1" } };
  const call = await resolveDraft(workbook, { name: "PORTFOLIO", entries }, { run: evaluate });
  await book.user.select(at("E1"));
  await insertCall(job, call, "selection");
  await book.calculated();
  expect(await workbook.readValues(at("F1"))).toEqual([["optimal"]]);
  expect(book.look(at("E1"))).toMatchObject({ bold: true, fill: "#1F3A5F" });
  expect(book.look(at("F7")).numberFormat).toBe("0.00%");
  expect(book.look(at("F5"))).toEqual({});
  expect(book.look(at("H7"))).toMatchObject({ fill: "#FFCCCC", numberFormat: "yyyy-mm-dd" });
  expect(await workbook.formulaAt(at("H1"))).toMatchObject({ formula: "=1+1" });
  expect([book.columnPixels(at("E1")), book.columnPixels(at("F1"))]).toEqual([138, 285]);

  await writeCallAsValues(job, call, "new sheet");
  expect(book.look(at("Result!B10")).numberFormat).toBe("0.00%");
  await book.close();
});
