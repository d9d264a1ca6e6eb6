import { runFunction } from "../functions/runner";
import { EXAMPLES, type Example } from "../examples";
import { loadFormula } from "../formula/load";
import { snapshotPlan } from "../snapshot";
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
    const problem = placed && (await loadFormula(new UniverWorkbook(spreadsheet), placed, { run: runFunction }));
    if (!problem) throw new Error(`${example.title} poses no problem.`);
    return [writeBook(book), writeXlsx([snapshotPlan(problem.name, problem.args)])];
  } finally {
    spreadsheet.dispose();
  }
}
