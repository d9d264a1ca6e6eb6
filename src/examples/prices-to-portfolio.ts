import type { Cell } from "../cells/grid";
import { firstCell, placeGrid, qualifiedA1 } from "../workbook/address";
import type { SheetPlan } from "../workbook/sheet-plan";
import { type History, type Limits, type PortfolioDesign, dataPlan, portfolioPlan } from "./portfolio-sheet";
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
const SECTOR_LIMITS: Record<string, Limits> = {
  Technology: { most: 0.4 },
  Energy: { most: 0.25 },
  Utilities: { least: 0.15 },
  Health: {},
};
const MONTHS = 60;
/** So many rows of the table of assets take their names from the prices, and so follow a paste. */
const FOLLOWED_NAMES = 30;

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

/** The sheet that the pane builds from prices, on synthetic ones. */
export function pricesToPortfolioPlan(): SheetPlan {
  const assets = STOCKS.map(({ name }) => name);
  const table = [["Date", ...assets], ...syntheticPrices()];
  const area = placeGrid({ sheet: "Price data", row: 0, column: 0 }, table);
  const history: History = { area, grows: true, kind: "prices", options: {}, returnRows: MONTHS, hasSerialDates: true };
  const design: PortfolioDesign = {
    name: "Prices to portfolio",
    title: "From prices to a portfolio",
    source:
      "Synthetic data: eight made-up stocks. Paste your own over the sheet Price data, then set the groups and the periods a year.",
    history,
    assets,
    periods: 12,
    covariance: "sample",
    goal: "sharpe",
    riskFree: 0.02,
    each: { most: 0.3 },
    groups: Object.entries(SECTOR_LIMITS).map(([name, limits]) => ({
      name,
      members: STOCKS.filter(({ sector }) => sector === name).map((stock) => stock.name),
      ...limits,
    })),
  };
  const names = Array.from(
    { length: FOLLOWED_NAMES },
    (_, k) => `=${qualifiedA1({ ...firstCell(area), column: k + 1 })}&""`,
  );
  return { ...portfolioPlan(design, names), data: dataPlan(table, history) };
}
