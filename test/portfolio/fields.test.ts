// Downloads with several fields of each security.
import { transpose } from "../cells/examples";
import { seededRandom } from "../support/random";
import { drawBars, returnRows, rowsOf, sideBySide, weekdays } from "./downloads";
import { range } from "./mandates";
import { call, closeTo, isoOf, refusal } from "./sheets";

const DAYS = weekdays(14);
const [alpha, beta] = [drawBars(1, DAYS), drawBars(2, DAYS, 40)];
const OHLC = ["open", "high", "low", "close"];
const fixed = (value) => () => value;
const change = (bar) => bar.close / bar.open - 1;
const download = (header, ...columns) => [header.split(","), ...rowsOf(alpha, ...columns)];
const yahoo = download("Date,Open,High,Low,Close,Adj Close,Volume", "date", ...OHLC, "adjusted", "volume");

// prettier-ignore
test.each([
  ["Yahoo", "Adj Close", "adjusted", yahoo],
  ["Yahoo's page", "Adj Close**", "adjusted", download("Date,Open,High,Low,Close*,Adj Close**,Volume", "date", ...OHLC, "adjusted", "volume").toSpliced(4, 0, [DAYS[3], "0.24 Dividend", "", "", "", "", ""])],
  ["yfinance's history", "Close", "close", download("Date,Open,High,Low,Close,Volume,Dividends,Stock Splits", "date", ...OHLC, "volume", fixed(0), fixed(0))],
  ["Stooq", "Zamkniecie", "close", download("Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen", "date", ...OHLC, "volume")],
  ["Stooq's archive", "AA.US", "close", download("<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>", fixed("AA.US"), fixed("D"), "date", fixed(0), ...OHLC, "volume", fixed(0))],
  ["Investing.com in German", "Zuletzt", "close", download("Datum,Zuletzt,Eröffn.,Hoch,Tief,Vol.,+/- %", "date", "close", "open", "high", "low", (bar) => `${(bar.volume / 1e6).toFixed(2)}M`, change)],
  ["Investing.com in Spanish", "Último", "close", download("Fecha,Último,Apertura,Máximo,Mínimo,Vol.,% var.", "date", "close", "open", "high", "low", fixed("-"), change)],
  ["Nasdaq", "Close/Last", "close", download("Date,Close/Last,Volume,Open,High,Low", "date", (bar) => `$${bar.close}`, "volume", "open", "high", "low")],
  ["Alpha Vantage", "adjusted_close", "adjusted", download("timestamp,open,high,low,close,adjusted_close,volume,dividend_amount,split_coefficient", "date", ...OHLC, "adjusted", "volume", fixed(0), fixed(1))],
  ["Alpha Vantage's JSON", "4. close", "close", download("date,1. open,2. high,3. low,4. close,5. volume", "date", ...OHLC, "volume")],
  ["Tiingo", "adjClose", "adjusted", download("date,close,high,low,open,volume,adjClose,adjHigh,adjVolume,divCash", "date", "close", "high", "low", "open", "volume", "adjusted", (bar) => 0.97 * bar.high, "volume", fixed(0))],
  ["STOCKHISTORY", "Close", "close", download("Date,Close,Volume", "date", "close", "volume")],
  ["Bloomberg", "PX_LAST", "close", download("Dates,PX_OPEN,PX_LAST,PX_VOLUME", "date", "open", "close", "volume")],
  ["quantmod", "AA", "adjusted", download("Index,AA.Open,AA.High,AA.Low,AA.Close,AA.Volume,AA.Adjusted", "date", ...OHLC, "volume", "adjusted")],
  ["India's NSE", "AA", "close", download("Date,Symbol,Series,Prev Close,Open,High,Low,Last,Close,VWAP,Volume,Deliverable Volume,%Deliverble", "date", fixed("AA"), fixed("EQ"), "open", "open", "high", "low", "low", "close", "high", "volume", "volume", (bar) => bar.volume / 1e7)],
  ["a German exchange", "Schlusskurs", "close", download("Datum,Erster,Hoch,Tief,Schlusskurs,Stuecke,Volumen", "date", ...OHLC, "volume", "volume")],
  ["NetEase", "浦发银行", "close", download("日期,股票代码,名称,收盘价,最高价,最低价,开盘价,涨跌幅,成交金额(元)", "date", fixed("'600000"), fixed("浦发银行"), "close", "high", "low", "open", change, "volume")],
  ["a crypto exchange", "BTC/USD", "close", download("unix,date,symbol,open,high,low,close,Volume BTC,Volume USD", (bar) => (bar.date - 25569) * 86400, "date", fixed("BTC/USD"), ...OHLC, "volume", "volume")],
  ["CoinMarketCap", "close", "close", download("timeOpen,timeClose,open,high,low,close,volume,marketCap", (bar) => `${isoOf(bar.date - 1)}T23:00:00Z`, "date", ...OHLC, "volume", (bar) => 1e7 * bar.close).map((row, t) => (t ? row : row.with(1, "date")))],
  ["a vendor that adds units", "Close", "close", download("Date,Close,Volume", "date", (bar) => `${bar.close}p`, "volume")],
  ["a fund", "NAV", "close", download("Date,NAV,Dividend", "date", "close", (_, t) => (t === 5 ? 0.3 : ""))],
  ["a Finnish bank, by shape", "Päätös", "close", download("Päivä,Ylin,Päätös,Alin,Avaus,Vaihto", "date", "high", "close", "low", "open", "volume")],
  ["a Greek one, by shape", "Προσαρμ.", "adjusted", download("Ημέρα,Άνοιγμα,Υψηλό,Χαμηλό,Κλείσιμο,Προσαρμ.", "date", ...OHLC, "adjusted")],
])("a download from %s gives the returns of %s", (_, name, field, grid) => {
  const [header, ...rows] = grid;
  for (const table of [grid, [header, ...rows.toReversed()]]) {
    const [names, ...returns] = call("RETURNS", table);
    expect([names.slice(1), ...returns]).toEqual(closeTo([[name], ...returnRows(field, alpha)]));
  }
});

test("fields are found without headings, without dates, and with dates across", () => {
  const wanted = returnRows("adjusted", alpha);
  expect(call("RETURNS", yahoo.slice(1))).toEqual(closeTo(wanted));
  expect(call("RETURNS", transpose(yahoo)).slice(1)).toEqual(closeTo(wanted));
  const undated = yahoo.map((row) => row.slice(1));
  expect(call("RETURNS", undated)).toEqual(closeTo([["Adj Close"], ...wanted.map((row) => row.slice(1))]));
});

test("candles with Unix times and no headings give their close", () => {
  const candles = drawBars(
    1,
    range(14).map((t) => 1_704_672_000_000 + 3_600_000 * t),
  );
  const rows = rowsOf(candles, "date", ...OHLC, "volume", (bar) => bar.date + 3_599_999);
  expect(call("RETURNS", rows.toReversed())).toEqual(closeTo(returnRows("close", candles)));
});

test("a row of units below the fields names nothing", () => {
  const grid = download("Date,Close,Volume", "date", "close", "volume").toSpliced(1, 0, ["", "USD", "shares"]);
  expect(call("RETURNS", grid)).toEqual(closeTo([["Date", "Close"], ...returnRows("close", alpha)]));
});

test("fields in an unknown language are found under each ticker", () => {
  const fields = ["Avaus", "Ylin", "Alin", "Päätös", "Vaihto"];
  const grid = [
    ["", ...fields.map(() => "AA"), ...fields.map(() => "BB")],
    ["Päivä", ...fields, ...fields],
    ...sideBySide([rowsOf(alpha, "date", ...OHLC, "volume"), rowsOf(beta, ...OHLC, "volume")]),
  ];
  expect(call("RETURNS", grid)).toEqual(closeTo([["Päivä", "AA", "BB"], ...returnRows("close", alpha, beta)]));
});

describe("several securities", () => {
  const both = (...fields) => DAYS.map((date, t) => [date, ...fields.map(([bars, field]) => bars[t][field])]);
  const byField = both([alpha, "close"], [beta, "close"], [alpha, "volume"], [beta, "volume"]);
  const byTicker = both([alpha, "open"], [alpha, "close"], [beta, "open"], [beta, "close"]);
  const block = (name, bars) => [
    [name, "", ""],
    ["Date", "Close", "Volume"],
    ...rowsOf(bars, "date", "close", "volume"),
  ];
  const long = (name, bars) => rowsOf(bars, "date", ...OHLC, "volume", fixed(name));
  const headed = (rows, ...lines) => [...lines.map((line) => line.split(",")), ...rows];

  test.each([
    ["fields above tickers", headed(byField, "Price,Close,Close,Volume,Volume", "Ticker,LOW,BB,LOW,BB", "Date,,,,")],
    ["tickers above fields", headed(byTicker, "Ticker,LOW,LOW,BB,BB", "Price,Open,Close,Open,Close", "Date,,,,")],
    ["merged fields", headed(byField, ",Close,,Volume,", "Date,LOW,BB,LOW,BB")],
    ["merged tickers", headed(byTicker, ",LOW,,BB,", "Date,Open,Close,Open,Close")],
    ["joined headings", headed(byField, "Date,Close_LOW,Close_BB,Volume_LOW,Volume_BB")],
    ["downloads side by side", sideBySide([block("LOW", alpha), block("BB", beta)], 1)],
    [
      "downloads one below another",
      headed([...long("LOW", alpha), ...long("BB", beta)], "date,open,high,low,close,volume,Name"),
    ],
  ])("are read from %s", (_, grid) => {
    const [names, ...returns] = call("RETURNS", grid);
    expect([names.slice(1), ...returns]).toEqual(closeTo([["LOW", "BB"], ...returnRows("close", alpha, beta)]));
    expect(call("RETURNS", grid, "field=close").slice(1)).toEqual(returns);
  });

  test("of CRSP go by their number, take their last ticker, and give prices or returns as asked", () => {
    const grid = headed(
      [
        ...rowsOf(alpha, fixed(13407), "date", (_, t) => (t < 5 ? "FB" : "META"), "close", fixed(0.01), "volume"),
        ...rowsOf(beta, fixed(10107), "date", fixed("MSFT"), "close", fixed(0.02), "volume"),
      ],
      "PERMNO,date,TICKER,PRC,RET,VOL",
    );
    expect(call("RETURNS", grid)).toEqual(closeTo([["date", "META", "MSFT"], ...returnRows("close", alpha, beta)]));
    expect(call("MEAN", grid)).toEqual(
      closeTo(
        transpose([
          ["META", "MSFT"],
          [0.01, 0.02],
        ]),
      ),
    );
  });
});

test("the option field picks a heading, or keeps all", () => {
  expect(call("RETURNS", yahoo, "field=open")).toEqual(closeTo([["Date", "Open"], ...returnRows("open", alpha)]));
  expect(call("RETURNS", yahoo, "field=Close; type=simple").slice(1)).toEqual(closeTo(returnRows("close", alpha)));
  expect(call("RETURNS", yahoo, "field=all")[0]).toEqual(yahoo[0]);
  expect(refusal("RETURNS", yahoo, "field=Bid")).toMatch(
    /no such heading. Use Open, High, Low, Close, Adj Close or Volume/,
  );
});

test.each([
  [download("Date,Open,High,Low", "date", "open", "high", "low"), /none is plainly its close.*field=/],
  [download("Date,AA,Volume", "date", "close", "volume"), /column 3 \("Volume"\) looks like a volume/],
  [download("Päivä,Päätös,Vaihto", "date", "close", "volume"), /column 3 \("Vaihto"\) looks like a volume/],
  [
    download("Date,Close,Volume,SPY", "date", "close", "volume", (_, t) => beta[t].close),
    /"SPY".*another asset.*field=Close/,
  ],
  [
    download("Date,Open,Close,Open,Close", "date", "open", "close", "low", "high"),
    /column 5 .*repeats the name "Close"/,
  ],
  [
    ["Open", "Close"].flatMap((field) => rowsOf(alpha, "date", fixed(field), field.toLowerCase())),
    /rows for several fields/,
  ],
])("fields that leave a doubt are refused, table %#", (grid, message) => {
  expect(refusal("RETURNS", grid)).toMatch(message);
});

test.each([
  "LOW,OPEN,NAV,AA",
  "Low,Mid,High,Market",
  "NAV,LOW,VAR,Average",
  "OPEN,LOW,High Yield,Fund",
  "Gold Price,Oil Price,High Yield,Low Vol",
  "Value,Dividend,Size,Growth",
  "Total Return,Price Return,Absolute Return,Return",
  "Close (USD),Close (EUR),AA Close,BB Close",
])("assets named %s all stay", (names) => {
  const histories = range(4).map((seed) => drawBars(seed, DAYS));
  const grid = [
    ["Date", ...names.split(",")],
    ...DAYS.map((date, t) => [date, ...histories.map((bars) => bars[t].close)]),
  ];
  const returns = call("RETURNS", grid);
  expect(returns[0]).toEqual(grid[0]);
  expect(call("MEAN", returns)).toHaveLength(4);
});

test("assets that start at one price and move alike are never taken for fields", () => {
  for (const seed of range(200)) {
    const random = seededRandom(seed);
    let prices = range(random.integer(4, 7)).map(() => 100);
    const grid = weekdays(random.integer(4, 25)).map((date, t) => {
      const market = 0.01 * random.normal();
      if (t > 0) prices = prices.map((price) => price * (1 + market + 0.006 * random.normal()));
      return [date, ...prices];
    });
    expect({ seed, width: call("RETURNS", grid)[0].length }).toEqual({ seed, width: grid[0].length });
  }
});
