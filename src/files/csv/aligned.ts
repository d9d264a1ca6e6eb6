// Columns set apart by spaces, as programs print them.
import { commonest, kindOf } from "./field";

interface Word {
  text: string;
  start: number;
  end: number;
}

const WORDS = /"([^"]*)"(?!\S)|\S+/g;
const PHRASES = /"([^"]*)"(?!\S)|\S+(?: \S+)*/g;

function wordsOf(line: string, pattern: RegExp): Word[] {
  return [...line.matchAll(pattern)].map(({ 0: whole, 1: quoted, index }) => ({
    text: quoted ?? whole,
    start: index,
    end: index + whole.length,
  }));
}

const isValue = ({ text }: Word): boolean => kindOf(text) !== "text";

/** Where wider gaps part the columns, "Adj Close" and "2 Jan 2024" are one field, but "10.5 11.5" is still two. */
function phrasesOf(line: string): Word[] {
  return wordsOf(line, PHRASES).flatMap((phrase) => {
    if (!phrase.text.includes(" ") || kindOf(phrase.text) === "date") return [phrase];
    const words = wordsOf(" ".repeat(phrase.start) + phrase.text, WORDS);
    return words.every(isValue) ? words : [phrase];
  });
}

export function splitAligned(lines: string[]): string[][] {
  const filled = lines.filter((line) => line.trim());
  const hasWideGaps = 2 * filled.filter((line) => /\S(?:\s\s|\t)\s*\S/.test(line)).length > filled.length;
  const rows = lines.map((line) => (hasWideGaps ? phrasesOf(line) : joinTimes(wordsOf(line, WORDS))));
  const width = commonest(rows.filter((row) => row.some(isValue)).map((row) => row.length));
  const spans = spansOf(rows.filter((row) => row.length === width && row.some(isValue)));
  return rows.map((row, k) => {
    const words = wordsOf(lines[k], WORDS);
    const texts = (list: Word[]): string[] => list.map(({ text }) => text);
    if (row.length === width) return texts(row);
    const placed = spans && hasWideGaps ? (place(row, spans) ?? place(words, spans)) : undefined;
    if (placed) return placed;
    if (words.length === width && row.length > 1) return texts(words);
    return row.some(isValue) || hasWideGaps || row.length === width - 1 ? texts(row) : [lines[k].trim()];
  });
}

/** A time of day belongs to the date before it. */
function joinTimes(words: Word[]): Word[] {
  const joined: Word[] = [];
  for (const word of words) {
    const last = joined.at(-1);
    const text = `${last?.text} ${word.text}`;
    if (last && /^(?:\d\d?:\d\d|[AP]M$)/i.test(word.text) && kindOf(text) === "date") {
      Object.assign(last, { text, end: word.end });
    } else joined.push(word);
  }
  return joined;
}

type Span = Omit<Word, "text">;

/** Where each column lies on the line; undefined if the columns do not line up. */
function spansOf(rows: Word[][]): Span[] | undefined {
  const spans = rows[0]?.map((_, column) => ({
    start: rows.reduce((least, row) => Math.min(least, row[column].start), Infinity),
    end: rows.reduce((most, row) => Math.max(most, row[column].end), 0),
  }));
  return spans?.every(({ start }, column) => column === 0 || start >= spans[column - 1].end) ? spans : undefined;
}

/** A line with blanks in it: each word goes to the one column that it stands in. */
function place(words: Word[], spans: Span[]): string[] | undefined {
  const fields = spans.map(() => "");
  for (const word of words) {
    const columns = spans.flatMap(({ start, end }, column) => (word.start < end && word.end > start ? [column] : []));
    if (columns.length !== 1 || fields[columns[0]]) return undefined;
    fields[columns[0]] = word.text;
  }
  return fields;
}
