// A file that is not in Unicode does not say which code page it is in, so the reading is a guess, and is told.
import { analyse } from "chardet";
import { quoted } from "../../solver/report/wording";
import { decodeUnicode } from "../text";
import type { Doubt } from "./types";

/** The commonest first, each with chardet's names for it and its kin. */
const CODE_PAGES: [encoding: string, label: string, detected: RegExp][] = [
  ["windows-1252", "Western European", /1252|8859-1$/],
  ["windows-1250", "Central European", /1250|8859-2/],
  ["windows-1251", "Cyrillic", /1251/],
  ["gbk", "Simplified Chinese", /GB18030/],
  ["shift_jis", "Japanese", /Shift_JIS/],
  ["euc-kr", "Korean", /EUC-KR/],
  ["big5", "Traditional Chinese", /Big5/],
  ["windows-1254", "Turkish", /1254|8859-9/],
  ["windows-1253", "Greek", /1253|8859-7/],
  ["windows-1257", "Baltic", /1257/],
  ["windows-1255", "Hebrew", /1255|8859-8/],
  ["windows-1256", "Arabic", /1256/],
  ["windows-874", "Thai", /874/],
  ["macintosh", "Mac", /mac/],
];

/** What a wrong code page makes of words. */
const ODDITIES = new RegExp(
  [
    String.raw`[^\0-\x7F\p{L}\p{M}€£¥°%–—‘’“”«»\u00A0\u3000-\u303F\uFF01-\uFF5E]`,
    String.raw`[\uFF61-\uFF9F]`,
    String.raw`\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-z](?=\p{Lu})`,
    String.raw`[a-z](?=[^\P{L}\p{sc=Latin}])|[^\P{L}\p{sc=Latin}](?=[a-z])|[a-z]\p{M}`,
    String.raw`[\u00C0-\u024F](?=[\u00C0-\u024F]{3})|(?<=\p{L})[£¥°«»“”‘](?=\p{L})`,
  ].join("|"),
  "gu",
);
/** On a few words, chardet's confidence has to lead by this much to overrule the commonest code page. */
const HEAD_START = 20;
/** What chardet gives to bytes that are merely possible in a code page. */
const NO_EVIDENCE = 10;
const MOST_WORDS = 200;
const MOST_CHOICES = 3;

export function decodeTable(bytes: Uint8Array, encoding?: string): { text: string; doubt?: Doubt } {
  const unicode = decodeUnicode(bytes);
  if (unicode !== undefined) return { text: unicode };
  if (encoding) return { text: new TextDecoder(encoding).decode(bytes) };

  const lenient = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => lenient.slice(0, 1e6).match(pattern)?.length ?? 0;
  if (count(/[^\0-\x7F\uFFFD]/g) > 3 * count(/\uFFFD/g)) {
    const line = lenient.slice(0, lenient.indexOf("\uFFFD")).split("\n").length;
    return {
      text: lenient,
      doubt: { message: `Line ${line} holds a damaged character, shown as \uFFFD.`, choices: [] },
    };
  }

  const [best, ...others] = rankCodePages(foreignWords(bytes));
  const choices = others
    .filter(({ sample, oddities }) => oddities <= best.oddities && !/[\uFFFD\p{C}]/u.test(sample))
    .filter(({ sample }, k) => [best, ...others.slice(0, k)].every((earlier) => earlier.sample !== sample))
    .slice(0, MOST_CHOICES)
    .map(({ encoding, label, sample }) => ({ label: `${label}: ${quoted(sample)}`, options: { encoding } }));
  const message = `The file does not name its encoding. It was read as ${best.label}: ${quoted(best.sample)}.`;
  return { text: new TextDecoder(best.encoding).decode(bytes), doubt: { message, choices } };
}

/** The words that are not plain ASCII, which in a table of numbers are all that there is to go by. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const words = new Set<string>();
  // No code page here uses a byte below "@" within a character.
  const isInWord = (at: number): boolean => bytes[at] >= 0x40;
  for (let at = 0; at < bytes.length && words.size < MOST_WORDS; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (isInWord(start - 1) && at - start < 100) start--;
    while (isInWord(at) && at - start < 1000) at++;
    words.add(String.fromCharCode(...bytes.subarray(start, at)));
  }
  return Uint8Array.from(`${[...words].join(" ")} `, (character) => character.charCodeAt(0));
}

function rankCodePages(words: Uint8Array): { encoding: string; label: string; sample: string; oddities: number }[] {
  // chardet has no confidence in fewer than ten characters.
  const matches = analyse(Uint8Array.from({ length: 8 * words.length }, (_, k) => words[k % words.length]));
  return CODE_PAGES.map(([encoding, label, detected], k) => {
    const text = new TextDecoder(encoding).decode(words);
    const confidence = matches.find(({ name }) => detected.test(name))?.confidence ?? 0;
    const oddities = text.match(ODDITIES)?.length ?? 0;
    const sample = text.split(" ", 2).join(" ").trim();
    return {
      encoding,
      label,
      sample,
      oddities,
      confidence: Math.max(confidence, NO_EVIDENCE) + (k === 0 ? HEAD_START : 0),
    };
  }).sort((first, second) => first.oddities - second.oddities || second.confidence - first.confidence);
}
