import type { ArgumentValue, LoadedProblem } from "./loaded-problem";
import { type CellValue, isErrorValue } from "../workbook/workbook";

export function sameProblem(first: LoadedProblem, second: LoadedProblem): boolean {
  const outline = ({ name, sources, cell, inputs }: LoadedProblem): string =>
    JSON.stringify([name, sources, cell, inputs]);
  return outline(first) === outline(second) && first.args.every((grid, index) => sameGrid(grid, second.args[index]));
}

export function sameGrid(first: ArgumentValue, second: ArgumentValue): boolean {
  if (!first || !second) return first === second;
  if (first.length !== second.length || first[0].length !== second[0].length) return false;
  return first.every((cells, row) => cells.every((cell, column) => sameCell(cell, second[row][column])));
}

function sameCell(first: CellValue, second: CellValue): boolean {
  return first === second || (isErrorValue(first) && isErrorValue(second) && first.basicValue === second.basicValue);
}
