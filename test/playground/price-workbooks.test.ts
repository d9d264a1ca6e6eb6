import * as SheetJS from "@e965/xlsx";
import { functions } from "../../src/cells";
import { readXlsx } from "../../src/files/xlsx/read";
import { openBook } from "../support/headless-sheet";
import { seededRandom } from "../support/random";

const NAMES = ["Alpha", "Beta", "Gamma", "Delta"];
const OTHER_NAMES = ["Société Générale", "トヨタ自動車", "Газпром", "أرامكو"];
const FIRST_DAY = 45292;
const DAYS_FROM_1900_TO_1904 = 1462;

function syntheticPrices() {
  const random = seededRandom(3);
  let prices = [40, 900, 1500, 12];
  return Array.from({ length: 90 }, (_, day) => {
    prices = prices.map((price, asset) =>
      Number((price * (1.003 + 0.01 * (1 + asset / 2) * random.normal())).toFixed(2)),
    );
    return [FIRST_DAY + day, ...prices];
  });
}

const prices = syntheticPrices();
const isoDate = (serial) => new Date(Date.UTC(1899, 11, 30 + serial)).toISOString().slice(0, 10);
const spell = (rows, number) => rows.map(([date, ...values]) => [date, ...values.map(number)]);
const spaced = (rows) => rows.flatMap((row, index) => (index % 7 === 3 ? [row, []] : [row]));
const grouped = (locale) => (value) => value.toLocaleString(locale, { minimumFractionDigits: 2 });

/** Saved by SheetJS, which shares no code with our reader. */
function workbookOf({ rows = prices, names = NAMES, title = [], date1904 = false, writing = {} }) {
  const cellOf = (date) =>
    typeof date === "number" ? { t: "n", v: date - (date1904 ? DAYS_FROM_1900_TO_1904 : 0), z: "m/d/yy" } : date;
  const sheet = SheetJS.utils.aoa_to_sheet([
    ...title,
    ["Date", ...names],
    ...rows.map(([date, ...values]) => [cellOf(date), ...values]),
  ]);
  const book = { ...SheetJS.utils.book_new(sheet, "Cours é"), Workbook: { WBProps: { date1904 } } };
  return SheetJS.write(book, { type: "buffer", bookType: "xlsx", ...writing });
}

const title = [["Closing prices"], []];
const VARIANTS = {
  "1900 dates": {},
  "1904 dates": { date1904: true },
  "dates as text": { rows: prices.map(([date, ...values]) => [isoDate(date), ...values]) },
  "shared strings": { writing: { bookSST: true, compression: true } },
  "a title above the header": { title },
  "empty rows": { title: [[], []], rows: spaced(prices) },
  "numbers as text": { rows: spell(prices, String) },
  "numbers as text with thousands": { rows: spell(prices, grouped("en-US")) },
  "numbers as text with decimal commas": { rows: spell(prices, grouped("de-DE")) },
  "accented and non-Latin names": { names: OTHER_NAMES },
  "all of these, newest first": {
    date1904: true,
    title,
    names: OTHER_NAMES,
    rows: spaced(spell(prices, String)).reverse(),
  },
};

let clean;
beforeAll(async () => {
  const returns = await functions.RETURNS([["Date", ...NAMES], ...prices]);
  clean = await functions.WEIGHTS(await functions.MEAN(returns, 252), await functions.COV(returns, 252), "sharpe");
  expect(clean.filter(([weight]) => weight > 0.05).length).toBeGreaterThan(2);
});

test.each(Object.entries(VARIANTS))("a workbook of prices with %s gives the same portfolio", async (_, variant) => {
  const { book, losses } = await readXlsx(workbookOf(variant));
  expect(losses).toEqual([]);
  const { set, values } = await openBook(book);
  await set("H1", '=HDQP.PORTFOLIO(HDQP.MEAN(HDQP.RETURNS(A:E),252),HDQP.COV(HDQP.RETURNS(A1:E120),252),"sharpe")');
  const names = variant.names ?? NAMES;
  expect(await values("H7:I10")).toEqual(clean.map(([weight], asset) => [names[asset], expect.closeTo(weight, 12)]));
});
