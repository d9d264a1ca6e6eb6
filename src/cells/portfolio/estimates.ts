import { COVARIANCE_METHODS, RETURN_TYPES, covarianceOf, meansOf, nearestCovariance, returnsOf } from "../../portfolio";
import { InputError } from "../../solver/errors";
import { shared } from "../cache";
import { type Grid, checkResultSize, toColumn, toGrid } from "../grid";
import {
  choiceOption,
  findSquare,
  findVector,
  readChoice,
  readNumber,
  readOptions,
  readVector,
  settleVariables,
  textOption,
} from "../ranges";
import { assetNames, readCovariance } from "./read-covariance";
import {
  PERIODS,
  type Series,
  areAllDaily,
  atPeriodEnds,
  columnNames,
  datesOption,
  onSharedDays,
  onTradingDays,
  readSeries,
} from "./series";

const returnOptions = {
  type: choiceOption(RETURN_TYPES),
  dates: datesOption,
  field: textOption,
  frequency: choiceOption(PERIODS),
  calendar: choiceOption(["shared", "own"]),
};

export function showReturns([input, settings]: readonly unknown[]): Grid {
  const { type = "simple", dates, field, frequency, calendar } = readOptions(settings, returnOptions);
  const rules = { kind: "prices", need: frequency ? "dates" : "order", mixesFrequencies: Boolean(frequency) } as const;
  const given = onTradingDays(readSeries(input, "prices", { ...rules, dates, field }));
  // A monthly price may be dated on a Sunday, and must not be lost for that.
  const daily = calendar === "own" || (frequency && !areAllDaily(given)) ? given : onSharedDays(given);
  if (daily.values.length < Math.min(2, given.values.length)) {
    throw new InputError("The assets in prices trade on different days of the week, and share too few for a return.");
  }
  const { prices, follows } = frequency ? atPeriodEnds(daily, frequency) : { prices: daily, follows: undefined };
  const { values, names, labels } = prices;
  if (values.length < 2) {
    throw new InputError(
      frequency
        ? `prices covers one period, and a ${frequency} return takes two. Select more dates.`
        : "prices has one row of prices, and a return takes two. Give each date its own row.",
    );
  }
  checkResultSize(values.length - (names ? 0 : 1), values[0].length + (labels ? 1 : 0), "Use fewer dates or assets.");

  const body = returnsOf(values, type).map((row, t) => [
    ...(labels ? [labels.cells[t + 1]] : []),
    // A return across a period with no prices would be for a longer time than the rest.
    ...row.map((value) => (follows?.[t + 1] === false ? "" : (value ?? ""))),
  ]);
  return toGrid(names ? [[...(labels ? [labels.heading || "Date"] : []), ...names], ...body] : body);
}

function readReturns(input: unknown): Series {
  return readSeries(input, "returns", { kind: "returns", need: "identity" });
}

export function showMeans([input, periods]: readonly unknown[]): Grid {
  const factor = readPeriods(periods);
  const returns = readReturns(input);
  const means = meansOf(returns.values).map((mean) => mean * factor);
  const empty = means.findIndex(Number.isNaN);
  if (empty >= 0) throw new InputError(`${columnNames(returns, "Column")[empty]} has no returns. Leave it out.`);
  return labelledColumn(means, returns.names);
}

export function showCovariance([input, periods, choice]: readonly unknown[]): Grid {
  const factor = readPeriods(periods);
  const method = readChoice(choice, "method", COVARIANCE_METHODS) ?? "sample";
  const returns = readReturns(input);
  const size = returns.values[0].length + (returns.names ? 1 : 0);
  checkResultSize(size, size, "Use fewer assets.");
  const cov = shared(["covariance", returns.values, method], () =>
    covarianceOf(returns.values, method, columnNames(returns, "Column")),
  );
  return labelled(
    cov.map((row) => row.map((value) => value * factor)),
    returns.names,
  );
}

export function showNearestCovariance([input]: readonly unknown[]): Grid {
  const square = findSquare(input, "matrix");
  const assets = settleVariables(square, [], "asset");
  const size = assets.size + (assets.names ? 1 : 0);
  checkResultSize(size, size, "Use fewer assets.");
  const matrix = readWithoutOptions(square, assets);
  return labelled(
    shared(["nearest", matrix], () => nearestCovariance(matrix, assetNames(assets))),
    assets.names,
  );
}

/** How far a correlation that was computed or rounded may miss 1. */
const ROUNDING = 1e-6;

export function showCovarianceFromCorrelations([matrix, vector]: readonly unknown[]): Grid {
  const square = findSquare(matrix, "correlations");
  const given = findVector(vector, "volatilities", square.names);
  if (!given) throw new InputError("volatilities is empty. Select a standard deviation for each asset.");
  const assets = settleVariables(square, [given], "asset");
  const size = assets.size + (assets.names ? 1 : 0);
  checkResultSize(size, size, "Use fewer assets.");
  const correlations = readWithoutOptions(square, assets);
  const volatilities = readVector(given, assets, { empty: "refuse" });
  const names = assetNames(assets);
  correlations.forEach((row, i) => {
    const j = row.findIndex((value, k) => (k === i ? Math.abs(value - 1) : Math.abs(value) - 1) > ROUNDING);
    if (j >= 0) {
      const [pair, rule] = j === i ? ["itself", "1"] : [names[j], "between −1 and 1"];
      throw new InputError(`correlations has ${row[j]} for ${names[i]} with ${pair}, but that must be ${rule}.`);
    }
    if (volatilities[i] < 0) {
      throw new InputError(`volatilities has ${volatilities[i]} for ${names[i]}, but a volatility cannot be negative.`);
    }
  });
  return labelled(
    correlations.map((row, i) => row.map((value, j) => (i === j ? 1 : value) * (volatilities[i] * volatilities[j]))),
    assets.names,
  );
}

/** For a function that takes no options, whose message must not suggest one. */
function readWithoutOptions(...args: Parameters<typeof readCovariance>): number[][] {
  try {
    return readCovariance(...args);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replace(", or set symmetry=average", "")) : error;
  }
}

export function readPeriods(input: unknown): number {
  const periods = readNumber(input, "periods") ?? 1;
  if (periods > 0) return periods;
  throw new InputError(
    `periods is ${periods}, but it must be above 0: 252 makes daily returns yearly, and 12 monthly ones.`,
  );
}

export function labelledColumn(values: number[], names: string[] | undefined): Grid {
  return names ? toGrid(names.map((name, i) => [name, values[i]])) : toColumn(values);
}

export function labelled(matrix: number[][], names: string[] | undefined): Grid {
  return toGrid(names ? [["", ...names], ...matrix.map((row, i) => [names[i], ...row])] : matrix);
}
