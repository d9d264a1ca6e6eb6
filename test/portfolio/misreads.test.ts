// Tables that look like plain ones, and would give a wrong result if they were read as such.
import { drawBars, monthEnds, returnRows, rowsOf, weekdays } from "./downloads";
import { range } from "./mandates";
import { call, closeTo, refusal } from "./sheets";

const serial = (year, month, day) => Date.UTC(year, month - 1, day) / 86_400_000 + 25_569;
const table = (dates, level = 0) => [["Date", "A"], ...dates.map((date, t) => [date, level + ((t * 7) % 5) / 100])];
const months = monthEnds(24);

describe("one history in two rhythms", () => {
  test.each([
    ["of the same years", [serial(2021, 1, 1), serial(2022, 1, 1)]],
    ["of earlier years", [2017, 2018, 2019].map((year) => serial(year, 12, 31))],
    ["of later years", [2024, 2025].map((year) => serial(year, 12, 31))],
  ])("annual rows %s are not pooled with monthly ones", (_, years) => {
    const [returns, prices] = [0, 100].map((level) => table([...months, ...years], level));
    for (const args of [
      ["MEAN", returns],
      ["COV", returns],
      ["RETURNS", prices],
      ["LSQ", returns, returns],
    ]) {
      expect(refusal(...args)).toMatch(/monthly from \w+, row 2, column 1, but yearly from \w+, row 26, column 1/);
    }
  });

  test("monthly prices and then daily ones need a frequency, in any order of the rows", () => {
    const [header, ...rows] = table([...monthEnds(36), ...weekdays(40)], 100);
    const shuffled = [header, ...rows.filter((_, t) => t % 2), ...rows.filter((_, t) => t % 2 === 0)];
    expect(refusal("RETURNS", shuffled)).toMatch(/monthly from .* but daily from .* option frequency/);
    expect(call("RETURNS", shuffled, "frequency=monthly")).toHaveLength(39);
  });

  test("missing rows are no second rhythm", () => {
    for (const isKept of [(t) => t < 10 || t > 20, (t) => t % 4 > 0, (t) => t < 18 || t === 29]) {
      expect(call("MEAN", table(monthEnds(30).filter((_, t) => isKept(t))))).toHaveLength(1);
    }
  });

  test("a title that names a period starts a second table", () => {
    const rows = [...table(monthEnds(11)), ["Annual", ""], [serial(2021, 12, 31), 0.2]];
    expect(refusal("MEAN", rows)).toMatch(/second table starts at returns, row 13/);
  });
});

describe("fields", () => {
  const FIELDS = ["date", "open", "high", "low", "close", "adjusted", "volume"];

  test.each([2, 3, 4, 5])("%i rows in an unknown language give the close or an error, never five assets", (count) => {
    const header = ["Päivä", "Avaus", "Ylin", "Alin", "Päätös", "Vaihto"];
    for (const seed of range(25)) {
      const rows = rowsOf(drawBars(seed, weekdays(count)), ...FIELDS.toSpliced(5, 1));
      expect(refusal("RETURNS", [header, ...rows])).toMatch(/^no error: \[\["Päivä","Päätös"\]|plainly its close/);
    }
  });

  test.each([
    "Fecha|Abrir|Máx.|Mín.|Cierre*|Cierre ajus.**|Volumen",
    "Date|Ouverture|Élevé|Faible|Clôture*|Cours de clôture ajusté**|Volume",
    "Date|Open|High|Low|Close|With dividends|Volume",
  ])("%s, known only in part, gives the adjusted close", (header) => {
    const bars = drawBars(1, weekdays(30));
    const [names, ...returns] = call("RETURNS", [header.split("|"), ...rowsOf(bars, ...FIELDS)]);
    expect([names[1], returns]).toEqual([header.split("|")[5], closeTo(returnRows("adjusted", bars))]);
  });

  test("a fund's size is no asset", () => {
    const rows = rowsOf(drawBars(1, weekdays(9)), "date", "close", (_, t) => 7e8 + 5e4 * t);
    expect(call("RETURNS", [["Date", "NAV", "Shares Outstanding"], ...rows])[0]).toEqual(["Date", "NAV"]);
  });

  test("a high and a low that are not the price's stay regressors", () => {
    const rows = months.map((date, t) => [date, 2 + (t % 3), 25 + (t % 5), 10 + (t % 7)]);
    const y = [["Date", "Sales"], ...rows.map(([date, price, high, low]) => [date, 3 * high + low - 2 * price])];
    expect(call("LSQ", [["Date", "Price", "High", "Low"], ...rows], y)).toEqual([[-2], [3], [1]]);
  });
});

test.each([(t) => `99-${10 + t}`, (t) => `${90 + t} 1/8`, (t) => `KZT ${990 + 3 * t}`, (t) => `${990 + t},-`])(
  "a column of quotes in a form that is not read does not vanish (%#)",
  (quote) => {
    const rows = months.map((date, t) => [date, 100 + t, quote(t)]);
    expect(refusal("RETURNS", [["Date", "A", "B"], ...rows])).toMatch(/row 2, column 3 holds/);
  },
);

test.each([
  [["23/12/27", "23/12/28", "24/01/02"]],
  [["Jan 29", "Jan 30", "Jan 31", "Feb 01"]],
  [["Nov-29", "Dec-29", "Jan-30"]],
  [[30012024, 31012024, 1022024, 2022024]],
])("%j are not sorted by a wrong year", (dates) => {
  expect(refusal("RETURNS", table(dates, 100))).toMatch(/may have the year wrong/);
});

test("a year or a month is a regressor, but no asset", () => {
  const rows = range(24).map((t) => [2021 + Math.floor(t / 12), (t % 12) + 1, t / 100]);
  expect(refusal("MEAN", [["Year", "Month", "A"], ...rows])).toMatch(/"Year"\) is part of a date/);
  const X = [["Year", "Month"], ...rows.map((row) => row.slice(0, 2))];
  const y = rows.map(([year, month]) => [year + 2 * month]);
  expect(call("LSQ", X, y)).toEqual([[1], [2]]);
});

test("a summary row is no observation, but a firm called Total is", () => {
  const named = (names, values) => [["", "A"], ...names.map((name, t) => [name, values[t]])];
  expect(refusal("MEAN", named(["Jan", "Feb", "Mar", "Total"], [1, 2, 3, 6.11]))).toMatch(/row 5.*summary/);
  expect(refusal("COV", named(["Boom", "Bust", "Mean", "Max"], [5, 1, 3, 5]))).toMatch(/row 4.*summary/);
  expect(call("MEAN", named(["Axa", "Renault", "Total"], [1, 2, 6]))).toEqual([["A", 3]]);
});

test("codes for a gap are found in short columns, and after a trip through 32 bits", () => {
  expect(call("MEAN", [[1], [Math.fround(-99.99)], [3]])).toEqual([[2]]);
  for (const code of [-9999, -0.9999]) expect(refusal("MEAN", [[0.01], [code], [0.03]])).toMatch(/looks like a code/);
});

test("a function with no options does not suggest one", () => {
  const lopsided = [0.3, 0.4].map((value, i) => [1, 1].with(1 - i, value));
  expect(refusal("CORR2COV", lopsided, [[0.1, 0.2]])).toMatch(/not symmetric.*Correct one of them\.$/);
});

test("amounts in an unknown currency are not numbered periods to sort by", () => {
  for (const third of [901, 841]) {
    const rows = [883, 850, third].map((price, t) => [`Ksh ${price}`, 100 + t]);
    expect(refusal("RETURNS", [["A", "B"], ...rows])).toMatch(/row 2, column 1 holds "Ksh 883"/);
  }
  const rising = range(4).map((t) => [`NT$${880 + t}`, 100 + t]);
  expect(refusal("RETURNS", [["A", "B"], ...rising])).toMatch(/"NT\$880", a number with a unit/);
});

test("histories spliced under an unknown heading get no return across the seam", () => {
  const bars = drawBars(1, weekdays(12));
  const spliced = (ticker) => [
    ["Date", "Osake", "Open", "Close", "Volume"],
    ...rowsOf(bars, "date", (_, t) => ticker(t), "open", "close", "volume"),
  ];
  const returns = call(
    "RETURNS",
    spliced((t) => (t < 6 ? "AAA" : "BBB")),
  );
  expect([returns[0], returns[6]]).toEqual([
    ["Date", "AAA", "BBB"],
    [bars[6].date, "", ""],
  ]);
  expect(
    refusal(
      "RETURNS",
      spliced((t) => ({ 0: "AAA", 6: "BBB" })[t] ?? ""),
    ),
  ).toMatch(/row 3, column 2 is empty/);
});

test.each(["2024-02-30", "31.02.2024", "31 Febuary 2024", "Feb 30, 2024"])(
  "a first row dated %s is refused, not taken for headings",
  (date) => {
    for (const first of [
      [100, 5],
      [100.5, 5.25],
    ]) {
      const prices = [
        ["Date", "A", "B"],
        [date, ...first],
        ["2024-03-01", 101, 6],
        ["2024-03-04", 102, 7],
        ["2024-03-05", 103, 6],
      ];
      expect(refusal("RETURNS", prices)).toContain(`row 2, column 1 holds the text "${date}". Enter a date there.`);
    }
  },
);
