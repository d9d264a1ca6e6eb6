import { column, pad, titled, transpose } from "../cells/examples";
import { readData, testWithData } from "../support/public-data";
import { seededRandom } from "../support/random";
import { range } from "./mandates";
import { call, closeTo, dateOf, isoOf, refusal } from "./sheets";

const HEADER = ["Date", "Alpha", "Beta"];
/** 11, 12, 15 and 16 January 2024. */
const DAYS = [45302, 45303, 45306, 45307];
const PRICES = [
  [100, 20],
  [110, 19],
  [99, 19],
  [108.9, 22.8],
];
const RETURNS = [
  [0.1, -0.05],
  [-0.1, 0],
  [0.1, 0.2],
];

const dated = (dates, rows = PRICES) => rows.map((row, t) => [dates[t], ...row]);
const table = [HEADER, ...dated(DAYS)];
const expected = closeTo([HEADER, ...dated(DAYS.slice(1), RETURNS)]);
const withCell = (grid, row, at, value) => grid.with(row, grid[row].with(at, value));

describe("RETURNS", () => {
  test("keeps names and dates, and adds neither", () => {
    expect(call("RETURNS", table)).toEqual(expected);
    expect(call("RETURNS", PRICES)).toEqual(closeTo(RETURNS));
    expect(call("RETURNS", dated(DAYS))).toEqual(expected.slice(1));
    expect(call("RETURNS", [HEADER.slice(1), ...PRICES])).toEqual(closeTo([HEADER.slice(1), ...RETURNS]));
    expect(call("RETURNS", column([100, 110, 121]))).toEqual(closeTo(column([0.1, 0.1])));
  });

  test("gives log returns on request", () => {
    expect(call("RETURNS", PRICES, "type=LOG")).toEqual(closeTo(RETURNS.map((row) => row.map(Math.log1p))));
  });

  test.each([
    ["newest first", [HEADER, ...dated(DAYS).reverse()]],
    ["in no order", [HEADER, ...[2, 0, 3, 1].map((t) => table[t + 1])]],
    ["with a row pasted twice", [...table, table[4]]],
    ["with a title and margins", pad(titled("Closing prices", table), { top: 1, bottom: 3, left: 2, right: 1 })],
    [
      "with empty cells passed as 0",
      pad(titled("Closing prices", table, 0), { top: 1, bottom: 3, left: 1, right: 1 }, 0),
    ],
    ["with a dated title", [[45310, "", ""], ["", "", ""], ...table]],
    ["with a figure in its title", [["Risk-free", 0.02, ""], ...table]],
    ["with a note below", [...table, ["", "", ""], ["Source: 2 vendors", "", ""]]],
    ["with empty rows between dates", table.toSpliced(3, 0, ["", "", ""])],
    ["with an empty column between assets", table.map((row) => row.toSpliced(2, 0, null))],
    ["with a holiday on which nothing has a price", table.toSpliced(3, 0, [45304, "null", "null"])],
    ["with an empty corner", withCell(table, 0, 0, "")],
    [
      "with several header rows",
      [["Price", "Close", "Close"], ["Ticker", "Alpha", "Beta"], ["Date", "", ""], ...dated(DAYS)],
    ],
    ["with row numbers before the dates", table.map((row, t) => [t === 0 ? "" : t - 1, ...row])],
    ["with a column of weekdays", table.map((row, t) => row.toSpliced(1, 0, ["Day", "Thu", "Fri", "Mon", "Tue"][t]))],
    ["with dates on the right", table.map(([date, ...rest]) => [...rest, date])],
    ["with dates across the top", transpose(table)],
    [
      "with numbers as text",
      [
        HEADER,
        ...dated(
          DAYS.map(String),
          PRICES.map((row) => row.map((price) => `${price.toFixed(2).replace(".", ",")} €`)),
        ),
      ],
    ],
    [
      "with formatted numbers",
      table.map((row, t) => row.map((basicValue) => (t ? { type: "FormattedNumber", basicValue } : basicValue))),
    ],
  ])("reads a table %s", (_, grid) => {
    const [header, ...rows] = call("RETURNS", grid);
    expect([header.slice(1), ...rows]).toEqual([HEADER.slice(1), ...expected.slice(1)]);
  });

  test.each([
    [["2024-01-11", "2024-01-12", "2024-01-15", "2024-01-16"]],
    [["2024-01-11 09:30:00-05:00", "2024-01-11T10:00:00Z", "2024-01-11 11:59 AM", "2024-01-11 12:01 PM"]],
    [["12/29/2023", "1/2/2024", "1/3/2024", "2/1/2024"]],
    [["29.12.2023", "02.01.2024", "03.01.2024", "01.02.2024"]],
    [["1/11/24", "1/12/24", "2/1/24", "2/2/24"]],
    [["1/1/2024", "2/1/2024", "3/1/2024", "4/1/2024"]],
    [["31-Dec-99", "3-Jan-00", "4-Jan-00", "1-Feb-00"]],
    [["Dec 29, 2023", "Tuesday, January 2nd, 2024", "3 Jan 2024", "01FEB2024"]],
    [["29. Dez. 2023", "2 janv. 2024", "3 de febrero de 2024", "1. März 2024"]],
    [["2023年12月29日", "2024年1月2日", "2024/1/3", "2024.2.1"]],
    [["Nov-23", "Dec-23", "Jan-24", "Feb-24"]],
    [["2023-11", "2023M12", "01/2024", "February 2024"]],
    [["2023Q3", "2023-Q4", "Q1 2024", "Q2'24"]],
    [[45302, "2024-01-12", 45306, "16 Jan 2024"]],
    [[20231229, 20240102, 20240103, 20240201]],
    [[202311, 202312, 202401, 202402]],
    [[2021, 2022, 2023, 2024]],
    [[0, 1, 2, 3]],
    [[1704931200, 1705017600, 1705276800, 1705363200]],
    [[45302, 45315, 45360, 45377]],
    [[45302.4, 45302.45, 45302.5, 45302.55]],
    [[45302.6875, 45303.6875, 45306.6875, 45307.6875]],
    [DAYS.map((day) => day - 1462)],
    [["Week 8", "Week 9", "Week 10", "Week 11"]],
    [["Nov", "Dec", "Jan", "Feb"]],
  ])("puts %j in order, and keeps them as typed", (dates) => {
    const wanted = closeTo([HEADER, ...dated(dates.slice(1), RETURNS)]);
    const rows = dated(dates);
    expect(call("RETURNS", [HEADER, ...rows])).toEqual(wanted);
    expect(call("RETURNS", [HEADER, ...rows.toReversed()])).toEqual(wanted);
  });

  test.each([null, "", 0, "null", "NaN", "n/a", "-", "#N/A", "#N/A N/A", { type: "Error", basicValue: "#N/A" }])(
    'reads %j as a gap, and writes "" for the two returns that need it',
    (gap) => {
      expect(call("RETURNS", withCell(table, 2, 1, gap)).map((row) => row[1])).toEqual(closeTo(["Alpha", "", "", 0.1]));
      expect(call("RETURNS", withCell(PRICES, 0, 1, gap))).toEqual(closeTo(withCell(RETURNS, 0, 1, "")));
    },
  );

  test("keeps names as text, whatever they look like", () => {
    for (const names of [
      [7203, 6758],
      ["0700", "NA"],
      ["=1+1", "<b>x</b>"],
      ["トヨタ", "Nestlé"],
      ["T", "DAY"],
    ]) {
      const returns = call("RETURNS", [["Date", ...names], ...dated(DAYS)]);
      expect(call("MEAN", returns).map(([name]) => name)).toEqual(names.map(String));
    }
  });

  test("knows tickers made of digits above prices with no dates", () => {
    for (const names of [
      [7203, 6758],
      ["0700", "0005"],
    ]) {
      expect(call("RETURNS", [names, ...PRICES])).toEqual(closeTo([names.map(String), ...RETURNS]));
    }
    expect(
      call("RETURNS", [
        [7203, 6758],
        [7203, 13516],
        [7203, 6758],
      ]),
    ).toEqual([
      [0, 1],
      [0, -0.5],
    ]);
  });

  test("does not take prices for dates", () => {
    const index = [
      [33000, 20],
      [36300, 19],
      [39930, 19],
    ];
    expect(call("RETURNS", [["Nikkei", "Beta"], ...index])[1]).toEqual(closeTo([0.1, -0.05]));
    expect(call("RETURNS", [["T", "DAY"], ...PRICES])[1]).toEqual(closeTo(RETURNS[0]));
    expect(refusal("RETURNS", index)).toMatch(/row 1, column 1 starts a column that could be dates or values/);
    expect(call("RETURNS", index, "dates=none")[0]).toEqual(closeTo([0.1, -0.05]));
  });

  test("does not take dates under an unknown heading for prices", () => {
    const irregular = [45302, 45315, 45360, 45377, 45399, 45450];
    const shuffled = [45304, 45302, 45307, 45303, 45306, 45305];
    for (const dates of [irregular, shuffled]) {
      const grid = [["Valued", "Alpha"], ...dates.map((date, t) => [date, 100 + t])];
      expect(refusal("RETURNS", grid)).toMatch(/could be dates or values/);
      expect(call("RETURNS", withCell(grid, 0, 0, "trade_date"))[0]).toEqual(["trade_date", "Alpha"]);
    }
  });

  test("does not take a row of round prices for dates across the top", () => {
    const grid = [
      ["Week 1", 100, 101, 102],
      ["Week 2", 110, 202, 51],
    ];
    expect(call("RETURNS", grid)).toEqual(closeTo([["Week 2", 0.1, 1, -0.5]]));
  });

  test("asks which comes first, day or month, only if the order of the rows depends on it", () => {
    const rows = dated(["01/04/2024", "02/03/2024", "03/02/2024", "04/01/2024"]);
    expect(refusal("RETURNS", rows)).toMatch(/"01\/04\/2024", which is ambiguous.*dates=dmy or dates=mdy/);
    expect(call("RETURNS", rows, "dates=mdy")[0]).toEqual(closeTo(["02/03/2024", 0.1, -0.05]));
    expect(call("RETURNS", rows, "dates=dmy")[2][0]).toBe("01/04/2024");
  });

  test.each([
    [withCell(table, 2, 1, "oops"), /row 3, column 2 holds the text "oops"/],
    [withCell(table, 2, 1, true), /row 3, column 2 holds TRUE/],
    [withCell(table, 2, 1, "#REF!"), /row 3, column 2 holds the error #REF!/],
    [transpose(withCell(table, 2, 1, "oops")), /row 2, column 3 holds the text "oops"/],
    [withCell(table, 2, 2, -19), /row 3, column 3 holds -19, but a price cannot be negative/],
    [withCell(table, 3, 0, ""), /row 4, column 1 is empty. Enter a date/],
    [withCell(table, 1, 0, ""), /row 2, column 2 holds a number, but its row has no date/],
    [withCell(table, 3, 0, 45303), /row 4, column 1 repeats the date "2024-01-12" with other values/],
    [withCell(table, 0, 2, ""), /row 1, column 3 has no name/],
    [[...table, ["Average", 104, 20]], /row 6, column 1 holds the text "Average". Enter a date/],
    [
      [HEADER, ...dated(["2024-02-27", "2024-02-28", "2024-02-30", "2024-03-01"])],
      /row 4, column 1 holds the text "2024-02-30"/,
    ],
    [[HEADER, ...dated(["13/01/2024", "14/01/2024", "01/15/2024", "16/01/2024"])], /Write all dates one way/],
    [[HEADER, ...dated([45597, 45627, "15/01/2024", "16/01/2024"])], /swapped their days and months/],
    [[HEADER, ...dated(["first", "second", "third", "fourth"])], /"first", which is no date.*dates=none/],
    [table.map(([date, first, second]) => [date, date + 7, first, second]), /column 2 starts a second column of dates/],
    [table.slice(0, 2), /one row of prices/],
    [
      [
        ["", ""],
        ["", ""],
      ],
      /prices is empty/,
    ],
  ])("names the fault in table %#", (grid, message) => {
    expect(refusal("RETURNS", grid)).toMatch(new RegExp(`^#VALUE! .*${message.source}`));
  });
});

function bestSharpe(prices) {
  const returns = call("RETURNS", prices);
  return call("WEIGHTS", call("MEAN", returns, 252), call("COV", returns, 252), "sharpe", 0.02).flat();
}

test("dates, order, gaps, labels, padding and number spellings never change a portfolio", () => {
  for (const seed of range(150)) {
    const random = seededRandom(seed);
    const [length, size] = [random.integer(12, 30), random.integer(2, 4)];
    const listed = range(size).map((i) => (i > 0 && random.chance(0.4) ? random.integer(1, 4) : 0));
    const clean = range(length).map((t) =>
      listed.map((first, i) =>
        t < first || (i > 0 && random.chance(0.04))
          ? null
          : Number((900 * 1.02 ** t * random.between(0.9, 1.1)).toFixed(2)),
      ),
    );

    const step = random.pick([1, 7, 30]);
    const writeDate = random.pick([
      (day) => day,
      isoOf,
      (day) => Number(isoOf(day).replaceAll("-", "")),
      ...["en-US", "en-GB", "de-DE", "ja-JP"].map(
        (locale) => (day) => dateOf(day).toLocaleDateString(locale, { timeZone: "UTC" }),
      ),
    ]);
    const locale = random.pick(["en-US", "de-DE", "fr-FR"]);
    const gap = random.pick([null, "", 0, "null", "#N/A"]);
    const write = (price) =>
      price === null ? gap : random.chance(0.7) ? price : price.toLocaleString(locale, { minimumFractionDigits: 2 });
    const hasDates = random.chance(0.8);
    let grid = clean.map((row, t) => [...(hasDates ? [writeDate(44_000 + step * t)] : []), ...row.map(write)]);
    if (hasDates && random.chance(0.5)) grid.reverse();
    if (random.chance(0.7)) {
      const corner = hasDates ? [random.pick(["Date", "", "Jour", "日付"])] : [];
      grid = [[...corner, ...["Alpha", "Nestlé", "トヨタ", "3M"].slice(0, size)], ...grid];
    }
    if (random.chance(0.3)) grid = titled("Prices in 2020", grid);
    const margin = () => random.integer(0, 2);
    grid = pad(grid, { top: margin(), bottom: margin(), left: margin(), right: margin() }, random.pick([null, ""]));
    expect({ seed, weights: bestSharpe(grid) }).toEqual({ seed, weights: bestSharpe(clean) });
  }
});

testWithData(
  "real prices go to one best-Sharpe portfolio, however they are kept",
  () => {
    const [header, ...lines] = readData("prices", "stock_prices.csv")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    const kept = (writeDate, gap) =>
      lines.map(([date, ...prices]) => [writeDate(date), ...prices.map((price) => (price ? Number(price) : gap))]);
    const toSerial = (date) => Date.parse(date) / 86_400_000 + 25_569;

    const weights = bestSharpe([header, ...lines]);
    expect(weights).toHaveLength(20);
    expect(weights.filter((weight) => weight > 0)).toHaveLength(9);
    for (const [writeDate, gap] of [
      [String, null],
      [toSerial, ""],
      [toSerial, 0],
      [String, "null"],
    ]) {
      const rows = kept(writeDate, gap);
      expect(bestSharpe([header, ...rows])).toEqual(weights);
      expect(bestSharpe([header, ...rows.reverse()])).toEqual(weights);
    }
  },
  180_000,
);
