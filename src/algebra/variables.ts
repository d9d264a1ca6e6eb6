// Settles which variables a problem has, and rewrites its statements so that each name in them is one of those.
import { MAX_VARIABLES } from "../solver/input/limits";
import { joined, listOf, quoted, withCommas } from "../solver/report/wording";
import { slip, typed } from "./lines";
import { lostSquares, refuseExponents, refuseRemarks } from "./lookalikes";
import { type Condition, MAX_LISTED, type Statements, isLoneName, tooManyListed } from "./statements";
import { type Token, is, isName, isWord } from "./tokens";
import { isCall } from "./words";

export const MAX_NAME_LENGTH = 64;
const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });

export interface Variables extends Statements {
  /** Each variable's first appearance, in natural order. */
  variables: Token[];
}

/** The names among some tokens, less those of functions. */
function namesIn(tokens: readonly Token[]): Token[] {
  return tokens.filter((token, index) => isName(token) && !isCall(token, tokens[index + 1]));
}

function namesByStatement({ objective, conditions }: Statements): Token[][] {
  return [namesIn(objective.body), ...conditions.map(({ sides }) => sides.flat().flatMap(namesIn))];
}

function rewrite({ objective, conditions }: Statements, change: (name: Token) => Token[]): Statements {
  const within = (tokens: Token[]): Token[] =>
    tokens.flatMap((token, index) => (isName(token) && !isCall(token, tokens[index + 1]) ? change(token) : token));
  return {
    objective: { ...objective, body: within(objective.body) },
    conditions: conditions.map((each) => ({ ...each, sides: each.sides.map((side) => side.map(within)) })),
  };
}

/** As in Excel, X and x are one name, unless a line uses both. */
function foldCase(statements: Statements, notes: string[]): Statements {
  const { name } = statements.objective;
  const first = new Map<string, string>();
  const distinct = new Set<string>();
  namesByStatement(statements).forEach((names, index) => {
    const here = new Map<string, string>();
    for (const text of [...(index === 0 && name ? [name] : []), ...names.map((token) => token.text)]) {
      const key = text.toLowerCase();
      if (!first.has(key)) first.set(key, text);
      if ((here.get(key) ?? text) !== text) distinct.add(key);
      here.set(key, text);
    }
  });
  return rewrite(statements, (token) => {
    const key = token.text.toLowerCase();
    const text = first.get(key)!;
    if (text === token.text) return [token];
    notes.push(`${text} and ${token.text} are read as ${distinct.has(key) ? "two variables" : "one variable"}.`);
    return [distinct.has(key) ? token : { ...token, text }];
  });
}

/** Up to two ways to spell a name with some others. */
function spellings(name: string, parts: ReadonlySet<string>): string[][] {
  const upTo: string[][][] = [[[]]];
  for (let end = 1; end <= name.length; end++) {
    const ways = upTo.flatMap((heads, start) =>
      heads.length > 0 && parts.has(name.slice(start, end))
        ? heads.map((head) => [...head, name.slice(start, end)])
        : [],
    );
    upTo.push(ways.slice(0, 2));
  }
  return upTo[name.length];
}

/** xy is x·y where x and y stand alone elsewhere. */
function splitProducts(statements: Statements, notes: string[]): Statements {
  const alone = new Set<string>();
  const factors = new Map<string, string[]>();
  for (const token of namesByStatement(statements)
    .flat()
    .sort((first, second) => first.text.length - second.text.length)) {
    const { text } = token;
    if (alone.has(text) || factors.has(text)) continue;
    if (text.length > MAX_NAME_LENGTH) throw slip(token, `A name may have ${MAX_NAME_LENGTH} characters at most.`);
    const ways = text === statements.objective.name ? [] : spellings(text, alone);
    if (ways.length > 1) {
      const readings = ways.map((way) => way.join("*"));
      throw slip(token, `${quoted(text)} may be ${joined(readings, "or")}. Write the one that you mean.`);
    }
    const [, left, right] = /^(\p{L}\d*)(\p{L}\d*)$/u.exec(text) ?? [];
    if (ways.length === 0 && (alone.has(left) || alone.has(right))) {
      notes.push(`${text} is read as one variable. For a product, write ${left}*${right}.`);
    }
    if (ways.length === 0) alone.add(text);
    else factors.set(text, ways[0]);
  }
  return rewrite(statements, (token) => factors.get(token.text)?.map((text) => ({ ...token, text })) ?? [token]);
}

/** Whether a condition only declares some names, or sets them against numbers. */
function isAboutNames({ sides }: Condition): boolean {
  const named = sides.filter((side) => side.some((item) => namesIn(item).length > 0));
  return named.length === 1 && named[0].every(isLoneName);
}

/** In bounds and declarations, "all" is every variable, and x or xi is x1, x2 and so on, unless it is a variable too. */
function expandFamilies(statements: Statements, notes: string[]): Statements {
  const { objective, conditions } = statements;
  const others = namesByStatement({ objective, conditions: conditions.filter((each) => !isAboutNames(each)) });
  const used = new Set(others.flat().map(({ text }) => text));
  const stemOf = (name: string): string => name.replace(/(?<=.)_?[ijk]{1,2}$/, "");
  const families = new Map<string, string[]>();
  for (const name of used) {
    const stem = /^(\D+)\d[\d_]*$/.exec(name)?.[1];
    if (stem) (families.get(stem) ?? families.set(stem, []).get(stem)!).push(name);
  }
  let count = 0;
  const members = (name: Token): Token[][] => {
    const family = is(name, "all") ? [...used] : (families.get(name.text) ?? families.get(stemOf(name.text)));
    if (!family?.length || used.has(name.text) || name.text === objective.name) return [[name]];
    if ((count += family.length) > MAX_LISTED) throw tooManyListed(name);
    if (!is(name, "all")) notes.push(`${name.text} is read as each of ${listOf(family)}.`);
    return family.filter((text) => text !== objective.name).map((text) => [{ ...name, text }]);
  };
  const expand = (side: Token[][]): Token[][] => side.flatMap((item) => (isLoneName(item) ? members(item[0]) : [item]));
  return {
    objective,
    conditions: conditions.map((each) => (isAboutNames(each) ? { ...each, sides: each.sides.map(expand) } : each)),
  };
}

export function findVariables(given: Statements, notes: string[]): Variables {
  const folded = foldCase(given, notes);
  refuseRemarks(folded, namesByStatement(folded).flat());
  const statements = expandFamilies(splitProducts(folded, notes), notes);
  const { objective } = statements;
  const [inObjective, ...inConditions] = namesByStatement(statements);
  const circular = inObjective.find(({ text }) => text === objective.name);
  if (circular) throw slip(circular, `${circular.text} names the objective, so it cannot be a variable in it too.`);

  const counts = new Map<string, number>();
  const variables: Token[] = [];
  for (const name of [inObjective, ...inConditions].flat()) {
    if (!counts.has(name.text) && name.text !== objective.name && variables.push(name) > MAX_VARIABLES) {
      throw slip(name, `The problem has more variables than the limit of ${withCommas(MAX_VARIABLES)}.`);
    }
    counts.set(name.text, (counts.get(name.text) ?? 0) + 1);
  }
  refuseExponents(statements, counts);
  notes.push(...lostSquares(counts));
  const strays = inConditions.flat().filter(({ text }) => counts.get(text) === 1 && text !== objective.name);
  if (strays.length > 0) {
    const names = listOf(strays.map(({ text }) => text));
    notes.push(`${names} ${strays.length > 1 ? "appear" : "appears"} only once, and not in the objective.`);
  }
  return {
    ...statements,
    variables: variables.sort((first, second) => NATURAL_ORDER.compare(first.text, second.text)),
  };
}

/** What results call a variable: x1 however it was typed, but stock_1 as it was. */
export function shownName(token: Token): string {
  const spelled = typed([token]);
  return isWord(token) && spelled.replace(/_(?=\d)/g, "") === token.text ? spelled : token.text;
}
