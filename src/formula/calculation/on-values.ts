import type { CellValue } from "../../workbook/workbook";
import { accepts, applyRule } from "./apply";
import { Pieces } from "./pieces";
import { RULES } from "./rules";
import { Block, type Context, Refusal, isFailure, toBlock } from "./values";

const NO_BOOK = new Refusal("needs a workbook");

const context: Context = {
  cell: { sheet: "", row: 0, column: 0 },
  pieces: new Pieces(),
  read: () => Block.of([[NO_BOOK]]),
  locate: () => NO_BOOK,
  definition: () => undefined,
  formulaAt: () => undefined,
  isHidden: () => false,
};

export interface GivenValues {
  values: CellValue[][];
  /** SUM and its kin pass over text in a range, and read it if it is given directly. */
  isRange: boolean;
}

export function hasRule(name: string): boolean {
  return RULES.has(name);
}

/** One function or operator on values that are already read. Null where an error or the host's own rules come into it. */
export function calculateOnValues(name: string, operands: readonly (GivenValues | null)[]): CellValue[][] | null {
  const rule = RULES.get(name);
  if (!rule || !accepts(rule, operands.length)) return null;
  const args = operands.map((operand) => {
    const block = operand && Block.of(operand.values);
    return block && !operand.isRange && block.cells.length === 1 ? block.cells[0] : (block ?? undefined);
  });
  const result = toBlock(applyRule(rule, args, context, true), context);
  return result.cells.some(isFailure) ? null : (result.toRows() as CellValue[][]);
}
