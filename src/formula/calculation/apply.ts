// Hands a rule its arguments as Excel would: cell by cell for arrays, or the cell in line in a plain formula.
import { cellCount } from "../../workbook/address";
import { errorValue } from "../../workbook/workbook";
import { areaInLine } from "../references";
import { type Arguments, type Rule, isRange } from "./rule";
import { Block, type Context, type Operand, Reference, Refusal, type Scalar, toBlock } from "./values";

/** A parameter's letter in `takes`, in lower case; undefined past the last. */
export function kindOf({ takes }: Rule, place: number): string | undefined {
  const bar = takes.indexOf("|");
  const letter = bar < 0 || place < bar ? takes[place] : takes[bar + 1 + ((place - bar) % (takes.length - bar - 1))];
  return letter?.toLowerCase();
}

export function accepts(rule: Rule, count: number): boolean {
  const next = rule.takes[count];
  return (next === undefined || next === next.toLowerCase()) && (count === 0 || kindOf(rule, count - 1) !== undefined);
}

/** The one value that a plain formula, or "@", takes from a range or an array. */
export function single(operand: Operand, context: Context): Scalar {
  if (!(operand instanceof Reference)) return operand instanceof Block ? operand.cells[0] : operand;
  const cell = operand.areas.length === 1 ? areaInLine(operand.areas[0], context.cell) : null;
  return cell ? context.read(cell).cells[0] : errorValue("#VALUE!");
}

export function applyRule(rule: Rule, given: Arguments, context: Context, takesArrays: boolean): Operand {
  let isLifted = false;
  const args = given.map((arg, place) => {
    if (!isRange(arg) || kindOf(rule, place) !== "v") return arg;
    if (arg instanceof Reference && !takesArrays) return single(arg, context);
    const block = toBlock(arg, context);
    isLifted ||= block.cells.length > 1;
    return block.cells.length > 1 ? block : block.cells[0];
  });
  return isLifted ? applyToEachCell(rule, args, context) : rule.apply(args, context);
}

function applyToEachCell(rule: Rule, args: Arguments, context: Context): Block {
  const blocks = args.map((arg, place) =>
    isRange(arg) && "vb".includes(kindOf(rule, place)!) ? toBlock(arg, context) : null,
  );
  const rows = Math.max(...blocks.map((block) => block?.rows ?? 1));
  const columns = Math.max(...blocks.map((block) => block?.columns ?? 1));
  return Block.build(rows, columns, (row, column) => {
    const result = rule.apply(
      blocks.map((block, place) => (block ? block.at(row, column) : args[place])),
      context,
    );
    if (!isRange(result)) return result;
    const size = result instanceof Block ? result.cells.length : cellCount(result.areas[0]);
    return size === 1 ? single(result, context) : new Refusal("makes an array of arrays");
  });
}
