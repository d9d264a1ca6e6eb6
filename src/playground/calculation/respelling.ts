import { type Token, isWhitespace, tokenTypes, tokenize } from "@borgar/fx";
import type { Injector } from "@univerjs/core";
import { IDefinedNamesService, Lexer } from "@univerjs/engine-formula";

const CONSTANT_AFTER_OPERATOR = /.[-+*/^&<>=][\s(]*\{/;
const WRAPPED: Record<string, string> = { "{": "CHOOSE(1,{", "}": "})" };
const ARITHMETIC = /^[-+*/^&%@]$/;

/** Spells what Univer misreads in a way that it can read. Only its calculation sees the change. */
export function respellFormulas(injector: Injector): void {
  const lexer = injector.get(Lexer);
  const names = injector.get(IDefinedNamesService);
  const build = lexer.treeBuilder.bind(lexer);
  lexer.treeBuilder = (formula, ...rest) => {
    const readable = CONSTANT_AFTER_OPERATOR.test(formula) ? wrapConstants(formula) : formula;
    return build(names.getAllDefinedNamesIsEmpty() ? readable : bracketNames(readable), ...rest);
  };
}

/** Univer cannot read `2*{1,2}`, but can read `2*CHOOSE(1,{1,2})`. */
function wrapConstants(formula: string): string {
  return tokenize(formula)
    .map(({ type, value }) => (type === "operator" && WRAPPED[value]) || value)
    .join("");
}

/** Univer takes `-Rate` for one unknown name, and pastes a name's formula in without brackets. */
function bracketNames(formula: string): string {
  const tokens = tokenize(formula);
  const beside = (index: number, step: number): Token | undefined =>
    tokens[index + (isWhitespace(tokens[index + step]) ? 2 * step : step)];
  return tokens
    .map(({ type, value }, index) => {
      if (type !== tokenTypes.REF_NAMED) return value;
      const neighbours = [beside(index, -1), beside(index, 1)].map((token) => token?.value ?? "");
      const isOperand = neighbours.some((text) => ARITHMETIC.test(text)) && !neighbours.includes(":");
      return isOperand && neighbours[1] !== "#" ? `(${value})` : value;
    })
    .join("");
}
