// Side-by-side, long and stacked tables, calendars, and the matching of X and y.
import { column, transpose } from "../cells/examples";
import { seededRandom } from "../support/random";
import { MONDAY, drawBars, monthEnds, returnRows, rowsOf, sideBySide, weekdays } from "./downloads";
import { range } from "./mandates";
import { call, closeTo, isoOf, refusal } from "./sheets";

const DAYS = weekdays(12);
const [alpha, beta] = [drawBars(1, DAYS), drawBars(2, DAYS, 40)];
const history = (name, bars) => [["Date", name], ...rowsOf(bars, "date", "close")];
const wide = [["Date", "AA", "BB"], ...rowsOf(alpha, "date", "close", (_, t) => beta[t].close)];
const returns = [wide[0], ...returnRows("close", alpha, beta)];
const compact = (day) => Number(isoOf(day).replaceAll("-", ""));
const fit = (X, y, options = null) => call("LSQ", X, y, null, null, null, options).flat();

test("one table of prices gives the same returns in every layout, shuffled", () => {
  for (const seed of range(40)) {
    const random = seededRandom(seed);
    const dates = random.pick([weekdays, monthEnds])(random.integer(10, 16));
    const names = random.shuffled(["AA", "LOW", "Nestlé", "7203", "トヨタ", "BRK.B"]).slice(0, random.integer(2, 4));
    const write = random.pick([(day) => day, isoOf, compact]);
    const assets = names.map((name, i) => {
      const [listed, gap] = i > 0 ? [random.integer(0, 2), random.integer(5, 30)] : [0, -1];
      const bars = drawBars(100 * seed + i, dates.map(write), random.between(20, 900));
      return { name, bars: bars.filter((_, t) => t >= listed && t !== gap) };
    });
    const cell = ({ bars }, day, field) => bars.find(({ date }) => date === write(day))?.[field] ?? "";
    const across = (fields) =>
      random.shuffled(dates.map((day) => [write(day), ...fields.map(([asset, field]) => cell(asset, day, field))]));
    const FIELDS = {
      Open: "open",
      High: "high",
      Low: "low",
      Close: "close",
      "Adj Close": "adjusted",
      Volume: "volume",
    };
    const pairs = random.shuffled(
      assets.flatMap((asset) => Object.keys(FIELDS).map((field) => [asset, FIELDS[field], field])),
    );
    const long = (fields) => {
      const rows = assets.flatMap(({ name, bars }) => rowsOf(bars, "date", () => name, ...Object.values(fields)));
      return transpose(
        random.shuffled(transpose([["Date", "Ticker", ...Object.keys(fields)], ...random.shuffled(rows)])),
      );
    };
    const blocks = (fields) =>
      assets.map(({ name, bars }) => [
        [name, ...Object.keys(fields).map(() => "")],
        ["Date", ...Object.keys(fields)],
        ...random.shuffled(rowsOf(bars, "date", ...Object.values(fields))),
      ]);
    const plain = [["Date", ...names], ...across(assets.map((asset) => [asset, "adjusted"]))];
    const layouts = {
      plain,
      turned: transpose(plain),
      long: long({ Value: "adjusted" }),
      longFields: long(FIELDS),
      sideBySide: sideBySide(blocks({ PX_LAST: "adjusted" }), random.integer(0, 1)),
      sideBySideFields: sideBySide(blocks(FIELDS), random.integer(0, 1)),
      twoHeaders: [
        ["", ...pairs.map((pair) => pair[2])],
        ["Date", ...pairs.map(([{ name }]) => name)],
        ...across(pairs),
      ],
      joinedHeaders: [["Date", ...pairs.map(([{ name }, , field]) => `${name} ${field}`)], ...across(pairs)],
    };

    const step = (asset, t) => {
      const [before, after] = [dates[t], dates[t + 1]].map((day) => cell(asset, day, "adjusted"));
      return before && after ? after / before - 1 : "";
    };
    const wanted = Object.fromEntries([
      ["Date", dates.slice(1).map(write)],
      ...assets.map((asset) => [asset.name, dates.slice(1).map((_, t) => step(asset, t))]),
    ]);
    for (const [layout, grid] of Object.entries(layouts)) {
      const found = Object.fromEntries(transpose(call("RETURNS", grid)).map(([name, ...rest]) => [name, rest]));
      expect({ seed, layout, found }).toEqual({ seed, layout, found: wanted });
    }
  }
});

describe("every function reads alike", () => {
  const [, ...body] = returns;
  const long = ["AA", "BB"].flatMap((name, i) => body.map((row) => [name, row[0], row[i + 1]]));
  const y = body.map(([date, first, second]) => [date, 2 * first - second]);
  const blocks = [1, 2].map((i) => returns.map((row) => [row[0], row[i]]));

  test.each([
    ["a long table", [["symbol", "date", "ret"], ...long]],
    ["a long table with no headings", long],
    ["a long table with unknown headings", [["Osake", "Päivä", "Tuotto"], ...long]],
    ["tables side by side", sideBySide(blocks)],
    [
      "tables with their dates on the right",
      sideBySide(
        blocks.map((block) => block.map((row) => row.toReversed())),
        1,
      ),
    ],
    ["a row pasted twice", [...returns, returns[3]]],
    ["two downloads, each with its header", returns.toSpliced(6, 0, returns[0])],
    ["a note among the rows", returns.toSpliced(6, 0, ["Revised from here", "", ""])],
    ["a column of notes", returns.map((row, t) => [...row, t === 0 ? "Market" : t < 6 ? "Bull" : "Bear"])],
  ])("%s", (_, grid) => {
    expect(call("MEAN", grid)).toEqual(call("MEAN", returns));
    expect(call("COV", grid)).toEqual(call("COV", returns));
    expect(fit(grid, y)).toEqual(closeTo([2, -1], 9));
  });

  const withCell = (row, at, value) => wide.with(row, wide[row].with(at, value));
  test.each([
    [withCell(3, 0, DAYS[1]), /row 4, column 1 repeats the date/],
    [
      [["Year", "AA"], ...[2001, 2002, 2003, 2003, 2004].map((year, t) => [year, 1 + t])],
      /row 5, column 1 repeats the date/,
    ],
    [[...history("Close", alpha.slice(0, 6)), ...history("Close", beta.slice(6))], /second table starts at \w+, row 8/],
    [withCell(0, 2, "AA"), /row 1, column 3 repeats the name "AA"/],
    [withCell(0, 2, "#REF!"), /row 1, column 3 holds the error #REF!/],
    [wide.toSpliced(6, 0, ["Date", "BB", "AA"]), /second table starts at \w+, row 7/],
    [[...wide, ["Equal weighted", "", ""], ...wide.slice(1)], /second table starts at \w+, row 14/],
    [[...wide, [2023, 1, 2], [2024, 3, 4]], /row 14, column 1 holds 2023, so the dates mix full dates and years/],
    [wide.map((row, t) => (t ? row.with(2, `${row[2]} oz`) : row)), /row 2, column 3 holds the text "[\d.]+ oz"/],
    [
      wide.map((row, t) => [t ? `${row[1]} oz` : "Gold", row[2]]),
      /row 2, column 1 holds "[\d.]+ oz", a number with a unit/,
    ],
    [wide.map((row, t) => (t ? row.with(2, `${row[2]} ${t < 5 ? "USD" : "EUR"}`) : row)), /row 6, column 3 is in EUR/],
    [[["Ticker", "Date", "A", "B"], ...long.map((row) => [row[0], row[1], 1, 2])], /several columns of numbers/],
    [
      [["Ticker", "Date", "A"], ...long.map((row, t) => [t === 4 ? "" : row[0], row[1], 1 + t])],
      /row 6, column 1 is empty/,
    ],
    [
      sideBySide([history("AA", drawBars(1, weekdays(40))), history("BB", drawBars(2, monthEnds(9)))]),
      /AA is daily but BB is monthly/,
    ],
  ])("and refuses alike, table %#", (grid, message) => {
    for (const name of ["RETURNS", "MEAN", "COV"]) expect(refusal(name, grid)).toMatch(message);
    expect(refusal("LSQ", grid, y)).toMatch(message);
  });
});

test("histories that share no date are never joined, whatever heads their tickers", () => {
  for (const heading of ["Ticker", "Osake"]) {
    const rows = [
      ...rowsOf(alpha.slice(0, 6), () => "Alpha", "date", "close"),
      ...rowsOf(beta.slice(6), () => "Beta", "date", "close"),
    ];
    const found = call("RETURNS", [[heading, "Date", "Price"], ...rows]);
    expect([found[0], found[6]]).toEqual([
      ["Date", "Alpha", "Beta"],
      [DAYS[6], "", ""],
    ]);
  }
});

test("tickers without dates are not pooled", () => {
  const rows = ["AA", "BB"].flatMap((name) => [0.1, 0.2, 0.3].map((value) => [name, value]));
  expect(refusal("MEAN", rows)).toMatch(/row 4, column 1 starts the rows of another ticker, "BB"/);
});

test("a currency may stand beside each price, in any column", () => {
  const grid = wide.map(([date, first, second], t) =>
    t ? [`CHF ${first}`, date, `${String(second).replace(".", ",")} kr`] : ["AA", date, "BB"],
  );
  expect(call("RETURNS", grid)).toEqual(closeTo(returns));
  expect(
    call(
      "RETURNS",
      grid.map((row) => row.toSpliced(1, 1)),
    ),
  ).toEqual(closeTo(returns.map((row) => row.slice(1))));
});

test("a column of times tells the rows of one day apart", () => {
  const grid = [
    ["Date", "Time", "AA"],
    ...[100, 110, 99, 99].map((price, t) => [MONDAY + (t >> 1), t % 2 ? "12:00" : "6:00", price]),
  ];
  expect(call("MEAN", call("RETURNS", grid))).toEqual([["AA", expect.closeTo(0, 12)]]);
  expect(call("RETURNS", grid)[1][0]).toBe(MONDAY + 0.5);
});

test("codes for a missing return are gaps, but not among amounts", () => {
  expect(call("MEAN", column([1, -99.99, -60, -999, 2]))).toEqual([[-19]]);
  expect(refusal("MEAN", column([0.1, 0.2, -0.9999, 0.1, 0]))).toMatch(/-0.9999, which looks like a code/);
  expect(call("MEAN", column([-9.99, 2, 4, 5, 3.99]))).toEqual(closeTo([[1]]));
  expect(call("MEAN", column([-999, -501, 3000]))).toEqual([[500]]);
  expect(refusal("MEAN", column([0.1, 0.2, -99, 0.1, 0]))).toMatch(
    /row 3, column 1 holds -99, which looks like a code/,
  );
});

describe("calendars", () => {
  const everyDay = drawBars(
    3,
    range(22).map((t) => MONDAY + t),
  );
  const beside = (isOpen) => [
    ["Date", "Coin", "Stock"],
    ...rowsOf(everyDay, "date", "close", (bar, t) => (isOpen(t) ? bar.open : "")),
  ];

  test.each([
    ["weekends", (t) => t % 7 < 5],
    ["weekends and a holiday", (t) => t % 7 < 5 && t !== 7],
    ["Fridays and Saturdays", (t) => t % 7 !== 4 && t % 7 !== 5],
  ])("returns span the %s of one asset", (_, isOpen) => {
    const grid = beside(isOpen);
    expect(call("RETURNS", grid)).toEqual(
      call(
        "RETURNS",
        grid.filter((row) => row[2] !== ""),
      ),
    );
    expect(call("RETURNS", grid, "calendar=own")).toHaveLength(22);
  });

  test("a stray gap and a late listing are no calendar", () => {
    expect(call("RETURNS", beside((t) => t !== 4 && t !== 5).slice(0, 10))).toHaveLength(9);
    expect(
      call(
        "RETURNS",
        beside((t) => t !== 5),
      ),
    ).toHaveLength(22);
    expect(
      call(
        "RETURNS",
        beside((t) => t > 9),
      ),
    ).toHaveLength(22);
  });

  test("frequency takes the last price of each period", () => {
    const weekly = (...picks) => picks.map((t) => alpha[t]);
    expect(call("RETURNS", history("AA", alpha), "frequency=weekly").slice(1)).toEqual(
      returnRows("close", weekly(4, 9, 11)),
    );
    const months = drawBars(4, monthEnds(36));
    const every = (step) =>
      returnRows(
        "close",
        months.filter((_, t) => (t + 1) % step === 0),
      );
    for (const [frequency, step] of Object.entries({ monthly: 1, quarterly: 3, yearly: 12 })) {
      expect(call("RETURNS", history("AA", months), `frequency=${frequency}`).slice(1)).toEqual(every(step));
    }
    expect(call("RETURNS", history("AA", months.toSpliced(1, 1)), "frequency=monthly")[1]).toEqual([
      months[2].date,
      "",
    ]);
    expect(refusal("RETURNS", history("AA", months), "frequency=weekly")).toMatch(
      /is monthly, so it cannot give weekly/,
    );
    expect(refusal("RETURNS", column([1, 2, 3]), "frequency=weekly")).toMatch(/needs dates/);
    expect(refusal("RETURNS", wide, "frequency=yearly")).toMatch(/covers one period/);
  });

  test("frequency brings a daily and a monthly history together", () => {
    const daily = drawBars(5, weekdays(130, 44200));
    const grid = sideBySide([history("AA", daily), history("BB", drawBars(6, monthEnds(6)))]);
    const rows = call("RETURNS", grid, "frequency=monthly").slice(1, 6);
    expect(rows.map((row) => row[2])).toEqual(returnRows("close", drawBars(6, monthEnds(6))).map((row) => row[1]));
    expect(rows.flat()).not.toContain("");
  });
});

describe("X and y", () => {
  const x = range(12).map((t) => Math.sin(t));
  const dated = (dates, factor = 1) => [["Date", "Value"], ...x.map((value, t) => [dates[t], factor * value])];
  const months = monthEnds(12);
  const weeks = range(12).map((t) => MONDAY + 7 * t);

  test.each([
    ["months", months, months.map((day) => Math.floor(compact(day) / 100))],
    ["last trading days", months, months.map((day, t) => isoOf(day - (t % 3)))],
    ["weeks", weeks, weeks.map((day) => day + 4)],
    ["times of day", DAYS, DAYS.map((day) => `${isoOf(day)} 16:00`)],
    ["Unix times", DAYS, DAYS.map((day) => (day - 25_569) * 86_400 + 52_200)],
    ["years", range(12).map((t) => 2001 + t), range(12).map((t) => `${2001 + t}-12-31`)],
  ])("are matched by period: %s", (_, left, right) => {
    const y = dated(right, 3).with(1, [right[0], 5]);
    const sum = (term) => x.reduce((total, value, t) => total + term(value, t), 0);
    const slope =
      sum((value, t) => (value - sum((each) => each) / 12) * y[t + 1][1]) /
      (sum((value) => value ** 2) - sum((each) => each) ** 2 / 12);
    expect(fit(dated(left), y, "intercept=yes")[0]).toBeCloseTo(slope, 10);
  });

  test("are refused if their periods differ, or few of their dates agree", () => {
    expect(refusal("LSQ", dated(weeks), dated(DAYS))).toMatch(/X is weekly but y is daily/);
    const scattered = range(12).map((t) => MONDAY + 2 * t * t);
    expect(refusal("LSQ", dated(scattered), dated(scattered.map((day, t) => day + Number(t > 2))))).toMatch(
      /only 3 dates in common/,
    );
  });

  test("stay row by row where the rows are observations, not dates", () => {
    const panel = x.map((value, t) => [DAYS[t % 6], t < 6 ? "AA" : "BB", value]);
    const response = panel.map(([date, name, value]) => [date, name, 3 * value]);
    expect(fit(panel, response)).toEqual(closeTo([3]));
    expect(fit(panel, column(response.map((row) => row[2])))).toEqual(closeTo([3]));
    const fields = [["Date", "Open", "Close", "Volume"], ...rowsOf(alpha, "date", "open", "close", "volume")];
    expect(
      fit(
        fields,
        rowsOf(alpha, (bar) => 2 * bar.open),
      ),
    ).toEqual(closeTo([2, 0, 0], 8));
    const doubled = rowsOf(alpha, "date", (bar) => 2 * bar.close);
    expect(fit(fields, doubled)).toEqual(closeTo([0, 2, 0], 8));
    const download = [["Date", "High", "Low", "Close"], ...rowsOf(alpha, "date", "high", "low", "close")];
    expect(fit(download, doubled)).toEqual(closeTo([2]));
    expect(fit(fields, download)).toEqual(closeTo([1]));
  });
});
