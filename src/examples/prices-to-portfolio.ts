import type { Cell } from "../cells/grid";
import { type Box, a1 } from "../workbook/address";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../workbook/sheet-styles";
import { band, titles } from "./problem-card";
import { monthEnds, round, seededNormal } from "./synthetic";

/** Made-up stocks: yearly drift, exposure to the market, and the volatility of their own. */
const STOCKS = [
  { name: "Alder", sector: "Technology", drift: 0.19, beta: 1.3, volatility: 0.2 },
  { name: "Birch", sector: "Technology", drift: 0.16, beta: 1.1, volatility: 0.16 },
  { name: "Cedar", sector: "Technology", drift: 0.13, beta: 1.2, volatility: 0.24 },
  { name: "Elm", sector: "Energy", drift: 0.1, beta: 0.9, volatility: 0.2 },
  { name: "Fir", sector: "Energy", drift: 0.11, beta: 0.8, volatility: 0.16 },
  { name: "Hazel", sector: "Utilities", drift: 0.05, beta: 0.4, volatility: 0.1 },
  { name: "Larch", sector: "Utilities", drift: 0.06, beta: 0.5, volatility: 0.12 },
  { name: "Maple", sector: "Health", drift: 0.09, beta: 0.7, volatility: 0.15 },
];
const SECTOR_LIMITS = [
  { sector: "Technology", relation: "<=", share: 0.4 },
  { sector: "Energy", relation: "<=", share: 0.25 },
  { sector: "Utilities", relation: ">=", share: 0.15 },
];
const NAMES = STOCKS.map((stock) => stock.name);
const N = STOCKS.length;
const MONTHS = 60;
const FRONTIER_POINTS = 12;
const PERCENT = { numberFormat: NUMBER_FORMATS.percent };

function syntheticPrices(): Cell[][] {
  const normal = seededNormal(10);
  let prices = STOCKS.map((_, index) => 20 + 15 * index);
  return monthEnds(MONTHS + 1).map((date) => {
    const row = [date, ...prices.map((price) => round(price, 2))];
    const market = 0.13 * normal();
    const sectors = new Map(STOCKS.map(({ sector }) => [sector, 0.08 * normal()]));
    prices = STOCKS.map(({ sector, drift, beta, volatility }, index) => {
      const shock = beta * market + (sectors.get(sector) ?? 0) + volatility * normal();
      return prices[index] * (1 + drift / 12 + shock / Math.sqrt(12));
    });
    return row;
  });
}

/** Prices to returns, means and covariances, then to a portfolio and a frontier under sector limits. */
export function pricesToPortfolioPlan(): SheetPlan {
  const sheet = new SheetBuilder("Prices to portfolio");
  titles(
    sheet,
    "From prices to a portfolio",
    "Synthetic data: eight made-up stocks. Their monthly prices, from row 48, feed everything above. Edit any yellow cell.",
  );
  const estimates = layOutEstimates(sheet, layOutHistory(sheet));

  band(sheet, 3, 0, N + 3, "Limits");
  sheet.column("A5", ["Least in one stock", "Most in one stock", "Risk-free rate", "Most stocks held"], "label");
  sheet.column("B5", [0, 0.3, 0.02], "input", PERCENT);
  sheet.value("B8", N, "input");
  sheet.value("C8", "Try 4 or 5: the best choice of stocks is searched for, and proved.", "note");
  const limits = `B5,B6,${a1(layOutSectorLimits(sheet, 8))}`;

  band(sheet, 13, 0, 3, "Portfolio with the best Sharpe ratio");
  sheet.spill("A15", `=HDQP.PORTFOLIO(${estimates},"sharpe",B7,${limits},,,"maxassets="&B8)`);
  stylePortfolio(sheet, 14);

  band(sheet, 15, 4, N + 3, "Efficient frontier under the same limits");
  sheet.spill("E17", `=HDQP.FRONTIER(${estimates},${FRONTIER_POINTS},${limits},"riskfree="&B7&"; maxassets="&B8)`);
  sheet.style({ row: 16, column: 4, rows: 1, columns: N + 3 }, "columnHeader");
  sheet.style({ row: 17, column: 4, rows: FRONTIER_POINTS, columns: N + 3 }, "data", { numberFormat: "0.0%" });
  sheet.style({ row: 17, column: 4, rows: FRONTIER_POINTS, columns: 2 }, "result", PERCENT);
  sheet.style({ row: 17, column: 6, rows: FRONTIER_POINTS, columns: 1 }, "result", { numberFormat: "0.000" });

  sheet.width(0, 22);
  sheet.width(1, 19);
  sheet.width(2, 12);
  sheet.width(3, 8, 2 * N + 2);
  sheet.width(N + 2, 10);
  return sheet.plan;
}

function layOutSectorLimits(sheet: SheetBuilder, row: number): Box {
  sheet.row({ row, column: 0 }, ["", ...NAMES, "", ""], "columnHeader");
  SECTOR_LIMITS.forEach(({ sector, relation, share }, index) => {
    const at = row + 1 + index;
    const members = STOCKS.map((stock) => Number(stock.sector === sector));
    sheet.value({ row: at, column: 0 }, sector, "label");
    sheet.row({ row: at, column: 1 }, members, "input");
    sheet.value({ row: at, column: N + 1 }, relation, "relation", { numberFormat: "@" });
    sheet.value({ row: at, column: N + 2 }, share, "input", { numberFormat: "0%" });
  });
  return { row, column: 0, rows: SECTOR_LIMITS.length + 1, columns: N + 3 };
}

function stylePortfolio(sheet: SheetBuilder, row: number): void {
  const bindingRows = N + SECTOR_LIMITS.length + 3;
  sheet.style({ row, column: 0, rows: 6 + N, columns: 1 }, "label");
  sheet.style({ row, column: 1, rows: 4, columns: 1 }, "result", PERCENT, { bold: true, align: "right" });
  sheet.style({ row, column: 2 }, "note");
  sheet.style({ row: row + 3, column: 1 }, { numberFormat: "0.000" });
  sheet.style({ row: row + 6, column: 1, rows: N, columns: 2 }, "result", PERCENT);
  sheet.style({ row: row + 8 + N, column: 1, rows: bindingRows, columns: 2 }, { numberFormat: "0.0000" });
  for (const header of [row + 5, row + 7 + N]) {
    sheet.style({ row: header, column: 0, rows: 1, columns: 3 }, "columnHeader");
    sheet.style({ row: header, column: 0 }, { align: "left" });
  }
}

/** Returns the two spills as the first two arguments of a formula. */
function layOutEstimates(sheet: SheetBuilder, returns: string): string {
  band(sheet, 30, 4, 2, "Yearly means");
  sheet.spill("E33", `=HDQP.MEAN(${returns},12)`);
  sheet.row("E32", ["", "Mean"], "columnHeader");
  sheet.style({ row: 32, column: 4, rows: N, columns: 1 }, "label");
  sheet.style({ row: 32, column: 5, rows: N, columns: 1 }, "data", PERCENT);

  band(sheet, 30, 7, N + 1, "Yearly covariances");
  sheet.spill("H32", `=HDQP.COV(${returns},12)`);
  sheet.style({ row: 31, column: 7, rows: 1, columns: N + 1 }, "columnHeader");
  sheet.style({ row: 32, column: 7, rows: N, columns: 1 }, "label");
  sheet.style({ row: 32, column: 8, rows: N, columns: N }, "data", { numberFormat: "0.0000" });
  return "E33#,H32#";
}

/** Returns the reference to the spilled returns. */
function layOutHistory(sheet: SheetBuilder): string {
  const prices = sheet.grid("A48", [["Date", ...NAMES], ...syntheticPrices()]);
  const returns = { ...prices, column: N + 2, rows: MONTHS + 1 };
  sheet.spill(returns, `=HDQP.RETURNS(${a1(prices)})`);
  for (const table of [prices, returns]) {
    const body = { ...table, row: table.row + 1, rows: table.rows - 1 };
    const numbers = { ...body, column: table.column + 1, columns: N };
    band(sheet, table.row - 1, table.column, N + 1, table === prices ? "Prices (synthetic)" : "Monthly returns");
    sheet.style({ ...table, rows: 1 }, "columnHeader");
    sheet.style({ ...body, columns: 1 }, "data", { numberFormat: NUMBER_FORMATS.date });
    if (table === prices) sheet.style(numbers, "input", { numberFormat: "0.00" });
    else sheet.style(numbers, "data", PERCENT);
  }
  return `${a1({ row: returns.row, column: returns.column })}#`;
}
