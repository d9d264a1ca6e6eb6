import { type Order, type SolveOptions, buyShares } from "../../portfolio";
import { sum } from "../../portfolio/vectors";
import { InputError } from "../../solver/errors";
import { MAX_VARIABLES } from "../../solver/input/limits";
import { readSettings } from "../../solver/input/settings";
import { shortDecimal } from "../../solver/report/decimals";
import { countOf, quoted } from "../../solver/report/wording";
import { type CallContext, CellError, type Grid, toGrid } from "../grid";
import {
  type Dimension,
  checkLimit,
  findVector,
  numbersOption,
  readNumber,
  readOptions,
  readVector,
  span,
} from "../ranges";
import { trueNames } from "../ranges/dimension";
import { solverOptions } from "../read-problem";
import { describeSolution } from "../solving/solve-problem";
import { assetNames } from "./read-covariance";

const { gap, seconds } = solverOptions;
const sharesOptions = { lot: numbersOption, gap, seconds };
/** Past this, a count of lots is no longer exact. */
const MOST_LOTS = 1e13;

function readLots(given: number[] = [1], size: number): number[] {
  if (given.length !== 1 && given.length !== size) {
    const counts = `${countOf(given.length, "value")}, but weights has ${countOf(size, "asset")}`;
    throw new InputError(`The option lot has ${counts}. Give one for each, or one for all.`);
  }
  if (given.some((lot) => lot <= 0)) throw new InputError("The option lot must be above 0, such as 100.");
  return Array.from({ length: size }, (_, i) => given[i] ?? given[0]);
}

function readOrder([weights, prices, budget]: readonly unknown[], lot?: number[]): Order & { names: string[] } {
  const wanted = findVector(weights, "weights");
  if (!wanted) throw new InputError("weights is empty. Select a weight for each asset, as HDQP.WEIGHTS gives them.");
  const quotes = findVector(prices, "prices", trueNames(wanted.axis));
  if (!quotes) throw new InputError("prices is empty. Select the price of one share of each asset.");
  const size = Math.max(
    span(wanted.axis),
    trueNames(wanted.axis) ? 0 : Math.min(span(quotes.axis), wanted.axis.positions.length),
  );
  checkLimit("weights", size, MAX_VARIABLES, "asset");
  const assets: Dimension = { size, noun: "asset", source: "weights", notes: [] };
  const order = {
    weights: readVector(wanted, assets, { empty: 0, oneForAll: false }),
    prices: readVector(quotes, assets, { empty: 0, oneForAll: false }),
    lots: readLots(lot, size),
    budget: readNumber(budget, "budget") ?? 0,
  };
  const names = assetNames(assets);
  if (!(order.budget > 0)) throw new InputError("budget must be above 0: the most money to spend.");
  if (Math.abs(sum(order.weights) - 100) <= 1) {
    throw new InputError("The weights add up to 100. Give them as shares of the budget, such as 0.25 or 25%.");
  }
  order.weights.forEach((weight, i) => {
    // An asset that is not to be held needs no price.
    if (weight === 0 && order.prices[i] === 0) order.prices[i] = order.budget;
    if (order.prices[i] <= 0) throw new InputError(`The price of ${quoted(names[i])} must be above 0.`);
    if (Math.abs(weight * order.budget) > MOST_LOTS * order.prices[i] * order.lots[i]) {
      throw new InputError(
        `The budget buys too many shares of ${quoted(names[i])} to count exactly. Raise the option lot.`,
      );
    }
  });
  return { ...order, names };
}

/** Reads `weights, prices, budget, [options]`. */
export function readShares(args: readonly unknown[]): { names: string[]; order: Order; options: SolveOptions } {
  const { lot, ...options } = readOptions(args[3], sharesOptions);
  readSettings(options);
  const { names, ...order } = readOrder(args, lot);
  return { names, order, options };
}

export function showShares(args: readonly unknown[], { onProgress }: CallContext): Grid {
  const { names, order, options } = readShares(args);
  const purchase = buyShares(order, { ...options, onProgress });
  if (purchase.status !== "optimal") throw new CellError("#N/A", describeSolution(purchase));
  const { shares, cash } = purchase;
  const values = shares
    .map((count, i) => count * order.prices[i])
    .map((value) => shortDecimal(value, Number.EPSILON * Math.abs(value)));
  return toGrid([
    ["Asset", "Shares", "Value", "Weight"],
    ...names.map((name, i) => [name, shares[i], values[i], values[i] / order.budget]),
    ["Cash", "", cash, cash / order.budget],
  ]);
}
