// A formula that a file does not store as an array takes one cell of a range wherever one value is wanted.
// Excel now shows that with "@", and Univer, which would spill, understands the same sign.
import { type AstExpression, parse, tokenize } from "@borgar/fx";
import type { ICellData } from "@univerjs/core";
import { calleeName } from "../../formula/syntax";
import type { BookName } from "../../workbook/book";
import { outlineOf } from "../calculation/legacy-arrays";

/** Every argument is one value. */
const TAKES_VALUES =
  /^(ABS|A?(SIN|COS|TAN)H?|CEILING|CONCATENATE|DATE|DAY|EXP|FLOOR|FV|INT|IS(BLANK|ERR|ERROR|NA|NUMBER|TEXT)|LEFT|LEN|LN|LOG|LOG10|MID|MOD|MONTH|NORM\.?S?\.?(DIST|INV)|NOT|NPER|PMT|POISSON(\.DIST)?|POWER|PV|RATE|RIGHT|ROUND(UP|DOWN)?|SIGN|SQRT|TEXT|TRUNC|VALUE|YEAR)$/;
/** An argument may be a range, but arithmetic inside it is on single values. */
const TAKES_RANGES = /^(AND|AVERAGE|COUNTA?|MAX|MEDIAN|MIN|NPV|OR|PRODUCT|SUM|SUMSQ|(VAR|STDEV)(\.?[PS])?)$/;
/** Which arguments are one value, where the others may be ranges. */
const SINGLE_ARGUMENTS: Record<string, number[]> = {
  AVERAGEIF: [1],
  CHOOSE: [0],
  COUNTIF: [1],
  HLOOKUP: [0, 2],
  IF: [0],
  INDEX: [1, 2],
  MATCH: [0],
  SUMIF: [1],
  VLOOKUP: [0, 2],
};
/** These give one of their later arguments as it is. */
const PASSES_ON = /^(IF|CHOOSE|IFERROR)$/;
const GIVES_ARRAY = /^(FREQUENCY|GROWTH|LINEST|LOGEST|MINVERSE|MMULT|TREND)$/;

/** Tells the names that stand for more than one cell on a sheet. */
export function rangeNames(names: readonly BookName[], sheet: number): (name: string) => boolean {
  const inScope = [undefined, sheet].flatMap((scope) => names.filter((name) => name.sheet === scope));
  const formulas = new Map(inScope.map(({ name, formula }) => [name.toLowerCase(), formula]));
  return (name) => {
    const formula = formulas.get(name.toLowerCase()) ?? "";
    return /^=('([^']|'')*'|[^(!]*)![$\w:]+$/.test(formula) && isSeveralCells(formula);
  };
}

/** Univer refuses "@" before A1:A1. */
function isSeveralCells(reference: string): boolean {
  const [first, last] = reference
    .slice(reference.lastIndexOf("!") + 1)
    .replaceAll("$", "")
    .split(":");
  return last !== undefined && (first !== last || !/^[A-Z]+\d+$/i.test(first));
}

/** Puts "@" where a range surely gives one cell. Inside any function that is not listed here, nothing changes. */
export function showIntersections(formula: string, isRangeName: (name: string) => boolean): string {
  // Most formulas have neither a range nor a name, and a large sheet has very many.
  if (!formula.includes(":") && !formula.match(/[\p{L}_\\][\p{L}\p{N}_.]*/gu)?.some(isRangeName)) return formula;
  const places: number[] = [];

  const visit = (node: AstExpression | null, wantsOne: boolean): void => {
    if (node?.type === "ReferenceIdentifier") {
      const isMany = node.kind === "name" ? isRangeName(node.value) : isSeveralCells(node.value);
      if (wantsOne && isMany) places.push(node.loc![0]);
    } else if (node?.type === "BinaryExpression" || node?.type === "UnaryExpression") {
      if (!/^[:, @#]$/.test(node.operator)) for (const operand of node.arguments) visit(operand, true);
    } else if (node?.type === "CallExpression") {
      const name = calleeName(node);
      if (wantsOne && node === root && GIVES_ARRAY.test(name)) places.push(node.loc![0]);
      node.arguments.forEach((argument, index) => {
        if (TAKES_VALUES.test(name) || SINGLE_ARGUMENTS[name]?.includes(index)) visit(argument, true);
        else if (PASSES_ON.test(name)) visit(argument, wantsOne);
        else if (TAKES_RANGES.test(name)) visit(argument, false);
      });
    }
  };
  const root = tryToParse(formula);
  visit(root, true);
  return places.sort((a, b) => b - a).reduce((text, place) => `${text.slice(0, place)}@${text.slice(place)}`, formula);
}

type PlainCell = ICellData & { plainFormula?: string };

/** A formula that its file does not store as an array. The cell remembers that, for saving. */
export function plainCell(formula: string, isRangeName: (name: string) => boolean): PlainCell {
  return { f: showIntersections(formula, isRangeName), plainFormula: formula };
}

/** The formula to store for such a cell, without its "@"; undefined if another has been typed over it. */
export function asPlainFormula(
  { f, plainFormula }: PlainCell,
  isRangeName: (name: string) => boolean,
): string | undefined {
  if (!f || !plainFormula || f === plainFormula) return f === plainFormula ? plainFormula : undefined;
  const bare = tokenize(f)
    .map(({ value }) => (value === "@" ? "" : value))
    .join("");
  const isSame = outlineOf(bare) === outlineOf(plainFormula) && showIntersections(bare, isRangeName) === f;
  return isSame ? bare : undefined;
}

function tryToParse(formula: string): AstExpression | null {
  try {
    return parse(tokenize(formula, { withLocation: true }));
  } catch {
    return null;
  }
}
