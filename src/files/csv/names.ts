import { quoted } from "../../solver/report/wording";
import type { Doubt } from "./types";

/** "MAR." among rows of "MAR" is probably a slip, but "BP." and "BP" are two listings. `line` is that of the first text. */
export function doubtOverNames(texts: string[], line: number): Doubt | undefined {
  const names = new Set(texts);
  if (names.size === texts.length) return undefined;
  const row = texts.findIndex((text) => /.[.,;:]$/.test(text) && names.has(text.slice(0, -1)));
  if (row < 0) return undefined;
  const [name, other] = [texts[row], texts[row].slice(0, -1)].map(quoted);
  const message = `Line ${line + row} holds ${name}, which was read as another name than ${other}. If they are one, spell them alike.`;
  return { message, choices: [] };
}
