// The right of the sheet: returns and estimates, and the inputs turned into the functions' arguments.
import { type Position, parseA1 } from "../../workbook/address";
import type { SheetBuilder } from "../../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../../workbook/sheet-styles";
import { band } from "../problem-card";
import { type Check, faults, remarks } from "./checks";
import type { PortfolioDesign } from "./design";
import { GOAL_CHOICES, goalsBeside, isOneOf } from "./goals";
import { historyFormulas } from "./history";
import { Ledger } from "./ledger";
import {
  ASSET_COUNT,
  BAND_WIDTH,
  BY_ASSET,
  NAMES,
  type Places,
  SETTINGS,
  WEIGHTS,
  boxAt,
  moved,
  spillAt,
} from "./places";

const PERCENT = { numberFormat: NUMBER_FORMATS.percent };
/** Returns are formatted for so many more dates and assets than there are. */
const SPARE_RETURNS = { rows: 60, columns: 12 };

/** References to what the rest of the sheet needs. */
export interface Workings {
  returns: string;
  estimates: string;
  /** The arguments lower, upper and constraints. */
  limits: string;
  /** For the goal's own function. */
  target: string;
  yearlyTarget: string;
  options: string;
  /** Those of the goal's own function. */
  goalOptions: string;
  /** The first fault in the inputs, or "". */
  fault: string;
  remarks: string;
  /** The cells of the portfolio's yearly figures. */
  point: { volatility: Position; mean: Position };
  /** For more arguments. */
  ledger: Ledger;
}

export function layOutWorkings(sheet: SheetBuilder, design: PortfolioDesign, places: Places): Workings {
  const ledger = new Ledger(sheet, places.workings.arguments, "Arguments");
  const { table, leavesCellsOut } = historyFormulas(design.history, ledger.keep);
  const returns = layOutReturns(sheet, design, places, table, ledger);
  const covariance = layOutEstimates(sheet, places, returns);

  const checks = new Ledger(sheet, places.workings.checks, "Checks of the inputs");
  const listed = (list: Check[], ifError: (label: string) => string): string => {
    for (const [label, formula] of list) checks.keep(label, `=IFERROR(${formula},"${ifError(label)}")`);
    return checks.last(list.length, 1);
  };
  const found = listed(
    faults(design, places),
    (label) => `An input holds an error, so this cannot be checked: ${label}.`,
  );
  const fault = ledger.keep("First fault", `=XLOOKUP(TRUE,${found}<>"",${found},"")`);
  return {
    returns,
    estimates: `${BY_ASSET.means}#,${covariance}`,
    limits: `${layOutBounds(sheet, places, fault)},${layOutGroupLimits(sheet, places)}`,
    ...listArguments(design, ledger),
    fault,
    remarks: listed(remarks(design, places, leavesCellsOut), () => ""),
    point: locatePortfolio(sheet, ledger, covariance),
    ledger,
  };
}

function layOutReturns(
  sheet: SheetBuilder,
  { history, assets }: PortfolioDesign,
  { workings: { returns: at } }: Places,
  table: string,
  ledger: Ledger,
): string {
  const options = Object.entries(history.options);
  for (const [name, value] of options) sheet.value(ledger.next(name), value);
  const given = options.length > 0 ? `,${ledger.last(options.length, 2)}` : "";
  // A gap goes on as "", since Excel may pass an empty cell as a return of 0.
  sheet.spill(at, history.kind === "prices" ? `=HDQP.RETURNS(${table}${given})` : `=IF(${table}="","",${table})`);
  band(sheet, at.row - 1, at.column, BAND_WIDTH, "Returns");
  const [rows, columns] = [history.returnRows + SPARE_RETURNS.rows, assets.length + SPARE_RETURNS.columns];
  if (history.hasSerialDates) {
    sheet.style(boxAt(at, 1, columns + 1), "label", { align: "right" });
    sheet.style(boxAt(moved(at, 1), rows, 1), { numberFormat: NUMBER_FORMATS.date });
    sheet.style(boxAt(moved(at, 1, 1), rows, columns), PERCENT);
  }
  return spillAt(at);
}

/** Returns the reference to the covariances. */
function layOutEstimates(sheet: SheetBuilder, { room, workings }: Places, returns: string): string {
  const [means, at] = [parseA1(BY_ASSET.means), workings.covariance];
  band(sheet, means.row - 2, means.column, 3, "Yearly estimates");
  sheet.row(moved(means, -1), ["Asset", "Mean", "Volatility", "Group", "Least", "Most"], "columnHeader");
  sheet.style(moved(means, -1), { align: "left" });
  sheet.spill(means, `=HDQP.MEAN(${returns},${SETTINGS.periods})`);
  const diagonal = `MMULT(${withoutNames(spillAt(at))}*MUNIT(${ASSET_COUNT}),SEQUENCE(${ASSET_COUNT},1,1,0))`;
  sheet.spill(BY_ASSET.volatilities, `=SQRT(${diagonal})`);
  sheet.style(boxAt(moved(means, 0, 1), room, 5), PERCENT, { align: "right" });

  band(sheet, at.row - 1, at.column, BAND_WIDTH, "Yearly covariances");
  sheet.spill(at, `=HDQP.COV(${returns},${SETTINGS.periods},${SETTINGS.covariance})`);
  sheet.style(boxAt(at, 1, room + 1), "label", { align: "right" });
  sheet.style(boxAt(moved(at, 1), room, 1), "label");
  sheet.style(boxAt(moved(at, 1, 1), room, room), { numberFormat: "0.0000" });
  return spillAt(at);
}

function withoutNames(covariance: string): string {
  return `(INDEX(${covariance},2,2):INDEX(${covariance},${ASSET_COUNT}+1,${ASSET_COUNT}+1))`;
}

/** Looks each asset up by its name, so that the table's order does not matter. Returns lower and upper. */
function layOutBounds(sheet: SheetBuilder, { assets }: Places, fault: string): string {
  const [names, groups, least, most] = assets.columns;
  const own = (column: string): string => `XLOOKUP(${NAMES},TRIM(${names}),IF(${column}="","",${column}),"")`;
  const bound = (column: string, forAll: string, none: string): string =>
    `LET(own,${own(column)},IF(own="",IF(${forAll}="",${none},${forAll}),own))`;
  const { row, column } = parseA1(BY_ASSET.groups);
  band(sheet, row - 2, column, 3, "Limits as applied");
  sheet.spill(BY_ASSET.groups, `=TRIM(${own(groups)})`);
  // A fault takes the bounds' place, so that the pane and any copy of the formula have no answer either.
  sheet.spill(BY_ASSET.lower, `=IF(${fault}="",${bound(least, SETTINGS.least, "0")},"check inputs")`);
  sheet.spill(BY_ASSET.upper, `=${bound(most, SETTINGS.most, `"none"`)}`);
  return `${BY_ASSET.lower}#,${BY_ASSET.upper}#`;
}

/** A row of constraints for each number in the table of groups: a name, a 1 for each member, a relation, a value. */
function layOutGroupLimits(sheet: SheetBuilder, { groups, workings: { limits: at } }: Places): string {
  const [names, least, most] = groups.columns;
  const pick = (list: string, places: string): string => `XLOOKUP(${places},SEQUENCE(ROWS(${list})),${list},"")`;
  const ofSide = (column: string): string => pick(`IF(${column}="","",${column})`, "INT(sides/2)");
  const steps = [
    `sides,SEQUENCE(2*ROWS(${names}),1,2)`,
    `amounts,IF(MOD(sides,2)=0,${ofSide(least)},${ofSide(most)})`,
    `used,FILTER(sides,ISNUMBER(amounts))`,
    `group,${pick(`TRIM(${names})`, "INT(used/2)")}`,
    `floors,MOD(used,2)=0`,
    `assets,${ASSET_COUNT}`,
    `part,SEQUENCE(1,assets+3,0)`,
    `members,TRANSPOSE(${pick(`${BY_ASSET.groups}#`, "TRANSPOSE(part)")})`,
  ];
  const parts = `IF(part=0,group&IF(floors,", at least",", at most"),IF(part<=assets,1*EXACT(UPPER(group),UPPER(members)),IF(part=assets+1,IF(floors,">=","<="),FILTER(amounts,ISNUMBER(amounts)))))`;
  band(sheet, at.row - 1, at.column, BAND_WIDTH, "Limits on groups, as constraints");
  sheet.spill(at, `=IF(COUNT(${least},${most})=0,{"",""},LET(${steps.join(",")},${parts}))`);
  return spillAt(at);
}

/** Options stand in cells, not in text, where a number would be spelt as the user's locale spells it. */
function listArguments(
  { goal }: PortfolioDesign,
  ledger: Ledger,
): Pick<Workings, "target" | "yearlyTarget" | "options" | "goalOptions"> {
  const { goal: chosen, target: typed, riskFree, maxAssets, periods } = SETTINGS;
  const takers = goalsBeside(goal, ({ target }) => target);
  const yearlyTarget = ledger.keep("Target", `=IF(AND(${isOneOf(chosen, takers)},${typed}<>""),${typed},"")`);
  ledger.keep("riskfree", `=N(${riskFree})`);
  ledger.keep("maxassets", `=IF(${maxAssets}="","",${maxAssets})`);
  const options = ledger.last(2, 2);
  if (GOAL_CHOICES[goal].solver === "PORTFOLIO")
    return { target: yearlyTarget, yearlyTarget, options, goalOptions: options };
  // DOWNSIDE works in the returns' own period.
  const target = ledger.keep("Target a period", `=IF(${yearlyTarget}="","",${yearlyTarget}/${periods})`);
  ledger.keep("riskfree", `=N(${riskFree})/${periods}`);
  return { target, yearlyTarget, options, goalOptions: ledger.last(1, 2) };
}

/** #N/A, where there is no portfolio, keeps its point off the chart. */
function locatePortfolio(sheet: SheetBuilder, ledger: Ledger, covariance: string): Workings["point"] {
  const figure = (label: string, formula: string): Position => {
    const at = ledger.next(label);
    sheet.spill(at, `=IFERROR(LET(weights,${WEIGHTS},${formula}),NA())`);
    return sheet.style(at, PERCENT);
  };
  return {
    volatility: figure("Yearly volatility", `SQRT(ABS(SUM(weights*MMULT(${withoutNames(covariance)},weights))))`),
    mean: figure("Yearly return", `SUM(weights*INDEX(${BY_ASSET.means}#,0,2))`),
  };
}
