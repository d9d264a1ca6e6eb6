// A problem written as algebra, in one cell or in the rows of a range.
import { checkLength, splitRows } from "../algebra/lines";
import { SENSE_WORD } from "../algebra/words";
import { Cells, indices } from "./ranges";

export interface ProblemText {
  text: string;
  /** For each row of the text, that of the range. They differ once a cell holds a line break. */
  rows: number[];
}

const SENSE = new RegExp(`(?:^|[;:\\n>→])[^\\S\\n]*${SENSE_WORD}(?![\\p{L}\\d_])`, "iu");
const RELATION = /[<>=≤≥⩽⩾≦≧]/;
/** Not a hyphen or a slash, which names such as BRK-B and P/E have. */
const OPERATOR = /[+*^²·×]|(?:^|\s)[-−](?:\s|$)/;
const AWAITS_NUMBER = new RegExp(`(?:[-−+*·×/^(:,<>=≤≥⩽⩾≦≧]|\\b${SENSE_WORD})\\s*$`, "i");
const WORDS = /^(?=.*\p{L}{3})\p{L}[\p{L}\d_ ]*$/u;
const KEYWORD = new RegExp(`^(?:${SENSE_WORD}|subject|such|where|with|int|integer|bin|binary|free|all)\\b`, "i");

/** What a row of Q's range holds. Its numbers are loose unless its text has a place for them. */
function survey(cells: Cells, row: number): { text: string; looseNumbers: boolean; looseZeros: boolean } {
  const texts: string[] = [];
  let [hasNumber, hasZero, followsNumber, hasCoefficient] = [false, false, false, false];
  for (let column = 0; column < cells.width; column++) {
    const entry = cells.at(row, column);
    if (entry === 0) hasZero = followsNumber = true;
    else if (typeof entry === "number") {
      if (followsNumber) return { text: "", looseNumbers: true, looseZeros: false };
      hasNumber = followsNumber = true;
    } else if (typeof entry === "string") {
      hasCoefficient ||= followsNumber && texts.length === 1 && SENSE.test(texts[0]);
      texts.push(cells.text(row, column));
      followsNumber = false;
    }
  }
  const text = texts.join("\n");
  const isTied = hasCoefficient || RELATION.test(text) || OPERATOR.test(text);
  return { text, looseNumbers: hasNumber && !isTied, looseZeros: hasZero && !isTied };
}

/** Whether Q's cells are lines of algebra. A matrix is known by its loose numbers, whatever its title says. */
export function holdsAlgebra(cells: Cells): boolean {
  let [hasSense, hasRelation, hasOperator, hasLooseZeros] = [false, false, false, false];
  for (let row = 0; row < cells.height; row++) {
    const { text, looseNumbers, looseZeros } = survey(cells, row);
    if (looseNumbers) return false;
    const isObjective = SENSE.test(text);
    hasSense ||= isObjective;
    hasRelation ||= RELATION.test(text);
    hasOperator ||= OPERATOR.test(text) || (isObjective && /\d/.test(text));
    hasLooseZeros ||= looseZeros;
  }
  if (cells.height * cells.width === 1) return hasSense || hasRelation || hasOperator;
  return hasRelation ? hasSense || hasOperator : hasSense && hasOperator && !hasLooseZeros;
}

/** A row's filled cells. Zeros after a whole line are empty cells, as some builds of Excel pass them. */
function partsOf(cells: Cells, row: number): (number | string)[] {
  const parts = indices(0, cells.width).flatMap<number | string>((column) => {
    const entry = cells.at(row, column);
    if (entry === null) return [];
    if (typeof entry === "object" && (entry.isError || !cells.isStoredAsText(row, column)))
      throw cells.refusal(row, column, "a number or a part of the problem");
    return cells.isStoredAsText(row, column) ? cells.text(row, column).trim() : (entry as number);
  });
  const awaitsNumber = (part: unknown): boolean => typeof part === "string" && AWAITS_NUMBER.test(part.slice(-20));
  while (parts.at(-1) === 0 && !awaitsNumber(parts.at(-2))) parts.pop();
  return parts;
}

/** Words in a cell of their own, in front of a whole constraint or an objective, are a label without its colon. */
function startsWithLabel([first, ...rest]: (number | string)[], isUsedAgain: (word: string) => boolean): boolean {
  if (typeof first !== "string" || first.length > 100 || !WORDS.test(first) || KEYWORD.test(first)) return false;
  const body = rest.join(" ");
  if (!RELATION.test(body) && !SENSE.test(body)) return false;
  return /^[\p{L}\d(½]/u.test(body) || (/^[-−]/.test(body) && !isUsedAgain(first));
}

/** Joins the cells of each row into a line. */
export function readProblemText(cells: Cells): ProblemText {
  let length = -1;
  const filled = indices(0, cells.height).flatMap((row) => {
    const parts = partsOf(cells, row);
    if (parts.length > 0) checkLength((length += parts.join(" ").length + 1));
    return parts.length > 0 ? { row, parts } : [];
  });
  const words = filled.flatMap(({ parts }) => parts.join(" ").match(/\p{L}[\p{L}\d_]*/gu) ?? []);
  const seen = new Set<string>();
  const repeated = new Set(words.filter((word) => seen.has(word) || !seen.add(word)));

  const lines = new Array<string>((filled.at(-1)?.row ?? -1) + 1).fill("");
  for (const { row, parts } of filled) {
    const isLabelled = startsWithLabel(parts, (word) => repeated.has(word));
    lines[row] = (isLabelled ? [`${parts[0]}:`, ...parts.slice(1)] : parts).join(" ");
  }
  return { text: lines.join("\n"), rows: lines.flatMap((line, row) => splitRows(line).map(() => row)) };
}
