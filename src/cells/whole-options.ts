// The options integer and binary, which name variables.
import { indices } from "../linalg/vectors";
import { InputError } from "../solver/errors";
import { countOf, listOf, nameVariable, quoted } from "../solver/report/wording";
import type { Program } from "../solver/types";
import { nameKey } from "./ranges/names";
import type { OptionReader, OptionValues } from "./ranges/options";

type Bounded = Pick<Program, "lower" | "upper" | "names" | "integer">;

/** Zeros after the list are the empty cells of a wider range, as some builds of Excel pass them. */
const listOption: OptionReader<string[]> = (values) =>
  values.filter((_, at) => values.slice(at).some((value) => value !== 0)).map(String);

export const wholeOptions = { integer: listOption, binary: listOption };

function findVariables(problem: Bounded, option: string, items: readonly string[]): number[] {
  const all = indices(problem.lower.length);
  const names = all.map((j) => nameVariable(problem, j));
  const keys = names.map(nameKey);
  const find = (item: string): number[] => {
    const named = names.includes(item) ? names.indexOf(item) : keys.indexOf(nameKey(item));
    if (named >= 0) return [named];
    if (/^(all|none)$/i.test(item)) return /all/i.test(item) ? all : [];
    const [, from, to = from] = /^(\d+)(?:[-–](\d+))?$/.exec(item)?.map((part) => part && Number(part)) ?? [];
    if (from && to && from <= to && to <= all.length) return all.slice(from - 1, to);
    const parts = item.split(item.includes(",") ? "," : /\s+/).flatMap((part) => part.trim() || []);
    if (parts.length !== 1 || parts[0] !== item) return parts.flatMap(find);
    throw new InputError(
      `The option ${option} lists ${quoted(item)}, which is none of the ${countOf(all.length, "variable")}. ` +
        `Use all, numbers from 1 to ${all.length}, or names: ${listOf(names)}.`,
    );
  };
  const found = items.flatMap(find);
  const repeated = found.find((j, at) => found.indexOf(j) < at);
  if (repeated === undefined) return found;
  throw new InputError(
    `The option ${option} lists ${names[repeated]} twice. List the variables by number or name, not as flags.`,
  );
}

/** Marks the variables that the options list as whole, and holds the binary ones between 0 and 1. */
export function applyWholeOptions(
  problem: Bounded,
  { integer = [], binary = [] }: OptionValues<typeof wholeOptions>,
): void {
  const binaries = findVariables(problem, "binary", binary);
  for (const j of binaries) {
    problem.lower[j] = Math.max(problem.lower[j], 0);
    problem.upper[j] = Math.min(problem.upper[j], 1);
  }
  for (const j of [...findVariables(problem, "integer", integer), ...binaries]) {
    problem.integer ??= problem.lower.map(() => false);
    problem.integer[j] = true;
  }
}
