import { type Token, isFunction, isRange, isReference, isWhitespace, tokenTypes, tokenize } from "@borgar/fx";
import { parseFormula } from "../../formula/syntax";
import { functionPrefix } from "./newer-functions";

const STORED_HDQP = "_xldudf_HDQP_";

/** The operators # and @ are stored as calls. What stands for the two brackets of each: */
const OPERATOR_FUNCTIONS = new Map<string | undefined, [string, string]>([
  ["_XLFN.ANCHORARRAY", ["", "#"]],
  ["_XLFN.SINGLE", ["@", ""]],
]);

/** An open bracket, the function that it belongs to, and the LET or LAMBDA names declared in it so far. */
interface Scope {
  name: string;
  argument: number;
  declared: Set<string>;
}

interface Step {
  token: Token;
  previous?: string;
  next?: string;
  /** The brackets around the token, innermost last. A bracket itself lies outside its pair. */
  scopes: Scope[];
}

function* walk(formula: string): Generator<Step> {
  const tokens = tokenize(formula).filter((token) => token.type !== tokenTypes.FX_PREFIX);
  const scopes: Scope[] = [];
  let previous: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + (isWhitespace(tokens[index + 1]) ? 2 : 1)];
    if (token.value === ")" || token.value === "}") scopes.pop();
    yield { token, previous: previous?.value, next: next?.value, scopes };
    if (token.value === "(" || token.value === "{") {
      const name = previous && isFunction(previous) ? previous.value.toUpperCase() : "";
      scopes.push({ name, argument: 0, declared: new Set() });
    }
    if (token.value === "," && scopes.length > 0) scopes[scopes.length - 1].argument++;
    if (!isWhitespace(token)) previous = token;
  }
}

/** A typed formula as Excel stores it: no "=", and prefixes on HDQP's functions, newer ones and parameters. */
export function toStoredFormula(formula: string): string {
  let stored = "";
  /** For each "@" before a call, the depth at which that call ends. */
  const singles: number[] = [];
  for (const step of walk(formula)) {
    const { token, previous, next, scopes } = step;
    let text = isFunction(token) || token.type === tokenTypes.REF_NAMED ? storedName(step) : token.value;
    if (isReference(token) && next === "#") text = `_xlfn.ANCHORARRAY(${text})`;
    if (previous === "@" && !isWhitespace(token)) {
      text = `_xlfn.SINGLE(${text}`;
      if (isFunction(token) || token.value === "(") singles.push(scopes.length);
      else text += ")";
    }
    if (token.value === ")" && singles.at(-1) === scopes.length) {
      singles.pop();
      text += ")";
    }
    if (token.value !== "#" && token.value !== "@") stored += text;
  }
  return stored;
}

function storedName({ token, previous, next, scopes }: Step): string {
  const name = token.value.toUpperCase();
  const scope = scopes.at(-1);
  const isWholeArgument = (previous === "(" || previous === ",") && next === ",";
  if (scope && isWholeArgument && (scope.name === "LAMBDA" || (scope.name === "LET" && scope.argument % 2 === 0)))
    scope.declared.add(name);
  if (scopes.some(({ declared }) => declared.has(name))) return `_xlpm.${token.value}`;
  if (!isFunction(token)) return token.value;
  if (name.startsWith("HDQP.")) return STORED_HDQP + name.slice("HDQP.".length);
  return functionPrefix(name) ? functionPrefix(name) + name : token.value;
}

/** A stored formula as a person would type it. */
export function fromStoredFormula(stored: string): string {
  if (!/_xl/i.test(stored)) return `=${stored.replace(/^=/, "")}`;
  let typed = "=";
  /** What stands for each bracket that is still to close. */
  const closers: string[] = [];
  for (const { token, previous } of walk(stored)) {
    if (token.value === "(") {
      const [opener, closer] = OPERATOR_FUNCTIONS.get(previous?.toUpperCase()) ?? ["(", ")"];
      typed += opener;
      closers.push(closer);
    } else if (token.value === ")") typed += closers.pop() ?? ")";
    else if (!isFunction(token) && token.type !== tokenTypes.REF_NAMED) typed += token.value;
    else if (!OPERATOR_FUNCTIONS.has(token.value.toUpperCase())) typed += typedName(token.value);
  }
  return typed;
}

function typedName(stored: string): string {
  const name = stored.replace(/^(_xl(fn|ws|pm)\.)+/i, "");
  const isHdqp = name.toUpperCase().startsWith(STORED_HDQP.toUpperCase());
  return isHdqp ? `HDQP.${name.slice(STORED_HDQP.length).toUpperCase()}` : name;
}

/** The stored names of the HDQP functions that a typed formula calls. */
export function storedHdqpNames(formula: string): string[] {
  if (!/HDQP\./i.test(formula)) return [];
  const calls = [...walk(formula)].filter(({ token }) => isFunction(token));
  return calls.map(storedName).filter((name) => name.startsWith(STORED_HDQP));
}

/** Excel takes a whole file for damaged if it cannot parse one formula. */
export function isWellFormed(formula: string): boolean {
  try {
    return Boolean(parseFormula(formula));
  } catch {
    return false;
  }
}

const TAKES_RANGES =
  /^(SUM(IFS?|PRODUCT|SQ)?|AVERAGE(IFS?)?|COUNT(A|IFS?)?|MIN|MAX|MEDIAN|PRODUCT|(VAR|STDEV)(\.?[PS])?)$/;
const GIVES_ONE_VALUE = /^(ABS|AND|DATE|EXP|IF|IFERROR|ISNUMBER|LN|LOG|LOG10|MOD|NOT|OR|PI|POWER|ROUND|SQRT|TEXT)$/;

/**
 * Whether a formula surely means the same without array evaluation. Excel applies implicit intersection to one that is
 * not stored as an array, so any doubt is settled the other way, which changes no result.
 */
export function isPlainFormula(formula: string): boolean {
  for (const { token, previous, next, scopes } of walk(formula)) {
    const name = token.value.toUpperCase();
    if (isFunction(token) && !TAKES_RANGES.test(name) && !GIVES_ONE_VALUE.test(name)) return false;
    if (token.value === "{" || token.value === "#" || token.value === ":") return false;
    if (!isReference(token) || (isRange(token) && !token.value.includes(":"))) continue;
    const isWholeArgument = (previous === "(" || previous === ",") && (next === ")" || next === ",");
    const scope = scopes.at(-1);
    // The later arguments of SUMIF and its kin include criteria, where a range makes the result an array.
    const takesIt = scope && TAKES_RANGES.test(scope.name) && (scope.argument === 0 || !scope.name.includes("IF"));
    if (!isWholeArgument || !takesIt) return false;
  }
  return true;
}
