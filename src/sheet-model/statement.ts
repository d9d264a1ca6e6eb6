// A model's definition, cell by cell. With no variables the same code reads what the sheet itself has calculated.
import { Polynomial } from "../algebra/polynomial";
import {
  Block,
  type BookCalculation,
  Reference,
  type Scalar,
  isFailure,
  toAmount,
  toPolynomial,
} from "../formula/calculation";
import type { Relation } from "../solver";
import { countOf, quoted, withCommas } from "../solver/report/wording";
import { type Area, type CellRef, cellCount, firstCell } from "../workbook/address";
import { NoAnswer, addressOf, blame } from "./no-answer";
import type { ModelConstraint, ModelDefinition } from "./types";

/** More than the solver takes, as variables or as rows. It only keeps a whole sheet from being listed. */
const MOST_CELLS = 1_000_000;

/** A cell of a range, with the range, by whose edges it is labelled. */
export interface Member {
  cell: CellRef;
  area: Area;
}

export interface Side {
  value: Polynomial;
  member?: Member;
  /** The cell's address, or else the formula. */
  text: string;
}

/** One cell of a constraint. */
export interface Condition {
  left: Side;
  relation: Relation;
  right: Side;
}

export const keyOf = ({ sheet, row, column }: CellRef): string => `${row} ${column} ${sheet}`;

export const textOf = ({ left, relation, right }: Condition): string => `${left.text} ${relation} ${right.text}`;

export class Statement {
  constructor(
    readonly definition: ModelDefinition,
    private readonly calculation: BookCalculation,
  ) {}

  /** The cells that a text refers to, area by area and row by row. */
  members(text: string, subject: string): Member[] {
    const target = this.calculation.evaluate(`=(${text})`, this.definition.sheet);
    if (isFailure(target)) throw blame(target, subject, this.calculation);
    if (!(target instanceof Reference))
      throw new NoAnswer("invalid", `Give cells as ${subject}, and not ${quoted(text)}.`);
    return membersOf(target.areas, subject);
  }

  objective(): Side | undefined {
    const { objective } = this.definition;
    if (objective.trim() === "") return undefined;
    const members = this.members(objective, "the objective");
    if (members.length > 1) throw new NoAnswer("invalid", `The objective must be one cell, and ${objective} is not.`);
    return this.cellSide(members[0], "the objective");
  }

  /** The constraints that compare two sides, and the objective if it is to have a given value. */
  conditions(): Condition[] {
    const { constraints, goal, target } = this.definition;
    const conditions = constraints.flatMap((constraint, index) => this.expand(constraint, `constraint ${index + 1}`));
    const left = goal === "value" ? this.objective() : undefined;
    const right = { value: Polynomial.constant(target), text: String(target) };
    return left ? [...conditions, { left, relation: "=", right }] : conditions;
  }

  private expand({ left, relation, right }: ModelConstraint, subject: string): Condition[] {
    if (relation === "int" || relation === "bin" || relation === "dif") return [];
    if (left.trim() === "" || right.trim() === "") throw new NoAnswer("invalid", `One side of ${subject} is empty.`);
    const [lefts, rights] = [this.sides(left, subject), this.sides(right, subject)];
    if (lefts.length !== rights.length && lefts.length > 1 && rights.length > 1) {
      const sizes = `${countOf(lefts.length, "cell")} on its left and ${withCommas(rights.length)} on its right`;
      throw new NoAnswer("invalid", `There are ${sizes} in ${subject}. Give one bound for all, or one for each.`);
    }
    return Array.from({ length: Math.max(lefts.length, rights.length) }, (_, k) => ({
      left: lefts[k] ?? lefts[0],
      relation,
      right: rights[k] ?? rights[0],
    }));
  }

  private sides(text: string, subject: string): Side[] {
    const { sheet } = this.definition;
    const target = this.calculation.evaluate(`=(${text})`, sheet);
    if (target instanceof Reference) {
      // Reading each range whole settles its formulas in one go.
      const members = membersOf(target.areas, subject);
      for (const area of target.areas) this.calculation.values(area);
      return members.map((member) => this.cellSide(member, subject));
    }
    const values = target instanceof Block ? target.cells : [target];
    const shown = text.replace(/('([^']|'')+'|[^\s'!,()*/+&^=<>-]+)!|\$/g, "");
    return values.map((value) => ({ value: this.amount(value, subject), text: shown }));
  }

  private cellSide(member: Member, subject: string): Side {
    const [value] = this.calculation.values(firstCell(member.cell)).cells;
    return {
      value: this.amount(value, subject, member.cell),
      member,
      text: addressOf(member.cell, this.definition.sheet),
    };
  }

  private amount(value: Scalar, subject: string, cell?: CellRef): Polynomial {
    const amount = value === "" ? 0 : toAmount(value);
    if (!isFailure(amount)) return toPolynomial(amount);
    if (typeof value !== "string") throw blame(amount, subject, this.calculation);
    const sentence = `${cell ? "holds" : "There is"} the text ${quoted(value)} where ${subject} needs a number.`;
    throw new NoAnswer("invalid", sentence, cell);
  }
}

function membersOf(areas: readonly Area[], subject: string): Member[] {
  const count = areas.reduce((sum, area) => sum + cellCount(area), 0);
  if (count > MOST_CELLS)
    throw new NoAnswer("invalid", `There are ${countOf(count, "cell")} in ${subject}. Select just those of the model.`);
  return areas.flatMap((area) =>
    Array.from({ length: cellCount(area) }, (_, k) => ({
      cell: {
        sheet: area.sheet,
        row: area.row + Math.floor(k / area.columns),
        column: area.column + (k % area.columns),
      },
      area,
    })),
  );
}
