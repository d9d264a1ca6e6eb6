import { buildSheet } from "../../src/taskpane/prices/build";
import { NEW_FORM, planOf } from "../../src/taskpane/prices/form";
import { NO_GROUP } from "../../src/taskpane/prices/groups";
import { readSource } from "../../src/taskpane/prices/read-source";
import { readSelectedTable } from "../../src/taskpane/prices/selected-table";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { call, closeTo } from "../portfolio/sheets";
import { csvFile, syntheticPrices } from "../support/price-files";
import { at, openExcel, openUniver } from "../support/workbooks";

const NAMES = ['=1+1"', "A;B, *", "0700", "7203"];
const table = syntheticPrices(NAMES, 30);
const fromFile = (rows = table) => readSource({ files: [{ name: '=x".csv', bytes: csvFile("", rows).buffer }] }, {});

let open;
afterEach(() => open.close());

const build = (form, reading) =>
  buildSheet(
    { workbook: open.workbook, signal: new AbortController().signal, onStage() {} },
    planOf({ ...NEW_FORM, ...form }, reading),
  );
const values = (address, sheet = "Portfolio") =>
  open.calculated().then(() => open.user.readValues(at(`${sheet}!${address}`)));
const fromSelection = async (address) => {
  await open.user.select(at(address));
  return readSelectedTable(open.workbook, {});
};

test("in Excel, names stay text, nothing is overwritten, and the chart has the frontier and the portfolio", async () => {
  open = await openExcel();
  await open.user.addSheet(new SheetBuilder("Prices").plan);
  const form = { goal: "variance", groups: [{ ...NO_GROUP, name: '=2*"x', members: "0700 A;B, *", least: "70,5" }] };
  const { formulas } = planOf({ ...NEW_FORM, ...form }, fromFile());
  expect(formulas.filter(({ formula }) => /1\+1|A;B|0700|2\*"x|\.csv/.test(formula))).toEqual([]);

  expect(await build(form, fromFile())).toEqual({ card: at("Portfolio!A5"), hasChart: true });
  expect(await open.user.sheetNames()).toEqual(["Sheet1", "Prices", "Prices (2)", "Portfolio"]);
  expect(await open.user.usedArea("Prices")).toBeNull();
  expect((await values("A11:A14")).flat()).toEqual(NAMES);
  expect(await values("J11:M11")).toEqual([['=2*"x', 0.705, null, expect.closeTo(0.705, 12)]]);
  const [chart] = open.host.state.charts;
  expect(chart.series.map(({ name, x, y }) => [name, x, y])).toEqual([
    ["Frontier", "Portfolio!AA6:AA25", "Portfolio!Z6:Z25"],
    ["This portfolio", expect.any(String), expect.any(String)],
  ]);
  expect(await open.user.readValues(at(chart.series[1].x))).toEqual(closeTo(await values("B7")));
  expect(chart.place[0]).toBe("Portfolio!J16");
});

test("a chart that Excel refuses leaves the sheet, and no part of itself", async () => {
  open = await openExcel();
  open.host.state.refusesCharts = "series";
  expect(await build({ goal: "parity" }, fromFile())).toMatchObject({
    hasChart: false,
    chartFailure: expect.stringContaining("Excel"),
  });
  expect(open.host.state.charts).toEqual([]);
  expect((await values("C11:C14")).flat()).toEqual(closeTo([0.25, 0.25, 0.25, 0.25], 8));
});

test("one cell, whole columns or a cell of an Excel table select the table", async () => {
  open = await openUniver();
  await open.user.writeValues(at("B3"), [...table, ["Total", 1, 2, 3, 4]]);
  await open.user.writeValues(at("H1"), [["A note"]]);
  for (const address of ["D9", "B3", "A:G"]) {
    expect(await fromSelection(address)).toMatchObject({ area: at("B3:F34"), isAlone: false });
  }
  await expect(fromSelection("K20")).rejects.toThrow(/The selection is empty/);
  open.defineTable("Quotes", { area: at("B3:F34"), columnNames: table[0], hasHeader: true, hasTotals: true });
  expect(await fromSelection("D9")).toMatchObject({ area: at("B3:F33"), values: table });
});

test("a selected table on a sheet of its own grows, and any other says what it leaves out", async () => {
  open = await openUniver();
  const longer = syntheticPrices([...NAMES, "NEW"], 33);
  const first = longer.slice(0, 31).map((row) => row.slice(0, 5));
  const data = new SheetBuilder("Bob's data");
  data.grid("B2", first);
  await open.user.addSheet(data.plan);
  const source = await fromSelection("Bob's data!C5");
  await build({ goal: "variance" }, readSource(source, {}));
  await build({ goal: "variance" }, readSource({ ...source, isAlone: false }, {}));
  await open.user.writeValues(at("Bob's data!B2"), longer);
  expect(await values("O6:P10")).toEqual(closeTo(call("MEAN", call("RETURNS", longer), 252)));
  expect((await values("A3"))[0][0]).toMatch(/^Not in the table of assets, and so in no group: NEW\./);
  expect((await values("A3", "Portfolio (2)"))[0][0]).toMatch(/^Some cells below or beside the prices are not read/);
});

test("a gap among returns stays a gap, and a downside goal and its backtest take yearly figures", async () => {
  open = await openUniver();
  const returns = call("RETURNS", table);
  returns[4][2] = "";
  const means = call("MEAN", returns, 252);
  const target = Math.floor(100 * means.map(([, mean]) => mean).sort((a, b) => b - a)[1]);
  await build({ goal: "cvar", target: String(target), most: "60", hasBacktest: true }, fromFile(returns));
  expect(await values("O6:P9")).toEqual(closeTo(means));
  const card = call("DOWNSIDE", returns, "cvar", target / 100 / 252, 0, 0.6);
  expect(await values("A10:B14")).toEqual(
    closeTo(
      card.slice(5, 10).map((row) => row.slice(0, 2)),
      9,
    ),
  );
  await open.user.writeValues(at("Portfolio!AA6"), [[5]]);
  const options = "periods=252; cost=0.1%; result=summary";
  const summary = call("BACKTEST", returns, 15, 5, "cvar", target / 100, 0, 0.6, null, options);
  expect(await values("Z10:AB18")).toEqual(closeTo(summary.slice(1, 10), 9));
});
