import type { Cell } from "../cells/grid";
import { NUMBER_FORMATS } from "../workbook/sheet-styles";

const SHOWN_DIGITS = 6;
const LONGEST_PLAIN = 10;
const ROUNDING = 1e-12;

/** A format that gives the largest of some numbers six digits; none where they are short enough as they are. */
export function readableFormat(cells: readonly Cell[]): string | undefined {
  const numbers = cells.filter((cell) => typeof cell === "number");
  if (numbers.every((value) => String(value).length <= LONGEST_PLAIN)) return undefined;
  const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const decimals = SHOWN_DIGITS - 1 - Math.floor(Math.log10(largest));
  if (!(Math.abs(decimals) <= SHOWN_DIGITS + 3) || largest >= 10 ** (LONGEST_PLAIN + 1))
    return NUMBER_FORMATS.scientific;
  // Dollars beside percentages: the small figures must not show as 0.
  const isHidden = (value: number): boolean =>
    Math.abs(value) > ROUNDING * largest && Math.abs(value) < 10 ** -decimals;
  if (largest >= 10 && numbers.some(isHidden)) return NUMBER_FORMATS.scientific;
  return decimals > 0 ? `0.${"0".repeat(decimals)}` : "0";
}
