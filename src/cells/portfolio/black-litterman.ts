import { type View, blackLitterman } from "../../portfolio";
import { sum } from "../../portfolio/vectors";
import { show } from "../../portfolio/wording";
import { InputError } from "../../solver/errors";
import { type Grid, checkResultSize } from "../grid";
import {
  type BlockRange,
  type Cells,
  type Dimension,
  choiceOption,
  filled,
  filledLabels,
  findBlock,
  findSquare,
  findVector,
  indices,
  numberOption,
  readOptions,
  readVector,
  settleVariables,
} from "../ranges";
import { alignCoefficients } from "../ranges/block";
import { relationAt } from "../ranges/relations";
import { solverOptions } from "../read-problem";
import { labelled, labelledColumn } from "./estimates";
import { readCovariance } from "./read-covariance";

const viewOptions = {
  delta: numberOption,
  tau: numberOption,
  result: choiceOption(["means", "cov"]),
  symmetry: solverOptions.symmetry,
};
const DEFAULT_CONFIDENCE = 0.5;
const LAYOUT = "Lay each view out as a number for each asset, =, the return, and a confidence if you like.";

/** Reads `cov, market, [views], [options]`. */
export function showBlackLitterman([matrix, vector, opinions, settings]: readonly unknown[]): Grid {
  const { delta = 2.5, tau = 0.05, result, symmetry } = readOptions(settings, viewOptions);
  if (delta < 0)
    throw new InputError("The option delta cannot be negative. It is the market's risk aversion, such as 2.5.");
  if (tau <= 0) throw new InputError("The option tau must be above 0. It is the prior's share of cov, such as 0.05.");
  const square = findSquare(matrix, "cov");
  const market = findVector(vector, "market", square.names);
  if (!market)
    throw new InputError("market is empty. Select each asset's weight in the market, or its capitalisation.");
  const block = findBlock(opinions, "views", square.names, `views has no column of =. ${LAYOUT}`);
  const assets = settleVariables(square, [market, block], "asset");
  const size = assets.size + (assets.names ? 1 : 0);
  if (result === "cov") checkResultSize(size, size, "Use fewer assets.");

  const cov = readCovariance(square, assets, symmetry);
  const weights = asWeights(readVector(market, assets, { empty: 0 }));
  const posterior = blackLitterman({ cov, weights, delta, tau }, block ? readViews(block, assets) : []);
  return result === "cov" ? labelled(posterior.cov, assets.names) : labelledColumn(posterior.means, assets.names);
}

function asWeights(amounts: number[]): number[] {
  const total = sum(amounts);
  if (total > 1e-12 * sum(amounts.map(Math.abs))) return amounts.map((amount) => amount / total);
  throw new InputError(
    "market must add up to more than 0. Give each asset's weight in the market, or its capitalisation.",
  );
}

function readViews({ table, relationColumn }: BlockRange, assets: Dimension): View[] {
  const { cells } = table;
  const columns = alignCoefficients(table, assets, "The weights in views are", "view");
  const [returnColumn, confidenceColumn] = [relationColumn + 1, relationColumn + 2];
  if (returnColumn === cells.width)
    throw new InputError("views has no returns after its =. Extend the range by a column.");
  const labels = filledLabels(table.rows);
  return filled(table.rows).flatMap((row, index): View[] => {
    const weights = cells.numbers(row, columns);
    const value = cells.number(row, returnColumn);
    if (!weights.some(Boolean)) {
      // A template's spare rows have = and perhaps a confidence.
      if (!value) return [];
      throw new InputError(`Row ${row + 1} of views has a return, but no weight in any asset. ${LAYOUT}`);
    }
    if (relationAt(cells, row, relationColumn) !== "=") throw cells.refusal(row, relationColumn, "=");
    if (value === null) throw cells.refusal(row, returnColumn, "the view's return");
    const extra = indices(confidenceColumn + 1, cells.width).find((at) => cells.isValue(row, at) && cells.at(row, at));
    if (extra !== undefined) throw new InputError(`${cells.where(row, extra)} holds a value too many. ${LAYOUT}`);
    const name = labels[index] ? `"${labels[index]}"` : `row ${row + 1}`;
    return [{ name, weights, value, confidence: readConfidence(cells, row, confidenceColumn) }];
  });
}

function readConfidence(cells: Cells, row: number, column: number): number {
  const confidence = (column < cells.width ? cells.number(row, column) : null) ?? DEFAULT_CONFIDENCE;
  if (confidence >= 0 && confidence <= 1) return confidence;
  const [typed, meant] = [show(confidence), show(confidence / 100)];
  const remedy = confidence > 1 && confidence <= 100 ? ` For ${typed}%, enter ${typed}% or ${meant}.` : "";
  throw new InputError(`${cells.where(row, column)} is ${typed}, but a confidence is from 0 to 100%.${remedy}`);
}
