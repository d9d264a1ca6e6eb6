import type { Grid } from "../../cells/grid";
import type { DayOrder } from "../../cells/portfolio/series/date-text";
import type { DecimalMark } from "../../cells/ranges/number-text";
import type { Box } from "../../workbook/address";
import type { SheetPlan } from "../../workbook/sheet-plan";

export type DateOrder = DayOrder | "ymd";

/** What to take where a file leaves it open. An option that is given raises no doubt. */
export interface CsvOptions {
  dates?: DateOrder;
  decimal?: DecimalMark;
  /** A label that TextDecoder knows, for a file that is not in Unicode. */
  encoding?: string;
  /** One character, " " for any run of spaces, or "" for a file of one column. */
  separator?: string;
}

/** Something that had to be assumed, and the other ways to read it. */
export interface Doubt {
  message: string;
  choices: { label: string; options: CsvOptions }[];
}

export interface CsvFile {
  /** The whole file, titles and notes included. "" is empty or a gap, dates are serial numbers, and a string is text. */
  cells: Grid;
  /** The headings and the data, without titles above them or notes and totals below. */
  table: Box;
  headingRows: number;
  formats: SheetPlan["formats"];
  /** In characters, by column. */
  widths: number[];
  doubts: Doubt[];
}

/** A column's texts as values. */
export interface TypedColumn {
  /** undefined where the text stays. */
  values: (number | undefined)[];
  numberFormat?: string;
}
