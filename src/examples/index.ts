import type { SheetPlan } from "../workbook/sheet-plan";
import { algebraPlan } from "./algebra";
import { pricesToPortfolioPlan } from "./prices-to-portfolio";
import { solverModelPlan } from "./solver-model";
import { styleAnalysisPlan } from "./style-analysis";
import { boxPlan, portfolioCardPlan, twoVariablePlan } from "./teaching-cards";
import { viewsToBacktestPlan } from "./views-to-backtest";

export { linesPlan } from "./algebra";
export { TEMPLATE_LIMITS, cardPlan, templatePlan } from "./template";

export interface Example {
  /** Names the example's files on the site: `<id>.xlsx` and `<id>-snapshot.xlsx`. */
  id: string;
  title: string;
  summary: string;
  plan(): SheetPlan;
}

export const EXAMPLES: readonly Example[] = [
  {
    id: "portfolio-card",
    title: "Portfolio card",
    summary: "Three stocks, a budget and a required return. Plain cycling crawls here.",
    plan: portfolioCardPlan,
  },
  { id: "example-1", title: "Example 1", summary: "Two variables in a box, solved in one cycle.", plan: boxPlan },
  {
    id: "example-2",
    title: "Example 2",
    summary: "Two variables and four constraints, of which one binds.",
    plan: twoVariablePlan,
  },
  {
    id: "algebra",
    title: "Algebra",
    summary: "A production plan typed as in a textbook, with its limits in cells.",
    plan: algebraPlan,
  },
  {
    id: "prices-to-portfolio",
    title: "Prices to portfolio",
    summary: "From synthetic prices to a best-Sharpe portfolio and the frontier, under sector limits.",
    plan: pricesToPortfolioPlan,
  },
  {
    id: "views-to-backtest",
    title: "Views to backtest",
    summary: "Black–Litterman views, risk parity and least CVaR on synthetic markets, and a backtest.",
    plan: viewsToBacktestPlan,
  },
  {
    id: "style-analysis",
    title: "Style analysis",
    summary: "The mix of indices that best follows a synthetic fund, by constrained least squares.",
    plan: styleAnalysisPlan,
  },
  {
    id: "solver-model",
    title: "Solver model",
    summary: "A product mix in ordinary formulas, saved as Solver saves it, for the Model tab.",
    plan: solverModelPlan,
  },
];
