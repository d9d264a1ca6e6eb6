// Where each part of a portfolio sheet lies. People insert and delete rows in its two tables, so no formula
// stands in their rows: each is above them, or below their end.
import { type Box, type Position, a1, parseA1 } from "../../workbook/address";
import type { PortfolioDesign } from "./design";

export const NOTES = "A3";
export const CARD = "A5";
export const SETTINGS = {
  goal: "F5",
  target: "F6",
  riskFree: "F7",
  covariance: "F8",
  least: "M5",
  most: "M6",
  maxAssets: "M7",
  periods: "M8",
};
/** The spills with a row for each asset, in the order of the prices. */
export const BY_ASSET = { means: "O6", volatilities: "Q6", groups: "R6", lower: "S6", upper: "T6" };
export const BINDING = "V5";
export const BACKTEST = "Z5";
export const BAND_WIDTH = 6;
export const FRONTIER_POINTS = 20;

export const NAMES = `INDEX(${BY_ASSET.means}#,0,1)`;
export const ASSET_COUNT = `ROWS(${BY_ASSET.means}#)`;
/** The card's weights start in its seventh row. */
export const WEIGHTS = `INDEX(${CARD}#,7,2):INDEX(${CARD}#,6+${ASSET_COUNT},2)`;

const HEADER_ROW = 9;
const SPARE = { assets: 5, groups: 3 };
/** A row typed below the yellow ones counts too. */
const OVERRUN = 20;
const LEAST_ROOM = 50;
const ROOM_TO_GROW = 20;
/** A row inserted among the groups makes up to two limits, but moves what lies below them down by one. */
const ROOM_FOR_INSERTED_GROUPS = 20;

/** A table of inputs. Its ranges start at its header, so that a row inserted just below that is inside them. */
export interface InputTable {
  header: Box;
  inputs: Box;
  /** Each column's range. */
  columns: string[];
  /** True for each row of those ranges but the header. */
  isBody: string;
}

export interface Places {
  assets: InputTable;
  groups: InputTable;
  /** The most assets that the workings hold. */
  room: number;
  /** Last, since it is as wide as there are assets. */
  frontier: Position;
  workings: Record<"arguments" | "checks" | "limits" | "covariance" | "returns", Position>;
}

export function placesFor({ assets, groups, hasBacktest }: PortfolioDesign, listedAssets: number): Places {
  const heights = { assets: listedAssets + SPARE.assets, groups: groups.length + SPARE.groups };
  const room = Math.max(LEAST_ROOM, assets.length + ROOM_TO_GROW);
  const height = Math.max(heights.assets, heights.groups) + OVERRUN;
  const { column } = parseA1(BY_ASSET.means);
  let row = HEADER_ROW + Math.max(height, room) + 4;
  const next = (rows: number): Position => ({ row: (row += rows + 2) - rows - 2, column });
  return {
    assets: inputTable("E", 4, heights.assets, height),
    groups: inputTable("J", 3, heights.groups, height),
    room,
    frontier: moved(parseA1(BACKTEST), 0, hasBacktest ? 4 : 0),
    workings: {
      arguments: next(20),
      checks: next(20),
      limits: next(2 * heights.groups + ROOM_FOR_INSERTED_GROUPS),
      covariance: next(room + 1),
      returns: next(0),
    },
  };
}

function inputTable(letter: string, width: number, inputRows: number, height: number): InputTable {
  const header = { ...parseA1(`${letter}${HEADER_ROW + 1}`), columns: width };
  const columns = Array.from({ length: width }, (_, across) =>
    a1({ ...header, column: header.column + across, rows: height + 1, columns: 1 }),
  );
  const inputs = { ...header, row: header.row + 1, rows: inputRows };
  return { header, inputs, columns, isBody: `(SEQUENCE(ROWS(${columns[0]}))>1)` };
}

export function moved({ row, column }: Position, down: number, across = 0): Position {
  return { row: row + down, column: column + across };
}

export function boxAt({ row, column }: Position, rows: number, columns: number): Box {
  return { row, column, rows, columns };
}

/** The reference to all of a spill. */
export function spillAt(place: Position): string {
  return `${a1(place)}#`;
}
