import { a1 } from "../workbook/address";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../workbook/sheet-styles";
import { band, titles } from "./problem-card";
import { monthEnds, round, seededNormal } from "./synthetic";

/** Made-up indices: monthly mean, exposure to the stock market, own volatility, and share of the made-up fund. */
const INDICES = [
  { name: "Value", mean: 0.007, beta: 0.9, volatility: 0.018, share: 0.45 },
  { name: "Growth", mean: 0.009, beta: 1.15, volatility: 0.02, share: 0 },
  { name: "Small caps", mean: 0.008, beta: 1.2, volatility: 0.028, share: 0.2 },
  { name: "Foreign", mean: 0.006, beta: 0.8, volatility: 0.03, share: 0.1 },
  { name: "Bonds", mean: 0.003, beta: 0.05, volatility: 0.012, share: 0.25 },
];
const N = INDICES.length;
const MONTHS = 60;
const PERCENT = { numberFormat: NUMBER_FORMATS.percent };

function syntheticReturns(): number[][] {
  const normal = seededNormal(7);
  return monthEnds(MONTHS).map((date) => {
    const market = 0.04 * normal();
    const returns = INDICES.map(({ mean, beta, volatility }) => mean + beta * market + volatility * normal());
    const mix = returns.reduce((sum, value, index) => sum + value * INDICES[index].share, 0);
    return [date, ...[...returns, mix + 0.001 + 0.005 * normal()].map((value) => round(value, 4))];
  });
}

/** Sharpe's style analysis: the long-only mix of indices that follows a fund's returns most closely. */
export function styleAnalysisPlan(): SheetPlan {
  const sheet = new SheetBuilder("Style analysis");
  const names = INDICES.map((index) => index.name);
  const shares = INDICES.map((index) => index.share);
  titles(
    sheet,
    "A fund's style analysis",
    "Synthetic data. Which mix of the indices, with no shorts and summing to 100%, follows the fund most closely? Edit any yellow cell.",
  );

  band(sheet, 3, 4, N + 4, "Monthly returns (synthetic)");
  sheet.row("E5", ["Month", ...names, "Fund", "Style", "Selection"], "columnHeader");
  const table = sheet.grid("E6", syntheticReturns(), "input", PERCENT);
  sheet.style({ ...table, columns: 1 }, { numberFormat: NUMBER_FORMATS.date });
  const indices = { ...table, column: 5, columns: N };
  const [fund, style, selection] = [0, 1, 2].map((offset) => ({ ...table, column: 5 + N + offset, columns: 1 }));

  band(sheet, 3, 0, 3, "The fund's style");
  sheet.row("A5", ["", "Estimated", "Made from"], "columnHeader");
  sheet.column("A6", [...names, "Monthly alpha"], "label");
  const weights = { row: 5, column: 1, rows: N, columns: 1 };
  sheet.spill(weights, `=HDQP.LSQ(${a1(indices)},${a1(fund)},0,,,"budget=1; intercept=yes")`);
  sheet.style({ ...weights, rows: N + 1 }, "result", PERCENT, { bold: true });
  sheet.column("C6", [...shares, 0.001], "data", PERCENT);

  sheet.spill(style, `=MMULT(${a1(indices)},${a1(weights)})`);
  sheet.spill(selection, `=${a1(fund)}-${a1(style)}`);
  sheet.style({ ...style, columns: 2 }, "data", PERCENT);

  band(sheet, 12, 0, 3, "How close is the fit?");
  sheet.column("A14", ["Explained by style (R²)", "Yearly tracking error"], "label");
  sheet.formula("B14", `=1-VAR(${a1(selection)})/VAR(${a1(fund)})`);
  sheet.formula("B15", `=STDEV(${a1(selection)})*SQRT(12)`);
  sheet.style("B14:B15", "result", PERCENT);
  sheet.column("A17", ["The fund's returns were drawn from the mix under", "“Made from”, plus noise."], "note");

  sheet.width(0, 21);
  sheet.width(1, 11, 2);
  sheet.width(3, 2);
  sheet.width(4, 11);
  sheet.width(5, 10, N + 3);
  return sheet.plan;
}
