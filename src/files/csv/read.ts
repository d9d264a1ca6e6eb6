// Delimited text to cells. Each choice is made for a whole column or the whole file, never cell by cell.
import type { Cell, Grid } from "../../cells/grid";
import { indices } from "../../cells/ranges/axis";
import { quoted } from "../../solver/report/wording";
import type { Box } from "../../workbook/address";
import { WorkbookError } from "../../workbook/workbook";
import { asDates, readDates } from "./dates";
import { type FieldKind, kindOf } from "./field";
import { checkShape } from "./limits";
import { doubtOverNames } from "./names";
import { readNumbers } from "./numbers";
import { type ColumnKind, type Outline, alignHeadings, checkFieldCounts, findOutline } from "./outline";
import { ONE_COLUMN, findSeparators, splitFields } from "./split";
import type { CsvFile, CsvOptions, Doubt, TypedColumn } from "./types";
import { fitWidths } from "./widths";

const LONGEST_FIELD = 32_767;

export function readDelimited(text: string, options: CsvOptions = {}): CsvFile {
  const { rows, separator, skipped, doubt } = readRows(text, options);
  const width = rows.reduce((widest, row) => Math.max(widest, lengthOf(row)), 0);
  checkShape(rows.length, width);
  const outline = findOutline(rows, width);
  checkFieldCounts(rows, outline, skipped);
  const { top, first, end, columns: kinds } = outline;

  const cells: Grid = rows.map((row, k) => indices(0, width).map((column) => textOf(row[column], k + skipped)));
  const formats: CsvFile["formats"] = [];
  const fill = (box: Box, { values, numberFormat }: TypedColumn): void => {
    values.forEach((value, k) => {
      if (value !== undefined) cells[box.row + (box.rows > 1 ? k : 0)][box.column + (box.rows > 1 ? 0 : k)] = value;
    });
    if (numberFormat) formats.push({ box, style: { numberFormat } });
  };
  const body = indices(first, end);
  const down = (column: number): Box => ({ row: first, column, rows: body.length, columns: 1 });
  const columnsOf = (kind: ColumnKind): number[] => indices(0, width).filter((column) => kinds[column] === kind);
  const fieldOf = (kind: FieldKind, row: number, column: number): string =>
    outline.kinds[row][column] === kind ? rows[row][column] : "";

  const numbers = readNumbers(
    columnsOf("number").map((column) => body.map((row) => fieldOf("number", row, column))),
    { separator, decimal: options.decimal, line: first + skipped + 1 },
  );
  columnsOf("number").forEach((column, k) => {
    const heading = top < first ? (rows[first - 1][column] ?? "") : "";
    fill(down(column), asDates(numbers.columns[k], heading, column === 0) ?? numbers.columns[k]);
  });

  const dateBoxes = [...columnsOf("date").map(down), ...datesAcross(outline, width)];
  const dates = readDates(
    dateBoxes.map((box) =>
      indices(box.row, box.row + box.rows).flatMap((row) =>
        indices(box.column, box.column + box.columns).map((column) => ({
          text: fieldOf("date", row, column),
          line: row + skipped + 1,
        })),
      ),
    ),
    { order: options.dates, isContinental: separator === ";" },
  );
  dateBoxes.forEach((box, k) => fill(box, dates.columns[k]));

  // A line of dashes under the headings says that the columns have no units.
  const isDashed = (row: number): boolean => row > top && rows[row].every((field) => /^[-–—]*$/.test(field));
  for (const row of indices(top, first).filter(isDashed)) cells[row].fill("");
  for (const row of body) {
    outline.kinds[row].forEach((kind, column) => {
      if (kind === "gap" && kinds[column] !== "text") cells[row][column] = "";
    });
  }
  formats.sort((one, other) => one.box.column - other.box.column);
  const used = rows.slice(top, end).reduce((widest, row) => Math.max(widest, lengthOf(row)), 0);
  const table = { row: top, column: 0, rows: end - top, columns: used };
  const names = columnsOf("text").map((column) =>
    doubtOverNames(
      body.map((row) => rows[row][column] ?? ""),
      first + skipped + 1,
    ),
  );
  const doubts = [doubt, dates.doubt, numbers.doubt, names.find(Boolean)].filter((each) => each !== undefined);
  return { cells, table, headingRows: first - top, formats, widths: fitWidths(cells, table, formats), doubts };
}

interface Rows {
  rows: string[][];
  separator: string;
  /** How many lines of the file come before the first row. */
  skipped: number;
  doubt?: Doubt;
}

function readRows(whole: string, options: CsvOptions): Rows {
  const lines = whole.replace(/^\uFEFF+/, "").replace(/\r*\n|\r/g, "\n");
  // Excel's line that names the separator, and the fence around a table copied from Markdown.
  const [opening, named] = /^\s*(?:```\w*\n)?(?:"?sep=(.)"?[,;\t ]*\n)?/i.exec(lines)!;
  const start = opening.lastIndexOf("\n") + 1;
  const text = withoutLineQuotes(lines.slice(start).replace(/\n```\s*$/, ""));
  if (!/[^\s,;|"]/.test(text)) throw new WorkbookError("The file is empty.");

  const given = options.separator ?? named;
  const [separator, rival] = given === undefined ? findSeparators(text) : [given];
  const lineCount = countOf("\n", text);
  checkShape(
    lineCount,
    separator.trim() || separator === "\t" ? Math.floor(countOf(separator, text) / (lineCount + 1)) : 1,
  );
  const rows = splitFields(text, separator);
  while (!rows.at(-1)!.some(Boolean)) rows.pop();
  alignHeadings(rows);
  const skipped = countOf("\n", opening);
  if (rival !== ONE_COLUMN) return { rows, separator, skipped };
  const message = `Line ${skipped + 1} holds ${quoted(text.split("\n", 1)[0])}, which was split into columns.`;
  const choices = [{ label: "Read it as one number", options: { separator: ONE_COLUMN } }];
  return { rows, separator, skipped, doubt: { message, choices } };
}

/** Excel puts each line in quotes when it saves a file that it had opened, unsplit, in one column. */
function withoutLineQuotes(text: string): string {
  const isWrapped = (line: string): boolean => /^"[^"]*(?:""[^"]*)*"$/.test(line) && /[,;\t]/.test(line);
  if (!text.startsWith('"')) return text;
  const lines = text.split("\n");
  const filled = lines.filter(Boolean);
  if (filled.length < 2 || !filled.every(isWrapped) || filled.some((line) => kindOf(line.slice(1, -1)) !== "text"))
    return text;
  return lines.map((line) => line.slice(1, -1).replaceAll('""', '"')).join("\n");
}

function countOf(mark: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

/** Without the empty fields that end it. */
function lengthOf(row: string[]): number {
  let length = row.length;
  while (length > 0 && !row[length - 1]) length--;
  return length;
}

/** Exports write ="0700" to keep Excel from reading a number. It stands for the text. */
function textOf(field: string | undefined, line: number): Cell {
  if (!field) return "";
  if (field.length > LONGEST_FIELD) throw new WorkbookError(`Line ${line + 1} has more text than a cell can hold.`);
  return field.startsWith('="') ? field.replace(/^="([^"]*)"$/, "$1") : field;
}

/** Rows of headings that are dates, in a table with a row for each asset. */
function datesAcross({ top, first, kinds }: Outline, width: number): Box[] {
  return indices(top, first).flatMap((row) => {
    const column = kinds[row].indexOf("date");
    const rest = kinds[row].slice(column, width);
    const areDates = column >= 0 && rest.length > 1 && rest.every((kind) => kind === "date");
    return areDates ? [{ row, column, rows: 1, columns: rest.length }] : [];
  });
}
