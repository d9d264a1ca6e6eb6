import { InputError } from "../../solver/errors";
import { countOf, withCommas } from "../../solver/report/wording";
import { type Axis, filled, filledLabels, isNamed, span, stretch } from "./axis";
import { matchNames } from "./names";
import { isCounting } from "./numeric-names";
import { type Table, shapeError } from "./table";

/** What several arguments must agree on: the variables, the assets, or the rows of A. */
export interface Dimension {
  size: number;
  /** From the first argument that carries names. The readers set it as they meet one. */
  names?: string[];
  /** "variable", "asset" or "row". */
  noun: string;
  /** The argument that sets the size, such as "Q", and its shape. */
  source: string;
  shape?: string;
  /** The argument that the names came from, if not the source. */
  namesSource?: string;
  /** Where the data starts in ranges that were all selected alike. */
  start?: number;
  /** Whole sentences about choices that the readers made. */
  notes: string[];
}

/** One side of a table that runs along a dimension. */
export interface Along {
  table: Table;
  axis: Axis;
}

export function checkLimit(argument: string, size: number, limit: number, noun: string): void {
  if (size <= limit) return;
  throw new InputError(
    `${argument} has ${countOf(size, noun)}, and the limit is ${withCommas(limit)}. Use fewer ${noun}s.`,
  );
}

/** The axis's names, unless they only number it. */
export function trueNames(axis: Axis): string[] | undefined {
  const labels = filledLabels(axis);
  return isNamed(axis) && labels.length > 1 && !isCounting(labels) ? labels : undefined;
}

/** The index into the range of each of the dimension's entries: by name where both have names, else by position. */
export function align({ table, axis }: Along, dimension: Dimension, mismatch: () => string): number[] {
  const { argument } = table.cells;
  const placed = place(axis, dimension);
  if (placed === "ambiguous") throw ambiguity(table, dimension);
  const names = trueNames(placed === "mismatch" ? axis : placed);
  const namesSource = dimension.namesSource ?? dimension.source;
  const order =
    names &&
    dimension.names &&
    matchNames({ names: dimension.names, source: namesSource }, { names, source: argument });
  if (placed === "mismatch") throw shapeError(table, mismatch());

  const positions = filled(placed);
  if (!order) {
    if (names) Object.assign(dimension, { names, namesSource: argument });
    return positions;
  }
  if (namesSource !== dimension.source && order.some((from, to) => from !== to)) {
    dimension.notes.push(`${dimension.source} has no names, so it is taken to be in the order of ${namesSource}.`);
  }
  return order.map((from) => positions[from]);
}

/** The axis cut to the dimension's size. */
export function place(axis: Axis, { size, start }: Dimension): ReturnType<typeof stretch> {
  if (span(axis) === 0) return axis.positions.length < size ? "mismatch" : { ...axis, start: 0, end: size };
  if (start === undefined || start > axis.start || start + size < axis.end || start + size > axis.positions.length) {
    return stretch(axis, size);
  }
  return { ...axis, start, end: start + size };
}

export function ambiguity({ cells }: Table, { size, noun }: Dimension): InputError {
  return new InputError(
    `${cells.argument} has empty cells at both ends, so it is ambiguous which are padding and which belong to its ` +
      `${countOf(size, noun)}. Select it without the padding, or fill the empty cells.`,
  );
}

/** "Q is 3×3 (3 variables)". */
export function describe({ source, shape, size, noun }: Dimension): string {
  return shape ? `${source} is ${shape} (${countOf(size, noun)})` : `${source} has ${countOf(size, noun)}`;
}

/** The names with a default, such as "x2", wherever one is lacking. */
export function completeNames(names: readonly string[] | undefined, prefix: string): string[] | undefined {
  return names?.map((name, index) => name || `${prefix}${index + 1}`);
}
