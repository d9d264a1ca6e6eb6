import type { Rule } from "../rule";
import { ARRAYS } from "./arrays";
import { CONSTANTS } from "./constants";
import { LOGIC } from "./logic";
import { LOOK_UPS } from "./look-ups";
import { OPERATORS } from "./operators";
import { PLACES } from "./places";
import { SELECTIVE_SUMS } from "./selective-sums";
import { SUMS } from "./sums";

/** By a function's name in capitals, or an operator's sign. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  [OPERATORS, SUMS, SELECTIVE_SUMS, ARRAYS, LOGIC, LOOK_UPS, PLACES, CONSTANTS].flatMap(Object.entries<Rule>),
);
