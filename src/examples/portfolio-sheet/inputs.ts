// The yellow cells: the goal, the limits for all, and the tables of assets and of groups.
import { type Box, parseA1 } from "../../workbook/address";
import type { Look, SheetBuilder } from "../../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../../workbook/sheet-styles";
import { band } from "../problem-card";
import type { PortfolioDesign } from "./design";
import { GOAL_CHOICES, goalsBeside } from "./goals";
import { BY_ASSET, type InputTable, type Places, SETTINGS, WEIGHTS, boxAt, moved } from "./places";

const SHARE = { numberFormat: "0.0%" };
/** A risk aversion is no percentage. */
const TARGET = { numberFormat: `[<1]${NUMBER_FORMATS.percent};0.00` };

export function layOutSettings(sheet: SheetBuilder, design: PortfolioDesign, { assets, groups }: Places): void {
  const setting = (name: keyof typeof SETTINGS, label: string, value?: string | number, ...looks: Look[]): void => {
    const cell = parseA1(SETTINGS[name]);
    const { column } = (cell.column < groups.header.column ? assets : groups).header;
    sheet.value({ row: cell.row, column }, label, "label");
    sheet.value(cell, value ?? "", "input", { align: "right" }, ...looks);
  };
  const { row } = moved(parseA1(SETTINGS.goal), -1);
  band(sheet, row, assets.header.column, 4, "Goal");
  setting("goal", "Goal", design.goal);
  setting("target", "Target", design.target, TARGET);
  setting("riskFree", "Risk-free", design.riskFree, { numberFormat: NUMBER_FORMATS.percent });
  setting("covariance", "Covariance", design.covariance);
  layOutHints(sheet, design);

  band(sheet, row, groups.header.column, 4, "For all assets");
  setting("least", "Least in each", design.each.least ?? 0, SHARE);
  setting("most", "Most in each", design.each.most, SHARE);
  if (GOAL_CHOICES[design.goal].solver === "PORTFOLIO") setting("maxAssets", "Most assets held");
  setting("periods", "Periods a year", design.periods);
}

function layOutHints(sheet: SheetBuilder, { goal, covariance }: PortfolioDesign): void {
  const beside = (cell: string): Box => sheet.style(moved(parseA1(cell), 0, 1), "note", { fontSize: 9 });
  const meanings = goalsBeside(goal, ({ target }) => target).map(
    (name) => `"${name}"," ${GOAL_CHOICES[name].target!.label.toLowerCase()}"`,
  );
  sheet.formula(beside(SETTINGS.target), `=SWITCH(LOWER(TRIM(${SETTINGS.goal})),${meanings.join(",")}," not used")`);
  sheet.value(beside(SETTINGS.goal), " type ? for a list");
  sheet.value(beside(SETTINGS.riskFree), " a year");
  sheet.value(beside(SETTINGS.covariance), covariance === "sample" ? " or ledoitwolf" : " or sample");
}

export function layOutAssets(
  sheet: SheetBuilder,
  { assets, groups }: PortfolioDesign,
  { assets: table }: Places,
): void {
  const groupOf = new Map(groups.flatMap(({ name, members }) => members.map((member) => [member, name])));
  frame(sheet, table, "Assets: a group, and limits of their own", ["Asset", "Group", "Least", "Most"]);
  sheet.grid(
    table.inputs,
    assets.map((name) => [name, groupOf.get(name) ?? ""]),
  );
}

export function layOutGroups(sheet: SheetBuilder, { groups }: PortfolioDesign, { groups: table }: Places): void {
  frame(sheet, table, "Groups, such as sectors", ["Group", "Least", "Most"]);
  sheet.grid(
    table.inputs,
    groups.map(({ name, least, most }) => [name, least ?? "", most ?? ""]),
  );
  const [names] = table.columns;
  const members = `1*EXACT(UPPER(TRIM(${names})),TRANSPOSE(UPPER(${BY_ASSET.groups}#)))`;
  const held = sheet.spill(
    moved(table.header, 0, table.header.columns),
    `=IF(${table.isBody},IF(TRIM(${names})="","",IFERROR(MMULT(${members},${WEIGHTS}),"")),"Held")`,
  );
  sheet.style(held, "columnHeader");
  sheet.style(boxAt(moved(held, 1), table.inputs.rows, 1), "result", SHARE);
}

/** A table whose last two columns are limits. */
function frame(sheet: SheetBuilder, { header, inputs }: InputTable, title: string, headings: string[]): void {
  const words = headings.length - 2;
  band(sheet, header.row - 1, header.column, 4, title);
  sheet.row(header, headings, "columnHeader");
  sheet.style({ ...header, columns: words }, { align: "left" });
  sheet.style(inputs, "input");
  sheet.style(boxAt(moved(inputs, 0, words), inputs.rows, 2), SHARE);
}
