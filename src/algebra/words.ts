// The words that mean something in a problem.
import { type Token, is, isName } from "./tokens";

export type Sense = "min" | "max";
export type Domain = "integer" | "binary" | "free" | "nonnegative";

export const SENSE_WORD = "(?:min|max)(?:imi[sz]e|imum|imi[sz]ation)?";
const SENSE = new RegExp(`^${SENSE_WORD}$`, "i");

const DOMAINS: [Domain, RegExp][] = [
  ["integer", /^(?:int|gin|integers?)$/i],
  ["binary", /^(?:bin|binary|binaries)$/i],
  ["free", /^(?:free|unrestricted|urs)$/i],
  ["nonnegative", /^nonnegative$/i],
];

const FUNCTION =
  /^(?:sqrt|abs|exp|ln|log\d*|a?(?:sin|cos|tan)h?|sum|sumproduct|pow|power|norm|mod|round|floor|ceil|if)$/i;

export function senseOf(token: Token | undefined): Sense | undefined {
  return token && SENSE.test(token.text) ? (token.text.slice(0, 3).toLowerCase() as Sense) : undefined;
}

export function domainOf(token: Token | undefined): Domain | undefined {
  return token && DOMAINS.find(([, words]) => words.test(token.text))?.[0];
}

/** Whether a name is that of a function, with something after it to apply to. */
export function isCall(token: Token, next: Token | undefined): boolean {
  if (!FUNCTION.test(token.text) && !senseOf(token)) return false;
  return isName(next) || next?.kind === "number" || is(next, "(", "[", "{");
}
