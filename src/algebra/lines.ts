// The text as numbered lines, and messages that point into them.
import { InputError } from "../solver/errors";
import { withCommas } from "../solver/report/wording";

export const MAX_CHARACTERS = 200_000;
/** How much of a line a message quotes on either side of the place. */
const QUOTED = 24;
/** "#1" may be part of a label, and "x // 2" is a slip. */
const COMMENT = /(?:#(?!\d)|\/\/(?!\s*\d)).*/s;

export interface Line {
  /** As messages count it, from 1. */
  number: number;
  /** How many line breaks come before it. */
  row: number;
  text: string;
}

/** Some characters of a line. */
export interface Place {
  line: Line;
  start: number;
  end: number;
}

/** The problem is sound, but of a kind that cannot be solved with proof. */
export class UnsupportedError extends InputError {}

export function checkLength(characters: number): void {
  if (characters <= MAX_CHARACTERS) return;
  const limit = `${withCommas(MAX_CHARACTERS)} characters`;
  throw new InputError(`The problem's text is longer than the limit of ${limit}. Give it as Q, c and A instead.`);
}

export function splitRows(text: string): string[] {
  return text.split(/\r\n|[\n\r\u2028\u2029]/);
}

/** Lines are numbered as an editor shows them or, where all are in one row, by the semicolons between them. */
export function splitLines(text: string): Line[] {
  checkLength(text.length);
  const rows = splitRows(text.replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC")))
    .map((each, row) => ({ number: row + 1, row, text: each }))
    .filter((line) => line.text.trim() !== "");
  const lines = rows.flatMap((line) =>
    rows.length > 1
      ? line
      : line.text.split(";").map((part, index) => ({ ...line, number: line.number + index, text: part.trim() })),
  );
  return lines.map((line) => ({ ...line, text: line.text.replace(COMMENT, "").trimEnd() }));
}

function locate({ line: { number, text }, start }: Place): string {
  const [from, to] = text.length > 2 * QUOTED ? [Math.max(0, start - QUOTED), start + QUOTED] : [0, text.length];
  const excerpt = `${from > 0 ? "…" : ""}${text.slice(from, to).trim()}${to < text.length ? "…" : ""}`;
  return `Line ${number}, character ${start + 1} of "${excerpt}"`;
}

export function slip(place: Place, cause: string): InputError {
  return new InputError(`${locate(place)}: ${cause}`);
}

export function unsupported(place: Place, cause: string): UnsupportedError {
  return new UnsupportedError(`${locate(place)}: ${cause}`);
}

/** The place just past another, for something that is missing there. */
export function after({ line, end }: Place): Place {
  return { line, start: end, end };
}

/** What was typed, from the first place to the last. */
export function typed(places: readonly Place[]): string {
  return places
    .map(({ line, start, end }, index) => {
      const before = places[index - 1];
      if (before?.line === line) return line.text.slice(before.end, end);
      return (before ? " " : "") + line.text.slice(start, end);
    })
    .join("");
}
