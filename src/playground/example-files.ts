import { runFunction } from "../functions/runner";
import { EXAMPLES, type Example } from "../examples";
import { loadFormula } from "../formula/load";
import type { LoadedProblem } from "../formula/loaded-problem";
import { solveModel } from "../sheet-model";
import { readSolverNames } from "../sheet-model/solver-names";
import { snapshotPlan } from "../snapshot";
import { asProblem } from "../taskpane/model/as-problem";
import type { Book } from "../workbook/book";
import { isErrorValue } from "../workbook/workbook";
import { bookFromPlans } from "../files/xlsx/from-plans";
import { writeBook, writeXlsx } from "../files/xlsx/write";
import { bookOf } from "./files/from-univer";
import { toUniverData } from "./files/to-univer";
import { headlessSpreadsheet } from "./headless";
import { firstProblem } from "./select-problems";
import { UniverWorkbook } from "./univer-workbook";

/** Each example as a live workbook with its results, and as a snapshot, by file name. */
export async function exampleFiles(): Promise<Record<string, Uint8Array>> {
  const files: Record<string, Uint8Array> = {};
  for (const example of EXAMPLES)
    [files[`${example.id}.xlsx`], files[`${example.id}-snapshot.xlsx`]] = await filesOf(example);
  return files;
}

async function filesOf(example: Example): Promise<[live: Uint8Array, snapshot: Uint8Array]> {
  const spreadsheet = headlessSpreadsheet(toUniverData(bookFromPlans([example.plan()])));
  try {
    await spreadsheet.calculation.settled();
    const { book } = bookOf(spreadsheet);
    const [sheet] = book.sheets;
    if (sheet.cells.flat().some(({ value }) => isErrorValue(value)))
      throw new Error(`${example.title} has an error cell.`);

    const found = firstProblem(sheet);
    const placed = found && { formula: found.formula, area: { ...found.box, sheet: sheet.name } };
    const workbook = new UniverWorkbook(spreadsheet);
    const problem = placed ? await loadFormula(workbook, placed, { run: runFunction }) : modelProblem(book);
    if (!problem) throw new Error(`${example.title} poses no problem.`);
    return [writeBook(book), writeXlsx([snapshotPlan(problem.name, problem.args, { model: problem.model })])];
  } finally {
    spreadsheet.dispose();
  }
}

function modelProblem(book: Book): LoadedProblem | null {
  const saved = readSolverNames(book.sheets[0].name, book.names);
  const program = saved && solveModel(book, saved.definition).program?.();
  return program ? asProblem(program, book.sheets[0].name, []) : null;
}
