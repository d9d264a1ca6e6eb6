import { type BookCells, type SheetCells, SheetNotRead } from "../../formula/book-cells";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { confirmSolution, solveModel } from "../../sheet-model";
import type { ConstraintReport, ModelDefinition, ModelOptions, ModelResult } from "../../sheet-model/types";
import { type Area, WHOLE_SHEET, sameSheet } from "../../workbook/address";
import { SECONDS, asProblem } from "./as-problem";
import { type InputChange, compareInputs } from "./input-change";

/** A result as plain data. */
export interface Answer extends Pick<
  ModelResult,
  "status" | "notes" | "culprit" | "objective" | "variables" | "inputs"
> {
  /** For each variable, the formula that its cell holds, if any. */
  formulas: (string | undefined)[];
  hasProgram: boolean;
  hasSensitivity: boolean;
}

/** One solve of one model, and the cells that it saw. It lives in a worker, and takes and gives plain data. */
export class ModelEngine {
  private book: BookCells = { sheets: [], names: [] };
  private solved?: { definition: ModelDefinition; result: ModelResult; inputs: Area[] };

  open(book: BookCells): void {
    this.book = book;
  }

  take(sheets: readonly SheetCells[]): void {
    const latest = (old: SheetCells): SheetCells => sheets.find(({ name }) => name === old.name) ?? old;
    this.book = { ...this.book, sheets: this.book.sheets.map(latest) };
  }

  /** The answer, or the name of a sheet that must be read first. */
  solve(definition: ModelDefinition, onProgress?: ModelOptions["onProgress"]): Answer | string {
    try {
      return this.adopt(definition, solveModel(this.book, definition, { seconds: SECONDS, onProgress }));
    } catch (error) {
      if (error instanceof SheetNotRead) return error.sheet;
      throw error;
    }
  }

  /** Takes a result for the present cells as its own, such as the best point of a search that was stopped. */
  adopt(definition: ModelDefinition, result: ModelResult): Answer {
    // The cure for a broken model may lie in a cell that was never reached.
    const isDerived = result.status !== "invalid" && result.status !== "unsupported";
    const read = this.book.sheets.filter(({ cells }) => cells);
    const inputs = isDerived ? result.inputs : read.map(({ name }) => ({ sheet: name, ...WHOLE_SHEET }));
    this.solved = { definition, result, inputs };
    const { status, notes, culprit, objective, variables } = result;
    const formulas = variables.map(({ cell: { sheet, row, column } }) => {
      const cells = read.find(({ name }) => sameSheet(name, sheet))?.cells;
      return cells?.[row]?.[column]?.formula?.formula;
    });
    const extras = { hasProgram: Boolean(result.program), hasSensitivity: Boolean(result.sensitivity) };
    return { status, notes, culprit, objective, variables, inputs, formulas, ...extras };
  }

  /** Takes sheets that have been read again, and tells how the model's inputs differ from the last reading. */
  retake(sheets: readonly SheetCells[]): InputChange {
    const { inputs, result } = this.solved!;
    const before = this.book.sheets;
    this.take(sheets);
    const changing = result.variables.map(({ cell }) => cell);
    return compareInputs(before, sheets, inputs, changing);
  }

  /** Null if the last reading bears out the answer; otherwise a sentence on what does not. */
  confirm(): string | null {
    return confirmSolution(this.book, this.solved!.definition, this.solved!.result);
  }

  problem(): LoadedProblem {
    const { definition, result } = this.solved!;
    return asProblem(result.program!(), definition.sheet, result.inputs);
  }

  sensitivity(): ConstraintReport[] {
    return this.solved!.result.sensitivity!();
  }
}
