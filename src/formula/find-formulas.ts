import { tokenTypes, tokenize } from "@borgar/fx";
import { type CellRef, firstCell } from "../workbook/address";
import type { PlacedFormula, Transfer, Workbook } from "../workbook/workbook";
import { UnreadableFormula, findProblemCall } from "./syntax";

/** The formula that fills a cell, if it poses a problem. */
export async function problemFormulaAt(workbook: Workbook, cell: CellRef): Promise<PlacedFormula | null> {
  const placed = await workbook.formulaAt(cell);
  return placed && findProblemCall(placed.formula) ? { ...placed, area: firstCell(placed.area) } : null;
}

/** A sheet's formulas that pose a problem, row by row. */
export async function problemFormulasOn(
  workbook: Workbook,
  sheet: string,
  { signal }: Transfer = {},
): Promise<PlacedFormula[]> {
  const cells = await workbook.readSheet(sheet, { signal });
  return cells.flatMap((row) =>
    row.flatMap(({ formula: found }) =>
      found && posesOne(found.formula) ? { formula: found.formula, area: firstCell({ ...found.box, sheet }) } : [],
    ),
  );
}

function posesOne(formula: string): boolean {
  try {
    return findProblemCall(formula) !== null;
  } catch (error) {
    if (error instanceof UnreadableFormula) return false;
    throw error;
  }
}

const KEPT_TOKENS: readonly string[] = [tokenTypes.FUNCTION, tokenTypes.STRING, tokenTypes.NUMBER];

/** What no move changes in a formula: all but its references. */
export function outlineOf(formula: string): string {
  const kept = tokenize(formula).filter(({ type, value }) => KEPT_TOKENS.includes(type) || value === ",");
  return kept.map(({ value }) => value.toUpperCase()).join(" ");
}
