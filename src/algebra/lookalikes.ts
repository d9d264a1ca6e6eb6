// Catches text that would pass for a factor or a name, but was most likely meant as something else.
import { quoted } from "../solver/report/wording";
import { slip, typed } from "./lines";
import type { Statements } from "./statements";
import { type Token, closes, endsValue, isName, isWord, opens } from "./tokens";

const SHORT_UNIT = /^(?:k|m|h|g|kg|cm|km|mm|ml|hr|lb|oz|bn)$/i;

/** The name that an expression ends in, if it stands as a unit does in `8 hours`, or a remark in `x + 2y (ii)`. */
function remarkIn(tokens: readonly Token[], mayBeUnit: boolean): Token | [] {
  const [before, open, name, close] = tokens.slice(-4);
  if (closes(close) && isName(name) && opens(open) && endsValue(before) && open.start > before.end) return name;
  const [number, word, ...rest] = tokens.filter((token) => !opens(token) && !closes(token));
  const isUnit = mayBeUnit && number?.kind === "number" && isName(word) && rest.length === 0;
  return isUnit && (isWord(word) || SHORT_UNIT.test(word.text)) ? word : [];
}

/** Refuses a name that only ever stands as a unit or a remark. `names` has each appearance of every name. */
export function refuseRemarks({ objective, conditions }: Statements, names: readonly Token[]): void {
  const ends = conditions.flatMap(({ sides, relations }) => (relations.length > 0 ? sides.at(-1)! : []));
  const remarks = new Set([remarkIn(objective.body, false), ...ends.map((end) => remarkIn(end, true))].flat());
  const variables = new Set(names.filter((name) => !remarks.has(name)).map(({ text }) => text));
  const remark = [...remarks].find(({ text }) => !variables.has(text) && text !== objective.name);
  if (!remark) return;
  throw slip(remark, `${quoted(remark.text)} is a variable nowhere else. Leave out units, and put a label in front.`);
}

/** Refuses 2e1 where e1 is a variable. */
export function refuseExponents({ objective, conditions }: Statements, variables: ReadonlyMap<string, unknown>): void {
  for (const token of [objective.body, ...conditions.flatMap(({ sides }) => sides.flat())].flat()) {
    const name = token.kind === "number" ? /e\d*/i.exec(typed([token]))?.[0] : undefined;
    if (name && variables.has(name)) {
      throw slip(token, `${quoted(typed([token]))} may be one number, or a multiple of ${name}. Put * before ${name}.`);
    }
  }
}

/** Pasted from a book, x² often arrives as x2. */
export function lostSquares(variables: ReadonlyMap<string, unknown>): string[] {
  return [...variables.keys()]
    .filter((name) => variables.has(`${name}2`) && !variables.has(`${name}1`))
    .map((name) => `${name}2 is read as a variable. For a square, write ${name}^2.`);
}
