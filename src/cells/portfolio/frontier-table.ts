import {
  type Mandate,
  type Portfolio,
  type SolveOptions,
  hasHoldingRules,
  searchFrontier,
  traceFrontier,
} from "../../portfolio";
import { explainUnreachableReturn } from "../../portfolio/explain";
import { InputError } from "../../solver/errors";
import { type CallContext, type Cell, CellError, type Grid, checkResultSize, toGrid } from "../grid";
import { Cells, filled, findTable, readChoice, readOptions } from "../ranges";
import { describeSolution } from "../solving/solve-problem";
import { type MandateReading, mandateOptions, readMandate } from "./read-plan";

const DEFAULT_COUNT = 25;
const HEADER = ["Return", "Volatility", "Sharpe"];

/** A count, target returns, or the turning points. */
export type Points = number | number[] | "corners";

export interface FrontierReading extends MandateReading {
  points: Points;
}

/** Reads `means, cov, [points], [lower], [upper], [constraints], [options]`. */
export function readFrontier(args: readonly unknown[]): FrontierReading {
  const [means, cov, points, lower, upper, constraints, settings] = args;
  const reading = readMandate({ means, cov, lower, upper, constraints }, readOptions(settings, mandateOptions));
  if (!reading.mandate.means)
    throw new InputError("means is empty, but a frontier needs an expected return for each asset.");
  const wanted = readPoints(points);
  if (wanted === "corners" && hasHoldingRules(reading.mandate)) {
    throw new InputError("With maxassets or minweight the frontier has jumps, not corners. Ask for a count of points.");
  }
  return { ...reading, points: wanted };
}

function readPoints(input: unknown): Points {
  const cells = new Cells(input, "points");
  if (cells.isBlank) return DEFAULT_COUNT;
  if (!cells.find((row, column) => cells.isValue(row, column))) return readChoice(input, "points", ["corners"])!;
  const { rows, columns } = findTable(cells);
  if (filled(rows).length > 1 && filled(columns).length > 1) {
    throw new InputError("points must be a count, one row or column of target returns, or the word corners.");
  }
  const values = filled(rows).flatMap((row) => filled(columns).flatMap((column) => cells.number(row, column) ?? []));
  const [only] = values;
  // A lone 0 is an empty cell, as some builds of Excel pass it.
  return values.length === 1 && Number.isInteger(only) && only >= 0 ? only || DEFAULT_COUNT : values;
}

export function showFrontier(args: readonly unknown[], { onProgress }: CallContext): Grid {
  const { mandate, options, points } = readFrontier(args);
  const checkSize = (count: number, remedy: string): void =>
    checkResultSize(count + 1, HEADER.length + mandate.assets.length, remedy);
  if (points !== "corners") checkSize(Array.isArray(points) ? points.length : points, "Ask for fewer points.");
  if (points !== "corners" && hasHoldingRules(mandate)) {
    return toGrid([[...HEADER, ...mandate.assets], ...searchedRows(mandate, points, { ...options, onProgress })]);
  }

  const frontier = traceFrontier(mandate, { ...options, onProgress });
  if (frontier.status !== "optimal") throw new CellError("#N/A", describeSolution(frontier));
  if (points === "corners") checkSize(frontier.corners.length, "Ask for a count of points instead.");

  const answer = (target: number): Cell[] => {
    const portfolio = frontier.at(target);
    return portfolio ? rowOf(portfolio) : [target, explainUnreachableReturn(target, frontier.highestReturn)];
  };
  const rows = Array.isArray(points)
    ? points.map(answer)
    : (points === "corners" ? frontier.corners : frontier.sample(points)).map(rowOf);
  return toGrid([[...HEADER, ...mandate.assets], ...rows]);
}

/** A point that is not proved gives its reason instead of weights. */
function searchedRows(mandate: Mandate, points: number | number[], options: SolveOptions): Cell[][] {
  const found = searchFrontier(mandate, points, options);
  if (!Array.isArray(found)) throw new CellError("#N/A", describeSolution(found));
  return found.map(({ target, allocation }) => {
    if (allocation.status === "optimal") return rowOf(allocation);
    return [
      target,
      allocation.status === "infeasible"
        ? allocation.notes[0]
        : describeSolution({ ...allocation, notes: [allocation.notes[0]] }),
    ];
  });
}

function rowOf({ expectedReturn, volatility, sharpe, weights }: Portfolio): Cell[] {
  const figures: Cell[] = [expectedReturn ?? "", volatility, sharpe ?? ""];
  return figures.concat(weights);
}
