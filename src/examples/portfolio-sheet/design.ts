// What a portfolio sheet is made from.
import type { CovarianceMethod } from "../../portfolio";
import type { Area } from "../../workbook/address";
import type { GoalName } from "./goals";

/** Shares of the whole; undefined is no limit of its own. */
export interface Limits {
  least?: number;
  most?: number;
}

export interface Group extends Limits {
  name: string;
  members: string[];
}

/** The table of prices or returns that the sheet reads. */
export interface History {
  area: Area;
  /** Whether it has its sheet to itself, so that whatever is added below and beside it belongs to it. */
  grows: boolean;
  kind: "prices" | "returns";
  /** For RETURNS, by name. */
  options: Record<string, string>;
  /** Of the table of returns that comes of it. */
  returnRows: number;
  /** Whether that table is a column of serial dates and a column an asset. */
  hasSerialDates: boolean;
}

export interface PortfolioDesign {
  name: string;
  title: string;
  /** A line on where the data came from. */
  source: string;
  history: History;
  assets: string[];
  periods: number;
  covariance: CovarianceMethod;
  goal: GoalName;
  target?: number;
  riskFree: number;
  each: Limits;
  groups: Group[];
  hasBacktest?: boolean;
}
