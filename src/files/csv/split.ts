// Text to rows of fields: finds the separator, and leaves the quoting rules to Papa Parse.
import Papa from "papaparse";
import { splitAligned } from "./aligned";
import { commonest, kindOf } from "./field";

export const ONE_COLUMN = "";
export const SPACES = " ";
/** Of two that fit equally, the earlier is less likely to be part of a value. */
const MARKS = ["\t", ";", "|", ","];
/** So much of a file settles its separator. */
const SAMPLE = { lines: 200, characters: 200_000 };

export function splitFields(text: string, separator: string): string[][] {
  if (separator === SPACES) return splitAligned(text.split("\n"));
  const delimiter = separator || "\0";
  const parse = (part: string): Papa.ParseResult<string[]> => Papa.parse(part, { delimiter, newline: "\n" });
  const tight = text.includes(' "') ? withoutPadding(text, delimiter) : text;
  const { data, errors } = parse(tight);
  // A stray quote would swallow the lines after it, so it is kept to its own line, as text.
  const parseLine = (line: string): string[] => {
    const parsed = parse(line);
    return parsed.errors.length > 0 ? line.split(delimiter) : (parsed.data[0] ?? []);
  };
  const rows = errors.length > 0 ? tight.split("\n").map(parseLine) : data;
  return rows.map((row) => row.map((field) => field.trim()));
}

/** Papa Parse takes a quote after a space as text. */
function withoutPadding(text: string, delimiter: string): string {
  const mark = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  return text.replace(new RegExp(`(?<=^|${mark}) *("[^"]*(?:""[^"]*)*") *(?=${mark}|$)`, "gmu"), "$1");
}

interface Fit {
  separator: string;
  width: number;
  /** The share of lines with that many fields, and the share of characters that are in numbers and dates. */
  evenness: number;
  values: number;
}

function fitOf(sample: string, separator: string): Fit {
  const rows = splitFields(sample, separator).filter((row) => row.some(Boolean));
  const counts = rows.map((row) => row.length);
  const width = commonest(separator === ONE_COLUMN ? counts : counts.filter((count) => count > 1));
  let [inValues, inAll] = [0, 0];
  for (const field of rows.flatMap((row) => row.slice(0, 50))) {
    inAll += field.length;
    if (kindOf(field) !== "text") inValues += field.length;
  }
  const evenness = counts.filter((count) => count === width).length / rows.length;
  return { separator, width, evenness, values: inValues / inAll };
}

/** The separators that fit, the best first: under it the lines are most alike, and most of the text is values. */
export function findSeparators(text: string): string[] {
  const sample = text.slice(0, SAMPLE.characters).split("\n", SAMPLE.lines).join("\n");
  const marks = MARKS.filter((mark) => sample.includes(mark)).map((mark) => fitOf(sample, mark));
  const [whole, spaced] = [ONE_COLUMN, SPACES].map((separator) => fitOf(sample, separator));
  // Any text has spaces and is one column, so those two must show numbers for it.
  const fits = [
    ...marks.filter(({ width, evenness, values }) => width > 1 && (evenness >= 0.5 || values > whole.values + 0.1)),
    ...(whole.values > 0.5 ? [whole] : []),
    ...(spaced.width > 1 && spaced.values > whole.values + 0.1 ? [spaced] : []),
  ];
  const score = ({ separator, evenness, values }: Fit): number =>
    // Spaces cut a title or a name into words, and pad the fields between other separators.
    (separator === SPACES ? 0.5 * evenness : evenness) + 2 * values;
  const [best, ...others] = fits.sort((first, second) => score(second) - score(first));
  if (!best) return [ONE_COLUMN];
  return [best, ...others.filter((fit) => score(fit) === score(best))].map(({ separator }) => separator);
}
