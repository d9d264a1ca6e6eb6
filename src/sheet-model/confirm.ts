import type { BookCells } from "../formula/book-cells";
import { BookCalculation } from "../formula/calculation";
import { missOf } from "./constraints";
import { NoAnswer, addressOf } from "./no-answer";
import { Statement, textOf } from "./statement";
import type { ModelDefinition, ModelResult } from "./types";

const shown = (value: number): number => Number(value.toPrecision(10));

/**
 * Holds the values that a workbook has itself calculated, once an answer is in its changing cells, against that answer.
 * Gives null if they bear out the objective and every constraint, and otherwise a sentence on the first that does not.
 */
export function confirmSolution(
  book: BookCells,
  definition: ModelDefinition,
  { objective, variables, tolerances }: Pick<ModelResult, "objective" | "variables" | "tolerances">,
): string | null {
  const calculation = new BookCalculation(book);
  const statement = new Statement(definition, calculation);
  for (const { cell, value } of variables) {
    const stored = calculation.sheet(cell.sheet).storedAt(cell);
    if (typeof stored !== "number" || Math.abs(stored - value) > 1e-14 * Math.abs(value))
      return `${addressOf(cell, definition.sheet)} does not hold the ${shown(value)} that was written to it.`;
  }
  try {
    const side = statement.objective();
    if (side && objective !== null && !(Math.abs(side.value.constant - objective) <= tolerances[0]))
      return `The sheet calculates ${side.text} as ${shown(side.value.constant)}, where ${shown(objective)} was expected.`;
    const broken = statement.conditions().find(({ left, relation, right }, index) => {
      return !(missOf(relation, left.value.constant - right.value.constant) <= tolerances[index + 1]);
    });
    if (!broken) return null;
    const sides = `${shown(broken.left.value.constant)} against ${shown(broken.right.value.constant)}`;
    return `As the sheet calculates it, ${textOf(broken)} does not hold: ${sides}.`;
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return `With the answer in place, ${error.noteOn(definition.sheet)}`;
  }
}
