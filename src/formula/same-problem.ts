import type { ArgumentValue, LoadedProblem } from "./loaded-problem";
import { type CellValue, isErrorValue } from "../workbook/workbook";

export function sameProblem(first: LoadedProblem, second: LoadedProblem): boolean {
  const outline = ({ name, sources, cell, inputs }: LoadedProblem): string =>
    JSON.stringify([name, sources, cell, inputs]);
  return outline(first) === outline(second) && sameArguments(first, second);
}

export function sameArguments({ args: first }: LoadedProblem, { args: second }: LoadedProblem): boolean {
  return first.length === second.length && first.every((grid, index) => sameGrid(grid, second[index]));
}

/** How many values the arguments have gained and lost, wherever in its argument each one stands. */
export function valuesApart(before: LoadedProblem, after: LoadedProblem): { added: number; removed: number } {
  const apart = { added: 0, removed: 0 };
  before.args.forEach((grid, index) => {
    const counts = new Map<CellValue, number>();
    const count = (values: ArgumentValue, by: number): void => {
      for (const value of values?.flat() ?? [])
        if (value !== null && !isErrorValue(value)) counts.set(value, (counts.get(value) ?? 0) + by);
    };
    count(grid, -1);
    count(after.args[index], 1);
    for (const change of counts.values()) apart[change > 0 ? "added" : "removed"] += Math.abs(change);
  });
  return apart;
}

export function sameGrid(first: ArgumentValue, second: ArgumentValue): boolean {
  if (!first || !second) return first === second;
  if (first.length !== second.length || first[0].length !== second[0].length) return false;
  return first.every((cells, row) => cells.every((cell, column) => sameCell(cell, second[row][column])));
}

function sameCell(first: CellValue, second: CellValue): boolean {
  return first === second || (isErrorValue(first) && isErrorValue(second) && first.basicValue === second.basicValue);
}
