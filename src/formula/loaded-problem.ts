import type { FunctionName } from "../cells";
import type { Area } from "../workbook/address";
import type { CellValue } from "../workbook/workbook";

/** An argument as Excel passes it to a function: a grid, even for one value, or null if it is skipped. */
export type ArgumentValue = CellValue[][] | null;

/** Where an argument comes from. */
export interface ArgumentSource {
  /** As formula text that means the same in any cell of the workbook; "" if the argument is skipped. */
  text: string;
  /** The cells that its grid is, one for one, if it is a reference or a name; null if it is calculated. */
  range: Area | null;
}

/** A call of an HDQP function, with the values of its arguments. */
export interface LoadedProblem {
  name: FunctionName;
  args: ArgumentValue[];
  /** One for each of `args`. */
  sources: ArgumentSource[];
  /** The formula's cell; null for ranges that were picked in the pane. */
  cell: Area | null;
  /** Every range whose cells the arguments are made from. */
  inputs: Area[];
  /** Set where the arguments were derived from a model in cells, and stand in no range. */
  model?: ModelSource;
}

export interface ModelSource {
  sheet: string;
  /** A sentence on how the problem stands to the model, where its objective is not simply the objective cell. */
  origin?: string;
}
