import { withCommas } from "../../solver/report/wording";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { WorkbookError } from "../../workbook/workbook";
import { FILE_LIMITS, megabytes } from "../xlsx/limits";

function checkCount(count: number, limit: number, describe: (count: number) => string): void {
  if (count <= limit) return;
  throw new WorkbookError(
    `The file is too large: it has ${describe(count)}, and the limit is ${describe(limit)}. ` +
      "Save a copy with only the rows and columns that you need.",
  );
}

export function checkCsvSize(bytes: number): void {
  checkCount(bytes, FILE_LIMITS.bytes, megabytes);
}

export function checkShape(rows: number, columns: number): void {
  checkCount(rows, SHEET_ROWS, (count) => `${withCommas(count)} lines`);
  checkCount(columns, SHEET_COLUMNS, (count) => `${withCommas(count)} columns`);
  checkCount(rows * columns, FILE_LIMITS.cells, (count) => `${withCommas(count)} cells`);
}
