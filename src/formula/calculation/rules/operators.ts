import { isErrorValue } from "../../../workbook/workbook";
import { divide, multiply, power, total } from "../arithmetic";
import { COMPARISONS, type Plain, compare } from "../comparison";
import { type Rule, type Rules, ofAmounts } from "../rule";
import { type Scalar, failureAmong, isUnknown, refuse, toText } from "../values";

export const join: Rule = {
  takes: "V|v",
  apply(args) {
    const texts = (args as Scalar[]).map(toText);
    // Excel's limit, which also stops a chain of cells from doubling a text for ever.
    return failureAmong(texts) ?? texts.join("").slice(0, 32_767);
  },
};

function comparison(holds: (order: number) => boolean): Rule {
  return {
    takes: "VV",
    apply(args) {
      const unknown = args.find(isUnknown);
      if (args.some(isErrorValue)) return args.find(isErrorValue)!;
      return unknown ? refuse(unknown, "tests") : holds(compare(args[0] as Plain, args[1] as Plain));
    },
  };
}

/** By their signs; a sign before or after one operand is marked with "u". */
export const OPERATORS: Rules = {
  "u+": { takes: "B", apply: ([value]) => value ?? null },
  "u-": ofAmounts("V", (amounts) => total(amounts, [-1])),
  "u%": ofAmounts("V", ([amount], context) => divide(amount, 100, context)),
  "+": ofAmounts("VV", (amounts) => total(amounts)),
  "-": ofAmounts("VV", (amounts) => total(amounts, [1, -1])),
  "*": ofAmounts("VV", ([left, right], context) => multiply(left, right, context)),
  "/": ofAmounts("VV", ([left, right], context) => divide(left, right, context)),
  "^": ofAmounts("VV", ([base, exponent], context) => power(base, exponent, context)),
  "&": join,
  ...Object.fromEntries(Object.entries(COMPARISONS).map(([sign, holds]) => [sign, comparison(holds)])),
};
