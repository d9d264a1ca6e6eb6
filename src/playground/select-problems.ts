import { SheetsSelectionsService, getPrimaryForRange } from "@univerjs/sheets";
import { firstCell } from "../workbook/address";
import { findProblemCall } from "../formula/syntax";
import type { Book, BookCell, BookSheet } from "../workbook/book";
import { toRange } from "./files/to-univer";
import type { Spreadsheet } from "./spreadsheet";

/** The first formula, reading row by row, that poses a problem. */
export function firstProblem(sheet: BookSheet): BookCell["formula"] {
  return sheet.cells.flat().find(({ formula }) => formula && findProblemCall(formula.formula))?.formula;
}

/** Selects each sheet's first problem, so that the formula bar shows it and the pane loads it. */
export function selectProblems(spreadsheet: Spreadsheet, book: Book): void {
  const selections = spreadsheet.injector.get(SheetsSelectionsService);
  spreadsheet.book.getSheets().forEach((sheet, index) => {
    const problem = firstProblem(book.sheets[index]);
    if (!problem) return;
    const range = toRange(firstCell(problem.box));
    const selection = { range, primary: getPrimaryForRange(range, sheet.getSheet()), style: null };
    selections.setSelections(spreadsheet.book.getId(), sheet.getSheetId(), [selection]);
  });
}
