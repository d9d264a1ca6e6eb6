import { Matrix } from "ml-matrix";
import { type CellValue, isErrorValue } from "../workbook/workbook";

type Values = CellValue[][];

/** Gives null wherever the answer would rest on the host's rules for text, errors or unequal shapes. */
type Calculation = (operands: Values[]) => Values | null;

/** Applies a function cell by cell. A single row or column is repeated to fit, as in Excel. */
function cellByCell(apply: (cells: CellValue[]) => CellValue | undefined): Calculation {
  return (operands) => {
    const rows = Math.max(...operands.map((grid) => grid.length));
    const columns = Math.max(...operands.map((grid) => grid[0].length));
    if (!operands.every((grid) => [1, rows].includes(grid.length) && [1, columns].includes(grid[0].length)))
      return null;
    const result = Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) =>
        apply(operands.map((grid) => grid[row % grid.length][column % grid[0].length])),
      ),
    );
    return result.every((row): row is CellValue[] => !row.includes(undefined)) ? result : null;
  };
}

function arithmetic(apply: (...numbers: number[]) => number): Calculation {
  return cellByCell((cells) => {
    const numbers = cells.map((cell) => cell ?? 0);
    const result = numbers.every((cell) => typeof cell === "number") ? apply(...numbers) : NaN;
    return Number.isFinite(result) ? result + 0 : undefined; // Adding 0 turns −0 into 0.
  });
}

const join = cellByCell((cells) => {
  if (cells.some((cell) => typeof cell === "boolean" || isErrorValue(cell))) return undefined;
  return cells.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(15)) : cell)).join("");
});

function isNumeric(grid: Values): grid is number[][] {
  return grid.every((row) => row.every((cell) => typeof cell === "number"));
}

/**
 * What arguments are most often made with, by name and number of operands. Excel can calculate the rest only on a
 * scratch sheet, which costs the user their undo history.
 */
export const LOCAL_CALCULATIONS: Partial<Record<string, Calculation>> = {
  "+ 1": ([grid]) => grid,
  "- 1": arithmetic((value) => -value),
  "% 1": arithmetic((value) => value / 100),
  "+ 2": arithmetic((first, second) => first + second),
  "- 2": arithmetic((first, second) => first - second),
  "* 2": arithmetic((first, second) => first * second),
  "/ 2": arithmetic((first, second) => first / second),
  "^ 2": arithmetic((base, power) => (base === 0 && power === 0 ? NaN : base ** power)),
  "& 2": join,
  "SQRT 1": arithmetic(Math.sqrt),
  "COUNT 1": ([grid]) =>
    grid.length * grid[0].length > 1 ? [[grid.flat().filter((cell) => typeof cell === "number").length]] : null,
  "TRANSPOSE 1": ([grid]) => grid[0].map((_, column) => grid.map((row) => row[column])),
  "MMULT 2": ([first, second]) =>
    isNumeric(first) && isNumeric(second) && first[0].length === second.length
      ? new Matrix(first).mmul(new Matrix(second)).to2DArray()
      : null,
};
