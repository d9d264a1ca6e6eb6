// From an expression's tokens to its polynomial, by recursive descent.
import { quoted, withCommas } from "../solver/report/wording";
import { type Place, after, slip, typed, unsupported } from "./lines";
import { Polynomial } from "./polynomial";
import { type Token, closes, is, isName, isWord, opens } from "./tokens";
import { isCall } from "./words";

export const MAX_NESTING = 100;
/** The most terms that multiplying out a problem's brackets may give. */
export const MAX_TERMS = 2_000_000;

const CLOSING: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const DEGREES = "The objective may have squares and products of two variables, and constraints must be linear.";

export const sizeOf = ({ terms, products }: Polynomial): number => 1 + terms.size + products.size;

/** Reads the expressions of one problem. */
export class ExpressionReader {
  private tokens: readonly Token[] = [];
  private position = 0;
  private depth = 0;
  private terms = 0;

  constructor(private readonly values: ReadonlyMap<string, Polynomial>) {}

  read(tokens: readonly Token[]): Polynomial {
    [this.tokens, this.position] = [tokens, 0];
    const value = this.sum();
    if (this.next) throw this.unexpected(this.next);
    return value;
  }

  /** Adds to the problem's terms before they are made, so that a short text cannot ask for a vast expansion. */
  count(terms: number, place: Place): void {
    if ((this.terms += terms) <= MAX_TERMS) return;
    const limit = `${withCommas(MAX_TERMS)} terms`;
    throw slip(place, `Multiplied out, the problem passes the limit of ${limit}. Give it as Q, c and A.`);
  }

  private get next(): Token | undefined {
    return this.tokens[this.position];
  }

  private get last(): Token {
    return this.tokens[this.position - 1];
  }

  private take(...texts: string[]): Token | undefined {
    return is(this.next, ...texts) ? this.tokens[this.position++] : undefined;
  }

  /** What has been read since a position, as a message quotes it. */
  private since(start: number): string {
    return quoted(typed(this.tokens.slice(start, this.position)));
  }

  private sum(): Polynomial {
    const parts: Polynomial[] = [];
    const signs: number[] = [];
    let sign = this.take("+", "-");
    do {
      signs.push(is(sign, "-") ? -1 : 1);
      parts.push(this.product());
    } while ((sign = this.take("+", "-")));
    return parts.length === 1 && signs[0] === 1 ? parts[0] : Polynomial.sum(parts, signs);
  }

  private product(): Polynomial {
    const start = this.position;
    let value = this.signed();
    for (;;) {
      if (this.take("/")) value = this.divide(value, start);
      else if (this.take("*") || this.isFactorNext()) value = this.multiply(value, this.signed(), start);
      else return value;
    }
  }

  /** Whether a factor follows with no sign between, as in 2x. */
  private isFactorNext(): boolean {
    const { last, next } = this;
    if (next?.kind === "number") {
      const remedy = isWord(last) ? "A label needs a colon after it." : "Put +, - or * there.";
      throw slip(next, `An operator is missing before ${quoted(typed([next]))}. ${remedy}`);
    }
    const areWords = isName(last) && isName(next) && (isWord(last) || isWord(next)) && next!.start !== last.start;
    if (areWords && !isCall(next!, this.tokens[this.position + 1])) {
      const remedy = "Put * in a product, _ in a name of two words, or a colon after a label.";
      throw slip(next!, `An operator is missing between ${quoted(last.text)} and ${quoted(next!.text)}. ${remedy}`);
    }
    return isName(next) || opens(next) || is(next, "√");
  }

  private multiply(left: Polynomial, right: Polynomial, start: number): Polynomial {
    this.count(sizeOf(left) * sizeOf(right), this.tokens[start]);
    const product = left.times(right);
    if (product) return product;
    throw unsupported(this.tokens[start], `${this.since(start)} is of degree three or more. ${DEGREES}`);
  }

  private divide(value: Polynomial, start: number): Polynomial {
    const slash = this.last;
    const divisor = this.signed().reduced();
    if (divisor.degree > 0) throw unsupported(slash, `${this.since(start)} divides by a variable. ${DEGREES}`);
    if (divisor.constant === 0) throw slip(slash, `${this.since(start)} divides by 0.`);
    if (value.degree === 0) return this.number(value.constant / divisor.constant, start);
    // 1/2x is half of x, as people write it. But x/2y is read both ways.
    if (this.isFactorNext()) throw slip(this.next!, "It is unclear whether this multiplies or divides. Use brackets.");
    return this.multiply(value, this.number(1 / divisor.constant, start), start);
  }

  /** As in mathematics, -x^2 is −(x²). */
  private signed(): Polynomial {
    return this.take("-") ? this.power().scaled(-1) : this.power();
  }

  private power(): Polynomial {
    const start = this.position;
    const given = this.factor();
    const caret = this.take("^");
    if (!caret) return given;
    const [base, exponent] = [given.reduced(), this.nested(caret, () => this.signed()).reduced()];
    if (exponent.degree > 0) throw unsupported(caret, `${this.since(start)} has a variable in its power. ${DEGREES}`);
    const power = exponent.constant;
    if (base.degree === 0) return this.number(base.constant ** power, start);
    if (power === 2) return this.multiply(base, base, start);
    if (power === 1 || power === 0) return power === 1 ? base : Polynomial.constant(1);
    throw unsupported(caret, `${this.since(start)} raises a variable to the power ${power}. ${DEGREES}`);
  }

  private factor(): Polynomial {
    const start = this.position;
    const token = this.next;
    if (!token) throw slip(after(this.last), `A number or a variable is missing after ${this.since(start - 1)}.`);
    this.position++;
    if (token.kind === "number") return this.number(Number(token.text), start);
    if (is(token, "√") || (isName(token) && isCall(token, this.next))) return this.call(token, start);
    if (isName(token)) {
      const value = this.values.get(token.text)!;
      this.count(sizeOf(value), token);
      return value;
    }
    if (is(token, "+", "-", "*", "/", "^") || (closes(token) && start > 0)) {
      throw slip(token, `A number or a variable is missing before ${this.since(start)}.`);
    }
    if (!opens(token)) throw this.unexpected(token);
    const inner = this.nested(token, () => this.sum());
    if (this.take(CLOSING[token.text])) return inner;
    if (this.next && !closes(this.next)) throw this.unexpected(this.next);
    throw slip(token, `This "${token.text}" has no "${CLOSING[token.text]}" to close it.`);
  }

  /** The square root of a number is the only function. */
  private call(name: Token, start: number): Polynomial {
    if (!is(name, "√", "sqrt")) throw unsupported(name, `The function ${name.text} is not supported. ${DEGREES}`);
    const argument = this.nested(name, () => this.factor()).reduced();
    if (argument.degree === 0) return this.number(Math.sqrt(argument.constant), start);
    const remedy = "To minimise a root, minimise what is under it.";
    throw unsupported(name, `${this.since(start)} takes the root of a variable, which is not supported. ${remedy}`);
  }

  private nested(token: Token, read: () => Polynomial): Polynomial {
    if (++this.depth > MAX_NESTING) throw slip(token, `Brackets and powers may nest ${MAX_NESTING} deep at most.`);
    const value = read();
    this.depth--;
    return value;
  }

  private number(value: number, start: number): Polynomial {
    if (Number.isFinite(value)) return Polynomial.constant(value);
    throw slip(this.tokens[start], `${this.since(start)} is ${Number.isNaN(value) ? "no real number" : "too large"}.`);
  }

  private unexpected(token: Token): Error {
    const shown = quoted(typed([token]));
    if (is(token, "|"))
      return unsupported(token, "Absolute values are not supported. For |x| <= 1, write -1 <= x <= 1.");
    if (closes(token)) return slip(token, `This ${shown} closes no bracket.`);
    if (is(token, "∞")) return slip(token, `${shown} can only stand alone, as a limit.`);
    if (is(token, "…")) return slip(token, `${shown} cannot stand for terms. Write each of them.`);
    if (is(token, ":")) return slip(token, `A label and its colon go in front of a constraint.`);
    return slip(token, `${shown} has no meaning here. Use numbers, names, brackets and + - * / ^.`);
  }
}
