// Choices, whose tests must not depend on the changing cells, and questions about a value's kind.
import { Polynomial } from "../../../algebra/polynomial";
import { errorValue, isErrorValue } from "../../../workbook/workbook";
import { type Arguments, type Rule, type Rules, cellsOf, isRange, wholeNumbers } from "../rule";
import {
  Block,
  type Context,
  type Operand,
  Refusal,
  type Scalar,
  failureAmong,
  isAmount,
  isFailure,
  toBlock,
  toTruth,
} from "../values";
import { OPERATORS } from "./operators";

/** A skipped branch is 0, and an empty cell stays empty. */
const branch = (operand: Operand | undefined): Operand => (operand === undefined ? 0 : operand);

/** The branch after the first test that holds. */
function firstThatHolds(pairs: Arguments, holds: (test: Scalar) => Scalar, otherwise: Operand): Operand {
  for (let pair = 0; pair + 1 < pairs.length; pair += 2) {
    const truth = holds(pairs[pair] as Scalar);
    if (truth !== false) return truth === true ? branch(pairs[pair + 1]) : truth;
  }
  return otherwise;
}

const choose: Rule = {
  takes: "VB|b",
  apply([first, ...branches]) {
    const places = wholeNumbers([first], "chooses by");
    if (isFailure(places)) return places;
    const [place = 0] = places;
    return place >= 1 && place <= branches.length ? branch(branches[place - 1]) : errorValue("#VALUE!");
  },
};

const switchRule: Rule = {
  takes: "VVB|vv",
  apply([value, ...pairs], context) {
    const otherwise = pairs.length % 2 === 1 ? branch(pairs.at(-1)) : errorValue("#N/A");
    return firstThatHolds(
      pairs,
      (wanted) => OPERATORS["="].apply([value ?? null, wanted ?? null], context) as Scalar,
      otherwise,
    );
  },
};

/** A root or a ratio is an error at some points only. A model is solved where it is none. */
function mayFail(value: unknown, { pieces }: Context): boolean {
  return (
    value instanceof Polynomial && [...value.terms.keys()].some((j) => /root|ratio/.test(pieces.at(j)?.kind ?? ""))
  );
}

function ifError(catches: (code: string) => boolean): Rule {
  return {
    takes: "VB",
    apply([value, fallback], context) {
      if (isErrorValue(value)) return catches(value.basicValue) ? branch(fallback) : value;
      if (!catches("#NUM!") || !context.pieces.hasRoots || !mayFail(value, context)) return value ?? 0;
      // Any other number could be the best value that the cell takes.
      const [instead] = toBlock(fallback, context).cells;
      return !instead || !isAmount(instead)
        ? value!
        : new Refusal("replaces the error of a root or a ratio by a number");
    },
  };
}

function connective(combine: (truths: boolean[]) => boolean): Rule {
  return {
    takes: "R|r",
    apply(args, context) {
      const values = args.flatMap((arg) =>
        isRange(arg) ? cellsOf(arg, context).filter((value) => value !== null && typeof value !== "string") : [arg],
      );
      const truths = values.map(toTruth);
      return failureAmong(truths) ?? (truths.length > 0 ? combine(truths as boolean[]) : errorValue("#VALUE!"));
    },
  };
}

function question(answer: (value: Scalar) => boolean): Rule {
  return {
    takes: "V",
    apply([value = null], context) {
      if (context.pieces.hasRoots && mayFail(value, context))
        return new Refusal("asks whether a root or a ratio exists");
      return value instanceof Refusal ? value : answer(value as Scalar);
    },
  };
}

const isMissing = (value: Scalar): boolean => isErrorValue(value) && value.basicValue === "#N/A";

/** N takes each value of an array, but only the first cell of a range. */
const numberOf: Rule = {
  takes: "R",
  apply([arg], context) {
    const read = (value: Scalar): Scalar => (isAmount(value) || isFailure(value) ? value : Number(value === true));
    if (arg instanceof Block) return new Block(arg.rows, arg.columns, arg.cells.map(read));
    return read(toBlock(arg, context).cells[0]);
  },
};

export const LOGIC: Rules = {
  IF: { takes: "VBb", apply: (args) => firstThatHolds(args, toTruth, args.length > 2 ? branch(args[2]) : false) },
  IFS: { takes: "VB|vb", apply: (args) => firstThatHolds(args, toTruth, errorValue("#N/A")) },
  CHOOSE: choose,
  SWITCH: switchRule,
  IFERROR: ifError(() => true),
  IFNA: ifError((code) => code === "#N/A"),
  AND: connective((truths) => !truths.includes(false)),
  OR: connective((truths) => truths.includes(true)),
  XOR: connective((truths) => truths.filter(Boolean).length % 2 === 1),
  NOT: { takes: "V", apply: ([value]) => firstThatHolds([value, false], toTruth, true) },
  TRUE: { takes: "", apply: () => true },
  FALSE: { takes: "", apply: () => false },
  NA: { takes: "", apply: () => errorValue("#N/A") },
  N: numberOf,
  ISNUMBER: question(isAmount),
  ISBLANK: question((value) => value === null),
  ISTEXT: question((value) => typeof value === "string"),
  ISNONTEXT: question((value) => typeof value !== "string"),
  ISLOGICAL: question((value) => typeof value === "boolean"),
  ISERROR: question(isErrorValue),
  ISERR: question((value) => isErrorValue(value) && !isMissing(value)),
  ISNA: question(isMissing),
};
