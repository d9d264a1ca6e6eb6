// How each function's result looks, wherever it is written. No layout reaches outside the box that it is given.
import type { FunctionName } from "../cells";
import type { Cell, Grid } from "../cells/grid";
import { type Box, type Position, placeGrid } from "./address";
import { dateFormat, fittingFormat } from "./number-formats";
import { ALL, LEFT, RIGHT, Result, type Span } from "./result-cells";
import type { SheetBuilder } from "./sheet-plan";
import { type CellStyle, NUMBER_FORMATS } from "./sheet-styles";

/** SOLVE's fixed rows, then at most 19 of history and one for an exact finish. */
export const SOLUTION_ROWS = 28;

const PERCENT = { numberFormat: NUMBER_FORMATS.percent };
/** Among many. */
const WEIGHT = { numberFormat: "0.0%" };
const RATIO = { numberFormat: "0.000" };
const BOLD = { bold: true };

/** Daily figures are hundredths of a percent. */
function percentFor(rates: readonly Cell[]): CellStyle {
  const areSmall = rates.length > 0 && rates.every((rate) => Math.abs(Number(rate)) < 0.005);
  return areSmall ? { numberFormat: "0.0000%" } : PERCENT;
}

type Layout = (result: Result) => void;

const solution: Layout = (result) => {
  result.heading();
  result.style([1, 7], 0, "label");
  for (const row of [1, 2, 3, 4]) result.numbers(row, [1, result.widthOf(row)], "result", { bold: row === 1 });
  result.style(5, 1, "result", { numberFormat: NUMBER_FORMATS.residual });
  result.style(6, [1], "label", RIGHT);
  result.style(7, ALL, "columnHeader");
  result.style([8], 0, RIGHT);
  result.numbers([8], [1], RIGHT);
};

/** Beside its inputs, rows are inserted through a card. Its looks then slip down, so they are few and change gently. */
const growingSolution: Layout = (result) => {
  result.heading();
  result.style([1, 7], 0, "label");
  result.style([1, 6], [1], "result");
  result.style(1, [1], BOLD);
  result.style(6, [1], "label", RIGHT);
  result.style([7], ALL, "aside");
};

const dual: Layout = (result) => {
  const end = result.box.rows - 4;
  result.heading();
  result.style([1], 0, "label");
  result.numbers([1, end], [1], "data");
  for (const row of [end, end + 1, end + 2, end + 3]) result.numbers(row, [1, result.widthOf(row)], "result");
};

/** Its last four rows move down with each constraint, so no row has a look of its own. */
const growingDual: Layout = (result) => {
  result.heading();
  result.style([1], 0, "label");
};

/** A header over columns that each have a scale of their own. */
const table: Layout = (result) => {
  result.header(0);
  result.style([1], 0, "label", LEFT);
  for (let column = 1; column < result.box.columns; column++) result.numbers([1], column, "data", RIGHT);
};

const history: Layout = (result) => {
  const end = result.box.columns - 2;
  result.style(0, ALL, "columnHeader");
  result.style([1], 0, "label", RIGHT);
  for (const columns of [[1, end], end, end + 1] satisfies Span[]) result.numbers([1], columns, RIGHT);
};

const check: Layout = (result) => {
  result.heading();
  result.style([1, 5], 0, "label");
  result.style([1, 5], 1, "result");
  result.header(6, [0, 2]);
  result.numbers([7], 1, "data");
};

function portfolio(result: Result, assets: number): void {
  result.heading();
  result.style([1, 6 + assets], 0, "label");
  result.style([1, 4], 1, "result", PERCENT, BOLD);
  result.style(3, 1, RATIO);
  result.header(5);
  result.style([6, 6 + assets], [1], "result", PERCENT);
  result.header(7 + assets);
  for (const column of [1, 2]) result.numbers([8 + assets], column);
}

/** The assets end at the card's second empty row. */
const portfolioCard: Layout = (result) => portfolio(result, result.cells([6], 0).indexOf(""));

const downsideCard: Layout = (result) => {
  portfolioCard(result);
  result.style(1, 1, percentFor(result.cells(1, 1)));
  // CVaR is a loss, like a return. A semivariance is a square.
  const risk = result.cells(2, 1);
  const isSquared = result.cells(2, 0)[0] === "Semivariance";
  result.style(2, 1, isSquared ? { numberFormat: fittingFormat(risk) ?? NUMBER_FORMATS.general } : percentFor(risk));
};

const backtest: Layout = (result) => (result.cells(0, 0)[0] === "Date" ? backtestTable : backtestSummary)(result);

const backtestTable: Layout = (result) => {
  result.style(0, ALL, "columnHeader");
  result.style([1], 0, "data", {
    numberFormat: result.values ? dateFormat(result.cells([1], 0)) : NUMBER_FORMATS.date,
  });
  result.style([1], [1, 4], "result", PERCENT);
  result.style([1], 2, RATIO);
  result.style([1], 4, "data", RIGHT);
  result.style([1], [5], "data", WEIGHT);
};

const backtestSummary: Layout = (result) => {
  result.header(0);
  result.style([1], 0, "label");
  result.style([1, 8], [1], "result", PERCENT);
  for (const row of [3, 7]) result.style(row, [1], RATIO);
  result.style([8, 10], [1], "result");
  result.style(10, 1, "note");
};

const frontier: Layout = (result) => {
  result.style(0, ALL, "columnHeader");
  result.style([1], [0, 3], "result", PERCENT);
  result.style([1], 2, RATIO);
  result.style([1], [3], "data", WEIGHT);
};

const shares: Layout = (result) => {
  table(result);
  result.style([1], 1, "result", { numberFormat: result.cells([1], 1).some(isFraction) ? undefined : "#,##0" });
  result.style([1], 2, { numberFormat: "#,##0.00" });
  result.style([1], 3, PERCENT);
};

const isFraction = (cell: Cell): boolean => typeof cell === "number" && !Number.isInteger(cell);

const returns: Layout = (result) => {
  const top = Number(result.isName(0, result.box.columns - 1));
  const labels = result.cells([top], 0);
  // No return is as large as a year's number, and a gap is "".
  const isLabel = (cell: Cell): boolean => (typeof cell === "number" ? cell > 1000 : cell !== "");
  const left = Number(!result.values || labels.every(isLabel));
  result.style([0, top], ALL, "columnHeader");
  result.style([top], [0, left], "data", { numberFormat: result.values ? dateFormat(labels) : NUMBER_FORMATS.date });
  result.style([top], [left], "data", PERCENT);
};

const means: Layout = (result) => {
  const left = result.box.columns - 1;
  result.style(ALL, [0, left], "label");
  result.style(ALL, left, "data", percentFor(result.cells(ALL, left)));
};

const covariance: Layout = (result) => {
  const first = Number(result.isName(0, 0));
  const variances = result.values?.slice(first).map((row, index) => row[first + index]);
  result.style([0, first], ALL, "columnHeader");
  result.style([first], [0, first], "label");
  result.style([first], [first], "data", { numberFormat: variances ? fittingFormat(variances) : "0.0000" });
};

/** Two means beside their names are not a matrix. */
const isSquare = ({ box, values }: Result): boolean =>
  box.rows === box.columns && typeof values?.[0][0] === typeof values?.[0].at(-1);

/** One column of values. A search that was stopped has its status below them. */
const values =
  (format?: CellStyle): Layout =>
  (result) => {
    const end = result.box.rows - Number(result.box.rows > 1 && result.isName(result.box.rows - 1, 0));
    result.numbers([0, end], ALL, "result", format ?? {});
    result.style([end], ALL, "note");
  };

const LAYOUTS: Record<FunctionName, Layout> = {
  SOLVE: solution,
  DUAL: dual,
  HISTORY: history,
  ARGMIN: values(),
  MULTIPLIERS: values(),
  SLACK: values(),
  OBJECTIVE: values(),
  STATUS: (result) => result.style(0, 0, "label"),
  SENSITIVITY: table,
  CHECK: check,
  RETURNS: returns,
  MEAN: means,
  COV: covariance,
  CORR2COV: covariance,
  NEARESTCOV: covariance,
  BLACKLITTERMAN: (result) => (isSquare(result) ? covariance : means)(result),
  PORTFOLIO: portfolioCard,
  WEIGHTS: values(PERCENT),
  FRONTIER: frontier,
  DOWNSIDE: downsideCard,
  BACKTEST: backtest,
  SHARES: shares,
  LSQ: values(),
};

/** Formats the cells that a function's result fills. */
export function styleResult(sheet: SheetBuilder, name: FunctionName, start: Position, grid: Grid): void {
  const result = new Result(sheet, placeGrid({ row: start.row, column: start.column }, grid), grid);
  LAYOUTS[name](result);
}

/** Whether a result is a card, whose first row is a title, a status and a sentence. */
export function hasSentence(name: FunctionName, grid: Grid): boolean {
  return grid[0].length > 2 && [solution, dual, check, portfolioCard, downsideCard].includes(LAYOUTS[name]);
}

/** For a spill that is not calculated yet. Its box includes its names. */
const planned =
  (layout: Layout) =>
  (sheet: SheetBuilder, box: Box): void =>
    layout(new Result(sheet, box));

export const styleSolution = planned(growingSolution);
export const styleDual = planned(growingDual);
export const styleFrontier = planned(frontier);
export const styleBacktest = planned(backtestTable);
export const styleBacktestSummary = planned(backtestSummary);
export const styleReturns = planned(returns);
export const styleMeans = planned(means);
export const styleCovariance = planned(covariance);

/** PORTFOLIO's card before it is calculated, with room for a count of binding constraints. */
export function stylePortfolio(
  sheet: SheetBuilder,
  { row, column }: Position,
  { assets, binding }: { assets: number; binding: number },
): void {
  portfolio(new Result(sheet, { row, column, rows: 8 + assets + binding, columns: 3 }), assets);
}
