import type { Polynomial } from "../algebra/polynomial";
import type { Piece, Pieces } from "../formula/calculation";
import type { Derived } from "./derive";
import type { Form, Region, Row } from "./form";
import { NoAnswer, addressOf } from "./no-answer";

type Largest = Piece & { kind: "largest" };

/**
 * The region of a model, which grows a column for each ABS, MAX or MIN that is used. That column is held at or above
 * each option, which is exact wherever a smaller value of it is never worse.
 */
export class ConvexRegion implements Region {
  readonly names: string[];
  readonly lower: number[];
  readonly upper: number[];
  readonly rows: Row[] = [];
  readonly integer?: boolean[];
  private readonly columns = new Map<number, number>();
  private readonly unlinked: [column: number, piece: Largest][] = [];
  private readonly pieces: Pieces;

  constructor(private readonly model: Derived) {
    this.pieces = model.pieces;
    this.names = model.variables.map(({ label }) => label);
    this.lower = this.names.map(() => -Infinity);
    this.upper = this.names.map(() => Infinity);
    if (model.variables.some(({ whole }) => whole))
      this.integer = model.variables.map(({ whole }) => whole !== undefined);
  }

  /** `value` in the region's columns, for a use in which a smaller `direction`·value is better. Throws NoAnswer. */
  formOf(value: Polynomial, direction: number): Form {
    const form = this.translate(value, direction);
    for (let next; (next = this.unlinked.pop());) this.link(...next);
    return form;
  }

  termsOf(value: Polynomial): Map<number, number> {
    return new Map([...value.terms].map(([j, coefficient]) => [this.columns.get(j) ?? j, coefficient]));
  }

  private translate(value: Polynomial, direction: number): Form {
    for (const [j, coefficient] of value.terms) this.admit(j, direction * coefficient > 0);
    for (const [{ left, right }, weight] of this.pieces.isEmpty ? [] : value.products) {
      const rises = left === right && direction * weight > 0 && this.keepsItsSign(left);
      for (const factor of [left, right]) for (const j of factor.terms.keys()) this.admit(j, rises);
    }
    const form = value.expand();
    if (this.columns.size === 0) return form;
    const column = (j: number): number => this.columns.get(j) ?? j;
    const renumbered = (terms: Map<number, number>): Map<number, number> =>
      new Map([...terms].map(([j, coefficient]) => [column(j), coefficient]));
    const quadratic = new Map([...form.quadratic].map(([i, row]) => [column(i), renumbered(row)]));
    return { constant: form.constant, linear: renumbered(form.linear), quadratic };
  }

  /** Whether a factor such as MAX(0, loss) is made of pieces that all push it away from 0, so that its square rises. */
  private keepsItsSign({ terms, constant }: Polynomial): boolean {
    const sign = Math.sign(terms.values().next().value!);
    const isNeverNegative = (piece?: Piece): boolean =>
      piece?.kind === "largest" &&
      (piece.name === "ABS" || piece.options.some((option) => option.degree === 0 && option.constant >= 0));
    return (
      sign * constant >= 0 && [...terms].every(([j, value]) => sign * value > 0 && isNeverNegative(this.pieces.at(j)))
    );
  }

  private admit(variable: number, isKeptLow: boolean): void {
    const piece = this.pieces.at(variable);
    if (!piece) return;
    if (piece.kind !== "largest") throw new NoAnswer("unsupported", MISUSES[piece.kind], piece.cell);
    if (!isKeptLow) {
      const rule = piece.name === "MIN" ? "maximised or held above a bound" : "minimised or held below a bound";
      const sentence = `uses ${piece.name} in a way that makes the model not convex: ${piece.name} may only be ${rule}.`;
      throw new NoAnswer("unsupported", sentence, piece.cell);
    }
    if (this.columns.has(variable)) return;
    this.columns.set(variable, this.names.length);
    this.unlinked.push([this.names.length, piece]);
    this.names.push(`${piece.name} ${this.columns.size} in ${addressOf(piece.cell, this.model.definition.sheet)}`);
    this.lower.push(piece.name === "ABS" ? 0 : -Infinity);
    this.upper.push(Infinity);
  }

  private link(column: number, { options, name, cell }: Largest): void {
    for (const [index, option] of options.entries()) {
      const { constant, linear, quadratic } = this.translate(option, 1);
      if (quadratic.size > 0) throw new NoAnswer("unsupported", `takes ${name} of a value that is not linear.`, cell);
      if (linear.size === 0) this.lower[column] = Math.max(this.lower[column], constant);
      else {
        const terms = linear.set(column, -1);
        this.rows.push({ name: `${this.names[column]}, case ${index + 1}`, terms, relation: "<=", b: 0 - constant });
      }
    }
  }
}

const MISUSES = {
  root: "takes a square root. That can be solved only as the whole objective, below a ratio's line, or under a cap.",
  ratio: "divides by a standard deviation. Such a ratio can be solved only as the whole objective.",
};
