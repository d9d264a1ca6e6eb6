import { type Box, a1 } from "../workbook/address";
import { styleBacktest, styleBacktestSummary, styleCovariance } from "../workbook/result-styles";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../workbook/sheet-styles";
import { band, titles } from "./problem-card";
import { warn } from "./strays";
import { monthEnds, round, seededNormal } from "./synthetic";

/** Made-up markets: size, monthly mean, exposure to world stocks, and the volatility of their own. */
const MARKETS = [
  { name: "Home", size: 400, mean: 0.007, beta: 1, volatility: 0.015 },
  { name: "Foreign", size: 250, mean: 0.006, beta: 1.05, volatility: 0.025 },
  { name: "Property", size: 50, mean: 0.006, beta: 0.7, volatility: 0.035 },
  { name: "Gold", size: 50, mean: 0.004, beta: 0.1, volatility: 0.04 },
  { name: "Bonds", size: 250, mean: 0.003, beta: 0.05, volatility: 0.014 },
];
const NAMES = MARKETS.map(({ name }) => name);
const N = MARKETS.length;
const MONTHS = 120;
const WINDOW = 36;
/** The returns with their header, as far down as they can grow. */
const RETURNS: Box = { row: 30, column: N + 6, rows: 1001, columns: N + 1 };
const PERCENT = { numberFormat: NUMBER_FORMATS.percent };

function syntheticReturns(): number[][] {
  const normal = seededNormal(3);
  return monthEnds(MONTHS).map((date) => {
    const world = 0.04 * normal();
    return [
      date,
      ...MARKETS.map(({ mean, beta, volatility }) => round(mean + beta * world + volatility * normal(), 4)),
    ];
  });
}

/** The remedies for lucky samples, side by side: views, risk parity and downside risk; and a backtest of a goal. */
export function viewsToBacktestPlan(): SheetPlan {
  const sheet = new SheetBuilder("Views to backtest");
  titles(
    sheet,
    "From views to a backtest",
    "Synthetic data: the returns from L31 feed everything. Edit any yellow cell.",
  );
  layOutViews(sheet);
  layOutWeights(sheet);
  layOutBacktest(sheet);

  band(sheet, RETURNS.row - 1, RETURNS.column, N + 1, "Monthly returns (synthetic). Add months below");
  sheet.row(RETURNS, ["Month", ...NAMES], "columnHeader");
  const body = sheet.grid({ ...RETURNS, row: RETURNS.row + 1 }, syntheticReturns(), "input", PERCENT);
  sheet.style({ ...body, columns: 1 }, { numberFormat: NUMBER_FORMATS.date });
  const beyond = a1({ ...RETURNS, rows: RETURNS.rows + 1, columns: RETURNS.columns + 1 });
  warn(sheet, [
    `COUNT(${beyond})>COUNT(${a1(RETURNS)})`,
    `Some returns are left out: this sheet takes ${N} assets and ${RETURNS.rows - 1} months. For more, build a portfolio from the pane's Start tab.`,
  ]);

  sheet.width(0, 19);
  sheet.width(1, 10.5, RETURNS.column + N);
  sheet.width(N + 2, 17);
  sheet.width(N + 4, 13);
  return sheet.plan;
}

function layOutViews(sheet: SheetBuilder): void {
  band(sheet, 3, 0, N + 4, "The market, and your views of it");
  sheet.row("A5", ["", ...NAMES, "", "Excess return", "Confidence"], "columnHeader");
  sheet.value("A6", "Market value", "label");
  sheet.row(
    "B6",
    MARKETS.map(({ size }) => size),
    "input",
  );
  const spare = ["", ...NAMES.map(() => ""), "="];
  const views = [
    ["Foreign beats Home", -1, 1, 0, 0, 0, "=", 0.02, 0.5],
    ["Gold returns 4%", 0, 0, 0, 1, 0, "=", 0.04, 0.25],
    spare,
    spare,
  ];
  sheet.grid("A7", views, "input");
  // As text, so that "=" is not taken for the start of a formula.
  sheet.style("G7:G10", "relation", { numberFormat: "@" });
  sheet.style("H7:I10", { numberFormat: "0.0%" });
}

function layOutWeights(sheet: SheetBuilder): void {
  band(sheet, 11, 0, 3, "Yearly excess returns");
  band(sheet, 11, 3, 3, "Weights");
  sheet.row("A13", ["", "With views", "Market's", "On views", "Risk parity", "Least CVaR"], "columnHeader");
  // The views' range takes in the empty row below them, so that a row inserted after the last is within it.
  sheet.spill("A14", "=HDQP.BLACKLITTERMAN(A21#,B5:F6,A7:I11)");
  sheet.spill("C14", "=INDEX(HDQP.BLACKLITTERMAN(A21#,B5:F6),0,2)");
  sheet.spill("D14", '=HDQP.WEIGHTS(A14#,A21#,"utility",2.5)');
  sheet.spill("E14", '=HDQP.WEIGHTS(,A21#,"parity")');
  sheet.spill("F14", `=INDEX(HDQP.DOWNSIDE(${a1(RETURNS)}),SEQUENCE(ROWS(A14#),1,7),2)`);
  sheet.style("A14:A18", "label");
  sheet.style("B14:C18", "data", PERCENT);
  sheet.style("D14:F18", "result", { numberFormat: "0.0%" });

  band(sheet, 19, 0, N + 1, "Yearly covariances");
  sheet.spill("A21", `=HDQP.COV(${a1(RETURNS)},12)`);
  styleCovariance(sheet, { row: 20, column: 0, rows: N + 1, columns: N + 1 });
}

function layOutBacktest(sheet: SheetBuilder): void {
  band(sheet, 11, N + 2, 3, "Backtest");
  sheet.column("H13", ["Goal", "Months seen", "Refit every", "Cost of a trade"], "label");
  sheet.column("I13", ["parity", WINDOW, 3, 0.001], "input", { align: "right" });
  sheet.style("I16", PERCENT);
  sheet.value("J13", "or sharpe, cvar…", "note");
  const formula = (options: string): string => `=HDQP.BACKTEST(${a1(RETURNS)},I14,I15,I13,,,,,"${options}; cost="&I16)`;
  sheet.spill("H17", formula("periods=12; result=summary"));
  styleBacktestSummary(sheet, { row: 16, column: N + 2, rows: 11, columns: 3 });

  band(sheet, RETURNS.row - 1, 0, N + 5, "The backtest, month by month. It uses no views: today's would know the past");
  sheet.spill("A31", formula("periods=12"));
  styleBacktest(sheet, { row: RETURNS.row, column: 0, rows: MONTHS - WINDOW + 1, columns: N + 5 });
}
