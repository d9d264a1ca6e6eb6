// .csv, .tsv and .txt files as people save them.
import type { Grid } from "../../cells/grid";
import { SheetBuilder, type SheetPlan } from "../../workbook/sheet-plan";
import { WorkbookError } from "../../workbook/workbook";
import { decodeTable } from "./code-pages";
import { checkCsvSize } from "./limits";
import { readDelimited } from "./read";
import type { CsvFile, CsvOptions } from "./types";

export { checkCsvSize, readDelimited };
export { pastedTable } from "./pasted";
export type { CsvFile, CsvOptions, Doubt } from "./types";

export const CSV_EXTENSIONS = [".csv", ".tsv", ".txt"];

/** How other kinds of file start. A download that failed is often a web page under the name that was asked for. */
const OTHER_KINDS: [RegExp, string][] = [
  [/^PK[^\w\s,;|]{2}|^ÐÏ.à/su, "a workbook or a zip archive. Open it in Excel and save it as CSV"],
  [/^%PDF-/, "a PDF. Save its table as CSV"],
  [/^\s*<(?:!doctype|\?xml|html|head|body|table)\b/i, "a web page or XML. Download the table again, as CSV"],
  [/^\s*(?:\[\s*)?\{\s*"/, "JSON. Download the table again, as CSV"],
];

export function readCsv(bytes: Uint8Array, options: CsvOptions = {}): CsvFile {
  checkCsvSize(bytes.length);
  const start = new TextDecoder("windows-1252").decode(bytes.subarray(0, 200)).replace(/^ï»¿/, "");
  const kind = OTHER_KINDS.find(([pattern]) => pattern.test(start))?.[1];
  if (kind) throw new WorkbookError(`The file is ${kind}.`);
  const { text, doubt } = decodeTable(bytes, options.encoding);
  if (text.includes("\0")) {
    throw new WorkbookError("The file is not text, or is damaged: it holds a zero byte. Save its table as CSV.");
  }
  const file = readDelimited(text, options);
  return doubt ? { ...file, doubts: [...file.doubts, doubt] } : file;
}

/** The headings and the data alone. */
export function tableCells({ cells, table, headingRows }: CsvFile): Grid {
  if (table.rows <= headingRows) throw new WorkbookError("The file has headings, but no rows below them.");
  return cells.slice(table.row, table.row + table.rows).map((row) => row.slice(0, table.columns));
}

/** The whole file on a sheet of its name. */
export function csvPlan({ cells, table, headingRows, formats, widths }: CsvFile, fileName: string): SheetPlan {
  const sheet = new SheetBuilder(fileName.replace(/\.(?:csv|tsv|txt)$/i, ""), { gridlines: true });
  sheet.grid("A1", cells);
  const firstValues = cells.slice(table.row + headingRows, table.row + table.rows);
  widths.forEach((width, column) => {
    sheet.width(column, width);
    if (column >= table.columns) return;
    const isText = typeof firstValues.find((row) => row[column] !== "")?.[column] === "string";
    const headings = { row: table.row, column, rows: headingRows, columns: 1 };
    sheet.style(headings, "columnHeader", { align: isText ? "left" : "right" });
  });
  for (const { box, style } of formats) sheet.style(box, style);
  return sheet.plan;
}
