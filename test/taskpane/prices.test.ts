import { NEW_FORM, planOf } from "../../src/taskpane/prices/form";
import { NO_GROUP, groupsOf, readMembers, readSectorLines } from "../../src/taskpane/prices/groups";
import { readSource } from "../../src/taskpane/prices/read-source";
import { placeGrid } from "../../src/workbook/address";
import { TICKERS, csvFile, download, syntheticPrices } from "../support/price-files";
import { readBytes, testWithData } from "../support/public-data";

const table = syntheticPrices(TICKERS.slice(0, 3), 40);
const [ALDR, BRCH, CEDR] = TICKERS;
const files = (...list) => ({ files: list.map(({ name, buffer }) => ({ name, bytes: new Uint8Array(buffer) })) });
const read = (rows, corrections = {}) => readSource(files(csvFile("a.csv", rows)), corrections);
const selected = (values, isAlone = true) => ({
  area: placeGrid({ sheet: "Data", row: 0, column: 0 }, values),
  values,
  isAlone,
});
const asReturns = (scale) =>
  table
    .slice(1)
    .map((row, t) =>
      t === 0 ? table[0] : row.map((cell, k) => (k ? +(scale * (cell / table[t][k] - 1)).toFixed(6) : cell)),
    );

describe("files", () => {
  test("of one asset each are named by the file, lined up by date, and read on the adjusted close", () => {
    const renamed = { ...download(table, 2, 10), name: `${BRCH} Historical Data (1).csv` };
    const { assets, copy, periods, facts, cautions } = readSource(
      files(download(table, 1), renamed, download(table, 3)),
      {},
    );
    expect([assets, periods]).toEqual([[ALDR, BRCH, CEDR], 252]);
    expect(copy.map((row) => row.slice(1))).toEqual(
      table.map((row, t) => [row[1], t > 0 && t <= 10 ? "" : row[2], row[3]]),
    );
    expect(copy[1][0]).toBe(42737);
    expect(facts.join(" ")).toMatch(/40 dates of daily prices, from 2 Jan 2017.*"Adj Close"/);
    expect(cautions).toEqual([expect.stringContaining(`${BRCH}, 16 Jan 2017`)]);
    expect(readSource(files(download(table, 1), renamed), { sharedDatesOnly: true }).copy).toHaveLength(31);
  });

  test("named as fields are stay assets, or are refused", () => {
    const named = (...names) => files(...names.map((name, k) => ({ ...download(table, k + 1), name: `${name}.csv` })));
    expect(readSource(named("OPEN", "LOW", "NAV"), {}).assets).toEqual(["OPEN", "LOW", "NAV"]);
    expect(() => readSource(named("Open", "Low", "Close"), {})).toThrow(/read as fields of one security/);
  });

  test.each([
    [[download(table, 1)], /ALDR\.csv has one asset/],
    [[download(table, 1), download(table, 1)], /"ALDR" is in both ALDR\.csv and ALDR\.csv/],
    [[download(table, 1), csvFile("b.csv", [["<html><body>Sign in"]])], /^b\.csv: The file is a web page/],
    [[download(table, 1), csvFile("b.csv", [["Close"], [5], [6], [7]])], /^b\.csv has no dates/],
    [[download(table, 1), csvFile("r.csv", asReturns(1))], /ALDR\.csv looks like prices, but r\.csv like returns/],
    [[csvFile("a.csv", table.with(7, table[7].with(2, -3)))], /^a\.csv, row 8, column 3 holds -3/],
    [[csvFile("a.csv", table.with(7, table[7].with(2, "halted")))], /^a\.csv, row 8, column 3 holds the text "halted"/],
  ])("that cannot be used are refused by name (%#)", (list, message) => {
    expect(() => readSource(files(...list), {})).toThrow(message);
  });

  testWithData("with a quarter of their prices missing say so", () => {
    const bytes = readBytes("prices", "stock_prices.csv");
    const { assets, periods, facts, cautions, history } = readSource({ files: [{ name: "stocks.csv", bytes }] }, {});
    expect([assets.length, periods, history.options]).toEqual([20, 252, {}]);
    expect(facts[1]).toMatch(/^7,126 dates of daily prices/);
    expect(cautions[0]).toMatch(/late start \(the last is BABA, 19 Sept? 2014\)/);
  });
});

test("returns are told from prices, and percentages from decimals", () => {
  const [decimals, percent] = [read(asReturns(1)), read(asReturns(100))];
  expect([decimals.history.kind, percent.history.kind]).toEqual(["returns", "returns"]);
  expect(percent.copy[5][1]).toBeCloseTo(decimals.copy[5][1], 5);
  expect(read(asReturns(100), { contents: "returns" }).copy[5][1]).toBe(asReturns(100)[5][1]);
});

test("the periods a year follow the dates, and must be typed where there are none", () => {
  const everyDay = table.map((row, t) => (t ? [45000 + t, ...row.slice(1)] : row));
  expect(readSource(selected(everyDay), {}).periods).toBe(365);
  expect(read(table, { frequency: "weekly" })).toMatchObject({
    periods: 52,
    history: { options: { frequency: "weekly" } },
  });
  const undated = read(table.map((row) => row.slice(1)));
  expect(() => planOf(NEW_FORM, undated)).toThrow(/Enter the periods a year/);
});

test("a selection is read where it is, unless it needs tidying", () => {
  expect(readSource(selected(table), {})).toMatchObject({
    copy: undefined,
    history: { area: { sheet: "Data" }, grows: true },
  });
  expect(readSource(selected(table, false), {}).history.grows).toBe(false);
  const withEmpty = readSource(selected(table.map((row, t) => [...row, t ? null : "NONE1"])), {});
  expect([withEmpty.copy[0], withEmpty.cautions]).toEqual([table[0], [expect.stringMatching(/^Left out.*NONE1/)]]);
});

test("a split is pointed out", () => {
  const split = table.map((row, t) => (t > 20 ? row.with(2, row[2] / 4) : row));
  expect(read(split).cautions).toEqual([expect.stringMatching(/^BRCH moves by −7[45].*30 Jan 2017/)]);
});

test("returns that would pass Excel's 5 MB become weekly", () => {
  const names = Array.from({ length: 70 }, (_, k) => `S${k}X`);
  const { history, periods, cautions } = readSource(selected(syntheticPrices(names, 3000)), {});
  expect([history.options, periods, cautions[0]]).toEqual([
    { frequency: "weekly" },
    52,
    expect.stringContaining("5 MB"),
  ]);
});

describe("sectors", () => {
  const sectors = new Map([
    [ALDR, "Tech"],
    [BRCH, "Energy"],
    [CEDR, "Banks"],
  ]);

  test("come from a row, from a column of a long table, or from a file of their own", () => {
    const row = read([table[0], ["Sector", ...sectors.values()], ...table.slice(1)]);
    const rows = table
      .slice(1)
      .flatMap(([date, ...prices]) => [...sectors].map((pair, k) => [date, ...pair, prices[k]]));
    const long = read([["Date", "Ticker", "Sector", "Close"], ...rows]);
    const list = readSource(
      files(csvFile("s.csv", [["Symbol", "GICS Sector"], ...sectors]), csvFile("a.csv", table)),
      {},
    );
    for (const reading of [row, long, list]) expect(reading).toMatchObject({ assets: [...sectors.keys()], sectors });
  });

  test.each([
    "Tech\nEnergy\nBanks\n",
    "Ticker\tSector\r\naldr\tTech\r\nCEDR\tBanks\r\nBRCH\tEnergy",
    "ALDR, Tech\nBRCH; Energy\nCEDR Banks",
  ])("are pasted as %j", (text) => expect(readSectorLines(text, table[0].slice(1))).toEqual(sectors));

  test("that do not fit the assets are refused, and a group keeps its limits", () => {
    expect(() => readSectorLines("Tech\nEnergy", table[0].slice(1))).toThrow(/3 assets, but the list has 2 lines/);
    expect(() => readSectorLines("ALDR\tTech\nBRHC\tEnergy", table[0].slice(1))).toThrow(/"BRHC.*does not start with/);
    expect(groupsOf(sectors, [{ ...NO_GROUP, name: "tech", most: "40" }])[0]).toMatchObject({
      members: ALDR,
      most: "40",
    });
  });

  test("have members whose names hold spaces and commas", () => {
    expect(readMembers("acme, inc.;BRK B  brk x", ["BRK", "BRK B", "Acme, Inc."])).toEqual({
      members: ["Acme, Inc.", "BRK B", "BRK"],
      unknown: ["x"],
    });
  });
});

test.each([
  [{ most: "0.4" }, /3 assets at 0\.4% make 1\.2%/],
  [{ most: "lots" }, /most in each asset cannot be "lots"/],
  [{ goal: "risk" }, /Enter the most volatility a year/],
  [{ groups: [{ ...NO_GROUP, most: "40" }] }, /Group 1 has no assets/],
  [{ groups: [{ ...NO_GROUP, members: "ALDR APPL" }] }, /Group 1 names "APPL"/],
  [{ groups: [{ ...NO_GROUP, members: ALDR, least: "50", most: "40" }] }, /least in Group 1 is above/],
  [
    {
      groups: [
        { ...NO_GROUP, members: ALDR },
        { ...NO_GROUP, members: ALDR },
      ],
    },
    /ALDR is in both/,
  ],
])("the form %j is refused", (form, message) => {
  expect(() => planOf({ ...NEW_FORM, ...form }, read(table))).toThrow(message);
});
