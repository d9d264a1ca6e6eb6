// The headings that downloads give to a security's fields, and to the column that names the security.
import { isCurrency } from "./values";

// prettier-ignore
const WORDS = {
  adjusted: `adj close, adjusted close, adjusted, close adj, close adjusted, adj, adjusted closing, cierre ajustado, cierre ajus,
    fechamento ajustado, clôture ajustée, cours ajusté, chiusura aggiustata, bereinigter schluss,
    cours de clôture ajusté, chiusura rettificata, aangepaste slot, adjustment close, adj schluss, ber schluss,
    調整後終値, 終値調整値, 调整后收盘, 复权收盘, 后复权, 前复权, 수정종가, 수정주가`,
  close: `close, closing, close last, prc, prccd, prccm, clsprc, schluss, cierre, fechamento, clôture, fermeture, dernier,
    chiusura, slot, stängning, zamknięcie, kapanış, закрытие, 收盘, 收盤, 終値, 종가`,
  price: `price, px last, last price, kurs, precio, preço, prix, cours, prezzo, koers, fiyat, цена, último, zuletzt, letzter,
    ultimo, laatste, şimdi, ostatnio, senaste, 价格, 最新, 株価, 基準価額, 单位净值, 현재가, settle, settlement`,
  /** These may as well be tickers. */
  last: "last, nav, nav per share, net asset value, ltp",
  return: "return, returns, ret, daily return, monthly return, rendite, rendement, rendimiento, retorno, 收益率",
  open: `open, opening, openprc, first, erster, eröffnung, eröffn, apertura, abertura, ouverture, ouv, otwarcie, açılış, откр,
    открытие, 开盘, 開盤, 始値, 시가`,
  high: `high, highest, askhi, hoch, höchst, tageshoch, máximo, máxima, plus haut, haut, massimo, hoog, najwyższy, yüksek,
    макс, максимум, 最高, 高, 高値, 고가`,
  low: `low, lowest, bidlo, tief, tiefst, tagestief, mínimo, mínima, plus bas, bas, minimo, laag, najniższy, düşük, мин,
    минимум, 最低, 低, 安値, 저가`,
  volume: `volume, volumen, volumi, wolumen, hacim, объем, stücke, stuecke, umsatz, shares traded, total traded quantity,
    成交量, 交易量, 成交股數, 出来高, 거래량`,
  other: `vol, change, chg, pct chg, pct change, change percent, var, variación, variação, variation, veränderung, изм,
    prev close, previous close, pre close, unadjusted close, vwap, wap, average, bid, ask, mid, turnover, amount, trades,
    no of trades, transactions, count, dividend, dividends, dividend amount, div cash, ex dividend, ex dividends,
    net assets, total net assets, 52w h, 52w l, 純資産総額, 分配金, 累计净值, 日增长率, capital gains, split, splits,
    stock splits, split coefficient, split factor, split ratio, open interest, open int, market cap, shares outstanding, shrout,
    cfacpr, cfacshr, retx, vwretd, vwretx, ewretd, ewretx, sprtrn, time, per, unix, 前收盘, 涨跌额, 涨跌幅, 振幅, 换手率, 成交额,
    成交金额, 总市值, 流通市值, 成交笔数, 成交金額, 成交筆數, 漲跌價差, 前日比, 대비, 등락률, 거래대금, 시가총액`,
};

export type Role = keyof typeof WORDS;

/** What a heading such as "AAPL.Close" says. */
export interface Field {
  role: Role;
  /** The field's own words, as `keyOf` gives them. */
  key: string;
  /** "" if the heading names none. */
  security: string;
}

/** Text without case, accents, spaces or punctuation. */
export function keyOf(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");
}

const listOf = (words: string): string[] => words.split(",").map(keyOf);
const ROLES = new Map(
  Object.entries(WORDS).flatMap(([role, words]) => listOf(words).map((key) => [key, role as Role])),
);
/** "Close Price", "PX_OPEN", "Schlusskurs" and "收盘价" are the plain field. */
const PADDING = /^(?:px|dly|mth|precio(?:de)?|cours(?:de)?|preco(?:de)?)|(?:price|s?kurs|koers|价|價)$/;

function roleOf(key: string): Role | undefined {
  const role = ROLES.get(key) ?? ROLES.get(key.replace(PADDING, "")) ?? ROLES.get(key.replace(/kurs$/, ""));
  return role ?? (/^adj(?:usted)?(?:open|high|low|volume)$/.test(key) ? "other" : undefined);
}

/** The field that a heading is, starts with or ends with. */
export function readField(heading: string): Field | undefined {
  const text = heading
    .replace(/^\d[a-z]?\. /, "")
    .replace(/ ?[(（]([^()（）]*)[)）]$/, (whole, unit: string) =>
      isCurrency(unit) || !/[a-z\d]/i.test(unit) ? "" : whole,
    );
  const words = [...text.matchAll(/[\p{L}\p{M}\d]+/gu)];
  // In "Close_LOW", the capitals are the ticker.
  const endsInTicker = /\p{Ll}.*[^\p{L}][A-Z]+\W*$/u.test(text);
  for (let length = Math.min(words.length, 4); length > 0; length--) {
    for (const start of endsInTicker ? [0, words.length - length] : [words.length - length, 0]) {
      const [first, last] = [words[start], words[start + length - 1]];
      const end = last.index + last[0].length;
      const key = keyOf(text.slice(first.index, end));
      const role = roleOf(key);
      if (!role) continue;
      const rest = start === 0 ? text.slice(end) : text.slice(0, first.index);
      return { role, key, security: length === words.length ? "" : rest.replace(/^[^\p{L}\d^]+|[^\p{L}\d]+$/gu, "") };
    }
  }
  return undefined;
}

export const isFieldWord = (heading: string): boolean => readField(heading)?.security === "";

/** From the best name for a security to the worst. */
const IDENTIFIERS = [
  "ticker, tickers, symbol, sym, tic, ticker symbol, stock symbol, ric, símbolo, symbole, kürzel, тикер, secid",
  `name, security, asset, stock, company, firm, fund, fund name, etf, coin, instrument, comnam, nombre, fondo, fundo, ativo,
    nom, titre, titolo, fonds, aktie, wertpapier, 名称, 股票名称, 銘柄, 종목명`,
  `permno, gvkey, cusip, isin, sedol, wkn, id, code, ts code, stock code, stock id, asset id, security id, fund id, stkcd,
    código, 代码, 股票代码, 证券代码, コード, 銘柄コード, 종목코드`,
].map(listOf);

/** How well a column under this heading names securities: 0 is best, and undefined is not at all. */
export function identifierRank(heading: string): number | undefined {
  const rank = IDENTIFIERS.findIndex((keys) => keys.includes(keyOf(heading)));
  return rank < 0 ? undefined : rank;
}
