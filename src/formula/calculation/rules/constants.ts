// Functions that take constants only, for the parts of a model's formulas that do not depend on its changing cells.
// Formula.js calculates them. It is given clean arguments, since its rules for text and empty cells are not Excel's.
import * as library from "@formulajs/formulajs";
import { errorValue } from "../../../workbook/workbook";
import { total } from "../arithmetic";
import { type Rule, type Rules, amountsIn, ofAmounts, ofPairs } from "../rule";
import {
  type Amount,
  DEPENDS,
  type Failure,
  Refusal,
  type Scalar,
  failureAmong,
  finite,
  isFailure,
  isUnknown,
  toAmount,
  toText,
} from "../values";
import { join } from "./operators";

type Callable = (...args: unknown[]) => unknown;

const notConstant = (name: string): Refusal => new Refusal(`uses ${name} on ${DEPENDS}`);

function call(name: string, args: readonly unknown[]): Scalar {
  const failure = failureAmong(args);
  if (failure) return failure;
  if (args.flat().some(isUnknown)) return notConstant(name);
  const calculate = name.split(".").reduce<unknown>((owner, part) => (owner as Record<string, unknown>)[part], library);
  const result = (calculate as Callable)(...args);
  if (typeof result === "number") return finite(result);
  if (typeof result === "string" || typeof result === "boolean") return result;
  return errorValue(result instanceof Error ? result.message : "#VALUE!");
}

function each(names: string, rule: (name: string) => Rule): Rules {
  return Object.fromEntries(names.split(" ").map((name) => [name, rule(name)]));
}

const ofNumbers = (takes: string) => (name: string) => ofAmounts(takes, (amounts) => call(name, amounts));

/** The first argument is a list, or with "|" all of them are. */
const ofNumberList = (takes: string) => (name: string) =>
  ({
    takes,
    apply(args, context) {
      const count = takes.includes("|") ? args.length : 1;
      return call(name, [amountsIn(args.slice(0, count), context), ...(args.slice(count) as Scalar[]).map(toAmount)]);
    },
  }) satisfies Rule;

const ofText = (takes: string) => (name: string) =>
  ({
    takes,
    apply: ([text, ...rest]) => call(name, [toText(text as Scalar), ...(rest as Scalar[]).map(toAmount)]),
  }) satisfies Rule;

/** A function of a rate and a term, which is linear in the two sums of money that follow them. */
function annuity(name: string): Rule {
  return ofAmounts("VVVvv", ([rate, periods, first, second = 0, timing = 0]): Amount | Failure => {
    const factors = [call(name, [rate, periods, 1, 0, timing]), call(name, [rate, periods, 0, 1, timing])];
    return factors.find(isFailure) ?? total([first, second], factors as number[]);
  });
}

/** The library's MOD and its rounding are off for negative numbers and for values such as 0.1 + 0.2. */
function ofTwo(name: string, takes: string, calculate: (first: number, second: number) => Scalar): Rules {
  const apply = ([first, second = 0]: Amount[]): Scalar =>
    typeof first === "number" && typeof second === "number" ? calculate(first, second) : notConstant(name);
  return { [name]: ofAmounts(takes, apply) };
}

function rounding(toWhole: (size: number) => number): (value: number, digits: number) => Scalar {
  return (value, digits) => {
    const places = Math.trunc(digits);
    const shift = (number: number, by: number): number => (by < 0 ? number / 10 ** -by : number * 10 ** by);
    const whole = toWhole(Number(shift(Math.abs(value), places).toPrecision(15)));
    return finite(Math.sign(value) * shift(whole, -places));
  };
}

export const CONSTANTS: Rules = {
  ...ofTwo("ROUND", "VV", rounding(Math.round)),
  ...ofTwo("ROUNDUP", "VV", rounding(Math.ceil)),
  ...ofTwo("ROUNDDOWN", "VV", rounding(Math.floor)),
  ...ofTwo("TRUNC", "Vv", rounding(Math.floor)),
  ...ofTwo("MOD", "VV", (value, by) =>
    by === 0 ? errorValue("#DIV/0!") : finite(value - by * Math.floor(value / by)),
  ),
  ...each("PI", ofNumbers("")),
  // Past 170 a factorial overflows, and the library would recurse that far to find out.
  ...each("FACT COMBIN", (name) =>
    ofAmounts(name === "FACT" ? "V" : "VV", (amounts) =>
      amounts.some((amount) => Number(amount) > 170)
        ? new Refusal(`uses ${name} on a number above 170`)
        : call(name, amounts),
    ),
  ),
  ...each("EXP LN LOG10 SIGN INT SIN COS TAN ASIN ACOS ATAN SINH COSH TANH RADIANS DEGREES", ofNumbers("V")),
  ...each("ISEVEN ISODD NORM.S.INV NORMSINV", ofNumbers("V")),
  ...each("LOG", ofNumbers("Vv")),
  ...each("QUOTIENT EFFECT NOMINAL NORM.S.DIST", ofNumbers("VV")),
  ...each("NORM.INV NORMINV STANDARDIZE SLN", ofNumbers("VVV")),
  ...each("NORM.DIST NORMDIST", ofNumbers("VVVV")),
  NORMSDIST: ofAmounts("V", ([z]) => call("NORM.S.DIST", [z, true])),
  ...each("PV FV PMT", annuity),
  ...each("MEDIAN GEOMEAN", ofNumberList("R|r")),
  ...each("LARGE SMALL PERCENTILE.INC PERCENTILE.EXC QUARTILE.INC", ofNumberList("AV")),
  ...each("CORREL PEARSON RSQ", (name) => ofPairs((first, second) => call(name, [first, second]) as number | Failure)),
  ...each("LEN TRIM UPPER LOWER", ofText("V")),
  ...each("LEFT RIGHT", ofText("Vv")),
  ...each("MID", ofText("VVV")),
  PERCENTILE: ofNumberList("AV")("PERCENTILE.INC"),
  QUARTILE: ofNumberList("AV")("QUARTILE.INC"),
  CONCATENATE: join,
  VALUE: ofAmounts("V", ([amount]) => amount),
};
