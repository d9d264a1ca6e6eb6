import {
  type AstExpression,
  type CallExpression,
  type LetExpression,
  isReference,
  parse,
  parseA1Ref,
  stringifyA1Ref,
  tokenize,
} from "@borgar/fx";
import { type FunctionName, functionNames } from "../cells";
import { sameSheet } from "../workbook/address";
import { WorkbookError } from "../workbook/workbook";

/** Text that is not a formula, or that names something undefined. */
export class UnreadableFormula extends WorkbookError {}

/** What the names of enclosing LETs and LAMBDAs stand for, by lower-case name. A LAMBDA's parameter has no value. */
export type Scope = ReadonlyMap<string, { node: AstExpression | null; scope: Scope } | "parameter">;

export interface FoundCall {
  name: FunctionName;
  /** Null where an argument is skipped. */
  arguments: (AstExpression | null)[];
  scope: Scope;
}

/** These prepare a problem's inputs or work on its answer, so selecting one must not unload the problem. */
const DATA_FUNCTIONS: readonly FunctionName[] = [
  "RETURNS",
  "MEAN",
  "COV",
  "CORR2COV",
  "NEARESTCOV",
  "BLACKLITTERMAN",
  "SHARES",
];

export function posesProblem(name: FunctionName): boolean {
  return !DATA_FUNCTIONS.includes(name);
}

const MODEL_FUNCTIONS: readonly FunctionName[] = ["PORTFOLIO", "WEIGHTS", "FRONTIER", "DOWNSIDE", "BACKTEST", "LSQ"];

/** Where Q stands among a function's arguments; null if it takes no Q, c, A and b. */
export function problemStart(name: FunctionName): number | null {
  if (!posesProblem(name) || MODEL_FUNCTIONS.includes(name)) return null;
  return name === "CHECK" ? 1 : 0;
}

export function parseFormula(formula: string): AstExpression {
  try {
    const tokens = tokenize(formula);
    if (tokens.some((token) => token.unterminated)) throw new SyntaxError("A quote is not closed.");
    const node = parse(tokens);
    if (node) return node;
  } catch (cause) {
    throw new UnreadableFormula(`${formula} is not a range, a value or a formula.`, { cause });
  }
  throw new UnreadableFormula("The formula is empty.");
}

/** A function's name in capitals, without the prefixes that it has in a file. */
export function calleeName({ callee }: CallExpression): string {
  return callee.name
    .toUpperCase()
    .replace(/^(_XLFN\.|_XLWS\.)+/, "")
    .replace(/^_XLDUDF_HDQP_/, "HDQP.");
}

export function hdqpFunction(callee: string): FunctionName | undefined {
  return functionNames.find((name) => callee === `HDQP.${name}`);
}

/** The scope of each declaration of a LET, and last that of its body. */
export function letScopes({ declarations }: LetExpression, outer: Scope): Scope[] {
  const scopes = [outer];
  for (const [index, { id, init }] of declarations.entries()) {
    scopes.push(new Map(scopes[index]).set(id.name.toLowerCase(), { node: init, scope: scopes[index] }));
  }
  return scopes;
}

/** The outermost, then leftmost, call in a formula that poses a problem; null if there is none. */
export function findProblemCall(formula: string): FoundCall | null {
  if (!/HDQP[._]/i.test(formula)) return null;
  const queue: [AstExpression | null, Scope][] = [[parseFormula(formula), new Map()]];
  for (const [node, scope] of queue) {
    if (node?.type === "CallExpression") {
      const name = hdqpFunction(calleeName(node));
      if (name && posesProblem(name)) return { name, arguments: node.arguments, scope };
    }
    if (node?.type === "LetExpression") {
      const scopes = letScopes(node, scope);
      queue.push([node.body, scopes[node.declarations.length]]);
      node.declarations.forEach(({ init }, index) => queue.push([init, scopes[index]]));
    } else if (node && "arguments" in node) {
      for (const operand of node.arguments) queue.push([operand, scope]);
    }
  }
  return null;
}

/** Any text as a formula's literal. */
export function quoteText(text: string): string {
  // Excel takes at most 255 characters in one literal.
  const parts = text.match(/[^]{1,255}/gu) ?? [""];
  return parts.map((part) => `"${part.replaceAll('"', '""')}"`).join("&");
}

/** A call from its arguments' texts, "" standing for a skipped one. */
export function callFormula(name: FunctionName, texts: readonly string[]): string {
  const given = [...texts];
  while (given.at(-1) === "") given.pop();
  return `=HDQP.${name}(${given.join(", ")})`;
}

/** A formula as it is best written on a sheet: without that sheet's name in its ranges. */
export function writtenOn(sheet: string, formula: string): string {
  const shortened = tokenize(formula).map((token) => {
    const reference = isReference(token) ? parseA1Ref(token.value) : undefined;
    const isOwn = reference?.context?.length === 1 && sameSheet(reference.context[0], sheet);
    return isOwn && "range" in reference ? stringifyA1Ref({ range: reference.range }) : token.value;
  });
  return shortened.join("");
}
