import { InputError } from "../../../solver/errors";
import { joined, quoted, shortened } from "../../../solver/report/wording";
import { keyOf, readField } from "./field-words";
import type { Heading } from "./headings";
import type { Layout } from "./layout";

/** The columns that the option `field` asks for: by their very heading, else by its words, else by what they mean. */
export function byOption(headings: Heading[], wanted: string, { cells }: Layout): Heading[] {
  const [key, role] = [keyOf(wanted), readField(wanted)?.role];
  const tests = [
    ({ text }: Heading): boolean => text.toLowerCase() === wanted.toLowerCase(),
    ({ text, field }: Heading): boolean => keyOf(text) === key || field?.key === key,
    ({ field }: Heading): boolean => role !== undefined && role !== "other" && field?.role === role,
  ];
  const kept = tests.map((test) => headings.filter(test)).find((matches) => matches.length > 0);
  if (!kept && key === "all") return headings;
  if (!kept) {
    const texts = [...new Set(headings.map(({ text }) => text))].filter(Boolean);
    const remedy = texts.length > 0 ? `Use ${joined(shortened(texts), "or")}.` : "Select it with its headings.";
    throw new InputError(`The option field is ${quoted(wanted)}, but ${cells.argument} has no such heading. ${remedy}`);
  }
  const lacks = ({ security, field }: Heading): boolean =>
    security !== "" && field !== undefined && !kept.some((each) => each.security === security);
  const without = kept[0].security && kept[0].field ? headings.find(lacks) : undefined;
  if (!without) return kept;
  throw new InputError(
    `${quoted(without.security)} in ${cells.argument} has no field ${quoted(wanted)}. Leave it out.`,
  );
}
