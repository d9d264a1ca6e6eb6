// Whether pasted text is a table. A sentence, a formula, algebra and one number have commas too.
import { kindOf, spellAmount } from "./field";
import { readDelimited } from "./read";
import { findSeparators, splitFields } from "./split";
import type { CsvFile } from "./types";

/** A relation or a call within a field. A relation that is a field by itself stands between coefficients. */
const ALGEBRA =
  /[\w)] ?(?:[<>]=?|[=≤≥]) ?[-\w(]|\w\([^)]*$|^(?:min|max)(?:imi[sz]e)?:? .*[-+*^]|^(?:int|integer|bin|binary|free):? /i;
const SENTENCE_END = /\p{L}{2}[.!?:]["”)]?$/u;
const TICKER = /^[A-Z\d][A-Z\d.^=-]*$/;
const MOST_WORDS = 4;
const SAMPLE_LINES = 200;

/** The table in text that commas or semicolons divide; null if it is anything else. */
export function pastedTable(pasted: string): CsvFile | null {
  const text = pasted.replace(/\r*\n|\r/g, "\n").trim();
  const lines = text.split("\n", SAMPLE_LINES).filter((line) => line.trim() && !/^(?:sep=.|```\w*)$/.test(line));
  const isOneValue = (line: string): boolean =>
    lines.length === 1
      ? kindOf(line) !== "text"
      : kindOf(line) === "date" || spellAmount(line)?.readings["."] !== undefined;
  if (text.startsWith("=") || lines.every(isOneValue)) return null;

  const [separator] = findSeparators(lines.join("\n"));
  if (separator !== "," && separator !== ";") return null;
  const rows = splitFields(lines.join("\n"), separator).filter((row) => row.filter(Boolean).length > 1);
  const mostRows = (test: (row: string[]) => boolean): boolean => 2 * rows.filter(test).length >= rows.length;
  if (rows.length < Math.min(2, lines.length) || mostRows((row) => row.some((field) => ALGEBRA.test(field))))
    return null;

  const isValue = (field: string): boolean => kindOf(field) !== "text";
  const isProse = (row: string[]): boolean =>
    row.some((field) => field.split(" ").length > MOST_WORDS) || SENTENCE_END.test(row.at(-1)!);
  if (lines.length > 1) {
    const isTable = rows.every((row) => row.length === rows[0].length) && !mostRows(isProse);
    return isTable || mostRows((row) => 2 * row.filter(isValue).length >= row.length) ? readDelimited(pasted) : null;
  }
  // One line is a list if it is all values and tickers, or has no space after its separators.
  const [fields] = rows;
  const isList = fields.every((field) => isValue(field) || TICKER.test(field));
  const isTight = !text.includes(`${separator} `) && !isProse(fields) && !/\d,\d{3}\b.* |\p{L} \S*\d,\d/u.test(text);
  return isList || isTight ? readDelimited(pasted, { separator }) : null;
}
