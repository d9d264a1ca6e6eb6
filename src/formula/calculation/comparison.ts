import type { Cell } from "../../cells/grid";
import { plainNumber } from "./values";

export type Plain = Cell | null;

const RANKS: Record<string, number> = { number: 0, string: 1, boolean: 2 };
const alphabet = new Intl.Collator("en", { sensitivity: "accent" });

/** Excel's order: numbers to 15 digits, then text in any letter case, then FALSE and TRUE. An empty cell fits any kind. */
export function compare(left: Plain, right: Plain): number {
  const first = left ?? emptyLike(right);
  const second = right ?? emptyLike(left);
  if (first === second) return 0;
  if (typeof first !== typeof second) return RANKS[typeof first] - RANKS[typeof second];
  if (typeof first === "string") return alphabet.compare(first, second as string);
  const difference = Number(first) - Number(second);
  const isClose = Math.abs(difference) < 1e-14 * Math.abs(Number(first));
  return isClose && Number(first).toPrecision(15) === Number(second).toPrecision(15) ? 0 : difference;
}

function emptyLike(other: Plain): Cell {
  return typeof other === "string" ? "" : typeof other === "boolean" ? false : 0;
}

export const COMPARISONS: Record<string, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export const hasWildcards = (text: string): boolean => /[*?~]/.test(text);

/** Tests a whole text against a pattern with * and ?, in any letter case. Unlike a RegExp, it cannot backtrack for ever. */
export function textMatcher(pattern: string): (text: string) => boolean {
  const wanted = pattern.toLowerCase();
  if (!hasWildcards(wanted)) return (text) => text.toLowerCase() === wanted;
  const parts = wanted.match(/~[*?~]|[^]/g)!;
  return (given) => {
    const text = given.toLowerCase();
    let [part, place, star, resume] = [0, 0, -1, 0];
    while (place < text.length) {
      if (parts[part] === "*") [star, resume] = [part++, place];
      else if (parts[part] === "?" || parts[part]?.at(-1) === text[place]) [part, place] = [part + 1, place + 1];
      else if (star >= 0) [part, place] = [star + 1, ++resume];
      else return false;
    }
    return parts.slice(part).every((rest) => rest === "*");
  };
}

/** A criterion of SUMIF and its kin, such as 5, "<=5", "<>" or "North*". Null if it reads otherwise in other languages. */
export function criterionTest(criterion: Plain): ((value: Plain) => boolean) | null {
  const [, operator = "", text] = typeof criterion === "string" ? /^(<>|<=|>=|<|>|=)?([^]*)$/.exec(criterion)! : [];
  const spelled = text !== undefined && /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
  const wanted = text === undefined ? (criterion ?? 0) : (spelled ?? plainNumber(text) ?? text);
  const isOrdered = operator !== "" && operator !== "=" && operator !== "<>";
  if (typeof wanted === "string" && (isOrdered ? /\d/ : /^[$€£]?\d[\d ]*[,./:-][\d ,./:-]+$/).test(wanted)) return null;
  if (isOrdered) return (value) => typeof value === typeof wanted && COMPARISONS[operator](compare(value, wanted));

  const matches = typeof wanted === "string" ? textMatcher(wanted) : undefined;
  const equals = (value: Plain): boolean => {
    if (wanted === "") return value === null || (operator === "" && value === "");
    if (matches) return typeof value === "string" && matches(value);
    const read = typeof value === "string" && operator !== "<>" ? plainNumber(value) : value;
    return typeof read === typeof wanted && compare(read, wanted) === 0;
  };
  return operator === "<>" ? (value) => !equals(value) : equals;
}
