// What one field could be. Which of these it is, its column decides.
import { type DateReadings, LONGEST_DATE, readDateText } from "../../cells/portfolio/series/date-text";
import { isGapWord, splitCurrency } from "../../cells/portfolio/series/values";
import { type SpelledNumber, spellNumber } from "../../cells/ranges/number-text";

/** A "code" is digits that a number would change: 0700, a telephone number, or more than a cell keeps. */
export type FieldKind = "empty" | "gap" | "number" | "code" | "date" | "text";

const CODE = /^(?:0\d+|\+\d{9,}|\d{16,})$/;
const PLAIN_NUMBER = /^-?\d{1,15}(?:\.\d+)?$/;
/** How Excel, R, Stata and databases write a missing value, beside the words of data vendors. */
const OTHER_GAP = /^(?:#(?:NV|N\/[ABD]|NUM!|DIV\/0!|VALUE!|REF!)|<NA>|NaT|\\N|ND|N\/D)$/i;
/** A year in full, or three parts; or a month's name, a mark and a short year. MAR25 and 1.2.3 are names. */
const WHOLE_DATE = /\d{4}|\d\D+[^\s./-]+[\s./-]+\d\d|\d[年년]|^\d\d?\p{L}{3}\d\d$|^\p{L}+\.?[-/ ']+\d\d(?:$|\D+\d\d)/u;

export function kindOf(text: string): FieldKind {
  if (text === "") return "empty";
  if (CODE.test(text)) return "code";
  if (PLAIN_NUMBER.test(text)) return "number";
  if (isGapWord(text) || OTHER_GAP.test(text)) return "gap";
  if (!/[\d０-９]/.test(text)) return "text";
  if (spellAmount(text)) return "number";
  return readDate(text) ? "date" : "text";
}

export function spellAmount(text: string): SpelledNumber | null {
  if (!PLAIN_NUMBER.test(text)) return spellNumber(splitCurrency(text).number);
  // Nearly every field of a large file, so it skips the general path, unless its point could mark thousands.
  if (text.at(-4) === ".") return spellNumber(text);
  const value = Number(text) + 0;
  return { readings: text.includes(".") ? { ".": value } : { ".": value, ",": value }, usual: "." };
}

export function currencyOf(text: string): string | undefined {
  return PLAIN_NUMBER.test(text) ? undefined : (splitCurrency(text).currency ?? /[A-Z]*\p{Sc}/u.exec(text)?.[0]);
}

export function readDate(text: string): DateReadings | null {
  return text.length <= LONGEST_DATE && WHOLE_DATE.test(text.normalize("NFKC")) ? readDateText(text) : null;
}

/** The value that occurs most often; of several, the greatest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([first, many], [second, more]) => more - many || second - first)[0]?.[0] ?? 0;
}
