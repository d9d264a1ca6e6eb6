import type { AstExpression } from "@borgar/fx";
import { withCommas } from "../../solver/report/wording";
import { UnreadableFormula, parseFormula } from "../syntax";
import { Refusal } from "./values";

/** Excel's own limit is 8,192, but a table's references grow when they are written as addresses. */
export const MAX_FORMULA_LENGTH = 32_767;
/** Of functions, operators and names inside each other. Excel allows 64 functions. */
export const MAX_NESTING = 256;

/** Excel keeps the other half of a reference whose cells or sheet were deleted. Text in quotes is matched to be left alone. */
const LOST_REFERENCE = /("[^"]*")|(?:'(?:[^']|'')+'!|(?<![\p{L}\d_.])[\p{L}\d_.]+!)?#REF!(?:#REF!|[$A-Z\d:]*)/gu;

export function readFormula(text: string): AstExpression | Refusal {
  if (text.length > MAX_FORMULA_LENGTH)
    return new Refusal(`has a formula of more than ${withCommas(MAX_FORMULA_LENGTH)} characters`);
  if (bracketDepth(text) > MAX_NESTING) return new Refusal(`is nested more than ${MAX_NESTING} levels deep`);
  try {
    return parseFormula(
      text.includes("#REF!") ? text.replace(LOST_REFERENCE, (_, literal) => literal ?? "#REF!") : text,
    );
  } catch (error) {
    if (!(error instanceof UnreadableFormula)) throw error;
    return new Refusal("has a formula that cannot be read", true);
  }
}

function bracketDepth(text: string): number {
  if (text.length <= MAX_NESTING) return 0;
  let [depth, deepest] = [0, 0];
  for (const [mark] of text.matchAll(/"[^"]*"|'[^']*'|[()]/g)) {
    if (mark.length === 1) deepest = Math.max(deepest, (depth += mark === "(" ? 1 : -1));
  }
  return deepest;
}
