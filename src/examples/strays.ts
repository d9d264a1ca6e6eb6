import { type Box, a1 } from "../workbook/address";
import type { SheetBuilder } from "../workbook/sheet-plan";

/** A red line in A3, which is empty unless one of the conditions holds. Each is a formula with its message. */
export function warn(sheet: SheetBuilder, ...faults: [condition: string, message: string][]): void {
  const formula = faults.reduceRight((rest, [condition, message]) => `IF(${condition},"${message}",${rest})`, '""');
  sheet.style(sheet.formula("A3", `=${formula}`), "warning");
}

/** Warns while a region has a number in none of some ranges, which must not overlap. */
export function warnOfStrays(sheet: SheetBuilder, region: Box, read: readonly Box[]): void {
  const condition = `COUNT(${a1(region)})>COUNT(${read.map((box) => a1(box)).join(",")})`;
  warn(sheet, [condition, "A number lies outside the formula's ranges, and is left out."]);
}
