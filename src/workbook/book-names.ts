import type { BookName } from "./book";
import type { WorkbookName } from "./workbook";

/** A workbook's names as a book holds them, given its sheets in order. */
export function bookNames(names: readonly WorkbookName[], sheets: readonly string[]): BookName[] {
  return names.map(({ sheet, ...name }) => ({ ...name, sheet: sheet === undefined ? sheet : sheets.indexOf(sheet) }));
}
