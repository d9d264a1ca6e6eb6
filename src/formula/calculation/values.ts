import { Polynomial } from "../../algebra/polynomial";
import type { Area, CellRef } from "../../workbook/address";
import { type CellValue, type ErrorValue, errorValue, isErrorValue } from "../../workbook/workbook";
import type { Pieces } from "./pieces";

/**
 * A value that cannot be worked out here, though a spreadsheet might. It spreads as an error does, but IFERROR does not
 * catch it. `reason` goes on from a cell's address: "B4 uses EXP on …".
 */
export class Refusal {
  constructor(
    readonly reason: string,
    /** The workbook is at fault, and not what this evaluator can do. */
    readonly isBroken = false,
  ) {}
}

export type Failure = ErrorValue | Refusal;

/** A polynomial here always depends on a variable. */
export type Amount = number | Polynomial;
export type Scalar = CellValue | Polynomial | Refusal;

/** Values in a rectangle, row by row. */
export class Block {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly cells: readonly Scalar[],
  ) {}

  static of(rows: readonly (readonly Scalar[])[]): Block {
    return new Block(rows.length, rows[0].length, rows.flat());
  }

  static build(rows: number, columns: number, valueAt: (row: number, column: number) => Scalar): Block {
    if (rows * columns > MAX_ARRAY_CELLS) return Block.of([[tooLarge()]]);
    const cells = new Array<Scalar>(rows * columns);
    for (let row = 0, next = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) cells[next++] = valueAt(row, column);
    }
    return new Block(rows, columns, cells);
  }

  /** A single row or column is repeated to fit, and past the end of a longer one is #N/A, as in Excel. */
  at(row: number, column: number): Scalar {
    const down = this.rows === 1 ? 0 : row;
    const across = this.columns === 1 ? 0 : column;
    return down < this.rows && across < this.columns ? this.cells[down * this.columns + across] : errorValue("#N/A");
  }

  toRows(): Scalar[][] {
    return Array.from({ length: this.rows }, (_, row) =>
      this.cells.slice(row * this.columns, (row + 1) * this.columns),
    );
  }
}

export class Reference {
  constructor(readonly areas: readonly Area[]) {}
}

export type Operand = Scalar | Block | Reference;

/** What a formula is calculated in. */
export interface Context {
  /** The formula's own cell. */
  cell: CellRef;
  pieces: Pieces;
  read(area: Area): Block;
  /** The cells of an address or a table reference. */
  locate(text: string): Reference | Failure;
  /** The formula of a defined name, as seen from `cell`. */
  definition(name: string): string | undefined;
  /** The formula that fills a cell. */
  formulaAt(cell: CellRef): { formula: string; area: Area } | undefined;
  isHidden(cell: CellRef): boolean;
}

/** The largest A, with room for names, relations and margins. */
export const MAX_ARRAY_CELLS = 32_000_000;

export const tooLarge = (): Refusal => new Refusal("works with an array that is too large");

export const DEPENDS = "a value that depends on the changing cells";

export function isFailure(value: unknown): value is Failure {
  return typeof value === "object" && (value instanceof Refusal || isErrorValue(value));
}

export function isAmount(value: unknown): value is Amount {
  return typeof value === "number" || value instanceof Polynomial;
}

/** Whether a value may change with the variables. */
export function isUnknown(value: unknown): value is Polynomial | Refusal {
  return value instanceof Polynomial || value instanceof Refusal;
}

/** Why a value that is not a constant cannot serve where one is needed; `use` is such as "rounds". */
export function refuse(value: Polynomial | Refusal, use: string): Refusal {
  return value instanceof Refusal ? value : new Refusal(`${use} ${DEPENDS}`);
}

export function finite(value: number): number | ErrorValue {
  // Adding 0 turns −0 into 0.
  return Number.isFinite(value) ? value + 0 : errorValue("#NUM!");
}

export function toBlock(operand: Operand | undefined, context: Context): Block {
  if (operand instanceof Block) return operand;
  if (!(operand instanceof Reference)) return new Block(1, 1, [operand ?? null]);
  return operand.areas.length === 1 ? context.read(operand.areas[0]) : new Block(1, 1, [errorValue("#VALUE!")]);
}

const PLAIN_NUMBER = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(%?)\s*$/i;

/** A word that is too long for a currency, and does not start as a month does. */
const LONG_WORD =
  /(?<!\p{L})(?!j[aeu]n|f[eé][bv]|m[aä][ir]|a[pbv]r|jul|a[ugo]|se[pt]|o[cku]t|nov|d[eéi][cz])\p{L}{4}/iu;

/** The number that a text spells in the plainest way; null if it spells none. */
export function plainNumber(text: string): number | null {
  const match = PLAIN_NUMBER.exec(text);
  return match && Number(match[1]) / (match[2] ? 100 : 1);
}

/** A value as arithmetic takes it. */
export function toAmount(value: Scalar | undefined): Amount | Failure {
  if (value === null || value === undefined || typeof value === "boolean") return Number(value ?? 0);
  if (typeof value !== "string") return value;
  const number = plainNumber(value);
  if (number !== null) return finite(number);
  // "1,5" or "3 May" is a number in some languages only.
  if (/\d/.test(value) && !LONG_WORD.test(value))
    return new Refusal(`does arithmetic on the text "${value.slice(0, 30)}"`);
  return errorValue("#VALUE!");
}

/** A value where only a constant number will do. */
export function toNumber(value: Scalar | undefined, use: string): number | Failure {
  const amount = toAmount(value);
  return amount instanceof Polynomial ? refuse(amount, use) : amount;
}

export function toText(value: Scalar | undefined): string | Failure {
  if (isUnknown(value)) return refuse(value, "makes text of");
  if (isErrorValue(value)) return value;
  if (typeof value === "number") return String(Number(value.toPrecision(15))).toUpperCase();
  return typeof value === "boolean" ? String(value).toUpperCase() : (value ?? "");
}

export function toTruth(value: Scalar | undefined): boolean | Failure {
  if (isUnknown(value)) return refuse(value, "tests");
  if (isErrorValue(value)) return value;
  if (typeof value !== "string") return Boolean(value);
  return /^(true|false)$/i.test(value) ? value.length === 4 : errorValue("#VALUE!");
}

/** The failure that a calculation on these values ends in. An error stands whatever a refused value turns out to be. */
export function failureAmong(values: readonly unknown[]): Failure | undefined {
  let refusal: Refusal | undefined;
  for (const value of values) {
    if (typeof value !== "object") continue;
    if (value instanceof Refusal) refusal ??= value;
    else if (isErrorValue(value)) return value;
  }
  return refusal;
}
