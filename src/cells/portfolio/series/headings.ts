// Which field of which security each column is, by the one or more rows of headings above it.
import { type Field, isFieldWord, readField } from "./field-words";
import type { Layout } from "./layout";
import { isCurrency } from "./values";

export interface Heading {
  column: number;
  /** The text that names the field, or else the column's name; "" if there is none. */
  text: string;
  field?: Field;
  /** "" if no heading names one. */
  security: string;
}

export function readHeadings({ cells, columns, names, headerRows }: Layout): Heading[] {
  const lines = headerRows.map((row) =>
    columns.map((column) => (cells.at(row, column) ? cells.label(row, column) : "")),
  );
  const countFields = (line: string[]): number => line.filter(isFieldWord).length;
  const isOfFields = (line: string[]): boolean => 2 * countFields(line) > line.filter(Boolean).length;
  const known = best(lines.filter(isOfFields), countFields);
  const repeats = known !== undefined && countDistinct(known) < known.length;
  // Under fields that do not repeat, a row with currencies in it gives their units.
  const others = lines.filter((line) => line[0] && !isOfFields(line) && (repeats || !line.some(isCurrency)));
  const [fields, securities] = known ? [known, best(others, countDistinct)] : crossedLines(others);

  if (!fields || !securities) {
    return columns.map((column, k) => {
      const text = known?.every(Boolean) && !repeats ? known[k] : (names?.[k] ?? "");
      const field = readField(text);
      return { column, text, field, security: field?.security ?? "" };
    });
  }
  const [texts, owners] = [securities.every(Boolean) ? unmerged(fields) : fields, unmerged(securities)];
  return columns.map((column, k) => ({ column, text: texts[k], field: readField(texts[k]), security: owners[k] }));
}

const countDistinct = (line: string[]): number => new Set(line.filter(Boolean)).size;

/** Fields in an unknown language, and their securities: two lines that name the columns only together. */
function crossedLines(lines: string[][]): string[][] {
  const crossed = lines.filter((line) => countDistinct(line) > 1).slice(-2);
  if (crossed.length < 2 || lines.some((line) => countDistinct(line) === line.length)) return [];
  if (countDistinct(crossed[0]) * countDistinct(crossed[1]) !== crossed[0].length) return [];
  const inCapitals = (line: string[]): number => Number(line.every((text) => !/[^A-Z\d.^= -]/.test(text)));
  const [first, second] = crossed;
  const order = inCapitals(first) - inCapitals(second) || countDistinct(second) - countDistinct(first);
  return order > 0 ? [second, first] : [first, second];
}

/** The line with the highest score; the lowest of those that tie. */
function best(lines: string[][], score: (line: string[]) => number): string[] | undefined {
  return lines.reduce<string[] | undefined>((top, line) => (top && score(top) > score(line) ? top : line), undefined);
}

/** A heading merged across columns arrives in the first of them. */
function unmerged(line: string[]): string[] {
  let last = "";
  return line.map((text) => (last = text || last));
}
