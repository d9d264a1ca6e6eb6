// Functions that give a reference, or ask about one.
import { type Box, columnName, firstCell } from "../../../workbook/address";
import { errorValue } from "../../../workbook/workbook";
import { indexArea, offsetArea } from "../../references";
import { type Rule, type Rules, wholeNumbers } from "../rule";
import { Block, type Operand, Reference, Refusal, type Scalar, isFailure, toText, toTruth } from "../values";

const USE = "picks a cell by";

/** What INDEX gives of a range or an array. */
export function partOf(whole: Operand | undefined, indexes: (number | undefined)[]): Operand {
  if (isFailure(whole)) return whole;
  if (whole instanceof Reference) {
    const area = whole.areas[(indexes[2] ?? 1) - 1];
    const part = area && indexArea(area, indexes.slice(0, 2));
    return part ? new Reference([part]) : errorValue("#REF!");
  }
  const block = whole instanceof Block ? whole : Block.of([[whole ?? null]]);
  const { rows, columns } = block;
  const isWholeRow = indexes.length === 1 && rows > 1;
  const part = indexArea({ sheet: "", row: 0, column: 0, rows, columns }, isWholeRow ? [indexes[0], 0] : indexes);
  if (!part) return errorValue("#REF!");
  return Block.build(part.rows, part.columns, (row, column) => block.at(part.row + row, part.column + column));
}

const index: Rule = {
  takes: "AVvv",
  apply([whole, ...rest]) {
    const indexes = wholeNumbers(rest, USE);
    return isFailure(indexes) ? indexes : partOf(whole, indexes);
  },
};

const offset: Rule = {
  takes: "RVVvv",
  apply([start, ...rest]) {
    const steps = wholeNumbers(rest, USE);
    if (isFailure(steps)) return steps;
    if (!(start instanceof Reference)) return isFailure(start) ? start : errorValue("#VALUE!");
    if (steps.slice(2).some((size = 0) => size < 0)) return new Refusal("gives OFFSET a negative height or width");
    const area = offsetArea(start.areas[0], steps);
    return area ? new Reference([area]) : errorValue("#REF!");
  },
};

const address: Rule = {
  takes: "VVv",
  apply(args) {
    const numbers = wholeNumbers(args, USE);
    if (isFailure(numbers)) return numbers;
    const [row = 0, column = 0, style = 1] = numbers;
    if (row < 1 || column < 1 || style < 1 || style > 4) return errorValue("#VALUE!");
    return `${style % 2 === 1 ? "$" : ""}${columnName(column - 1)}${style <= 2 ? "$" : ""}${row}`;
  },
};

/** `lookUp` gives what a text refers to, be it an address or a name. */
export function indirect(lookUp: (text: string) => Operand): Rule {
  return {
    takes: "Vv",
    apply(args) {
      const text = toText(args[0] as Scalar);
      if (isFailure(text)) return text;
      if (args.length > 1 && toTruth(args[1] as Scalar) !== true) return new Refusal("gives INDIRECT an R1C1 address");
      const target = lookUp(text.trim());
      return target instanceof Reference || target instanceof Refusal ? target : errorValue("#REF!");
    },
  };
}

function measuring(takes: string, measure: (box: Box) => Operand): Rule {
  return {
    takes,
    apply([arg], { cell }) {
      if (arg === undefined) return measure(firstCell(cell));
      if (arg instanceof Reference) return measure(arg.areas[0]);
      if (isFailure(arg) || takes === "r") return isFailure(arg) ? arg : errorValue("#VALUE!");
      return measure({ ...firstCell(cell), ...(arg instanceof Block && { rows: arg.rows, columns: arg.columns }) });
    },
  };
}

export const PLACES: Rules = {
  INDEX: index,
  OFFSET: offset,
  ADDRESS: address,
  ROW: measuring("r", ({ row, rows }) => Block.build(rows, 1, (down) => row + down + 1)),
  COLUMN: measuring("r", ({ column, columns }) => Block.build(1, columns, (_, across) => column + across + 1)),
  ROWS: measuring("A", ({ rows }) => rows),
  COLUMNS: measuring("A", ({ columns }) => columns),
};
