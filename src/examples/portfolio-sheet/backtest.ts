import { a1, parseA1 } from "../../workbook/address";
import { styleBacktestSummary } from "../../workbook/result-styles";
import type { SheetBuilder } from "../../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../../workbook/sheet-styles";
import { band } from "../problem-card";
import type { PortfolioDesign } from "./design";
import { GOAL_CHOICES } from "./goals";
import { BACKTEST, SETTINGS, boxAt, moved } from "./places";
import type { Workings } from "./workings";

const WINDOW_YEARS = 3;
const REFITS_A_YEAR = 4;
const COST = 0.001;
const SUMMARY_ROWS = 11;

/** How the sheet's goal and limits would have done, beside equal weights. */
export function layOutBacktest(
  sheet: SheetBuilder,
  { history, periods, goal }: PortfolioDesign,
  workings: Workings,
): void {
  const { returns, yearlyTarget, limits, fault, ledger } = workings;
  const at = parseA1(BACKTEST);
  band(sheet, at.row - 1, at.column, 3, "Backtest. Select it to see its wealth in the pane");
  sheet.column(at, ["Returns seen at a refit", "Returns between refits", "Cost of a trade"], "label");
  const seen = Math.round(Math.min(WINDOW_YEARS * periods, history.returnRows / 2));
  const between = Math.ceil(Math.min(periods, seen) / REFITS_A_YEAR);
  sheet.column(moved(at, 0, 1), [seen, between, COST], "input");
  sheet.style(moved(at, 2, 1), { numberFormat: NUMBER_FORMATS.percent });
  const [window, every, cost] = [0, 1, 2].map((down) => a1(moved(at, down, 1)));

  const options = Object.entries({
    periods: SETTINGS.periods,
    ...(GOAL_CHOICES[goal].solver === "PORTFOLIO" && { cov: `${SETTINGS.covariance}&""` }),
    riskfree: `N(${SETTINGS.riskFree})`,
    maxassets: `IF(${SETTINGS.maxAssets}="","",${SETTINGS.maxAssets})`,
    cost: `IF(${cost}="",0,${cost})`,
    result: `"summary"`,
  });
  for (const [name, formula] of options) ledger.keep(name, `=${formula}`);
  const args = [returns, window, every, SETTINGS.goal, yearlyTarget, limits, ledger.last(options.length, 2)];
  const summary = sheet.spill(moved(at, 4), `=IF(${fault}="",HDQP.BACKTEST(${args.join(",")}),"")`);
  styleBacktestSummary(sheet, boxAt(summary, SUMMARY_ROWS, 3));
  sheet.style(moved(summary, SUMMARY_ROWS - 1, 1), { wrap: false });
  [22, 14, 14, 2].forEach((width, across) => sheet.width(at.column + across, width));
}
