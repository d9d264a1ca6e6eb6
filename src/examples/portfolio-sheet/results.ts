// The portfolio's card with its notes, and the frontier with its chart.
import { type Box, type Position, a1 } from "../../workbook/address";
import type { Look, PlannedChart, SheetBuilder } from "../../workbook/sheet-plan";
import { NUMBER_FORMATS, STYLES } from "../../workbook/sheet-styles";
import { band } from "../problem-card";
import type { PortfolioDesign } from "./design";
import { GOAL_CHOICES } from "./goals";
import { ASSET_COUNT, BINDING, CARD, FRONTIER_POINTS, NOTES, type Places, SETTINGS, boxAt, moved } from "./places";
import type { Workings } from "./workings";

const PERCENT = { numberFormat: NUMBER_FORMATS.percent };
const RATIO = { numberFormat: "0.000" };
/** A dash for an asset that is not held lets the others stand out. */
const WEIGHT = { numberFormat: `0.00%;-0.00%;"–"`, align: "right" } as const;
const FRONT_COLUMNS = 13;
const NOTES_HEIGHT = 40;
const CHART = { rows: 14, columns: 5 };
const MARK = "#C2570C";

export function layOutPortfolio(
  sheet: SheetBuilder,
  design: PortfolioDesign,
  places: Places,
  workings: Workings,
): void {
  const { returns, estimates, target, limits, goalOptions, fault } = workings;
  const isDownside = GOAL_CHOICES[design.goal].solver === "DOWNSIDE";
  const call = isDownside
    ? `HDQP.DOWNSIDE(${returns},${SETTINGS.goal},${target},${limits},${goalOptions})`
    : `HDQP.PORTFOLIO(${estimates},${SETTINGS.goal},${target},${limits},,,${goalOptions})`;
  // The card is shown in two parts, since assets that are added would move its binding constraints among the formats.
  const part = (relation: string, rows: number): string =>
    `=LET(card,IF(${fault}="",${call},{"Status","check inputs";"",""}),` +
    `FILTER(card,SEQUENCE(ROWS(card))${relation}${rows}+IFERROR(${ASSET_COUNT},0),""))`;
  const card = sheet.spill(CARD, part("<=", 6));
  band(sheet, card.row - 1, card.column, 3, `Portfolio, with figures ${isDownside ? "for one period" : "for a year"}`);
  sheet.style(boxAt(card, 4, 1), "label");
  sheet.style(boxAt(moved(card, 0, 1), 4, 1), "result", PERCENT, { bold: true, align: "right" });
  if (isDownside) sheet.style(boxAt(moved(card, 1, 1), 2, 1), { numberFormat: "0.0000%" });
  sheet.style(moved(card, 3, 1), RATIO);
  styleTable(sheet, moved(card, 5), places.room, WEIGHT);
  sheet.style(boxAt(moved(card, 6, 1), places.room, 1), { bold: true });

  const binding = sheet.spill(BINDING, part(">", 7));
  band(sheet, binding.row - 1, binding.column, 3, "What holds the portfolio back");
  styleTable(sheet, binding, places.room + places.groups.inputs.rows, PERCENT);
  sheet.style(boxAt(moved(binding, 1, 1), places.room + places.groups.inputs.rows, 1), { numberFormat: "0.0000" });
  layOutNotes(sheet, card, workings);
}

/** A header, over names and two columns of numbers. */
function styleTable(sheet: SheetBuilder, header: Position, rows: number, numbers: Look): void {
  sheet.style(boxAt(header, 1, 3), "columnHeader");
  sheet.style(boxAt(header, 1, 1), { align: "left" });
  sheet.style(boxAt(moved(header, 1, 1), rows, 2), numbers);
}

/** The card's own notes have no room beside the inputs, so they are hidden there and shown above it. */
function layOutNotes(sheet: SheetBuilder, card: Position, { fault, remarks }: Workings): void {
  const own = a1(sheet.style(moved(card, 0, 2), { numberFormat: ";;;", color: "#FFFFFF" }));
  const failed = `"There is no portfolio. Select "&ADDRESS(ROW(${CARD}),COLUMN(${CARD}),4)&" for the reason."`;
  const notes = `=IF(${fault}<>"",${fault},IF(ISERROR(${CARD}),${failed},TEXTJOIN(" ",TRUE,${remarks},${own})))`;
  const line = boxAt(sheet.spill(NOTES, notes), 1, FRONT_COLUMNS);
  sheet.merge(sheet.style(line, "verdict", { bold: false, fontSize: 10, wrap: true, verticalAlign: "center" }));
  sheet.height(line.row, NOTES_HEIGHT);
}

export function layOutFrontier(
  sheet: SheetBuilder,
  { room, groups, frontier }: Places,
  workings: Workings,
): PlannedChart {
  const { estimates, limits, options, fault, point } = workings;
  const at = sheet.spill(
    frontier,
    `=IF(${fault}="",HDQP.FRONTIER(${estimates},${FRONTIER_POINTS},${limits},${options}),"")`,
  );
  const column = (across: number, columns = 1): Box => boxAt(moved(at, 1, across), FRONTIER_POINTS, columns);
  band(sheet, at.row - 1, at.column, 5, "Efficient frontier under the same limits");
  sheet.style(boxAt(at, 1, 3), "columnHeader");
  sheet.style(boxAt(moved(at, 0, 3), 1, room), "label", { align: "right" });
  const [y, x] = [0, 1].map((across) => sheet.style(column(across), "result", PERCENT));
  sheet.style(column(2), "result", RATIO);
  sheet.style(column(3, room), WEIGHT);
  const [volatility, mean] = [point.volatility, point.mean].map((cell) => boxAt(cell, 1, 1));
  return {
    title: "Efficient frontier",
    box: boxAt(moved(groups.inputs, groups.inputs.rows + 1), CHART.rows, CHART.columns),
    axisTitles: { x: "Volatility a year", y: "Return a year" },
    numberFormat: "0.0%",
    series: [
      { name: "Frontier", x, y, shape: "line", color: STYLES.heading.fill },
      { name: "This portfolio", x: volatility, y: mean, shape: "points", color: MARK },
    ],
  };
}
