import { closest, distance } from "fastest-levenshtein";
import { InputError } from "../../solver/errors";
import { joined, quoted } from "../../solver/report/wording";
import { indices } from "./axis";
import { Cells } from "./cells";
import { parseNumber, tidy } from "./number-text";

/** Reads an option's values: numbers from cells, or text. */
export type OptionReader<T> = (values: readonly (number | string)[], name: string) => T;
export type OptionValues<Spec> = { [Name in keyof Spec]?: Spec[Name] extends OptionReader<infer T> ? T : never };

/** "Ledoit-Wolf" and "ledoitwolf" are one word. */
function wordKey(word: string): string {
  return word.toLowerCase().replace(/[\s_\-–"“”]/g, "");
}

function nearest(word: string, known: readonly string[]): string | undefined {
  const key = wordKey(word).slice(0, 40);
  const begun = key.length > 2 ? known.find((each) => each.startsWith(key) || key.startsWith(each)) : undefined;
  const best = closest(key, [...known]);
  return begun ?? (distance(key, best) <= Math.ceil(best.length / 2) ? best : undefined);
}

function choose<Choice extends string>(word: string, subject: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === wordKey(word));
  if (choice) return choice;
  const guess = nearest(word, choices);
  throw new InputError(
    `${subject} cannot be ${quoted(word)}. ${guess ? `Did you mean ${guess}? ` : ""}Use ${joined(choices, "or")}.`,
  );
}

function single(values: readonly (number | string)[], name: string): number | string {
  // Zeros after the value are the empty cells of a wider range, as some builds of Excel pass them.
  if (values.slice(1).every((value) => value === 0)) return values[0];
  throw new InputError(`The option ${name} takes one value, but has ${values.length}. Give each option its own row.`);
}

function toNumber(value: number | string, name: string): number {
  const number = typeof value === "number" ? value : parseNumber(value);
  if (number !== null) return number;
  const remedy = /^\d+,\d{3}$/.test(String(value))
    ? "That is ambiguous: write it without the comma."
    : "Enter a number.";
  throw new InputError(`The option ${name} cannot be ${quoted(String(value))}. ${remedy}`);
}

export function choiceOption<const Choice extends string>(choices: readonly Choice[]): OptionReader<Choice> {
  return (values, name) => choose(String(single(values, name)), `The option ${name}`, choices);
}

export const numberOption: OptionReader<number> = (values, name) => toNumber(single(values, name), name);

export const textOption: OptionReader<string> = (values, name) => String(single(values, name));

/** A number for something counted, where a comma can only separate thousands. */
export const countOption: OptionReader<number> = (values, name) => {
  const value = single(values, name);
  return toNumber(/^[1-9]\d{0,2},\d{3}$/.test(String(value)) ? String(value).replace(",", "") : value, name);
};

/** Numbers in cells of their own, or separated by spaces. */
export const numbersOption: OptionReader<number[]> = (values, name) =>
  values
    .flatMap<number | string>((value) => (typeof value === "number" ? [value] : value.split(/,? /)))
    .map((value) => toNumber(value, name));

/** One word out of several, in any letter case; null if the argument is skipped or empty. */
export function readChoice<const Choice extends string>(
  input: unknown,
  argument: string,
  choices: readonly Choice[],
): Choice | null {
  const words = filledRows(new Cells(input, argument, { zeroIsEmpty: true, expected: joined(choices, "or") })).flat();
  if (words.length === 0) return null;
  const isChoice = (word: number | string): boolean => choices.some((choice) => choice === wordKey(String(word)));
  if (words.length > 2 || (words.length === 2 && isChoice(words[0]))) {
    throw new InputError(`${argument} must be one word: ${joined(choices, "or")}.`);
  }
  return choose(String(words.at(-1)), argument, choices);
}

/** Reads text such as "method=hildreth; cycles=124", or a range with a name and its values in each row. */
export function readOptions<Spec extends Record<string, OptionReader<unknown>>>(
  input: unknown,
  spec: Spec,
): OptionValues<Spec> {
  const known = Object.keys(spec);
  const options: Record<string, unknown> = {};
  for (const [word, values] of listSettings(new Cells(input, "options", { expected: "a name or a value" }), known)) {
    const name = known.find((each) => wordKey(each) === wordKey(word));
    if (!name) {
      const guess = nearest(word, known);
      throw new InputError(
        `Unknown option ${quoted(word)}. ${guess ? `Did you mean ${guess}? ` : ""}Use ${joined(known, "or")}.`,
      );
    }
    if (values.length === 0) continue;
    const value = spec[name](values, name);
    if (name in options && String(options[name]) !== String(value)) {
      throw new InputError(`The option ${name} is given twice, with different values. Keep one.`);
    }
    options[name] = value;
  }
  return options as OptionValues<Spec>;
}

type Setting = [name: string, values: (number | string)[]];

const HEADING = /^(?:\w+ )?(?:options?|settings?|parameters?|names?):?$/i;

function listSettings(cells: Cells, known: readonly string[]): Setting[] {
  const rows = filledRows(cells)
    .map((row) => row.slice(Math.max(0, row.findIndex(Boolean))))
    .filter((row) => row.some(Boolean));
  const isTitle = ([first, ...rest]: (number | string)[]): boolean =>
    HEADING.test(String(first)) ||
    (rows.length > 1 && !rest.some(Boolean) && /^[^=:]+ [^=:]+$/.test(String(first)) && !nearest(String(first), known));
  const start = rows.findIndex((row) => !isTitle(row) || /=/.test(row.slice(1).join()));

  return (start < 0 ? [] : rows.slice(start)).flatMap((row): Setting[] => {
    const [first, ...values] = row;
    const inline = row.filter((cell) => /[=:]./.test(String(cell)));
    if (inline.length > 0) {
      return row
        .filter((cell) => cell !== 0 && !HEADING.test(String(cell)))
        .flatMap((cell) => splitSettings(String(cell)));
    }
    // In a range, an option whose value is left empty keeps its default.
    return cells.width > 1 ? [[String(first).replace(/ ?[=:]$/, ""), values]] : splitSettings(String(first));
  });
}

function splitSettings(text: string): Setting[] {
  return text
    .split(/;|[, ] ?(?=[a-z]+ ?[=:])/i)
    .map(tidy)
    .filter(Boolean)
    .map((part) => {
      const [, name, value] = /^([^=:]*)[=:](.*)$/.exec(part) ?? [];
      if (name === undefined)
        throw new InputError(`options: ${quoted(part)} has no value. Write name=value; name=value.`);
      return [tidy(name), tidy(value) === "" ? [] : [tidy(value)]];
    });
}

/** The filled cells of each row. */
function filledRows(cells: Cells): (number | string)[][] {
  return indices(0, cells.height).map((row) =>
    indices(0, cells.width).flatMap<number | string>((column) => {
      const entry = cells.at(row, column);
      if (typeof entry !== "object") return [entry];
      if (entry === null) return [];
      throw cells.refusal(row, column);
    }),
  );
}
