import { qualifiedA1 } from "../../workbook/address";
import { isErrorValue } from "../../workbook/workbook";
import type { Book, BookCell, BookSheet } from "../../workbook/book";

type Value = BookCell["value"];

const VOLATILE = /\b(NOW|TODAY|RAND|RANDBETWEEN|RANDARRAY)\(/i;
const TOLERANCE = 1e-9;

/**
 * The formulas that give another result here than the file stored, such as those with a function that Univer lacks.
 * A line for each, fit to show.
 */
export function differences(file: Book, calculated: Book): string[] {
  return file.sheets.flatMap((sheet, index) =>
    sheet.cells.flatMap((cells) => cells.flatMap((cell) => differenceIn(cell, sheet, calculated.sheets[index]))),
  );
}

function differenceIn({ formula }: BookCell, before: BookSheet, after: BookSheet): string[] {
  if (!formula || VOLATILE.test(formula.formula)) return [];
  // HDQP's cards hold residuals and notes, which may differ by machine and release; only a new error matters there.
  const isSolved = /HDQP\./i.test(formula.formula);
  const { box } = formula;
  for (let row = box.row; row < box.row + box.rows; row++) {
    for (let column = box.column; column < box.column + box.columns; column++) {
      const [stored, now] = [before, after].map((sheet) => sheet.cells[row]?.[column]?.value);
      if (stored === undefined || (isSolved && !isErrorValue(now)) || agree(stored, now)) continue;
      return [
        `${qualifiedA1({ sheet: before.name, row, column })} is ${shown(now)} here, and ${shown(stored)} in the file`,
      ];
    }
  }
  return [];
}

function agree(stored: Value, now: Value = ""): boolean {
  if (isErrorValue(stored) || isErrorValue(now)) return isErrorValue(stored) && isErrorValue(now);
  if (typeof stored !== "number" || typeof now !== "number") return stored === now;
  return Math.abs(stored - now) <= TOLERANCE * Math.max(1, Math.abs(stored));
}

function shown(value: Value = ""): string {
  if (isErrorValue(value)) return value.basicValue;
  return typeof value === "string" ? `"${value.slice(0, 40)}"` : String(value).toUpperCase();
}
