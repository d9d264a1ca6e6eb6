import type { FunctionName } from "../cells";
import { type Area, type CellRef, cellCount, firstCell, qualifiedA1 } from "../workbook/address";
import type { ArgumentSource, LoadedProblem } from "./loaded-problem";
import type { PlacedFormula, Transfer, Workbook } from "../workbook/workbook";
import { Evaluator, type RunFunction } from "./evaluator";
import { type Expression, rangesIn } from "./expression";
import { Resolver } from "./resolver";
import { findProblemCall, parseFormula } from "./syntax";

export interface LoadOptions extends Transfer {
  /** For HDQP functions nested in the arguments. */
  run: RunFunction;
}

/** A call whose references are looked up, but whose values are not yet read. */
export interface ResolvedCall {
  name: FunctionName;
  arguments: (Expression | null)[];
  cell: Area | null;
}

/** The problem that a formula poses; null if it poses none. */
export async function loadFormula(
  workbook: Workbook,
  placed: PlacedFormula,
  options: LoadOptions,
): Promise<LoadedProblem | null> {
  const found = findProblemCall(placed.formula);
  if (!found) return null;
  const cell = firstCell(placed.area);
  const resolved = await new Resolver(workbook, new Evaluator(workbook, options), cell).arguments(
    found.arguments,
    found.scope,
  );
  return loadCall(workbook, { name: found.name, arguments: resolved, cell }, options);
}

/** One argument, as it would be understood in a formula in `cell`. */
export async function resolveArgument(
  workbook: Workbook,
  text: string,
  cell: CellRef,
  options: LoadOptions,
): Promise<Expression> {
  return new Resolver(workbook, new Evaluator(workbook, options), cell).resolve(parseFormula(text));
}

export async function loadCall(workbook: Workbook, call: ResolvedCall, options: LoadOptions): Promise<LoadedProblem> {
  const total = cellsToRead(call.arguments);
  let read = 0;
  const onRead = (cells: number): void => options.onProgress?.(Math.min(1, (read += cells) / total));
  const args = await new Evaluator(workbook, { ...options, onRead }).arguments(call.arguments);
  options.signal?.throwIfAborted();
  return {
    name: call.name,
    args,
    sources: call.arguments.map(sourceOf),
    cell: call.cell,
    inputs: inputsOf(call.arguments),
  };
}

export function inputsOf(expressions: readonly (Expression | null)[]): Area[] {
  const areas = expressions.flatMap((expression) => expression?.inputs ?? []);
  return [...new Map(areas.map((area) => [qualifiedA1(area), area])).values()];
}

/** How many cells the ranges in some expressions have, each range counted once. */
export function cellsToRead(expressions: readonly (Expression | null)[]): number {
  const counts = new Map(expressions.flatMap(rangesIn).map(({ plainText, area }) => [plainText, cellCount(area)]));
  return [...counts.values()].reduce((sum, count) => sum + count, 0);
}

function sourceOf(expression: Expression | null): ArgumentSource {
  return { text: expression?.text ?? "", range: expression?.kind === "range" ? expression.area : null };
}
