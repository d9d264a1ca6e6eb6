import type { Grid } from "../../cells/grid";
import type { Period } from "../../cells/portfolio/series/periods";
import type { History } from "../../examples/portfolio-sheet";
import type { CsvOptions, Doubt } from "../../files/csv";
import type { Area } from "../../workbook/address";
import type { CellValue } from "../../workbook/workbook";

export interface SelectedTable {
  area: Area;
  values: CellValue[][];
  /** Whether its sheet holds nothing else. */
  isAlone: boolean;
}

export type Source = SelectedTable | { files: { name: string; bytes: Uint8Array }[] };

/** "percent" is returns with 1.5 for 1.5%. */
export type Contents = "prices" | "returns" | "percent";

/** The user's corrections. What is left out is detected. */
export interface Corrections {
  contents?: Contents;
  frequency?: Period;
  dates?: "dmy" | "mdy" | "none";
  field?: string;
  sharedDatesOnly?: boolean;
  /** By a file's place in the list. */
  csv?: Record<number, CsvOptions>;
}

export interface FileDoubt extends Doubt {
  file: number;
}

/** What a source was read as. */
export interface Reading {
  /** The files, or the address. */
  origin: string;
  assets: string[];
  /** Undefined where no dates tell. */
  periods?: number;
  history: History;
  /** What goes on a new sheet, unless the formulas read the selected cells themselves. */
  copy?: Grid;
  /** By asset, where the source names them. */
  sectors: Map<string, string>;
  facts: string[];
  cautions: string[];
  doubts: FileDoubt[];
}
