// Sums, extremes and moments, all of which keep a polynomial one, or make a piece of it.
import { errorValue } from "../../../workbook/workbook";
import { type Result, divide, extreme, multiply, power, scale, squareRoot, sumOfProducts, total } from "../arithmetic";
import { type Rule, type Rules, amountsIn, cellsOf, isRange, ofAmounts, ofList, ofPairs } from "../rule";
import {
  type Amount,
  type Context,
  Refusal,
  type Scalar,
  failureAmong,
  isAmount,
  isFailure,
  toAmount,
  toBlock,
  toNumber,
} from "../values";

function average(amounts: readonly Amount[], context: Context): Result {
  const sum = total(amounts);
  return isFailure(sum) ? sum : divide(sum, amounts.length, context);
}

function product(amounts: readonly Amount[], context: Context): Result {
  const times = (so: Result, next: Amount): Result => (isFailure(so) ? so : multiply(so, next, context));
  return amounts.length === 0 ? 0 : amounts.reduce<Result>(times, 1);
}

/** Goes on with these values if none is a failure. */
function given(values: Result[], next: (amounts: Amount[]) => Result): Result {
  return failureAmong(values) ?? next(values as Amount[]);
}

const difference = (left: Result, right: Result): Result => given([left, right], (both) => total(both, [1, -1]));
const sumOfSquares = (amounts: Amount[], context: Context): Result => sumOfProducts(amounts, amounts, context);

/** Σ(x − x̄)(y − ȳ) / (count − lost). Deviations stay factors, so that a variance is a sum of squares. */
function covariance(first: Amount[], second: Amount[], lost: number | null, context: Context): Result {
  const deviations = (amounts: Amount[]): Result[] => {
    const mean = average(amounts, context);
    return amounts.map((amount) => difference(amount, mean));
  };
  const sum = given(deviations(first), (left) =>
    given(first === second ? left : deviations(second), (right) => sumOfProducts(left, right, context)),
  );
  return lost === null ? sum : given([sum], ([amount]) => divide(amount, Math.max(0, first.length - lost), context));
}

function slope(y: Amount[], x: Amount[], context: Context): Result {
  const sums = [covariance(y, x, null, context), covariance(x, x, null, context)];
  return given(sums, ([across, along]) => divide(across, along, context));
}

/** The value at `place` of the line that fits the pairs. */
function onLine(place: Result, y: Amount[], x: Amount[], context: Context): Result {
  const rise = given([slope(y, x, context), difference(place, average(x, context))], (both) => product(both, context));
  return given([average(y, context), rise], (both) => total(both));
}

const forecast: Rule = {
  takes: "VAA",
  apply: ([place, ...pairs], context) =>
    ofPairs((y, x) => onLine(toAmount(place as Scalar), y, x, context)).apply(pairs, context),
};

const variance = (lost: number): Rule => ofList((amounts, context) => covariance(amounts, amounts, lost, context));
const deviation = (lost: number): Rule =>
  ofList((amounts, context) => squareRoot(covariance(amounts, amounts, lost, context), context));
const paired = (lost: number): Rule => ofPairs((first, second, context) => covariance(first, second, lost, context));

function counting(counts: (value: Scalar, isDirect: boolean) => boolean): Rule {
  return {
    takes: "R|r",
    apply(args, context) {
      let count = 0;
      for (const arg of args) {
        for (const value of cellsOf(arg, context)) {
          if (value instanceof Refusal) return value;
          count += Number(counts(value, !isRange(arg)));
        }
      }
      return count;
    },
  };
}

const sumProduct: Rule = {
  takes: "A|a",
  apply(args, context) {
    const blocks = args.map((arg) => toBlock(arg, context));
    const failure = failureAmong(blocks.map(({ cells }) => failureAmong(cells)));
    const isAlike = blocks.every(({ rows, columns }) => rows === blocks[0].rows && columns === blocks[0].columns);
    if (failure || !isAlike) return failure ?? errorValue("#VALUE!");
    const [last, ...others] = blocks.map(({ cells }) => cells.map((value) => (isAmount(value) ? value : 0))).reverse();
    if (others.length === 0) return total(last);
    if (others.length === 1) return sumOfProducts(others[0], last, context);
    const ofOthers = (k: number): Result =>
      product(
        others.map((list) => list[k]),
        context,
      );
    return given(
      last.map((_, k) => ofOthers(k)),
      (products) => sumOfProducts(products, last, context),
    );
  },
};

const RATE = "discounts at";

const npv: Rule = {
  takes: "VR|r",
  apply([first, ...flows], context) {
    const rate = toNumber(first as Scalar, RATE);
    const amounts = amountsIn(flows, context);
    if (isFailure(rate) || isFailure(amounts)) return isFailure(rate) ? rate : (amounts as Refusal);
    const discounts = amounts.map((_, period) => (1 + rate) ** -(period + 1));
    return rate === -1 ? errorValue("#DIV/0!") : total(amounts, discounts);
  },
};

const xnpv: Rule = {
  takes: "VAA",
  apply([first, flows, dates], context) {
    const rate = toNumber(first as Scalar, RATE);
    const amounts = cellsOf(flows, context).map(toAmount);
    const days = cellsOf(dates, context).map((date) => toNumber(date, "takes as a date"));
    const failure = failureAmong([rate, ...amounts, ...days]);
    if (failure || amounts.length !== days.length) return failure ?? errorValue("#NUM!");
    const years = (days as number[]).map((day, _, all) => (Math.trunc(day) - Math.trunc(all[0])) / 365);
    if (years.some((year) => year < 0)) return errorValue("#NUM!");
    return total(
      amounts as Amount[],
      years.map((year) => (1 + (rate as number)) ** -year),
    );
  },
};

export const SUMS: Rules = {
  SUM: ofList((amounts) => total(amounts)),
  AVERAGE: ofList(average),
  PRODUCT: ofList(product),
  SUMPRODUCT: sumProduct,
  NPV: npv,
  XNPV: xnpv,
  COUNT: counting((value, isDirect) => isAmount(isDirect ? toAmount(value) : value)),
  COUNTA: counting((value, isDirect) => isDirect || value !== null),
  COUNTBLANK: counting((value) => value === null || value === ""),

  MAX: ofList((amounts, context) => extreme(amounts, 1, "MAX", context)),
  MIN: ofList((amounts, context) => extreme(amounts, -1, "MIN", context)),
  ABS: ofAmounts("V", ([amount], context) =>
    typeof amount === "number" ? Math.abs(amount) : extreme([amount, amount.scaled(-1)], 1, "ABS", context),
  ),
  SQRT: ofAmounts("V", ([amount], context) => squareRoot(amount, context)),
  POWER: ofAmounts("VV", ([base, exponent], context) => power(base, exponent, context)),

  SUMSQ: ofList(sumOfSquares),
  SUMXMY2: ofPairs((x, y, context) =>
    given(
      x.map((each, k) => difference(each, y[k])),
      (differences) => sumOfSquares(differences, context),
    ),
  ),
  SUMX2PY2: ofPairs((x, y, context) => sumOfSquares(x.concat(y), context)),
  SUMX2MY2: ofPairs((x, y, context) => difference(sumOfSquares(x, context), sumOfSquares(y, context))),
  DEVSQ: ofList((amounts, context) => covariance(amounts, amounts, null, context)),
  VAR: variance(1),
  "VAR.S": variance(1),
  VARP: variance(0),
  "VAR.P": variance(0),
  STDEV: deviation(1),
  "STDEV.S": deviation(1),
  STDEVP: deviation(0),
  "STDEV.P": deviation(0),
  COVAR: paired(0),
  "COVARIANCE.P": paired(0),
  "COVARIANCE.S": paired(1),
  SLOPE: ofPairs(slope),
  INTERCEPT: ofPairs((y, x, context) => onLine(0, y, x, context)),
  FORECAST: forecast,
  "FORECAST.LINEAR": forecast,
  AVEDEV: ofList((amounts, context) => {
    const mean = average(amounts, context);
    const size = (away: Result): Result =>
      given([away, scale(away, -1)], (both) => extreme(both, 1, "AVEDEV", context));
    return given(
      amounts.map((amount) => size(difference(amount, mean))),
      (sizes) => average(sizes, context),
    );
  }),
};
