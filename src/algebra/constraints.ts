// From conditions to the rows of A, the bounds, and the variables that must be whole.
import { MAX_ROWS } from "../solver/input/limits";
import { quoted, withCommas } from "../solver/report/wording";
import type { Relation } from "../solver/types";
import { type ExpressionReader, sizeOf } from "./expression";
import { type Place, slip, typed, unsupported } from "./lines";
import type { Expansion, Polynomial } from "./polynomial";
import { type Condition, isLoneName } from "./statements";
import { type Token, is, isName } from "./tokens";
import { domainOf } from "./words";
import { writeProduct } from "./write";

export interface Row {
  label?: string;
  terms: ReadonlyMap<number, number>;
  relation: Relation;
  value: number;
  place: Place;
}

/** One expression of a condition. An infinite one has no polynomial. */
interface Operand {
  tokens: Token[];
  value: Polynomial | number;
}

const REVERSED: Record<Relation, Relation> = { "<=": ">=", ">=": "<=", "=": "=" };

export function expandFinite(polynomial: Polynomial, place: Place): Expansion {
  const expansion = polynomial.expand();
  const { constant, linear, quadratic } = expansion;
  const parts = [[constant], linear.values(), ...[...quadratic.values()].map((row) => row.values())];
  // Q holds each square's coefficient twice over.
  if (parts.every((part) => [...part].every((value) => Number.isFinite(2 * value)))) return expansion;
  throw slip(place, "The numbers here are too large to multiply out. Restate them in larger units.");
}

export class Constraints {
  readonly rows: Row[] = [];
  readonly lower: number[];
  readonly upper: number[];
  /** By variable, where its bound is stated. */
  readonly boundPlaces: Record<"lower" | "upper", (Place | undefined)[]> = { lower: [], upper: [] };
  readonly whole = new Set<number>();

  constructor(
    private readonly reader: ExpressionReader,
    private readonly indices: ReadonlyMap<string, number>,
    private readonly names: readonly string[],
  ) {
    this.lower = names.map(() => -Infinity);
    this.upper = names.map(() => Infinity);
  }

  add({ label, sides, relations, domains }: Condition): void {
    const operands = sides.map((side) => side.map((tokens) => this.operand(tokens)));
    const first = this.rows.length;
    relations.forEach((relation, index) => {
      for (const left of operands[index])
        for (const right of operands[index + 1]) this.compare(left, relation, right, label);
    });
    const added = this.rows.slice(first);
    if (label && added.length > 1) added.forEach((row, index) => (row.label = `${label} (${index + 1})`));
    for (const word of domains) this.declare(word, sides.flat());
  }

  private operand(tokens: Token[]): Operand {
    const isSigned = tokens.length === 2 && is(tokens[0], "+", "-");
    if (is(tokens.at(-1), "∞") && (tokens.length === 1 || isSigned)) {
      return { tokens, value: is(tokens[0], "-") ? -Infinity : Infinity };
    }
    return { tokens, value: this.reader.read(tokens) };
  }

  private variableOf(tokens: readonly Token[]): number | undefined {
    return isLoneName(tokens) ? this.indices.get(tokens[0].text) : undefined;
  }

  /** The variables go to the left, so that `8 >= x + y` is the row x + y ≤ 8. */
  private compare(first: Operand, mark: Token, second: Operand, label?: string): void {
    const isNumber = ({ tokens, value }: Operand): boolean =>
      typeof value === "number" || (value.degree === 0 && !tokens.some((t) => isName(t) && this.indices.has(t.text)));
    const isReversed = isNumber(first);
    const [left, right] = isReversed ? [second, first] : [first, second];
    const relation = isReversed ? REVERSED[mark.text as Relation] : (mark.text as Relation);
    if (isNumber(left) || typeof left.value === "number") {
      throw slip(mark, `${quoted(typed([...first.tokens, mark, ...second.tokens]))} has no variable.`);
    }
    if (typeof right.value === "number") {
      if (relation === (right.value > 0 ? "<=" : ">=")) return;
      throw slip(mark, "No number can meet this. Check the relation and the sign.");
    }
    const place = first.tokens[0];
    this.reader.count(sizeOf(left.value) + sizeOf(right.value), place);
    const { constant, linear, quadratic } = expandFinite(left.value.minus(right.value), place);
    for (const [i, row] of quadratic) {
      const term = writeProduct(this.names, i, [...row.keys()][0]);
      throw unsupported(
        place,
        `Constraints must be linear, but this one has ${term}. Only the objective may have that.`,
      );
    }
    const variable = this.variableOf(left.tokens);
    if (variable !== undefined && isNumber(right) && !label) return this.bound(variable, relation, 0 - constant, place);
    if (this.rows.push({ label, terms: linear, relation, value: 0 - constant, place }) > MAX_ROWS) {
      throw slip(place, `The problem has more constraints than the limit of ${withCommas(MAX_ROWS)}.`);
    }
  }

  /** Of two bounds on one side, the tighter holds. */
  private bound(variable: number, relation: Relation, value: number, place: Place): void {
    if (relation !== "<=" && value > this.lower[variable]) {
      [this.lower[variable], this.boundPlaces.lower[variable]] = [value, place];
    }
    if (relation !== ">=" && value < this.upper[variable]) {
      [this.upper[variable], this.boundPlaces.upper[variable]] = [value, place];
    }
  }

  private declare(place: Token, items: readonly Token[][]): void {
    const domain = domainOf(place)!;
    for (const tokens of items.filter((item) => item.some(isName))) {
      const variable = this.variableOf(tokens);
      if (variable === undefined) {
        throw slip(tokens[0], `Only a variable can be ${domain}, and ${quoted(typed(tokens))} is not one.`);
      }
      if (domain === "nonnegative" || domain === "binary") this.bound(variable, ">=", 0, place);
      if (domain === "binary") this.bound(variable, "<=", 1, place);
      if (domain === "integer" || domain === "binary") this.whole.add(variable);
    }
  }
}
