// What stands in a table's cells: numbers, numbers with a currency, and the many ways to write a gap.
import type { Observations } from "../../../portfolio";
import { InputError } from "../../../solver/errors";
import { quoted } from "../../../solver/report/wording";
import type { CellRules, Cells } from "../../ranges";
import { readDateText } from "./date-text";
import type { Layout } from "./layout";

/** What a table holds. Among prices 0 is a gap; among returns, and a fit's data, the vendors' codes are. */
export type Kind = "prices" | "returns";

/** What data vendors write where there is no value. */
const GAP_WORD = /^(?:null|nan%?|none|n\.?\/?a\.?|n\.d\.|k\. ?a\.|#N\/A\b.*|[-–—.]{1,3})$/i;
const GAP_CODES = [-99.99, -999];
/** Other vendors' codes, which are too like numbers to be passed over without a word; and ours, divided by 100. */
const SUSPECT_CODES = [-66, -77, -88, -99, -99.9, -999.9, -999.99, -9999, -99999, -0.9999, -9.99];
/** A code that was once stored in 32 bits comes as −99.989998. */
const asCode = (value: number | null): number => (value !== null && value < -0.9 ? Number(value.toPrecision(7)) : 0);

const CURRENCIES =
  "USDT?|USDC|EUR|GB[PXp]|JPY|CHF|CAD|AUD|NZD|CN[YH]|RMB|HKD|SGD|TWD|KRW|INR|IDR|MYR|THB|PHP|VND|PKR|SEK|NOK|DKK|ISK|PLN|" +
  "CZK|HUF|RON|TRY|RUB|UAH|ILS|AED|SAR|EGP|NGN|KES|ZA[Rc]|BRL|MXN|ARS|CLP|COP|PEN|kr\\.?|zł|Kč|Ft|S?Fr\\.|Rs\\.?|Rp\\.?|RM|TL|руб\\.?|円|元|원";
const CURRENCY = new RegExp(`^(?:${CURRENCIES})$`);
const WITH_CURRENCY = new RegExp(`^(${CURRENCIES}) ?([-\\d].*)$|^(.*\\d) ?(${CURRENCIES}|p)$`);
/** A number with other text before or after it. */
const AMOUNT = /^(\D{0,8}?)([-−+]?\d[\d.,' ]*?)( ?[^\d.,]\D{0,30})?$/;

/** Prices in forms that are not read: 99-16, 99 1/2, 990,-, ▲3 and KZT 990. */
const QUOTE = /^(?:\p{S}|[A-Z]{3} (?=\d{3}))[^\p{L}]+$|^\d{1,3}[-' ]\d+(?:\/\d+|\+)?$|^[\d., ']+[.,][-–]$/u;

export const isCurrency = (text: string): boolean => CURRENCY.test(text);

export const isGapWord = (text: string): boolean => GAP_WORD.test(text);

export function splitCurrency(text: string): { number: string; currency?: string } {
  const parts = WITH_CURRENCY.exec(text);
  return parts ? { number: parts[2] ?? parts[3], currency: parts[1] ?? parts[4] } : { number: text };
}

export function cellRulesFor(kind: Kind): CellRules {
  return {
    isWord: isGapWord,
    zeroIsEmpty: kind === "prices",
    withoutUnit: (text) => splitCurrency(text).number,
  };
}

export function isGap(cells: Cells, row: number, column: number): boolean {
  const entry = cells.at(row, column);
  if (typeof entry === "string") return cells.isValue(row, column);
  return typeof entry === "object" && (entry === null || GAP_WORD.test(entry.shown));
}

export function readValues(layout: Layout, kind: Kind): Observations {
  const { cells, rows, columns } = layout;
  const values = rows.map((row) =>
    columns.map((column) => (isGap(cells, row, column) ? null : cells.number(row, column))),
  );
  columns.forEach((column, i) => {
    checkCurrency(layout, column);
    if (kind === "returns") clearCodes(values, i, (t) => cells.where(rows[t], column));
    const negative = kind === "prices" ? values.findIndex((row) => (row[i] ?? 0) < 0) : -1;
    if (negative < 0) return;
    throw new InputError(
      `${cells.where(rows[negative], column)} holds ${values[negative][i]}, but a price cannot be negative. ` +
        "If these are returns already, pass them to MEAN and COV.",
    );
  });
  return values;
}

function checkCurrency({ cells, rows }: Layout, column: number): void {
  let first: string | undefined;
  for (const row of rows) {
    const currency = cells.isStoredAsText(row, column) ? splitCurrency(cells.label(row, column)).currency : undefined;
    first ??= currency;
    if (currency && currency !== first) {
      throw new InputError(
        `${cells.where(row, column)} is in ${currency}, but its column starts in ${first}. Convert it to one currency.`,
      );
    }
  }
}

function clearCodes(values: Observations, i: number, where: (t: number) => string): void {
  const isCode = (value: number | null): boolean =>
    GAP_CODES.includes(asCode(value)) || SUSPECT_CODES.includes(asCode(value));
  if (!values.some((row) => (row[i] ?? 0) < -0.9 && isCode(row[i]))) return;
  const others = values.map((row) => row[i] ?? 0).filter((value) => !isCode(value));
  // No return is below −100%, so such a column holds amounts, of which −999 may be one.
  if (others.some((value) => value < -100)) return;
  const largest = others.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // It takes a few other values to tell −66 from a number, but none to tell −9999.
  const standsOut = (code: number): boolean =>
    code < -100 || (largest < (code > -10 ? 1 : 25) && (others.length > 3 || code > -1));
  values.forEach((row, t) => {
    if (GAP_CODES.includes(asCode(row[i]))) row[i] = null;
    else if (isCode(row[i]) && standsOut(row[i]!)) {
      throw new InputError(
        `${where(t)} holds ${row[i]}, which looks like a code for a missing value. Clear that cell.`,
      );
    }
  });
}

/** Whether a column of text is really numbers with a unit, such as "39.48M" or "12 kg". */
export function holdsAmounts({ cells, rows, labels }: Layout, column: number): boolean {
  const texts = rows.filter((row) => cells.isText(row, column)).map((row) => cells.label(row, column));
  const quotes = new Set(texts.filter((text) => QUOTE.test(text) && !readDateText(text)));
  if (column !== labels?.column && 2 * quotes.size > Math.max(2, texts.length)) return true;
  const amounts = texts.map((text) => AMOUNT.exec(text)).filter((parts) => parts !== null);
  const units = new Set(amounts.map(([, before, , after]) => `${before}|${after}`));
  const numbers = amounts.map(([, , number]) => number);
  if (2 * amounts.length <= texts.length || units.size > 4 || new Set(numbers).size < 2) return false;
  if (numbers.some((number) => /\d[.,]\d/.test(number))) return true;
  if (amounts.every(([, before]) => /^[A-Z]+\p{Sc} ?$/u.test(before))) return true;
  // "1st", "2nd" and "3 months", "6 months" name rows.
  const rises = numbers.every((number, k) => k === 0 || Number(number) > Number(numbers[k - 1]));
  const falls = numbers.every((number, k) => k === 0 || Number(number) < Number(numbers[k - 1]));
  const namesRows = column === labels?.column && (rises || falls);
  return !namesRows && amounts.every(([, before, , after]) => !before && /^ ?[\p{L}\p{S}]/u.test(after ?? ""));
}

export function unitError({ cells, rows }: Layout, column: number): InputError {
  const row = rows.find((each) => cells.isText(each, column))!;
  return new InputError(
    `${cells.where(row, column)} holds ${quoted(cells.label(row, column))}, a number with a unit that HDQP cannot read. ` +
      "Enter plain numbers, or leave the column out.",
  );
}
