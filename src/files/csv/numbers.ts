// Columns of numbers: their decimal mark, and a format that shows them as the file did.
import { type DecimalMark, type SpelledNumber, provenMark } from "../../cells/ranges/number-text";
import { quoted } from "../../solver/report/wording";
import { currencyOf, spellAmount } from "./field";
import type { Doubt, TypedColumn } from "./types";

const MARK_NAMES = { ".": "point", ",": "comma" };

interface Context {
  separator: string;
  decimal?: DecimalMark;
  /** The line of the columns' first text, from 1. */
  line: number;
}

/** A column takes the decimal mark that it proves, or else the one that the file does. "" stands for any other text. */
export function readNumbers(columns: string[][], context: Context): { columns: TypedColumn[]; doubt?: Doubt } {
  const spellings = columns.map((texts) => texts.map((text) => (text ? spellAmount(text) : null)));
  const proofs = spellings.map((column) => new Set(column.map((spelled) => spelled && provenMark(spelled))));
  const onlyMark = (proven: Set<unknown>[]): DecimalMark | undefined => {
    const marks = ([".", ","] as const).filter((mark) => proven.some((each) => each.has(mark)));
    return marks.length === 1 ? marks[0] : undefined;
  };
  const fileMark = context.decimal ?? onlyMark(proofs);
  let doubt: Doubt | undefined;

  const typed = columns.map((texts, column): TypedColumn => {
    const currencies = new Set(texts.map(currencyOf).filter(Boolean));
    // As bare numbers, dollars and euros would pass for one series.
    if (currencies.size > 1) return { values: [] };
    let mark = onlyMark([proofs[column]]) ?? fileMark;
    const values = spellings[column].map((spelled, row) => {
      if (!spelled) return undefined;
      const { ".": withPoint, ",": withComma } = spelled.readings;
      if (withPoint === undefined || withComma === undefined || withPoint === withComma) return withPoint ?? withComma;
      if (!mark) {
        mark = likelyMark(texts[row], spelled, context.separator);
        const isPlain = spelled.usual && (context.separator === "," || texts[row].includes(","));
        if (!isPlain) doubt ??= doubtOver(texts[row], spelled, mark, context.line + row);
      }
      return spelled.readings[mark];
    });
    return { values, numberFormat: formatOf(texts, values, [...currencies][0]) };
  });
  return { columns: typed, doubt };
}

/** Semicolons part the fields where the comma is the decimal mark. */
function likelyMark(text: string, { usual }: SpelledNumber, separator: string): DecimalMark {
  return usual ?? (separator === ";" && text.includes(",") ? "," : ".");
}

function doubtOver(text: string, { readings }: SpelledNumber, mark: DecimalMark, line: number): Doubt {
  const other = mark === "." ? "," : ".";
  return {
    message: `Line ${line} holds ${quoted(text)}, which was read with a decimal ${MARK_NAMES[mark]}, as ${readings[mark]}.`,
    choices: [{ label: `Read it as ${readings[other]}`, options: { decimal: other } }],
  };
}

/** So many values settle a column's format. */
const SAMPLE = 500;

/** One count of decimals down the column: as many as it has, up to what shows about five digits of a usual value. */
function formatOf(texts: string[], values: (number | undefined)[], currency?: string): string | undefined {
  const numbers = values.filter((value) => value !== undefined);
  const isPercent = 2 * texts.filter((text) => text.includes("%")).length > numbers.length;
  const step = Math.ceil(numbers.length / SAMPLE);
  const sizes = numbers
    .filter((value, k) => k % step === 0 && value !== 0)
    .map((value) => Number((Math.abs(value) * (isPercent ? 100 : 1)).toPrecision(12)))
    .sort((first, second) => first - second);
  const usual = sizes[sizes.length >> 1] ?? 0;
  if (usual < 1e-6 || sizes.at(-1)! >= 1e15) return isPercent ? "0.00%" : undefined;

  const most = Math.max(2, 4 - Math.floor(Math.log10(usual)) - (usual >= 10 ? 1 : 0));
  let decimals = 0;
  while (decimals < most && sizes.some((size) => Number(size.toFixed(decimals)) !== size)) decimals++;
  const fraction = decimals > 0 ? `.${"0".repeat(currency ? Math.max(2, decimals) : decimals)}` : "";
  if (isPercent) return `0${fraction}%`;
  if (currency) return /\p{Sc}/u.test(currency) ? `"${currency}"#,##0${fraction}` : `#,##0${fraction} "${currency}"`;
  // Small whole numbers may be years or codes, which take no thousands mark.
  return decimals > 0 || usual >= 1e5 ? `#,##0${fraction}` : undefined;
}
