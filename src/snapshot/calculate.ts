// Works out a snapshot's own formulas, so that its file shows their values before any spreadsheet calculates it,
// and so that no snapshot is handed over unless it verifies. It knows only the functions that snapshots use.
import { type AstExpression, parse, tokenize } from "@borgar/fx";
import type { Cell } from "../cells/grid";
import { type Position, parseA1 } from "../workbook/address";
import type { PlannedFormula, SheetPlan } from "../workbook/sheet-plan";

/** An error is NaN. */
type Values = Cell[][];
type Operation = (...operands: Values[]) => Values;

const first = (values: Values): Cell => values[0][0];
const numbersIn = (operands: Values[]): number[] => operands.flat(2).filter((cell) => typeof cell === "number");
const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Applies a function cell by cell. A single value goes with every cell. */
function each(apply: (...cells: Cell[]) => Cell): Operation {
  return (...operands) => {
    const isSingle = (values: Values): boolean => values.length === 1 && values[0].length === 1;
    const shape = operands.find((values) => !isSingle(values)) ?? operands[0];
    return shape.map((row, i) =>
      row.map((_, j) => apply(...operands.map((values) => (isSingle(values) ? first(values) : values[i][j])))),
    );
  };
}

function arithmetic(apply: (first: number, second: number) => number): Operation {
  return each((left, right) => {
    const result = apply(Number(left), Number(right));
    return Number.isFinite(result) ? result + 0 : NaN;
  });
}

function comparison(apply: (left: Cell, right: Cell) => boolean): Operation {
  return each((left, right) => (Number.isNaN(left) || Number.isNaN(right) ? NaN : apply(left, right)));
}

const multiply = arithmetic((left, right) => left * right);

const OPERATIONS: Record<string, Operation> = {
  "+": arithmetic((left, right) => left + right),
  "-": (left, right) => (right ? arithmetic((from, amount) => from - amount)(left, right) : multiply([[-1]], left)),
  "*": multiply,
  "/": arithmetic((left, right) => left / right),
  "&": each((left, right) => `${left}${right}`),
  "=": comparison((left, right) => left === right),
  "<>": comparison((left, right) => left !== right),
  "<": comparison((left, right) => left < right),
  "<=": comparison((left, right) => left <= right),
  ">": comparison((left, right) => left > right),
  ABS: arithmetic(Math.abs),
  SIGN: arithmetic(Math.sign),
  SQRT: arithmetic(Math.sqrt),
  ISNUMBER: each((cell) => typeof cell === "number"),
  AND: each((...cells) => cells.every(Boolean)),
  OR: each((...cells) => cells.some(Boolean)),
  IF: (test, then, otherwise) => (Number.isNaN(first(test)) ? test : first(test) ? then : otherwise),
  IFERROR: (value, otherwise) => (Number.isNaN(first(value)) ? otherwise : value),
  SUM: (...operands) => [[sum(numbersIn(operands))]],
  MAX: (...operands) => [[numbersIn(operands).reduce((most, number) => Math.max(most, number), -Infinity)]],
  SUMPRODUCT: (left, right) => [[sum(numbersIn([right ? multiply(left, right) : left]))]],
  MMULT: (left, right) =>
    left.map((row) => right[0].map((_, j) => sum(row.map((cell, k) => Number(cell) * Number(right[k][j]))))),
  TRANSPOSE: (values) => values[0].map((_, j) => values.map((row) => row[j])),
  MATCH: (wanted, column) => [[column.findIndex(([cell]) => cell === first(wanted)) + 1 || NaN]],
  INDEX: (column, place) => [column[Number(first(place)) - 1] ?? [NaN]],
};

/** Gives every formula of the plan its cached value, and returns the way to read any cell. */
export function calculate(plan: SheetPlan): (cell: Position) => Cell {
  const cells: (Cell | PlannedFormula)[][] = [];
  for (const { row, column, values } of plan.blocks) {
    values.forEach((line, down) =>
      line.forEach((value, across) => ((cells[row + down] ??= [])[column + across] = value)),
    );
  }
  for (const formula of plan.formulas) (cells[formula.box.row] ??= [])[formula.box.column] = formula;

  function valueAt(row: number, column: number): Cell {
    const cell = cells[row]?.[column] ?? "";
    if (typeof cell !== "object") return cell;
    return first((cell.cached ??= evaluate(parse(tokenize(cell.formula)))));
  }

  function evaluate(node: AstExpression | null): Values {
    if (node?.type === "Literal") return [[node.value]];
    if (node?.type === "ReferenceIdentifier") {
      const { row, column, rows, columns } = parseA1(node.value);
      return Array.from({ length: rows }, (_, down) =>
        Array.from({ length: columns }, (_, across) => valueAt(row + down, column + across)),
      );
    }
    if (node?.type !== "CallExpression" && node?.type !== "BinaryExpression" && node?.type !== "UnaryExpression") {
      throw new Error(`A snapshot's formula cannot hold ${node?.type ?? "a gap"}.`);
    }
    return OPERATIONS[node.type === "CallExpression" ? node.callee.name : node.operator](
      ...node.arguments.map(evaluate),
    );
  }

  for (const { box } of plan.formulas) valueAt(box.row, box.column);
  return ({ row, column }) => valueAt(row, column);
}
