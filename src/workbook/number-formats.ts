// Number formats and column widths that suit the values which they are to show.
import type { Cell, Grid } from "../cells/grid";
import { type Position, intersect, placeGrid } from "./address";
import type { SheetBuilder } from "./sheet-plan";
import { NUMBER_FORMATS } from "./sheet-styles";

const MOST_DECIMALS = 8;
/** A longer text is a sentence, which no column should be as wide as. */
const LONGEST_LABEL = 40;
/** What General shows of a number in a column that is wide enough. */
const GENERAL_CHARACTERS = 11;

/** One count of decimals that shows five digits of the largest value and three of the smallest, if there is one. */
export function fittingFormat(values: readonly Cell[]): string | undefined {
  let [least, most, areShort] = [Infinity, 0, true];
  for (const value of values) {
    if (typeof value !== "number" || value === 0) continue;
    least = Math.min(least, Math.abs(value));
    most = Math.max(most, Math.abs(value));
    areShort &&= Number(value.toPrecision(6)) === Number(value.toPrecision(12));
  }
  if (areShort || most >= 1e11) return undefined;
  const decimalsFor = (size: number, digits: number): number => digits - 1 - Math.floor(Math.log10(size));
  const decimals = Math.max(decimalsFor(most, 5), decimalsFor(least, 3), 2);
  return decimals > MOST_DECIMALS ? undefined : withDecimals(decimals);
}

/** A zero stays a bare 0, so that the numbers that matter stand out. */
function withDecimals(count: number): string {
  const number = `#,##0.${"0".repeat(count)}`;
  return `${number};-${number};0`;
}

/** Whether labels are a sheet's dates from 1927 to 2119, and not years, counts or codes such as 199701. */
function areDates(labels: readonly Cell[]): boolean {
  const numbers = labels.filter((label) => typeof label === "number");
  return numbers.length > 0 && numbers.every((serial) => serial >= 10_000 && serial <= 80_000);
}

export function dateFormat(labels: readonly Cell[]): string | undefined {
  if (!areDates(labels)) return undefined;
  const hasTimes = labels.some((label) => typeof label === "number" && !Number.isInteger(label));
  return hasTimes ? `${NUMBER_FORMATS.date} hh:mm` : NUMBER_FORMATS.date;
}

function charactersOf(value: Cell, format: string): number {
  if (typeof value !== "number") return String(value).length > LONGEST_LABEL ? 0 : String(value).length;
  if (format.startsWith(NUMBER_FORMATS.date)) return format.length;
  if (format === NUMBER_FORMATS.general || format.includes("E"))
    return Math.min(String(value).length, GENERAL_CHARACTERS);
  const isPercent = format.includes("%");
  const digits = Math.abs(isPercent ? 100 * value : value).toFixed(0).length;
  const decimals = /\.0+/.exec(format)?.[0].length ?? 0;
  return Math.floor((4 * digits - 1) / 3) + decimals + Number(isPercent) + Number(value < 0);
}

/** Widens a plan's columns to hold a grid in the number formats that the plan gives it so far. */
export function fitColumns({ plan }: SheetBuilder, start: Position, grid: Grid, least = 0): void {
  const whole = placeGrid(start, grid);
  for (let across = 0; across < whole.columns; across++) {
    const column = start.column + across;
    const formats = new Array<string>(whole.rows).fill(NUMBER_FORMATS.general);
    for (const { box, style } of plan.formats) {
      const part = intersect(box, { ...whole, column, columns: 1 });
      if (part && style.numberFormat)
        formats.fill(style.numberFormat, part.row - start.row, part.row - start.row + part.rows);
    }
    const longest = grid.reduce((most, row, down) => Math.max(most, charactersOf(row[across] ?? "", formats[down])), 0);
    plan.columnWidths[column] = Math.max(plan.columnWidths[column] ?? 0, longest + 1, least);
  }
}
