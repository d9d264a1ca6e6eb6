// Rounding in the data. Numbers that were computed come with 1E-16 where 0 was meant, and every part of the solver
// that forgives this does so by the rule here: what is left of a sum, within ROUNDING of its terms, is 0.
import { productError } from "../../linalg/compensated";

/** Some fifty units in the last place: room for data that went through a few formulas. */
export const ROUNDING = 1e-14;
/** What compensated arithmetic leaves of a sum that is exactly 0, as a share of its terms. */
export const EXACT = 1e-24;

const TYPED_DIGITS = 10;
/** The largest power of ten that a number holds exactly. */
const MOST_PLACES = 22;
const POWERS_OF_TEN = Array.from({ length: MOST_PLACES + 1 }, (_, places) => Number(`1e${places}`));

export function isRounding(sum: number, terms: number): boolean {
  return Math.abs(sum) <= ROUNDING * terms;
}

export function withoutRounding(sum: number, terms: number): number {
  return isRounding(sum, terms) ? 0 : sum;
}

/**
 * A whole number or a short decimal has no rounding to forgive, and is taken at its word. This is what must be added
 * to its binary value to make it that decimal: about −5.6E-18 for 0.1. NaN for any other number.
 */
export function decimalRemainder(value: number): number {
  if (Number.isSafeInteger(value) || Math.fround(value) === value) return 0;
  const places = TYPED_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
  if (places < 0) return NaN;
  const power = POWERS_OF_TEN[Math.min(places, MOST_PLACES)];
  const shifted = value * power;
  const remainder = (Math.round(shifted) - shifted - productError(value, power, shifted)) / power;
  return Math.abs(remainder) <= 2 * Number.EPSILON * Math.abs(value) ? remainder : NaN;
}
