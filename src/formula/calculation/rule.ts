import { errorValue } from "../../workbook/workbook";
import type { Result } from "./arithmetic";
import {
  type Amount,
  Block,
  type Context,
  type Failure,
  type Operand,
  Reference,
  type Scalar,
  failureAmong,
  isAmount,
  toAmount,
  toBlock,
  toNumber,
} from "./values";

/** Undefined where an argument is skipped. */
export type Arguments = readonly (Operand | undefined)[];

/** How a function or an operator is calculated. */
export interface Rule {
  /**
   * A letter for each parameter; those after "|" repeat, and a capital one is required.
   * - v: one value. Given an array, the rule is applied to each of its cells.
   * - b: a branch, which is passed whole unless a `v` is an array.
   * - r: a range or an array, passed whole.
   * - a: the same, and calculated as an array even in a plain formula.
   */
  takes: string;
  apply(args: Arguments, context: Context): Operand;
}

export type Rules = Record<string, Rule>;

/** A rule for single amounts. */
export function ofAmounts(takes: string, apply: (amounts: Amount[], context: Context) => Scalar): Rule {
  return {
    takes,
    apply(args, context) {
      const amounts = (args as Scalar[]).map(toAmount);
      return failureAmong(amounts) ?? apply(amounts as Amount[], context);
    },
  };
}

/** Arguments that must be constant numbers, cut to whole ones; undefined where skipped. */
export function wholeNumbers(args: Arguments, use: string): (number | undefined)[] | Failure {
  const numbers = args.map((arg) => (arg === undefined ? undefined : toNumber(arg as Scalar, use)));
  return (
    failureAmong(numbers) ?? numbers.map((number) => (typeof number === "number" ? Math.trunc(number) : undefined))
  );
}

/** Every value of an argument, from each of its areas. */
export function cellsOf(operand: Operand | undefined, context: Context): readonly Scalar[] {
  if (operand instanceof Reference && operand.areas.length > 1)
    return operand.areas.flatMap((area) => context.read(area).cells);
  return toBlock(operand, context).cells;
}

export const isRange = (operand: unknown): operand is Block | Reference =>
  operand instanceof Block || operand instanceof Reference;

/** What SUM adds up: the numbers in ranges and arrays, and whatever is given directly. */
export function amountsIn(args: Arguments, context: Context): Amount[] | Failure {
  const amounts: Amount[] = [];
  const failures: Failure[] = [];
  for (const arg of args) {
    for (const value of isRange(arg) ? cellsOf(arg, context) : [toAmount(arg)]) {
      if (isAmount(value)) amounts.push(value);
      else if (typeof value === "object" && value !== null) failures.push(value);
    }
  }
  return failureAmong(failures) ?? amounts;
}

/** A rule for all the amounts in its arguments. */
export function ofList(apply: (amounts: Amount[], context: Context) => Result): Rule {
  // Every row of a table may take the mean of one column.
  const known = new WeakMap<Block, Result>();
  const calculate = (args: Arguments, context: Context): Result => {
    const amounts = amountsIn(args, context);
    return Array.isArray(amounts) ? apply(amounts, context) : amounts;
  };
  return {
    takes: "R|r",
    apply(args, context) {
      const [first] = args;
      if (args.length > 1 || !(first instanceof Reference) || first.areas.length > 1) return calculate(args, context);
      const block = toBlock(first, context);
      if (!known.has(block)) known.set(block, calculate([block], context));
      return known.get(block)!;
    },
  };
}

/** A rule for two arrays of one size, less the places where either has no number. */
export function ofPairs(apply: (first: Amount[], second: Amount[], context: Context) => Result): Rule {
  return {
    takes: "AA",
    apply(args, context) {
      const [first, second] = args.map((arg) => cellsOf(arg, context));
      const failure = failureAmong(first.concat(second));
      if (failure || first.length !== second.length) return failure ?? errorValue("#N/A");
      const isPair = (_: Scalar, k: number): boolean => isAmount(first[k]) && isAmount(second[k]);
      return apply(first.filter(isPair) as Amount[], second.filter(isPair) as Amount[], context);
    },
  };
}
