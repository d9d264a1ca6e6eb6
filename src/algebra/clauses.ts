// Cuts the text into clauses, each of which is an objective, a constraint or a declaration.
import { quoted } from "../solver/report/wording";
import { type Line, typed } from "./lines";
import { type Token, endsValue, is, isName, isRelation, isWord, opens, splitAt, tokenise } from "./tokens";
import { domainOf, senseOf } from "./words";

const hasRelation = (tokens: readonly Token[]): boolean => tokens.some(isRelation);
const isLone = (tokens: readonly Token[] | undefined): boolean =>
  tokens?.length === 1 && (isName(tokens[0]) || is(tokens[0], "…"));

/** Whether a clause starts with min or max, perhaps after a label, or ends in "→ min". */
export function hasSense(tokens: readonly Token[]): boolean {
  const afterLabel = tokens[tokens.findIndex((token) => is(token, ":")) + 1];
  return Boolean(senseOf(tokens[0]) ?? senseOf(afterLabel) ?? (is(tokens.at(-2), "→") && senseOf(tokens.at(-1))));
}

/** Where a last "(1)" starts, with any dots or dashes that lead to it; otherwise the end. */
function numberStart(tokens: readonly Token[]): number {
  const [open, number, close] = tokens.slice(-3);
  if (!is(close, ")") || !is(open, "(") || !/^\d+$/.test(number.text)) return tokens.length;
  let start = tokens.length - 3;
  while (is(tokens[start - 1], "…", ".", "-", "→")) start--;
  const [before, leader] = [tokens[start - 1], typed(tokens.slice(start, -3))];
  if (!endsValue(before)) return tokens.length;
  // One dash is a minus, and so are two with a space between.
  return (leader === "" ? open.start > before.end && !isWord(before) : /[….→>]|\S\S/.test(leader))
    ? start
    : tokens.length;
}

/** Without a last "for all i" or "∀ i, j", which a bound such as xi >= 0 means anyway. */
function withoutForAll(tokens: Token[]): Token[] {
  let start = tokens.length;
  while (is(tokens[start - 1], "i", "j", "k", ",")) start--;
  const words = is(tokens[start - 1], "∀") ? 1 : is(tokens[start - 1], "all") && is(tokens[start - 2], "for") ? 2 : 0;
  return words > 0 && start < tokens.length ? tokens.slice(0, start - words) : tokens;
}

/** Without a bullet or an equation's number, either of which would be read as a factor, and without a full stop. */
function withoutNumbering(tokens: Token[], notes: string[]): Token[] {
  if (tokens.length === 0) return tokens;
  // Among other numbers in brackets, as in (2) x + (3) y, one is a coefficient too.
  const isBracketed = (token: Token, index: number): boolean =>
    token.kind === "number" && is(tokens[index - 1], "(") && is(tokens[index + 1], ")");
  if (tokens.filter(isBracketed).length > 1) return tokens;
  const [{ line, start }] = tokens;
  const lead = /^(?:•|(?:\(\d+\)|\d+[.)])(?=\s+(?:[\p{L}\d(½]|[-−]\S)))/u.exec(line.text.slice(start, start + 40));
  const kept = tokens.filter((token) => token.start >= start + (lead?.[0].length ?? 0));
  const body = kept.slice(0, numberStart(kept));
  if (tokens.length - body.length > Number(is(tokens[0], "•")))
    notes.push("Numbers such as (1) or 1. are read as numbering lines.");
  return is(body.at(-1), ".") ? body.slice(0, -1) : body;
}

/** Whether a line is the rest of the one before. Two whole constraints are never joined, whatever dangles from one. */
function continues(before: readonly Token[], isWhole: boolean, next: readonly Token[]): boolean {
  if (hasSense(next) || next[0].kind === "link") return false;
  if (senseOf(before[0]) && before.length <= 2 && (before.length === 1 || is(before[1], ":"))) return true;
  if (isRelation(next[0])) return !isWhole;
  return (is(before.at(-1), "+", "-", "*", "/") || is(next[0], "+")) && !(isWhole && hasRelation(next));
}

/** The lines' tokens, parted at semicolons, and joined where a sum runs on. */
export function readSentences(lines: readonly Line[], notes: string[]): Token[][] {
  const sentences: Token[][] = [];
  let isWhole = false;
  let openRow = Infinity;
  for (const line of lines) {
    const { runs } = splitAt(tokenise(line, notes), (token) => is(token, ";"));
    runs.forEach((typedRun, index) => {
      const run = withoutForAll(withoutNumbering(typedRun, notes));
      if (run.length === 0) return;
      const joins = index === 0 && line.row > openRow && continues(sentences.at(-1)!, isWhole, run);
      if (joins) for (const token of run) sentences.at(-1)!.push(token);
      else sentences.push(run);
      isWhole = (joins && isWhole) || hasRelation(run) || hasSense(run);
      openRow = index === runs.length - 1 ? line.row : Infinity;
    });
  }
  return withoutTitle(sentences, notes);
}

/** A first line of words is a title if the objective comes later. */
function withoutTitle(sentences: Token[][], notes: string[]): Token[][] {
  const [first, ...rest] = sentences;
  if (!rest.some(hasSense) || first.some((token) => isRelation(token) || is(token, "+", "*", "^"))) return sentences;
  if (first.some(domainOf) || !first.some((token) => isWord(token) && !senseOf(token))) return sentences;
  if (hasSense(first)) {
    const names = new Set(rest.flat().map(({ text }) => text));
    if (first.some((token) => !senseOf(token) && (!isName(token) || names.has(token.text)))) return sentences;
  }
  notes.push(`${quoted(typed(first))} is read as a title.`);
  return rest;
}

/** Parts a sentence at "subject to". The short words for it may also be names, or words of a label. */
function splitAtLinks(tokens: readonly Token[]): Token[][] {
  const labelEnd = tokens.findIndex((token) => is(token, ":") || isRelation(token));
  return splitAt(tokens, (token, index) => {
    if (token.kind === "link") return true;
    if (!is(token, "st", "where", "with")) return false;
    const [before, next] = [tokens[index - 1], tokens[index + 1]];
    const isValueNext = isName(next) || next?.kind === "number" || opens(next);
    if (index === 0) return !next || isValueNext || is(next, ":", "-", ".");
    const isInLabel = index < labelEnd && is(tokens[labelEnd], ":") && !is(next, ":");
    const isClauseNext = isValueNext || is(next, ":") || (is(next, "-") && labelEnd > index);
    return isClauseNext && !isInLabel && (endsValue(before) || is(before, ",")) && !senseOf(before);
  }).runs.map((run) => (is(run[0], ":", ".") ? run.slice(1) : run));
}

/** How many pieces after `0 <= x` belong to it, as in `0 <= x, y <= 1` and `0 <= x, y`. */
function listedAfter(pieces: readonly Token[][], index: number): number {
  const piece = pieces[index];
  const opening = piece.slice(piece.findIndex((token) => is(token, ":")) + 1);
  const relation = opening.at(-2);
  const isNumber = (tokens: Token[]): boolean => !tokens.some((token) => isName(token) || isRelation(token));
  if (!isName(opening.at(-1)) || !isRelation(relation) || !isNumber(opening.slice(0, -2))) return 0;
  let count = 0;
  while (isLone(pieces[index + count + 1])) count++;
  const next = pieces[index + count + 1];
  if (!next || !isName(next[0]) || !isRelation(next[1])) return count;
  return next[1].text === relation!.text && relation!.text !== "=" && isNumber(next.slice(2)) ? count + 1 : 0;
}

/** Parts clauses at the commas between them, and keeps those within a list of names or a label. */
function splitAtCommas(tokens: readonly Token[], notes: string[]): Token[][] {
  const { runs: pieces, marks } = splitAt(tokens, (token, _, depth) => depth === 0 && is(token, ",", "and"));
  const clauses: Token[][] = [];
  let isOpen = false;
  let listed = 0;
  pieces.forEach((piece, index) => {
    if (piece.length === 0) return;
    const isDomain = piece.every(domainOf);
    const joins = listed > 0 || (isDomain ? clauses.length > 0 : isOpen && !domainOf(piece[0]) && !senseOf(piece[0]));
    if (!joins) clauses.push([]);
    const clause = clauses.at(-1)!;
    if (joins && !isDomain) clause.push({ ...marks[index - 1], kind: "symbol", text: "," });
    for (const token of piece) clause.push(token);
    if (listed === 1 && hasRelation(piece)) notes.push(`In ${quoted(typed(clause))} both limits hold for each name.`);
    listed = listed > 0 ? listed - 1 : listedAfter(pieces, index);
    isOpen = !hasRelation(piece) && !hasSense(piece) && !domainOf(piece.at(-1)) && !piece.some(isMembership);
  });
  return clauses;
}

export function isMembership(token: Token, index: number, tokens: readonly Token[]): boolean {
  return is(token, "∈") || (is(token, "in") && index > 0 && (opens(tokens[index + 1]) || index === tokens.length - 2));
}

export function splitClauses(sentence: readonly Token[], notes: string[]): Token[][] {
  return splitAtLinks(sentence).flatMap((part) => splitAtCommas(part, notes));
}
