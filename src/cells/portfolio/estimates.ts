import { COVARIANCE_METHODS, RETURN_TYPES, covarianceOf, meansOf, nearestCovariance, returnsOf } from "../../portfolio";
import { InputError } from "../../solver/errors";
import { quoted } from "../../solver/report/wording";
import { shared } from "../cache";
import { type Cell, type Grid, checkResultSize, toColumn, toGrid } from "../grid";
import { choiceOption, findSquare, readChoice, readNumber, readOptions, settleVariables } from "../ranges";
import { assetNames, readCovariance } from "./read-covariance";
import { type Series, chronological, columnNames, datesOption, pickRows, readSeries } from "./series";

export function showReturns([prices, settings]: readonly unknown[]): Grid {
  const { type = "simple", dates } = readOptions(settings, { type: choiceOption(RETURN_TYPES), dates: datesOption });
  const given = onTradingDays(readSeries(prices, "prices", { zeroIsGap: true, dates }));
  checkPrices(given);
  const { cells, rows, values, names, labels, times } = chronological(given, dates, "order");
  if (labels && !times && dates !== "none") {
    throw new InputError(
      `${cells.where(rows[0], labels.column)} holds ${quoted(cells.label(rows[0], labels.column))}, which is no date that ` +
        "HDQP can read. Write dates as 2024-01-31 or, if the rows are oldest first, give the option dates=none.",
    );
  }
  if (rows.length < 2)
    throw new InputError("prices has one row of prices, and a return takes two. Give each date its own row.");
  checkResultSize(rows.length - (names ? 0 : 1), values[0].length + (labels ? 1 : 0), "Use fewer dates or assets.");

  const labelOf = (row: number): Cell[] => {
    if (!labels) return [];
    const entry = cells.at(row, labels.column);
    return [typeof entry === "number" ? entry : cells.label(row, labels.column)];
  };
  const body = returnsOf(values, type).map((row, t) => [...labelOf(rows[t + 1]), ...row.map((value) => value ?? "")]);
  return toGrid(names ? [[...(labels ? [labels.heading || "Date"] : []), ...names], ...body] : body);
}

/** A date on which none of several assets has a price is a holiday, not a gap. */
function onTradingDays(prices: Series): Series {
  if (prices.columns.length === 1) return prices;
  return pickRows(
    prices,
    prices.values.flatMap((row, t) => (row.some((price) => price !== null) ? [t] : [])),
  );
}

function checkPrices({ cells, rows, columns, values }: Series): void {
  values.forEach((row, t) => {
    const i = row.findIndex((price) => price !== null && price < 0);
    if (i < 0) return;
    throw new InputError(
      `${cells.where(rows[t], columns[i])} holds ${row[i]}, but a price cannot be negative. If these are returns already, pass them to MEAN and COV.`,
    );
  });
}

export function showMeans([input, periods]: readonly unknown[]): Grid {
  const factor = readPeriods(periods);
  const returns = readSeries(input, "returns");
  const means = meansOf(returns.values).map((mean) => mean * factor);
  const empty = means.findIndex(Number.isNaN);
  if (empty >= 0) throw new InputError(`${columnNames(returns, "Column")[empty]} has no returns. Leave it out.`);
  return returns.names ? toGrid(returns.names.map((name, i) => [name, means[i]])) : toColumn(means);
}

export function showCovariance([input, periods, choice]: readonly unknown[]): Grid {
  const factor = readPeriods(periods);
  const method = readChoice(choice, "method", COVARIANCE_METHODS) ?? "sample";
  const returns = readSeries(input, "returns");
  const size = returns.columns.length + (returns.names ? 1 : 0);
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
  const matrix = readCovariance(square, assets);
  return labelled(
    shared(["nearest", matrix], () => nearestCovariance(matrix, assetNames(assets))),
    assets.names,
  );
}

function readPeriods(input: unknown): number {
  const periods = readNumber(input, "periods") ?? 1;
  if (periods > 0) return periods;
  throw new InputError(
    `periods is ${periods}, but it must be above 0: 252 makes daily returns yearly, and 12 monthly ones.`,
  );
}

function labelled(matrix: number[][], names: string[] | undefined): Grid {
  return toGrid(names ? [["", ...names], ...matrix.map((row, i) => [names[i], ...row])] : matrix);
}
