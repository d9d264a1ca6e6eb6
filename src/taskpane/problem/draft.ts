import { SENSE_WORD } from "../../algebra/words";
import type { FunctionName } from "../../cells";
import { type Area, qualifiedA1, sameArea } from "../../workbook/address";
import {
  type Expression,
  type LoadOptions,
  type ResolvedCall,
  UnreadableFormula,
  callFormula,
  cellsToRead,
  inputsOf,
  loadCall,
  quoteText,
  resolveArgument,
} from "../../formula";
import { type Workbook, WorkbookError } from "../../workbook/workbook";
import { messageOf } from "../format";
import { type Description, MAX_FORMULA_CELLS, checkCall, metadataOf, shapeText } from "./describe";

/** What is in an argument's box, and the sheet that was in view when it was put there. */
export interface Entry {
  text: string;
  sheet: string;
}

/** A formula being built. Entries go by parameter name, so that they outlast a change of function. */
export interface Draft {
  name: FunctionName;
  entries: Partial<Record<string, Entry>>;
}

export interface DraftCheck {
  /** By parameter name. */
  shapes: Record<string, string>;
  faults: Record<string, string>;
  /** A fault of no one argument. */
  fault?: string;
  description?: Description;
  /** Set when every required argument is there and can be understood. */
  formula?: string;
  /** If so, the values were not read, and only the shapes are known. */
  isTooLarge: boolean;
  inputs: Area[];
}

/** Parameters that take words, for which nobody should have to type quotes. */
const TAKES_WORDS = ["relations", "lower", "upper", "goal", "measure", "points", "options"];
/** Nor round a problem. MIN(…) and MAX(…) stay formulas. */
const STARTS_ALGEBRA = new RegExp(`^${SENSE_WORD}:?\\s`, "i");

async function resolveEntry(
  workbook: Workbook,
  parameter: string,
  entry: Entry | undefined,
  options: LoadOptions,
): Promise<Expression | null> {
  const text = entry?.text.trim();
  if (!entry || !text) return null;
  const cell = { sheet: entry.sheet, row: 0, column: 0 };
  const asWords = (): Promise<Expression> => resolveArgument(workbook, quoteText(text), cell, options);
  if (parameter === "Q" && STARTS_ALGEBRA.test(text)) return asWords();
  if (!TAKES_WORDS.includes(parameter)) return resolveArgument(workbook, text, cell, options);
  // "=>" is a relation, whatever a formula parser makes of it.
  if (/^[<>=]+$/.test(text)) return asWords();
  return resolveArgument(workbook, text, cell, options).catch((error) => {
    if (error instanceof UnreadableFormula) return asWords();
    throw error;
  });
}

/** The first required argument that is still empty. Least variance needs no means. */
export function missingArgument({ name, entries }: Draft): string | undefined {
  const needed = metadataOf(name).parameters.filter(
    (each) => !each.optional && (each.name !== "means" || name === "FRONTIER"),
  );
  return needed.find((each) => !entries[each.name]?.text.trim())?.name;
}

export async function resolveDraft(workbook: Workbook, draft: Draft, options: LoadOptions): Promise<ResolvedCall> {
  const missing = missingArgument(draft);
  if (missing) throw new WorkbookError(`Give a range for ${missing} first.`);
  const resolved = metadataOf(draft.name).parameters.map(({ name }) =>
    resolveEntry(workbook, name, draft.entries[name], options),
  );
  return { name: draft.name, arguments: await Promise.all(resolved), cell: null };
}

/** Whole columns are cut to their used part, since Excel would pass the formula a million rows. */
export function argumentTexts(call: ResolvedCall): string[] {
  return call.arguments.map((expression) => {
    const isCut = expression?.kind === "range" && !sameArea(expression.area, expression.inputs[0]);
    return isCut ? qualifiedA1(expression.area, { absolute: true }) : (expression?.text ?? "");
  });
}

/** Finds each argument's shape, and what the function would say to them together. */
export async function checkDraft(workbook: Workbook, draft: Draft, options: LoadOptions): Promise<DraftCheck> {
  const parameters = metadataOf(draft.name).parameters.map(({ name }) => name);
  const check: DraftCheck = { shapes: {}, faults: {}, isTooLarge: false, inputs: [] };
  const resolveOrRecord = (name: string): Promise<Expression | null> =>
    resolveEntry(workbook, name, draft.entries[name], options).catch((error) => {
      check.faults[name] = messageOf(error);
      return null;
    });
  const call = { name: draft.name, arguments: await Promise.all(parameters.map(resolveOrRecord)), cell: null };
  check.inputs = inputsOf(call.arguments);
  check.isTooLarge = cellsToRead(call.arguments) > MAX_FORMULA_CELLS;
  call.arguments.forEach((expression, index) => {
    if (expression?.kind === "range")
      check.shapes[parameters[index]] = shapeText(expression.area.rows, expression.area.columns);
  });
  if (missingArgument(draft) || Object.keys(check.faults).length > 0) return check;
  check.formula = callFormula(draft.name, argumentTexts(call));
  if (check.isTooLarge) return check;

  try {
    const problem = await loadCall(workbook, call, options);
    problem.args.forEach((grid, index) => {
      if (grid) check.shapes[parameters[index]] = shapeText(grid.length, grid[0].length);
    });
    const outcome = checkCall(problem);
    if (!("message" in outcome)) check.description = outcome;
    else if (outcome.argument < 0) check.fault = outcome.message;
    else check.faults[parameters[outcome.argument]] = outcome.message;
  } catch (error) {
    check.fault = messageOf(error);
  }
  return check;
}
