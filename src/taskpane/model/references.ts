// Between what is typed in the form's fields and what Solver's names hold.
import { type AstExpression, isReference, parseA1Ref, tokenize } from "@borgar/fx";
import { parseFormula } from "../../formula/syntax";
import { type Area, parseA1, sameSheet } from "../../workbook/address";
import { anchored } from "../../workbook/anchor";
import { WorkbookError, missingSheet } from "../../workbook/workbook";

/** One cell; ranges parted by commas; or anything that has a value. A name will do for each. */
export type Wanted = "cell" | "ranges" | "value";

const EXAMPLES: Record<Wanted, string> = {
  cell: "one cell, such as $D$4",
  ranges: "cells, such as $B$4:$C$4",
  value: "a number, cells or a formula, such as 0.5 or $F$7:$F$9",
};
const LONGEST_FORMULA = 8192;

/** A field's text as a name must hold it; "" for an empty field. Throws WorkbookError. */
export function storedText(typed: string, wanted: Wanted, sheet: string, sheets: readonly string[]): string {
  const text = typed.trim().replace(/^=\s*/, "");
  if (!text) return "";
  if (text.length > LONGEST_FORMULA) throw new WorkbookError("That is longer than a formula may be.");
  const tokens = tokenize(text);
  // Where ";" parts the items of a list, that is what Solver's users type.
  const parts = tokens.map(({ value }) => (wanted === "ranges" && value === ";" ? "," : value));
  const tidy = parts.join("").replace(/,\s+(?=([^"']|"[^"]*"|'[^']*')*$)/g, ",");
  if (!isOfKind(tidy, wanted)) throw new WorkbookError(`Enter ${EXAMPLES[wanted]}.`);
  for (const token of tokens.filter(isReference)) {
    const [named, beyond] = parseA1Ref(token.value)?.context ?? [];
    if (beyond !== undefined) throw new WorkbookError("A model cannot refer to another workbook.");
    if (named !== undefined && !sheets.some((each) => sameSheet(each, named))) throw missingSheet(named);
  }
  return anchored(tidy, sheet);
}

function isOfKind(text: string, wanted: Wanted): boolean {
  const fits = (node: AstExpression): boolean => {
    const isList = node.type === "BinaryExpression" && node.operator === ",";
    if (isList) return wanted === "ranges" && node.arguments.every(fits);
    if (wanted === "value") return true;
    return node.type === "ReferenceIdentifier" && (wanted === "ranges" || !node.value.includes(":"));
  };
  try {
    return fits(parseFormula(text));
  } catch {
    return false;
  }
}

/** A number such as "0.05", "−3" or "5%". Throws WorkbookError. */
export function storedNumber(typed: string): number {
  const [, digits, percent] = /^([-+]?[\d.]+(?:e[-+]?\d+)?)\s*(%?)$/i.exec(typed.trim().replace("−", "-")) ?? [];
  const value = percent ? Number((Number(digits) / 100).toPrecision(15)) : Number(digits);
  if (!Number.isFinite(value)) throw new WorkbookError("Enter a number, such as 0.05.");
  return value;
}

/** The ranges that a stored text spells out with their sheets. */
export function areasIn(stored: string): Area[] {
  return tokenize(stored).flatMap((token) => {
    const reference = isReference(token) ? parseA1Ref(token.value) : undefined;
    if (!reference || !("range" in reference) || reference.context?.length !== 1) return [];
    return [{ sheet: reference.context[0], ...parseA1(token.value.slice(token.value.lastIndexOf("!") + 1)) }];
  });
}
