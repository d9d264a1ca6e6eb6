import { isRange, parseA1Ref, stringifyA1Ref, tokenize } from "@borgar/fx";
import { quoteSheet, sameSheet } from "./address";

/** A formula as a defined name needs it: every range absolute, and on `sheet` unless it names another. */
export function anchored(formula: string, sheet: string): string {
  const parts = tokenize(formula).map((token) => {
    const reference = isRange(token) ? parseA1Ref(token.value) : undefined;
    if (!reference || !("range" in reference)) return token.value;
    const range = { ...reference.range, $top: true, $left: true, $bottom: true, $right: true };
    const prefix = token.value.slice(0, token.value.lastIndexOf("!") + 1) || `${quoteSheet(sheet)}!`;
    return prefix + stringifyA1Ref({ range });
  });
  return parts.join("");
}

/** A formula whose ranges on one sheet are on another instead. */
export function withSheetRenamed(formula: string, from: string, to: string): string {
  const parts = tokenize(formula).map((token) => {
    const [sheet] = (isRange(token) && parseA1Ref(token.value)?.context) || [];
    const isMoved = sheet !== undefined && sameSheet(sheet, from);
    return isMoved ? quoteSheet(to) + token.value.slice(token.value.lastIndexOf("!")) : token.value;
  });
  return parts.join("");
}
