import { type Box, type Position, a1 } from "../workbook/address";
import { SOLUTION_ROWS, styleDual, styleSolution } from "../workbook/result-styles";
import type { SheetBuilder } from "../workbook/sheet-plan";
import { STYLES } from "../workbook/sheet-styles";

export const SOLUTION_LABEL_WIDTH = 22;
/** How far a card's formats reach past it, for rows that are added later. */
const SPARE_MULTIPLIERS = 20;
/** Aligned right, it cannot run on past the band. */
const BLENDED = { color: STYLES.heading.fill, align: "right" } as const;

/** A card's first row ends in a sentence, which its spill would cut off. This shows it in the row above instead. */
export function liftSentence(sheet: SheetBuilder, { row, column, columns }: Box): void {
  sheet.style({ row, column: column + 2, rows: 1, columns: columns - 2 }, "heading", BLENDED);
  sheet.style(sheet.formula({ row: row - 1, column }, `=IFERROR(INDEX(${a1({ row, column })}#,1,3),"")`), "note");
}

/** Enters HDQP.SOLVE, and formats its spill for a count of values in a row. */
export function layOutSolution(
  sheet: SheetBuilder,
  start: Position,
  args: string,
  across: number,
  historyFormat?: string,
): void {
  const box = { ...start, rows: SOLUTION_ROWS, columns: 1 + Math.max(across, 2) };
  styleSolution(sheet, box);
  sheet.spill(box, `=HDQP.SOLVE(${args})`);
  liftSentence(sheet, box);
  const history = {
    row: box.row + 8,
    column: box.column + 1,
    rows: SOLUTION_ROWS - 8,
    columns: across + SPARE_MULTIPLIERS,
  };
  sheet.style(history, "aside", { numberFormat: historyFormat });
}

/** Enters HDQP.DUAL. It grows down and to the right with each constraint, so nothing may lie there. */
export function layOutDual(sheet: SheetBuilder, { row, column }: Position, args: string, multipliers: number): void {
  const notes = [
    "The first rows below are the D matrix. The Gradient is Dλ + e.",
    "Kuhn-Tucker conditions: λ ≥ 0, Dλ + e ≤ 0, and each λᵢ(Dλ + e)ᵢ = 0.",
  ];
  sheet.value({ row, column }, "The dual problem", "label");
  sheet.column({ row: row + 1, column }, notes, "note");
  const box = { row: row + 4, column, rows: multipliers + 5 + SPARE_MULTIPLIERS, columns: multipliers + 1 };
  styleDual(sheet, box);
  sheet.spill(box, `=HDQP.DUAL(${args})`);
  liftSentence(sheet, box);
}
