import type { Cell } from "../cells/grid";
import type { Box } from "./address";
import type { PlannedFormula } from "./sheet-plan";
import type { CellStyle } from "./sheet-styles";
import type { ErrorValue } from "./workbook";

/** Written into every file. It goes up only if a later release stores something that this one would misread. */
export const FORMAT_VERSION = 1;
export const FORMAT_PROPERTY = "HDQP format";

/** A whole workbook as plain data: what the .xlsx reader gives and the writer takes. */
export interface Book {
  sheets: BookSheet[];
  activeSheet: number;
  names: BookName[];
  /** The font of cells whose style names none. */
  font: { name: string; size: number };
  date1904: boolean;
  /** Where Excel finds the add-in; by default, sideloaded from this project's manifest. */
  addIn?: AddInReference;
}

export const DEFAULT_FONT: Book["font"] = { name: "Arial", size: 10 };

export interface AddInReference {
  id: string;
  version: string;
  store: string;
  storeType: string;
}

export interface BookName {
  name: string;
  formula: string;
  /** The index of the one sheet on which the name holds. */
  sheet?: number;
  hidden?: boolean;
}

export interface BookSheet {
  name: string;
  /** Sparse, by [row][column]. */
  cells: BookCell[][];
  /** Sparse. Sizes are in pixels. */
  columns: BookLine[];
  /** Sparse. Sizes are in points. */
  rows: BookLine[];
  defaultColumnWidth: number;
  merges: Box[];
  frozen: { rows: number; columns: number };
  gridlines: boolean;
  hidden: boolean;
  tabColor?: string;
}

/** A row or a column. */
export interface BookLine {
  size?: number;
  hidden?: boolean;
  style?: BookStyle;
}

export interface BookCell {
  /** A constant or, within a formula's box, that formula's last result. */
  value?: Cell | ErrorValue;
  /** As it is typed, in the top-left cell of its box. */
  formula?: Omit<PlannedFormula, "cached">;
  /** A formula of the file that a book cannot hold, so that only its value remains. It is not written out. */
  lostFormula?: BookCell["formula"];
  style?: BookStyle;
}

export const SIDES = ["left", "right", "top", "bottom"] as const;
export type Side = (typeof SIDES)[number];

export interface BookStyle extends Omit<CellStyle, "border"> {
  fontName?: string;
  underline?: boolean;
  strike?: boolean;
  /** `line` is the file format's word, such as "thin" or "mediumDashed". */
  borders?: Partial<Record<Side, { line: string; color: string }>>;
}

export function emptySheet(name: string): BookSheet {
  const frozen = { rows: 0, columns: 0 };
  return {
    name,
    cells: [],
    columns: [],
    rows: [],
    defaultColumnWidth: 72,
    merges: [],
    frozen,
    gridlines: true,
    hidden: false,
  };
}

/** The file format gives widths in digits of the default font, padding included. */
export const PIXELS_PER_DIGIT = 7;
