import { csvPlan, readCsv, readDelimited, tableCells } from "../../../src/files/csv";
import { planCells } from "../../../src/workbook/sheet-plan";

const JAN_31 = 45322;
const TABLE = [
  ["Date", "AAPL", "Big Co"],
  [JAN_31 - 1, 185.64, 1097.5],
  [JAN_31, 184.25, 1099.25],
  [JAN_31 + 1, 181.9, 1101],
];
const PLAIN = "Date,AAPL,Big Co\n2024-01-30,185.64,1097.5\n2024-01-31,184.25,1099.25\n2024-02-01,181.9,1101\n";
const table = (text, options = {}) => tableCells(readDelimited(text, options));
const column = (texts, heading = "Value") =>
  table([`Name\t${heading}`, ...texts.map((text, k) => `row${k}\t${text}`)].join("\n"))
    .slice(1)
    .map((row) => row[1]);
const dated = (texts, options = {}) =>
  readDelimited(["Date\tA", ...texts.map((text) => `${text}\t1.5`)].join("\n"), options);
const datesOf = (file) => file.cells.slice(1).map((row) => row[0]);

describe("the same table, saved another way", () => {
  test.each(
    Object.entries({
      plain: PLAIN,
      "Windows line ends": PLAIN.replaceAll("\n", "\r\n"),
      "doubled carriage returns": PLAIN.replaceAll("\n", "\r\r\n"),
      "old Mac line ends": PLAIN.replaceAll("\n", "\r"),
      semicolons: PLAIN.replaceAll(",", ";"),
      "decimal commas": PLAIN.replaceAll(",", ";").replaceAll(".", ","),
      "quoted decimal commas": PLAIN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
      tabs: PLAIN.replaceAll(",", "\t"),
      bars: PLAIN.replaceAll(",", " | "),
      "a named separator": `sep=~\n${PLAIN.replaceAll(",", "~")}`,
      "spaces before quotes": PLAIN.replace(/,1(\d{3}[.\d]*)/g, ', "1,$1"'),
      "single spaces": PLAIN.replaceAll(",", " ").replace("Big Co", '"Big Co"'),
      "aligned columns": PLAIN.replace(/([^,\n]+),?/g, (_, field) => field.padStart(12)),
      "trailing separators": `${PLAIN.replaceAll("\n", ",\n")},,,\n,,,\n`,
      "a title and notes": `Prices, in dollars\nExported,2024-02-02\n\n${PLAIN}\nSource: synthetic, 2024\n`,
      "a title that Excel padded": `Prices,,\n,,\n${PLAIN}Total,551.79,3297.75\n`,
      "a Markdown fence": `\`\`\`csv\n${PLAIN}\`\`\`\n`,
      "a note with more commas than the table": `${PLAIN}\nSources: this, that, the other, and more\n`,
      "each line in quotes": PLAIN.replace(/.+/g, '"$&"'),
      "dollar signs": PLAIN.replace(/,(\d)/g, ",$$$1"),
      "compact dates": PLAIN.replace(/-/g, ""),
    }),
  )("%s", (_, text) => {
    const file = readDelimited(text);
    expect(tableCells(file)).toEqual(TABLE);
    expect(file.headingRows).toBe(1);
    expect(file.doubts).toEqual([]);
  });

  test("titles and notes stay in the cells", () => {
    const { cells } = readDelimited(`Prices 2024\n\n${PLAIN}\nSource: synthetic`);
    expect([cells[0][0], cells.at(-1)[0]]).toEqual(["Prices 2024", "Source: synthetic"]);
  });

  test("a first or last row with a bad date is not passed over as a heading or a note", () => {
    const rows = table("Date,A,B\n2024-13-45,1.5,1\n2024-01-30,2.5,1\n2024-01-31,3.5,1\n2024-02-01,3.5,1\n,4.5,1");
    expect([rows[1], rows[5]]).toEqual([
      ["2024-13-45", 1.5, 1],
      ["", 4.5, 1],
    ]);
  });

  test("blanks in aligned columns keep their places", () => {
    const text = "               A      B\n2024-01-30   1.5   10.5\n2024-01-31         11.5\n2024-02-01   2.5   12.5";
    expect(table(text).map((row) => row.slice(1))).toEqual([
      ["A", "B"],
      [1.5, 10.5],
      ["", 11.5],
      [2.5, 12.5],
    ]);
  });

  test("R's headings stand above their values", () => {
    expect(table('"A" "B"\n"2024-01-30" 1.5 2.5\n"2024-01-31" 3.5 4.5')[0]).toEqual(["", "A", "B"]);
  });

  test("several rows of headings, as yfinance writes them", () => {
    const file = readDelimited("Price,Close,Close\nTicker,A,B\nDate,,\n2024-01-30,1.5,2.5\n2024-01-31,3.5,4.5");
    expect([file.table.row, file.headingRows, file.cells[4]]).toEqual([0, 3, [JAN_31, 3.5, 4.5]]);
  });

  test("quoted fields hold separators, quotes and line ends, and a stray quote spoils one cell only", () => {
    expect(table('a,b\n"x, ""y""\nz",1')[1]).toEqual(['x, "y"\nz', 1]);
    expect(table('a,b\n"x,1\ny,2').slice(1)).toEqual([
      ['"x', 1],
      ["y", 2],
    ]);
  });

  test("one column of decimal commas is not two columns", () => {
    expect(table("Price\n1,5\n2,25\n3,5")).toEqual([["Price"], [1.5], [2.25], [3.5]]);
    const { cells, doubts } = readDelimited("1,5\n2,25");
    expect(cells[0]).toEqual([1, 5]);
    expect(table("1,5\n2,25", doubts[0].choices[0].options)).toEqual([[1.5], [2.25]]);
  });
});

describe("numbers", () => {
  test.each([
    [
      ["1,234.5", "(2.5)", "−3", "1.5e3"],
      [1234.5, -2.5, -3, 1500],
    ],
    [
      ["1.234", "2,5 €", "1 234,5"],
      [1234, 2.5, 1234.5],
    ],
    [
      ["7%", "+1.5%"],
      [0.07, 0.015],
    ],
    [
      ["CHF 1'200.50", "CHF 3"],
      [1200.5, 3],
    ],
    [
      ["1.5", "null", "NA", "#N/A", "-", "NaN"],
      [1.5, "", "", "", "", ""],
    ],
    [
      ["1.5", "about 2", "3.5"],
      [1.5, "about 2", 3.5],
    ],
    [
      ["$1.5", "€2.5"],
      ["$1.5", "€2.5"],
    ],
  ])("%j", (texts, values) => expect(column(texts)).toEqual(values));

  test("another column settles the decimal mark", () => {
    const file = readDelimited("A;B\n1.234;2,5\n5.678;3,5");
    expect([file.cells[1], file.doubts]).toEqual([[1234, 2.5], []]);
  });

  test("a mark that nothing settles is told, with the other reading", () => {
    const text = "A;B\n1.234;2\n5.678;3";
    const [doubt] = readDelimited(text).doubts;
    expect(doubt.message).toBe('Line 2 holds "1.234", which was read with a decimal point, as 1.234.');
    const again = readDelimited(text, doubt.choices[0].options);
    expect([again.cells[1], again.doubts]).toEqual([[1234, 2], []]);
  });
});

describe("text stays text", () => {
  test.each([
    [["=cmd|' /C calc'!A0", "+1", "@x", "-2+3", "=1+1"]],
    [["0700", "007", "9988"]],
    [["MAR", "1E5", "TRUE", "NA", "7203", "SEPT2"]],
    [["MAR25", "JUN25", "SEP25"]],
    [["1.2.3", "1.2.4"]],
    [["1234567890123456789", "1234567890123456780"]],
    [["Jan 29", "Jan 30", "Jan 31"]],
    [["1871-01-01", "1871-02-01"]],
  ])("%j", (texts) => expect(column(texts)).toEqual(texts));

  test("a ticker with a stray full stop is told", () => {
    const { doubts } = readDelimited("Ticker,Close\nMAR,1.5\nMAR.,1.6\nMAR,1.7");
    expect(doubts).toEqual([{ message: expect.stringMatching(/^Line 3 holds "MAR.", .* than "MAR"/), choices: [] }]);
  });

  test("tickers that are numbers, in a heading or under one", () => {
    expect(column(["7203", "1E5"], "Ticker")).toEqual(["7203", "1E5"]);
    expect(readDelimited("Ticker,Sector\nAAPL,Technology\nNA,Banks\n7203,Cars").headingRows).toBe(1);
    expect(column(['="0700"', '="0005"'])).toEqual(["0700", "0005"]);
    expect(table("Date,7203,0700,NA\n2024-01-31,1,2,3")[0]).toEqual(["Date", "7203", "0700", "NA"]);
    expect(table("0700,9988\n296.6,74.5\n299.4,73.5")[0]).toEqual(["0700", "9988"]);
  });
});

describe("dates", () => {
  test.each([
    "31/01/2024",
    "1/31/2024",
    "31.01.24",
    "2024/01/31",
    "31-Jan-24",
    "31JAN2024",
    "Jan 31, 2024",
    "Wed, 31 Jan 2024",
    "31. Januar 2024",
    "Mi., 31.01.2024",
    "mercredi 31 janvier 2024",
    "31 janv. 2024",
    "31 de enero de 2024",
    "31 stycznia 2024",
    "31 января 2024 г.",
    "2024年1月31日",
    "2024-01-31 00:00:00-05:00",
    "2024-01-31T00:00:00.000Z",
    "2024-01-31 00:00:00+01",
    "2024-01-31 12:00 AM EST",
    "45322",
    "1706659200",
  ])("%s", (text) => {
    const file = dated([text]);
    expect([datesOf(file), file.formats[0].style, file.doubts]).toEqual([[JAN_31], { numberFormat: "yyyy-mm-dd" }, []]);
  });

  test("times and months get their own formats", () => {
    const [timed, monthly] = [dated(["2024-01-31 18:00"]), dated(["Jan-24", "Feb-24"])];
    expect([datesOf(timed), timed.formats[0].style.numberFormat]).toEqual([[JAN_31 + 0.75], "yyyy-mm-dd hh:mm"]);
    expect([datesOf(monthly), monthly.formats[0].style.numberFormat]).toEqual([[JAN_31 - 30, JAN_31 + 1], "yyyy-mm"]);
  });

  test("one date settles the order of the whole column", () => {
    const file = dated(["02/01/2024", "31/01/2024"]);
    expect([datesOf(file), file.doubts]).toEqual([[JAN_31 - 29, JAN_31], []]);
    expect(datesOf(dated(["24/01/30", "24/01/31", "24/02/01"]))).toEqual([JAN_31 - 1, JAN_31, JAN_31 + 1]);
  });

  test("an order that nothing settles is told, with the other reading", () => {
    const texts = ["02/01/2024", "03/01/2024", "04/01/2024"];
    const [doubt] = dated(texts).doubts;
    expect(doubt.message).toBe('Line 2 holds "02/01/2024", which was read with the day first, as 2 January 2024.');
    expect(doubt.choices).toEqual([{ label: "Read it as 1 February 2024", options: { dates: "mdy" } }]);
    const again = dated(texts, doubt.choices[0].options);
    expect([datesOf(again)[0], again.doubts]).toEqual([JAN_31 + 1, []]);
  });

  test("the first of each month is not taken for the first days of January", () => {
    const texts = ["11/01/2023", "12/01/2023", "01/01/2024", "02/01/2024"];
    expect(datesOf(dated(texts)).at(-1)).toBe(JAN_31 + 1);
  });

  test("dates may run across", () => {
    expect(table("Ticker,2024-01-31,2024-02-01\nA,1.5,2.5\nB,3.5,4.5")[0]).toEqual(["Ticker", JAN_31, JAN_31 + 1]);
  });
});

describe("encodings", () => {
  const headed = (bytes) => Buffer.concat([Buffer.from("Date,"), bytes, Buffer.from("\n2024-01-31,1.5\n")]);

  test("Unicode needs no mark, and raises no doubt", () => {
    for (const text of ["日付,Nestlé\n2024-01-31,1.5", "\uFEFF日付,Nestlé\n2024-01-31,1.5"]) {
      for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
        expect(readCsv(bytes)).toMatchObject({
          cells: [
            ["日付", "Nestlé"],
            [JAN_31, 1.5],
          ],
          doubts: [],
        });
      }
    }
  });

  test.each([
    ["Société Générale €", "536f6369e974e92047e96ee972616c652080"],
    ["Ørsted", "d87273746564"],
    ["Crédit à terme", "4372e964697420e0207465726d65"],
    ["Zamknięcie Najwyższy", "5a616d6b6e69ea636965204e616a7779bf737a79"],
    ["Сбербанк", "d1e1e5f0e1e0edea"],
    ["贵州茅台", "b9f3d6ddc3a9cca8"],
    ["Nestlé", "4e6573746ca8a6"],
    ["トヨタ自動車", "83678388835e8ea993ae8ed4"],
    ["삼성전자", "bbefbcbac0fcc0da"],
    ["Kapanış Açılış", "4b6170616efdfe2041e7fd6cfdfe"],
    ["Zürich Crédit", "5a9f726963682043728e646974"],
  ])("%s in its code page", (name, hex) => {
    const { cells, doubts } = readCsv(headed(Buffer.from(hex, "hex")));
    expect([cells[0][1], doubts[0].message]).toEqual([name, expect.stringContaining("does not name its encoding")]);
  });

  test("another code page can be chosen", () => {
    const bytes = headed(Buffer.from("c8455a", "hex"));
    const { options } = readCsv(bytes).doubts[0].choices.find(({ label }) => label.includes("ČEZ"));
    expect(readCsv(bytes, options)).toMatchObject({
      cells: [
        ["Date", "ČEZ"],
        [JAN_31, 1.5],
      ],
      doubts: [],
    });
  });

  test("a code page that garbles the words is not offered", () => {
    expect(readCsv(headed(Buffer.from("Eröffnung Stücke", "latin1"))).doubts[0].choices).toEqual([]);
  });

  test("one stray byte does not spoil a file in UTF-8", () => {
    const { cells, doubts } = readCsv(headed(Buffer.concat([Buffer.from("Société Générale"), Buffer.from([0x96])])));
    expect([cells[0][1], doubts[0].message]).toEqual(["Société Générale\uFFFD", expect.stringContaining("Line 1")]);
  });
});

test("a line of dashes is not the columns' names, and headings alone are no table", () => {
  expect(table("Date,A\n,-\n2024-01-31,1.5")).toEqual([
    ["Date", "A"],
    ["", ""],
    [JAN_31, 1.5],
  ]);
  expect(() => table("Date,A\n")).toThrow("no rows below");
});

test("a plan has the formats, and widths that fit", () => {
  const text =
    "Date,A long heading above,Change,Volume\n2024-01-31,185.639999,1.5%,82488700\n2024-02-01,184.25,-0.25%,5\n";
  const plan = csvPlan(readDelimited(text), "AAPL.CSV");
  expect(plan.name).toBe("AAPL");
  expect(planCells(plan)[1].map(({ style }) => style.numberFormat)).toEqual([
    "yyyy-mm-dd",
    "#,##0.00",
    "0.00%",
    "#,##0",
  ]);
  expect(plan.columnWidths).toEqual({ 0: 12, 1: 23, 2: 9, 3: 12 });
});

test.each([
  ["", /is empty/],
  [",,\n,,\n", /is empty/],
  ["PK\x03\x04\0\0", /workbook or a zip/],
  ["\x89PNG\r\n\x1a\n\0\0\0\r", /not text/],
  ["<!DOCTYPE html><html>", /web page/],
  ['{"error": "limit"}', /JSON/],
  ["Date,A\n2024-01-30,999.5\n2024-01-31,1,097.5\n", /Line 3 has 3 fields, but the headings have 2/],
  ["Date,A\n31/01/2024,1\n02/13/2024,2\n", /Line 2 .* day first, but line 3 .* month first/],
  ["1,2,3,4\n".repeat(600_000), /too large.* cells/],
  ["1".repeat(26 * 2 ** 20), /too large: it has 26 MB/],
])("refusal %#", (text, message) => expect(() => readCsv(Buffer.from(text, "latin1"))).toThrow(message));
