import { InputError } from "../../solver/errors";
import { MAX_ROWS, MAX_VARIABLES } from "../../solver/input/limits";
import { quoted, withCommas } from "../../solver/report/wording";
import { type DecimalMark, type SpelledNumber, provenMark, settleNumber, spellNumber, tidy } from "./number-text";

/** A cell that stands where a value would, and can be neither a number nor a name. */
export interface Unreadable {
  /** Such as "TRUE" or "#N/A". */
  shown: string;
  isError: boolean;
  /** What to do about it, where the usual advice does not fit. */
  remedy?: string;
}

/** What a cell holds. Text that spells a number is that number; null is an empty cell. */
export type Entry = number | string | null | Unreadable;

export interface CellRules {
  /** Words that count as values rather than names, such as "none" among bounds. */
  isWord?: (text: string) => boolean;
  /** What a cell should hold, for messages. Default "a number". */
  expected?: string;
  /** Where 0 can only be an empty cell, as some builds of Excel pass it. */
  zeroIsEmpty?: boolean;
  /** Text without a unit that may stand beside a number, such as "USD". */
  withoutUnit?: (text: string) => string;
}

/** Twice the largest problem, which leaves room for any names and margins. Scanning more would take many seconds. */
const MOST_CELLS = 2 * MAX_ROWS * MAX_VARIABLES;

const ERROR_TEXT = /^#(?:N\/A|[A-Z][A-Z_/0]*[!?]|GETTING_DATA)$/i;

/** One argument's cells, read in place: nothing is copied, so that an oversized range costs no memory. */
export class Cells {
  readonly height: number;
  readonly width: number;
  private readonly rows: readonly ArrayLike<unknown>[];
  private readonly texts = new Map<string, Entry>();
  private hasNoErrors = false;
  private marks?: Set<DecimalMark>;

  constructor(
    input: unknown,
    readonly argument: string,
    private readonly rules: CellRules = {},
  ) {
    this.rows = toRows(input, argument);
    this.height = this.rows.length;
    this.width = this.rows[0]?.length ?? 0;
    if (this.height * this.width <= MOST_CELLS) return;
    const limit = `${withCommas(MAX_VARIABLES)} variables and ${withCommas(MAX_ROWS)} rows`;
    const shape = `${withCommas(this.height)}×${withCommas(this.width)}`;
    throw new InputError(`${argument} is ${shape}, and the limit is ${limit}. Select a smaller range.`);
  }

  at(row: number, column: number): Entry {
    const raw = this.rows[row][column];
    const cell = typeof raw === "number" ? raw : unwrap(raw);
    if (typeof cell === "string") return this.interpret(cell);
    if (typeof cell !== "number") return cell;
    if (Number.isFinite(cell)) return cell === 0 ? (this.rules.zeroIsEmpty ? null : 0) : cell;
    return this.rules.isWord?.(String(cell)) ? String(cell) : { shown: String(cell), isError: false };
  }

  /** Whether the cell holds a number, one of the range's words, or something unreadable in their place. */
  isValue(row: number, column: number): boolean {
    const entry = this.at(row, column);
    return typeof entry === "string" ? (this.rules.isWord?.(entry) ?? false) : entry !== null;
  }

  /** Whether the cell holds text that can only be a name or a title. */
  isText(row: number, column: number): boolean {
    return typeof this.at(row, column) === "string" && !this.isValue(row, column);
  }

  /** Whether the cell is stored as text, even if it spells a number. */
  isStoredAsText(row: number, column: number): boolean {
    return typeof unwrap(this.rows[row][column]) === "string";
  }

  get isBlank(): boolean {
    return this.find((row, column) => this.at(row, column) !== null) === undefined;
  }

  /** The cell as a name, as it was typed: "0700" stays "0700". */
  label(row: number, column: number): string {
    const cell = unwrap(this.rows[row][column]);
    if (cell === null) return "";
    return typeof cell === "object" ? cell.shown : tidy(String(cell));
  }

  /** A cell's text with its line breaks; "" if it holds none. */
  text(row: number, column: number): string {
    const cell = unwrap(this.rows[row][column]);
    return typeof cell === "string" ? cell : "";
  }

  /** The cell's number, or null if it is empty. Anything else is refused. */
  number(row: number, column: number): number | null {
    const entry = this.at(row, column);
    if (entry === null || typeof entry === "number") return entry;
    throw this.refusal(row, column);
  }

  /** The numbers in some columns of a row, with 0 for an empty cell. */
  numbers(row: number, columns: readonly number[]): number[] {
    const source = this.rows[row];
    const values = new Array<number>(columns.length);
    for (let index = 0; index < columns.length; index++) {
      const cell = source[columns[index]];
      // Plain numbers, nearly every cell of a large matrix, skip the general path. Adding 0 turns −0 into 0.
      if (typeof cell === "number" && Number.isFinite(cell)) values[index] = cell + 0;
      else values[index] = this.number(row, columns[index]) ?? 0;
    }
    return values;
  }

  /** "Q, row 2, column 3", counted within the range as it was given. */
  where(row: number, column: number): string {
    return this.height * this.width === 1 ? this.argument : `${this.argument}, row ${row + 1}, column ${column + 1}`;
  }

  /** The error for a cell that does not hold what it should. */
  refusal(row: number, column: number, expected = this.rules.expected ?? "a number"): InputError {
    const entry = this.at(row, column);
    const place = this.where(row, column);
    if (entry === null) return new InputError(`${place} is empty. Enter ${expected}.`);
    if (typeof entry === "object" && entry.isError) {
      return new InputError(`${place} holds the error ${entry.shown}. Mend that cell first.`);
    }
    const remedy = (typeof entry === "object" && entry.remedy) || `Enter ${expected} there.`;
    const shown =
      typeof entry === "string" ? `the text ${quoted(entry)}` : typeof entry === "object" ? entry.shown : entry;
    return new InputError(`${place} holds ${shown}. ${remedy}`);
  }

  /** An error cell among names would bend the layout, and the message would then blame something else. */
  refuseErrors(): void {
    if (this.hasNoErrors) return;
    this.rows.forEach((cells, row) => {
      for (let column = 0; column < this.width; column++) {
        if (typeof cells[column] === "number") continue;
        const entry = this.at(row, column);
        if (typeof entry === "object" && entry?.isError && !this.rules.isWord?.(entry.shown))
          throw this.refusal(row, column);
      }
    });
    this.hasNoErrors = true;
  }

  /** The first cell, row by row, that passes a test. */
  find(test: (row: number, column: number) => boolean): [row: number, column: number] | undefined {
    for (let row = 0; row < this.height; row++) {
      for (let column = 0; column < this.width; column++) if (test(row, column)) return [row, column];
    }
    return undefined;
  }

  private interpret(text: string): Entry {
    let entry = this.texts.get(text);
    if (entry === undefined) this.texts.set(text, (entry = this.readText(tidy(text))));
    return entry;
  }

  private readText(text: string): Entry {
    if (text === "") return null;
    if (ERROR_TEXT.test(text)) return { shown: text, isError: true };
    const spelled = this.spell(text);
    if (!spelled) return text;
    const value = settleNumber(spelled, () => this.provenMarks());
    if (value !== undefined) return value;
    const [small, large] = Object.values(spelled.readings).sort((first, second) => first - second);
    const remedy = `It could mean ${small} or ${large}: enter it as a number, or without a thousands separator.`;
    return { shown: `the ambiguous text ${quoted(text)}`, isError: false, remedy };
  }

  private spell(text: string): SpelledNumber | null {
    return spellNumber(this.rules.withoutUnit?.(text) ?? text);
  }

  private provenMarks(): Set<DecimalMark> {
    if (this.marks) return this.marks;
    const marks = new Set<DecimalMark>();
    this.find((row, column) => {
      const cell = unwrap(this.rows[row][column]);
      const spelled = typeof cell === "string" ? this.spell(tidy(cell)) : null;
      const mark = spelled && provenMark(spelled);
      if (mark) marks.add(mark);
      return marks.size > 1;
    });
    return (this.marks = marks);
  }
}

/** Whether an argument was left out, or is one empty cell. */
export function isSkipped(input: unknown): boolean {
  if (isList(input) && input.length > 1) return false;
  const cells = new Cells(input, "The argument");
  return cells.height * cells.width <= 1 && cells.isBlank;
}

function isList(input: unknown): input is ArrayLike<unknown> {
  return Array.isArray(input) || ArrayBuffer.isView(input);
}

/** A bare value is one cell and a flat list is one row. */
function toRows(input: unknown, argument: string): readonly ArrayLike<unknown>[] {
  if (!isList(input)) return [[input]];
  if (!isList(input[0])) return [input];
  const rows = input as ArrayLike<unknown>[];
  const uneven = rows.findIndex((row) => !isList(row) || row.length !== rows[0].length);
  if (uneven < 0) return rows;
  throw new InputError(`${argument} is not rectangular: row ${uneven + 1} differs in length from row 1.`);
}

/** What Excel's data types and office.js's error objects have in common. */
interface RichValue {
  type?: unknown;
  basicValue?: unknown;
  code?: unknown;
  text?: unknown;
}

function unwrap(raw: unknown): number | string | null | Unreadable {
  if (raw === null || raw === undefined || raw === "") return null;
  if (typeof raw === "number" || typeof raw === "string") return raw;
  if (typeof raw === "boolean") return { shown: raw ? "TRUE" : "FALSE", isError: false };
  const { type, basicValue, code, text } = raw as RichValue;
  // A stock or a place shows as its text, while its basic value is #VALUE!.
  if (typeof text === "string" && (type === "Entity" || type === "LinkedEntity")) return text;
  if (type === "Error" || typeof code === "string")
    return { shown: String(basicValue ?? code ?? "#VALUE!"), isError: true };
  if (type === "Empty") return null;
  if (basicValue !== undefined && typeof basicValue !== "object") return unwrap(basicValue);
  return { shown: "something that is neither a number nor text", isError: false };
}
