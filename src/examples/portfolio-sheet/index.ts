// A sheet of live formulas from a table of prices to a portfolio. Whatever the user named stays in cells.
import { SheetBuilder, type SheetPlan } from "../../workbook/sheet-plan";
import { titles } from "../problem-card";
import { layOutBacktest } from "./backtest";
import type { PortfolioDesign } from "./design";
import { layOutAssets, layOutGroups, layOutSettings } from "./inputs";
import { placesFor } from "./places";
import { layOutFrontier, layOutPortfolio } from "./results";
import { layOutWorkings } from "./workings";

export { dataPlan } from "./data-sheet";
export type { Group, History, Limits, PortfolioDesign } from "./design";
export { GOAL_CHOICES, GOAL_NAMES, type GoalName } from "./goals";
export { CARD } from "./places";

/** In characters, from column A. The first thirteen fit beside the pane on a screen 1,366 pixels wide. */
const WIDTHS = [17, 13, 12.5, 1, 12, 14, 8, 8, 1, 15, 8, 8, 8, 2, 22, 10, 10, 12, 10, 10, 2, 28, 19, 10, 2];
const NUMBER_WIDTH = 10;

/** `nameFormulas` stand in the table of assets in place of their names. */
export function portfolioPlan(design: PortfolioDesign, nameFormulas: string[] = []): SheetPlan {
  const sheet = new SheetBuilder(design.name);
  const places = placesFor(design, Math.max(design.assets.length, nameFormulas.length));
  titles(sheet, design.title, design.source);
  layOutSettings(sheet, design, places);
  layOutAssets(sheet, design, places);
  const { row, column } = places.assets.inputs;
  nameFormulas.forEach((formula, down) => sheet.formula({ row: row + down, column }, formula));
  layOutGroups(sheet, design, places);
  const workings = layOutWorkings(sheet, design, places);
  layOutPortfolio(sheet, design, places, workings);
  const chart = layOutFrontier(sheet, places, workings);
  WIDTHS.forEach((width, at) => sheet.width(at, width));
  sheet.width(WIDTHS.length, NUMBER_WIDTH, places.room);
  if (design.hasBacktest) layOutBacktest(sheet, design, workings);
  return { ...sheet.plan, charts: [chart] };
}
