import {
  type AstExpression,
  type Token,
  isFunction,
  isReference,
  isWhitespace,
  tokenTypes,
  tokenize,
} from "@borgar/fx";
import type { Area } from "../../workbook/address";
import { calleeName } from "../syntax";
import { GOOGLE_ONLY, Interpreter } from "./interpreter";
import { MAX_FORMULA_LENGTH, readFormula } from "./read-formula";
import { shapedLike } from "./rules/selective-sums";
import { type Context, type Operand, Reference, Refusal } from "./values";

/** These look at where their first argument is, and not at what it holds. */
const PLACE_ONLY = /^(ROWS?|COLUMNS?|OFFSET|AREAS|FORMULATEXT|ISFORMULA)$/i;
/** These read cells that the formula does not spell out. */
const REACHING = /^(OFFSET|INDIRECT|SUMIF|AVERAGEIF|:)$/i;

/**
 * The cells that a formula's value can depend on, whatever its functions are; null if only calculating it can tell.
 * References to other workbooks are passed over.
 */
export function precedents(formula: string, context: Context): Area[] | null {
  const areas: Area[] = [];
  const formulas = new Set([formula]);
  for (const text of formulas) {
    if (text.length > MAX_FORMULA_LENGTH) return null;
    const tokens = tokenize(text, { withLocation: false }).filter((token) => !isWhitespace(token));
    for (const [place, token] of tokens.entries()) {
      const mayBeName = token.type === tokenTypes.REF_NAMED || isFunction(token);
      const definition = mayBeName ? context.definition(token.value) : undefined;
      if (definition !== undefined) formulas.add(definition);
      else if (isReference(token) && !isPlaceOnly(tokens, place)) {
        const target = context.locate(token.value);
        if (target instanceof Reference) areas.push(...target.areas);
      }
    }
    if (tokens.some(({ value }) => value.toUpperCase() === GOOGLE_ONLY)) formulas.add(quotedIn(tokens));
    if (!tokens.some(({ value }) => REACHING.test(value))) continue;
    const reached = reachedBy(text, context);
    if (!reached.every((target) => target instanceof Reference)) return null;
    areas.push(...reached.flatMap((target) => target.areas));
  }
  return areas;
}

function quotedIn(tokens: Token[]): string {
  const texts = tokens.filter(({ type }) => type === tokenTypes.STRING);
  return texts.map(({ value }) => value.slice(1, -1).replaceAll('""', '"')).join("");
}

function isPlaceOnly(tokens: Token[], place: number): boolean {
  const isWholeArgument = tokens[place - 1]?.value === "(" && /^[,)]$/.test(tokens[place + 1]?.value);
  return isWholeArgument && PLACE_ONLY.test(tokens[place - 2]?.value ?? "");
}

/** What each computed reference in a formula comes to. */
function reachedBy(formula: string, context: Context): (Operand | undefined)[] {
  const root = readFormula(formula);
  if (root instanceof Refusal) return [root];
  const evaluate = (node: AstExpression): Operand => new Interpreter(context).evaluate(node, true);
  const reached: (Operand | undefined)[] = [];
  const nodes: (AstExpression | null)[] = [root];
  for (const node of nodes) {
    // Their parts cannot be calculated apart from the names that they declare.
    if (node?.type === "LetExpression" || node?.type === "LambdaExpression") return [undefined];
    if (!node || !("arguments" in node)) continue;
    const name = "operator" in node ? node.operator : node.callee.type === "Identifier" ? calleeName(node) : "";
    const [tested, , summed] = node.arguments;
    if (name.endsWith("IF")) {
      if (REACHING.test(name) && tested && summed) reached.push(shapedLike(evaluate(tested), evaluate(summed)));
    } else if (REACHING.test(name)) reached.push(evaluate(node));
    for (const operand of node.arguments) nodes.push(operand);
  }
  return reached;
}
