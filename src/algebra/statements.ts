// Says what each clause is, and finds its parts. Expressions stay as tokens.
import { indices } from "../linalg/vectors";
import { InputError } from "../solver/errors";
import { MAX_VARIABLES } from "../solver/input/limits";
import { quoted } from "../solver/report/wording";
import { hasSense, isMembership } from "./clauses";
import { after, slip, typed, unsupported } from "./lines";
import { type Token, is, isName, isRelation, splitAt } from "./tokens";
import { type Sense, domainOf, senseOf } from "./words";

export interface Objective {
  sense: Sense;
  /** The word min or max. */
  keyword: Token;
  /** As "profit" in "max profit = 3x". */
  name?: string;
  body: Token[];
}

/** Sides with a relation between each two, or one side alone with what is declared of it. */
export interface Condition {
  label?: string;
  /** Each side is one expression, or a list of names. */
  sides: Token[][][];
  relations: Token[];
  /** Words such as "int". */
  domains: Token[];
}

export interface Statements {
  objective: Objective;
  conditions: Condition[];
}

/** A short list such as "all" may stand for thousands of names, so the length of the text is no limit to them. */
export const MAX_LISTED = 100_000;

export function tooManyListed(place: Token): InputError {
  return slip(place, "The problem lists too many bounds and constraints. State each once.");
}

export const isLoneName = (item: readonly Token[]): boolean => item.length === 1 && isName(item[0]);

function splitLabel(clause: readonly Token[]): [label: Token[], body: Token[]] {
  const colon = clause.findIndex((token) => is(token, ":") || isRelation(token));
  return is(clause[colon], ":") ? [clause.slice(0, colon), clause.slice(colon + 1)] : [[], [...clause]];
}

/** Null for a constraint under a label such as "Max hours:". */
function readObjective(clause: readonly Token[]): Objective | null {
  if (!hasSense(clause)) return null;
  const [label, rest] = splitLabel(clause);
  if (is(rest.at(-2), "→") && senseOf(rest.at(-1))) return objectiveOf(rest.at(-1)!, rest.slice(0, -2));
  if (senseOf(rest[0])) return objectiveOf(rest[0], rest.slice(is(rest[1], ":", ".") ? 2 : 1));
  if (!senseOf(label[0])) return null;
  const relations = rest.filter(isRelation);
  // "Max hours: x = 8" is a constraint, and "Maximise profit: P = 3x" is not.
  const isVerb = /[sz]e$/i.test(label[0].text);
  if (relations.some(({ text }) => text !== "=" || (label.length > 1 && !isVerb))) return null;
  const objective = objectiveOf(label[0], rest);
  return label.length === 2 && !objective.name ? { ...objective, name: label[1].text } : objective;
}

function objectiveOf(keyword: Token, tokens: Token[]): Objective {
  const equals = tokens.findIndex((token) => is(token, "="));
  const head = tokens.slice(0, Math.max(equals, 0));
  // "profit", "total cost" or "f(x, y)"
  const isNamed =
    equals >= 0 && /^(?:n+(?:\(n(?:,n)*\))?)?$/.test(head.map((t) => (isName(t) ? "n" : t.text)).join(""));
  const body = isNamed ? tokens.slice(equals + 1) : tokens;
  const relation = body.find(isRelation);
  if (relation && is(body[0], "(") && body.some((token) => is(token, ","))) {
    throw unsupported(
      keyword,
      `The function ${keyword.text} is not supported. Write a constraint for each of its parts.`,
    );
  }
  if (relation) {
    throw slip(relation, `The objective cannot hold a relation. Start a new line, or put ";", before each constraint.`);
  }
  if (body.length === 0) throw slip(after(tokens.at(-1) ?? keyword), `The objective is missing, as in "min x^2".`);
  return { sense: senseOf(keyword)!, keyword, name: isNamed && head.length === 1 ? head[0].text : undefined, body };
}

const isEllipsis = (item: readonly Token[]): boolean => item.length === 1 && is(item[0], "…");

/** A list with the names that "…" stands for, as in x1, …, x5. */
function fillEllipsis(items: Token[][]): Token[][] {
  const index = items.findIndex(isEllipsis);
  if (index < 0) return items;
  const [dots] = items[index];
  const [first, last] = [-1, 1].map((side) => /^(\D+)(\d+)$/.exec(items[index + side]?.[0].text ?? ""));
  const count = first && last && first[1] === last[1] ? Number(last[2]) - Number(first[2]) - 1 : -1;
  if (!first || count < 0 || count > MAX_VARIABLES || items.slice(index + 1).some(isEllipsis)) {
    throw slip(dots, `Name each variable, or put "…" once between two such as x1 and x5.`);
  }
  const names = indices(count).map((k): Token[] => [
    { ...dots, kind: "name", text: first[1] + (Number(first[2]) + 1 + k) },
  ]);
  return [...items.slice(0, index), ...names, ...items.slice(index + 1)];
}

function readSide(tokens: Token[]): Token[][] {
  if (is(tokens[0], "all") && tokens.length === 2 && is(tokens[1], "variables", "vars")) return [[tokens[0]]];
  const { runs } = splitAt(tokens, (token, _, depth) => depth === 0 && is(token, ","));
  if (runs.length === 1) return runs;
  const items = runs.filter((run) => run.length > 0);
  const stray = items.find((item) => !isLoneName(item) && !isEllipsis(item));
  if (stray) throw slip(after(stray.at(-1)!), `${quoted(typed(stray))} needs a relation: <=, >= or =.`);
  return items.length > 0 ? fillEllipsis(items) : [[]];
}

/** `x in [0, 1]`, `x in {0, 1}`, `x in Z` or `x in R`, in the words of the other conditions. */
function readMembership(names: Token[], word: Token, set: Token[]): Condition {
  const sides = [readSide(names)];
  const domain = { "{0,1}": "binary", Z: "integer", R: "free" }[set.map(({ text }) => text).join("")];
  if (typeof domain === "string") return { sides, relations: [], domains: [{ ...word, text: domain }] };
  const { runs } = splitAt(set.slice(1, -1), (token) => is(token, ","));
  if (!is(set[0], "[", "(") || !is(set.at(-1), "]", ")") || runs.length !== 2) {
    throw slip(set[0] ?? after(word), `Write a range, as in "x in [0, 1]".`);
  }
  const atMost: Token = { ...word, kind: "relation", text: "<=" };
  return { sides: [[runs[0]], ...sides, [runs[1]]], relations: [atMost, atMost], domains: [] };
}

function readComparison(tokens: Token[]): Condition {
  // Before a relation or an operator, and after one, a word such as "free" is a variable's name.
  const isBetweenValues = (other?: Token): boolean => !other || isName(other) || other.kind === "number";
  let [start, end] = [0, tokens.length];
  while (domainOf(tokens[start]) && isBetweenValues(tokens[start + 1])) start++;
  while (end > start && domainOf(tokens[end - 1]) && isBetweenValues(tokens[end - 2])) end--;
  const domains = [...tokens.slice(0, start), ...tokens.slice(end)];
  const body = tokens.slice(start, end < tokens.length && is(tokens[end - 1], "is", "are") ? end - 1 : end);
  const { runs, marks: relations } = splitAt(body, isRelation);
  if (relations.length > 0) return { sides: runs.map(readSide), relations, domains };
  if (domains.length === 0) {
    const remedy = `a relation (<=, >= or =), or "min" or "max" before it`;
    throw slip(after(tokens.at(-1)!), `${quoted(typed(tokens))} needs ${remedy}.`);
  }
  const names = body.filter((token, index) => !is(token, ",") && !(is(body[0], "all") && index === 1));
  const stray = names.length === 0 ? after(domains[0]) : names.find((token) => !isName(token) && !is(token, "…"));
  if (stray) throw slip(stray, `List the variables by name, as in "${domains[0].text} x, y".`);
  return { sides: [fillEllipsis(names.map((name) => [name]))], relations, domains };
}

/** Null for a heading, such as "Constraints". */
function readCondition(clause: readonly Token[]): Condition | null {
  const [label, body] = splitLabel(clause);
  if (label.length === 1 && domainOf(label[0]) && !body.some(isRelation)) return readComparison([...label, ...body]);
  if (body.length === 0 || (body.length === 1 && is(body[0], "constraints", "bounds", "end"))) return null;
  const word = body.some(isRelation) ? -1 : body.findIndex(isMembership);
  const condition =
    word < 0 ? readComparison(body) : readMembership(body.slice(0, word), body[word], body.slice(word + 1));
  checkRelations(condition);
  return { ...condition, label: label.length > 0 ? typed(label) : undefined };
}

function checkRelations({ sides, relations }: Condition): void {
  relations.forEach((relation, index) => {
    const shown = quoted(typed([relation]));
    if (is(relation, "≠")) throw unsupported(relation, `${shown} is not supported. Use <=, >= or =.`);
    if (sides[index][0].length === 0) throw slip(relation, `Something is missing before ${shown}.`);
    if (sides[index + 1][0].length === 0) throw slip(after(relation), `Something is missing after ${shown}.`);
    if (relation.text !== relations[0].text) {
      throw slip(relation, `The relations of a chain must be alike, as in 0 <= x <= 1. Put ";" between constraints.`);
    }
    const [number, name] = sides[index][0];
    const mayStartAnother = index > 0 && number.kind === "number" && isName(name) && name.start > number.end;
    if (mayStartAnother && sides[index - 1].flat().some(isName)) {
      throw slip(
        name,
        `This may start another constraint, or multiply ${quoted(typed([number]))}. Put ";" or * before it.`,
      );
    }
    if (sides[index].length > 1 && sides[index + 1].length > 1) {
      throw slip(relation, "Only one side of a relation may be a list.");
    }
  });
}

export function readStatements(clauses: readonly Token[][]): Statements {
  let objective: Objective | undefined;
  const conditions: Condition[] = [];
  let listed = 0;
  for (const clause of clauses) {
    const found = readObjective(clause);
    if (found && objective) {
      const first = `line ${objective.keyword.line.number}`;
      throw slip(found.keyword, `There is an objective in ${first} already, and a problem has only one.`);
    }
    const condition = found ? null : readCondition(clause);
    if (condition) conditions.push(condition);
    if ((listed += condition?.sides.flat().length ?? 0) > MAX_LISTED) throw tooManyListed(clause[0]);
    objective ??= found ?? undefined;
  }
  if (objective) return { objective, conditions };
  const remedy = `Start with "min" or "max", as in "min x^2 + y^2; x + y >= 1".`;
  if (clauses.length === 0) throw new InputError(`The problem is empty. ${remedy}`);
  throw slip(clauses[0][0], `The problem has no objective. ${remedy}`);
}
