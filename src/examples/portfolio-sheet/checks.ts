// What the sheet checks of its own inputs. Each check is a formula that gives a sentence, or "".
import { joined } from "../../solver/report/wording";
import type { PortfolioDesign } from "./design";
import { goalsBeside, isOneOf } from "./goals";
import { ASSET_COUNT, BY_ASSET, type InputTable, NAMES, type Places, SETTINGS, spillAt } from "./places";

export type Check = [label: string, formula: string];

const addressOf = (cell: string): string => `ADDRESS(ROW(${cell}),COLUMN(${cell}),4)`;
const when = (test: string, sentence: string): string => `IF(${test},${sentence},"")`;
const isNoNumber = (range: string): string => `(${range}<>"")*(1-ISNUMBER(${range}))`;
const isMissing = (names: string, among: string): string => `ISNA(XMATCH(TRIM(${names}),${among}))`;

/** Tells of the first row of a table that passes a test. The sentence may use `name` and `place`. */
function firstRow({ isBody }: InputTable, test: string, names: string, sentence: string): string {
  const words = `name,""""&IFERROR(TRIM(INDEX(${names},found)),"")&"""",place,ADDRESS(ROW(INDEX(${names},found)),COLUMN(INDEX(${names},found)),4)`;
  return `LET(found,XMATCH(TRUE,${isBody}*${test}>0),IF(ISNA(found),"",LET(${words},${sentence})))`;
}

/** Faults that leave no portfolio, since it would ignore something that was typed. The first that applies is shown. */
export function faults({ goal, history }: PortfolioDesign, places: Places): Check[] {
  const { assets, groups, room, workings } = places;
  const [asset, assetGroup, assetLeast, assetMost] = assets.columns;
  const [group, groupLeast, groupMost] = groups.columns;
  const failure = (what: string, cell: string): string =>
    when(`ISERROR(${cell})`, `"${what} Select "&${addressOf(cell)}&" for the reason."`);
  const [returns, covariance] = [workings.returns, workings.covariance].map((at) => spillAt(at).slice(0, -1));
  const goals = goalsBeside(goal);
  const needTargets = goalsBeside(goal, ({ target }) => target && !target.isOptional);
  const numbers = [SETTINGS.target, SETTINGS.riskFree, SETTINGS.least, SETTINGS.most, SETTINGS.maxAssets];
  const noNumber = `"The limits of "&name&", in "&place&", must be numbers such as 20%, or empty."`;
  return [
    ["Returns", failure(`The ${history.kind} cannot be read.`, returns)],
    [
      "Periods",
      when(`N(${SETTINGS.periods})<=0`, `"Enter the periods a year: 252 for daily data, or 12 for monthly."`),
    ],
    ["Means", failure("The means cannot be estimated.", BY_ASSET.means)],
    [
      "Room",
      when(`${ASSET_COUNT}>${room}`, `"This sheet has room for ${room} assets. For more, build one in the task pane."`),
    ],
    ["Covariances", failure("The covariances cannot be estimated.", covariance)],
    ["Goal", when(`NOT(${isOneOf(SETTINGS.goal, goals)})`, `"On this sheet the goal is ${joined(goals, "or")}."`)],
    [
      "Target",
      when(`AND(${isOneOf(SETTINGS.goal, needTargets)},${SETTINGS.target}="")`, `"This goal needs a target."`),
    ],
    [
      "Settings",
      numbers.reduceRight(
        (rest, cell) => `IF(${isNoNumber(cell)},${addressOf(cell)}&" must hold a number, or be empty.",${rest})`,
        `""`,
      ),
    ],
    ...[assets, groups].map((table): Check => {
      const test = `ISERROR(${table.columns.join("&")})`;
      const sentence = `"The row of the table at "&place&" holds an error. Mend it, or clear the row."`;
      return [table === assets ? "Assets' cells" : "Groups' cells", firstRow(table, test, table.columns[0], sentence)];
    }),
    [
      "Assets' names",
      firstRow(
        assets,
        `(TRIM(${assetGroup}&${assetLeast}&${assetMost})<>"")*${isMissing(asset, NAMES)}`,
        asset,
        `"The asset "&name&", in "&place&", is not among the ${history.kind}. Correct it, or clear its row of the table."`,
      ),
    ],
    [
      "Repeated assets",
      firstRow(
        assets,
        `(TRIM(${asset})<>"")*(XMATCH(TRIM(${asset}),TRIM(${asset}))<SEQUENCE(ROWS(${asset})))`,
        asset,
        `"The asset "&name&" is listed again in "&place&". Give it one row."`,
      ),
    ],
    ["Assets' limits", firstRow(assets, `(${isNoNumber(assetLeast)}+${isNoNumber(assetMost)})`, asset, noNumber)],
    ["Groups' limits", firstRow(groups, `(${isNoNumber(groupLeast)}+${isNoNumber(groupMost)})`, group, noNumber)],
    [
      "Assets' groups",
      firstRow(
        assets,
        `(TRIM(${assetGroup})<>"")*${isMissing(assetGroup, `TRIM(${group})`)}`,
        assetGroup,
        `"The group "&name&", in "&place&", is not in the table of groups. Correct it, or add it there."`,
      ),
    ],
    [
      "Groups' members",
      firstRow(
        groups,
        `(${groupLeast}&${groupMost}<>"")*((TRIM(${group})="")+${isMissing(group, `${BY_ASSET.groups}#`)})`,
        group,
        `"The group "&name&", in "&place&", has a limit but no assets. Type its name beside each of them, or clear the limit."`,
      ),
    ],
  ];
}

/** What is worth knowing beside a portfolio. */
export function remarks({ goal, history }: PortfolioDesign, { assets }: Places, leavesCellsOut: string): Check[] {
  const unlisted = `ISNA(XMATCH(${NAMES},TRIM(${assets.columns[0]})))`;
  const takeTargets = goalsBeside(goal, ({ target }) => target);
  const remedy = history.grows
    ? "Each needs a date in the first column and a name in the first row."
    : "To take them in, build the sheet again.";
  return [
    [
      "Cells left out",
      when(leavesCellsOut, `"Some cells below or beside the ${history.kind} are not read. ${remedy}"`),
    ],
    [
      "Unlisted assets",
      when(
        `OR(${unlisted})`,
        `"Not in the table of assets, and so in no group: "&TEXTJOIN(", ",TRUE,IF(${unlisted},${NAMES},""))&"."`,
      ),
    ],
    [
      "Unused target",
      when(
        `AND(NOT(${isOneOf(SETTINGS.goal, takeTargets)}),${SETTINGS.target}<>"")`,
        `"This goal does not use the target."`,
      ),
    ],
  ];
}
