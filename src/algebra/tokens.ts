import { quoted } from "../solver/report/wording";
import { type Line, type Place, slip } from "./lines";

export interface Token extends Place {
  /** A "link" is "subject to" or the like. Any character that means nothing here is a symbol too. */
  kind: "number" | "name" | "relation" | "link" | "symbol";
  /** In one spelling: "<=" for "≤", "x1" for "x₁", and for a number, what `Number` reads. */
  text: string;
}

const NUMBER = /[$£€¥]?(\d+\.?\d*|\.\d+)(?:[eE]([-+−]?\d+))?(\s?%)?/y;
const THOUSANDS = /[$£€¥]?([1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?)(?!\d|,\d)()(\s?%)?/y;
const RELATION_AHEAD = /[^,;<>=≤≥]*[<>=≤≥]/y;
const SPACE = /[\s\u200B-\u200F\u202A-\u202E\u2060]+/y;
const LINK =
  /(?:subject(?:ed)?\s+to(?:\s+the(?:\s+following)?\s+(?:constraint|condition|restriction)s?)?|such\s+that|s\.\s?t(?:o|\.c)?)(?![\p{L}\d_])\.?/iuy;

const PATTERNS: [RegExp, Token["kind"], (found: string) => string][] = [
  [LINK, "link", () => "s.t."],
  [/non[- ]?negative\b/iy, "name", () => "nonnegative"],
  [/∞|inf(?:inity)?(?![\p{L}\d_₀-₉])/iuy, "symbol", () => "∞"],
  // x(1) and x[1] are subscripts too. Read as products, they would make one variable of all.
  [/\p{L}(?:_?\{\d+(?:,\d+)*\}|\[\d+(?:,\d+)*\]|\(\d+(?:,\d+)*\))/uy, "name", plainName],
  [/(?!ᵀ)\p{L}(?:(?!ᵀ)[\p{L}\p{M}\d_₀-₉])*/uy, "name", plainName],
  [/<>|!=|≠/y, "relation", () => "≠"],
  [/< ?=|=<|[<≤⩽≦]/y, "relation", () => "<="],
  [/> ?=|=>|[>≥⩾≧]/y, "relation", () => ">="],
  [/==?/y, "relation", () => "="],
  [/--?>|→/y, "symbol", () => "→"],
  [/\*\*|[\^ˆ]/y, "symbol", () => "^"],
  [/[*·⋅∙×∗]/y, "symbol", () => "*"],
  [/[/÷⁄∕]/y, "symbol", () => "/"],
  [/[-−–—‒‑‐]/y, "symbol", () => "-"],
  [/\.{3}|…/y, "symbol", () => "…"],
  [/[¼-¾⅐-⅞]/y, "number", fraction],
  [/⁻?[⁰¹²³⁴-⁹]+/y, "symbol", (found) => `^${found.normalize("NFKC").replace("−", "-")}`],
  [/./suy, "symbol", (found) => found],
];

function plainName(found: string): string {
  return found
    .normalize("NFKC")
    .replace(/[([{)\]}]/g, "")
    .replace(/(?<=\p{L})_(?=\d)/gu, "")
    .replaceAll(",", "_");
}

function fraction(found: string): string {
  const [above, below] = found.normalize("NFKC").split("⁄");
  return String(Number(above) / Number(below));
}

function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** A comma between digits groups thousands, or parts two constraints. Where it could do both or neither, it is refused. */
function readNumber(line: Line, start: number, followsRelation: boolean, notes: string[]): Token | null {
  const plain = matchAt(NUMBER, line.text, start);
  if (!plain) return null;
  const grouped = matchAt(THOUSANDS, line.text, start);
  const [found, digits, exponent, percent] = grouped ?? plain;
  const end = start + found.length;
  const parts = followsRelation && matchAt(RELATION_AHEAD, line.text, grouped ? end : end + 1) !== null;
  if (grouped && parts) {
    const remedy = "Leave the comma out of a number, or put a space after it.";
    throw slip({ line, start, end }, `${quoted(found)} may be one number, or end a constraint. ${remedy}`);
  }
  const isInSet = /[[{]/.test(line.text[start - 1] ?? "") && /^,[\d.]+[\]}]/.test(line.text.slice(end, end + 20));
  if (!parts && !isInSet && /^,\d/.test(line.text.slice(end, end + 2))) {
    throw slip(
      { line, start: end, end },
      "Write decimals with a point, as in 0.5, and put a space after other commas.",
    );
  }
  // Moving the exponent keeps 7% equal to 0.07, which dividing by 100 does not.
  const power = Number(exponent?.replace("−", "-") ?? 0) - (percent ? 2 : 0);
  const text = String(Number(`${digits.replaceAll(",", "")}e${Math.max(-1e6, Math.min(power, 1e6))}`));
  if (grouped && /^\d+,\d{3}$/.test(found)) notes.push("A comma in a number is read as grouping thousands.");
  return { kind: "number", text, line, start, end };
}

function readOther(line: Line, start: number): Token {
  for (const [pattern, kind, spell] of PATTERNS) {
    const found = matchAt(pattern, line.text, start)?.[0];
    if (found) return { kind, text: spell(found), line, start, end: start + found.length };
  }
  throw new Error("The last pattern matches any character.");
}

export function tokenise(line: Line, notes: string[]): Token[] {
  const tokens: Token[] = [];
  let followsRelation = false;
  for (let start = 0; ; start = tokens.at(-1)!.end) {
    start += matchAt(SPACE, line.text, start)?.[0].length ?? 0;
    if (start >= line.text.length) return tokens;
    const token: Token = readNumber(line, start, followsRelation, notes) ?? readOther(line, start);
    const isSuperscript = token.text.length > 1 && token.text[0] === "^";
    if (isSuperscript) tokens.push({ ...token, text: "^" }, { ...token, kind: "number", text: token.text.slice(1) });
    else tokens.push(token);
    followsRelation = isRelation(token) || (followsRelation && token.kind !== "link" && !is(token, ",", ";"));
  }
}

/** Whether a token is one of some symbols or words, in any letter case. */
export function is(token: Token | undefined, ...texts: string[]): boolean {
  return token !== undefined && texts.includes(token.text.toLowerCase());
}

export const isName = (token: Token | undefined): boolean => token?.kind === "name";
export const isRelation = (token: Token | undefined): boolean => token?.kind === "relation";
export const opens = (token: Token | undefined): boolean => is(token, "(", "[", "{");
export const closes = (token: Token | undefined): boolean => is(token, ")", "]", "}");
export const endsValue = (token: Token | undefined): boolean =>
  isName(token) || token?.kind === "number" || closes(token);

/** A name such as "hours", as opposed to "x" or "w12". */
export const isWord = (token: Token | undefined): boolean => isName(token) && /\p{L}{3}/u.test(token!.text);

/** The runs of tokens between those that pass a test. `depth` counts the brackets around a token. */
export function splitAt(
  tokens: readonly Token[],
  test: (token: Token, index: number, depth: number) => boolean,
): { runs: Token[][]; marks: Token[] } {
  const runs: Token[][] = [[]];
  const marks: Token[] = [];
  let depth = 0;
  tokens.forEach((token, index) => {
    depth = Math.max(0, depth + Number(opens(token)) - Number(closes(token)));
    if (!test(token, index, depth)) return void runs.at(-1)!.push(token);
    marks.push(token);
    runs.push([]);
  });
  return { runs, marks };
}
