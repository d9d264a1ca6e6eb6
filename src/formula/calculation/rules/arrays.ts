import { LuDecomposition, Matrix } from "ml-matrix";
import { errorValue } from "../../../workbook/workbook";
import { sumOfProducts } from "../arithmetic";
import { type Rule, type Rules, wholeNumbers } from "../rule";
import {
  type Amount,
  Block,
  type Failure,
  MAX_ARRAY_CELLS,
  failureAmong,
  finite,
  isAmount,
  isFailure,
  isUnknown,
  refuse,
  toBlock,
  toTruth,
  tooLarge,
} from "../values";

export function transposed(block: Block): Block {
  const isLine = block.rows === 1 || block.columns === 1;
  if (isLine) return new Block(block.columns, block.rows, block.cells);
  return Block.build(block.columns, block.rows, (row, column) => block.at(column, row));
}

function matrixOf(block: Block): Amount[][] | Failure {
  if (block.cells.every(isAmount)) return block.toRows() as Amount[][];
  return failureAmong(block.cells) ?? errorValue("#VALUE!");
}

/** A product of more terms than this is refused, since nothing can interrupt it. */
const MOST_TERMS = 64 * MAX_ARRAY_CELLS;

const mmult: Rule = {
  takes: "AA",
  apply(args, context) {
    const [left, right] = args.map((arg) => toBlock(arg, context));
    const [rows, columns] = [matrixOf(left), matrixOf(transposed(right))];
    if (isFailure(rows) || isFailure(columns)) return failureAmong([rows, columns])!;
    if (left.columns !== right.rows) return errorValue("#VALUE!");
    if (left.cells.length * right.columns > MOST_TERMS) return tooLarge();
    return Block.build(left.rows, right.columns, (row, column) => sumOfProducts(rows[row], columns[column], context));
  },
};

const minverse: Rule = {
  takes: "A",
  apply([arg], context) {
    const block = toBlock(arg, context);
    const rows = matrixOf(block);
    const unknown = block.cells.find(isUnknown);
    if (isFailure(rows) || unknown) return isFailure(rows) ? rows : refuse(unknown!, "inverts a matrix with");
    if (block.rows !== block.columns) return errorValue("#VALUE!");
    const factors = new LuDecomposition(rows as number[][]);
    if (factors.isSingular()) return errorValue("#NUM!");
    return new Block(block.rows, block.rows, factors.solve(Matrix.eye(block.rows)).to1DArray().map(finite));
  },
};

function stacked(blocks: Block[]): Block {
  const width = Math.max(...blocks.map(({ columns }) => columns));
  const rows = blocks.flatMap((block) => block.toRows());
  return Block.build(rows.length, width, (row, column) =>
    column < rows[row].length ? rows[row][column] : errorValue("#N/A"),
  );
}

const filter: Rule = {
  takes: "AAb",
  apply([values, tests, otherwise], context) {
    const [block, include] = [toBlock(values, context), toBlock(tests, context)];
    const kept = include.cells.map(toTruth);
    const byRow = include.columns === 1 && include.rows === block.rows;
    const failure = failureAmong(kept);
    if (failure || !(byRow || (include.rows === 1 && include.columns === block.columns)))
      return failure ?? errorValue("#VALUE!");
    const lines = (byRow ? block : transposed(block)).toRows().filter((_, line) => kept[line]);
    if (lines.length === 0) return otherwise ?? errorValue("#CALC!");
    return byRow ? Block.of(lines) : transposed(Block.of(lines));
  },
};

const sequence: Rule = {
  takes: "vvvv",
  apply([height, width, start = 1, step = 1]) {
    const shape = wholeNumbers([height, width, start, step], "counts by");
    if (isFailure(shape)) return shape;
    const [rows = 1, columns = 1] = shape;
    if (rows < 1 || columns < 1 || typeof start !== "number" || typeof step !== "number") return errorValue("#VALUE!");
    return Block.build(rows, columns, (row, column) => finite(start + step * (row * columns + column)));
  },
};

export const ARRAYS: Rules = {
  MMULT: mmult,
  MINVERSE: minverse,
  TRANSPOSE: { takes: "A", apply: ([arg], context) => transposed(toBlock(arg, context)) },
  VSTACK: { takes: "A|a", apply: (args, context) => stacked(args.map((arg) => toBlock(arg, context))) },
  HSTACK: {
    takes: "A|a",
    apply: (args, context) => transposed(stacked(args.map((arg) => transposed(toBlock(arg, context))))),
  },
  FILTER: filter,
  SEQUENCE: sequence,
};
