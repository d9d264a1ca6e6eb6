import { parseNumber } from "../../cells/ranges";
import { countOf, quoted, withCommas } from "../../solver/report/wording";
import { MAX_CYCLES } from "../../solver/input/limits";
import { multiplierSymbol } from "../format";
import type { ConstraintOutline } from "../walk/outline";

export function parseCycle(text: string): number {
  // A cycle is whole, so "100,000" and "100.000" can only be grouped thousands.
  const grouped = /^\d{1,3}([,. ]\d{3})+$/.test(text.trim());
  const cycle = parseNumber(grouped ? text.replace(/\D/g, "") : text);
  if (cycle !== null && Number.isInteger(cycle) && cycle >= 0 && cycle <= MAX_CYCLES) return cycle;
  throw new Error(`Enter a whole number from 0 to ${withCommas(MAX_CYCLES)}.`);
}

/** λ⁰ as typed: a value for each multiplier, or one for all. Nothing at all gives the default. */
export function parseStart(text: string, constraints: readonly ConstraintOutline[]): number[] | undefined {
  const words = text.split(/,?\s+|;/).filter(Boolean);
  if (words.length === 0) return undefined;
  const values = words.map((word) => {
    const value = parseNumber(word);
    if (value === null) throw new Error(`${quoted(word)} is not a number. Put spaces between the values.`);
    return value;
  });
  if (values.length !== 1 && values.length !== constraints.length) {
    throw new Error(`Enter ${countOf(constraints.length, "value")} or just one, not ${values.length}.`);
  }
  return constraints.map(({ isEquality }, i) => {
    const value = values[i] ?? values[0];
    if (value < 0 && !isEquality)
      throw new Error(`${multiplierSymbol(i)} belongs to an inequality, so it cannot be negative.`);
    return value;
  });
}

export function parseRidge(text: string): number {
  const ridge = parseNumber(text);
  if (ridge === null || ridge <= 0) throw new Error("Enter a number above 0.");
  return ridge;
}
