// Finds the models in a file's bytes, and solves each when asked.
import { UnsupportedError, solveAlgebra } from "../../algebra";
import { readXlsx } from "../../files/xlsx/read";
import type { BookCells } from "../../formula/book-cells";
import { type ModelOptions, type ModelStatus, solveModel } from "../../sheet-model";
import { addressOf } from "../../sheet-model/no-answer";
import { type SavedModel, readSolverNames } from "../../sheet-model/solver-names";
import { InputError } from "../../solver";
import { listOf } from "../../solver/report/wording";
import { sameSheet } from "../../workbook/address";
import type { Book } from "../../workbook/book";
import { UsageError } from "../usage-error";

export interface Outcome {
  /** Null for a text file. */
  sheet: string | null;
  status: ModelStatus;
  objective: number | null;
  /** `name` is a cell's address, or a variable of the algebra. */
  variables: { name: string; label?: string; value: number }[];
  notes: string[];
}

export type Model = (options: ModelOptions) => Outcome;

const NO_ANSWER = { objective: null, variables: [] };

export function textModel(text: string): Model {
  return ({ seconds }) => {
    try {
      const { problem, solution } = solveAlgebra(text, { seconds });
      const { status, notes, objective, x } = solution;
      const variables = x.map((value, j) => ({ name: problem.names.variables![j], value }));
      return {
        sheet: null,
        status,
        notes,
        ...(status === "optimal" || (status === "not converged" && solution.search?.found)
          ? { objective, variables }
          : NO_ANSWER),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const status = error instanceof UnsupportedError ? "unsupported" : "invalid";
      return { sheet: null, status, notes: [error.message], ...NO_ANSWER };
    }
  };
}

export async function workbookModels(bytes: Uint8Array, only?: string): Promise<Model[]> {
  const { book, wantsCalculation } = await readXlsx(bytes);
  const cells = { ...book, mayBeStale: forgetPlaceholders(book, wantsCalculation) };
  const saved = book.sheets.flatMap((_, index) => savedModel(book, index) ?? []);
  const chosen = saved.filter(
    ({ definition }) => only === undefined || sameSheet(definition.sheet.trim(), only.trim()),
  );
  if (saved.length === 0)
    throw new UsageError("The workbook has no Solver model. Enter one in Solver or in HDQP's Model tab, and save.");
  if (chosen.length === 0) {
    const sheets = listOf(saved.map(({ definition }) => `"${definition.sheet}"`));
    throw new UsageError(`There is no Solver model on a sheet named "${only}". These sheets have one: ${sheets}.`);
  }
  return chosen.map((model) => (options) => solveSaved(cells, model, options));
}

/**
 * A program that cannot calculate stores 0 or "" for each formula, or keeps the old values and asks for the file to be
 * calculated when it is opened. Gives whether this is such a file.
 */
function forgetPlaceholders({ sheets }: Book, wantsCalculation = false): boolean {
  const formulas = sheets.flatMap(({ cells }) => cells.flatMap((row) => row.filter(({ formula }) => formula)));
  const blank = formulas.filter(({ value }) => !value);
  if (!wantsCalculation && blank.length < formulas.length) return false;
  for (const cell of blank) cell.value = undefined;
  return true;
}

function savedModel({ sheets, names }: Book, index: number): SavedModel | null {
  const { name } = sheets[index];
  // Some programs move Solver's names to the whole workbook. They then belong to the sheet of the changing cells.
  const shared = names.filter(({ sheet }) => sheet === undefined);
  const own = names.filter(({ sheet }) => sheet === index);
  const moved = readSolverNames(name, shared);
  const home = moved?.definition.changing.replace(/^\(?'?|'?!.*/g, "").replaceAll("''", "'");
  const saved = readSolverNames(name, home && sameSheet(home, name) ? [...shared, ...own] : own);
  // Merely opening Solver's dialog leaves an objective and nothing else.
  return saved && (saved.definition.changing !== "" || saved.definition.constraints.length > 0) ? saved : null;
}

function solveSaved(book: BookCells, { definition, damage }: SavedModel, options: ModelOptions): Outcome {
  const { sheet } = definition;
  if (damage) return { sheet, status: "invalid", notes: [damage], ...NO_ANSWER };
  const { status, objective, variables, notes } = solveModel(book, definition, options);
  const named = variables.map(({ cell, label, value }) => ({ name: addressOf(cell, sheet), label, value }));
  return { sheet, status, objective, variables: named, notes };
}
