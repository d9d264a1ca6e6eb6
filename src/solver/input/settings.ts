import { closest } from "fastest-levenshtein";
import { InputError } from "../errors";
import { MAX_CYCLES } from "./limits";
import type { Options } from "../types";
import { joined, quoted, withCommas } from "../report/wording";

export const DEFAULT_TOLERANCE = 1e-9;
export const DEFAULT_GAP = 1e-6;
export const DEFAULT_SECONDS = 30;

export type Settings = Options &
  Required<Pick<Options, "method" | "cycles" | "tolerance" | "gap" | "seconds" | "sense">>;

interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
}

function oneOf(...choices: string[]): Rule {
  return { expected: joined(choices, "or"), accepts: (value) => choices.includes(value as string) };
}

function numberRule(expected: string, accepts: (value: number) => boolean): Rule {
  return { expected, accepts: (value) => typeof value === "number" && accepts(value) };
}

const RULES: Record<keyof Options, Rule> = {
  method: oneOf("auto", "hildreth"),
  cycles: numberRule(
    `a whole number from 0 to ${withCommas(MAX_CYCLES)}`,
    (value) => Number.isInteger(value) && value >= 0 && value <= MAX_CYCLES,
  ),
  start: { expected: "a list of numbers", accepts: (value) => Array.isArray(value) && value.every(Number.isFinite) },
  tolerance: numberRule("a number above 0 and below 1, such as 1e-9", (value) => value > 0 && value < 1),
  gap: numberRule("a number from 0 to below 1, such as 1e-6", (value) => value >= 0 && value < 1),
  seconds: numberRule("a number above 0", (value) => value > 0),
  sense: oneOf("min", "max"),
  symmetry: oneOf("mirror", "average"),
  onProgress: { expected: "a function", accepts: (value) => typeof value === "function" },
};

/** Checks the options and fills in the defaults. */
export function readSettings(options?: Options | null): Settings {
  const settings: Settings = {
    method: "auto",
    cycles: 125,
    tolerance: DEFAULT_TOLERANCE,
    gap: DEFAULT_GAP,
    seconds: DEFAULT_SECONDS,
    sense: "min",
  };
  if (options === null || options === undefined) return settings;
  if (typeof options !== "object") throw new InputError('options must be an object, such as { method: "auto" }.');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      throw new InputError(`There is no option ${quoted(name)}. Did you mean ${closest(name, Object.keys(RULES))}?`);
    }
    if (value === null || value === undefined) continue;
    const { accepts, expected } = RULES[name as keyof Options];
    if (!accepts(value)) throw new InputError(`The option ${name} must be ${expected}, but it is ${quoted(value)}.`);
    Object.assign(settings, { [name]: value });
  }
  return settings;
}
