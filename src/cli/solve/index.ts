import { readFileSync, statSync } from "node:fs";
import { checkFileSize } from "../../files/xlsx/limits";
import { decodeText } from "../../files/text";
import type { ModelProgress } from "../../sheet-model";
import { countOf } from "../../solver/report/wording";
import { WorkbookError } from "../../workbook/workbook";
import { UsageError, isUsersToMend } from "../usage-error";
import { type Model, type Outcome, textModel, workbookModels } from "./models";
import { jsonReport, printable, textReport } from "./report";

export interface SolveOptions {
  sheet?: string;
  seconds?: string;
  json?: boolean;
}

export const EXIT = { allOptimal: 0, notOptimal: 1, noModel: 2 } as const;

/** `hdqp solve`. It prints the report, and gives the exit status. */
export async function solveFile(file: string, { sheet, seconds, json }: SolveOptions): Promise<number> {
  let models: Model[];
  try {
    if (seconds !== undefined && !(Number(seconds) > 0)) throw new UsageError("--seconds must be a number above 0.");
    models = await modelsIn(file, sheet);
  } catch (error) {
    if (!isUsersToMend(error) && !(error instanceof WorkbookError)) throw error;
    console.error(`error: ${printable(error.message)}`);
    return EXIT.noModel;
  }

  const outcomes: Outcome[] = [];
  for (const model of models) {
    const outcome = model({ seconds: seconds === undefined ? undefined : Number(seconds), onProgress: showProgress });
    showProgress();
    if (!json) console.log(`${outcomes.length > 0 ? "\n" : ""}${textReport(outcome)}`);
    outcomes.push(outcome);
  }
  if (json) console.log(jsonReport(outcomes));
  return outcomes.every(({ status }) => status === "optimal") ? EXIT.allOptimal : EXIT.notOptimal;
}

async function modelsIn(file: string, sheet?: string): Promise<Model[]> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats || stats.isDirectory()) throw new UsageError(stats ? `${file} is a folder.` : `There is no file ${file}.`);
  checkFileSize(stats.size);
  const bytes = readFileSync(file);
  const text = /\.(xl\w+|ods)$/i.test(file) ? null : decodeText(bytes);
  if (text === null) return workbookModels(bytes, sheet);
  if (sheet !== undefined) throw new UsageError(`--sheet is for workbooks, and ${file} is text.`);
  if (text.trim() === "") throw new UsageError(`${file} is empty.`);
  return [textModel(text)];
}

/** One line on a terminal, which is wiped when called with nothing. */
function showProgress(progress?: ModelProgress): void {
  if (!process.stderr.isTTY) return;
  const isReading = progress?.stage === "deriving";
  const done =
    progress && `${isReading ? "Reading" : "Solving"}: ${countOf(progress.count, isReading ? "cell" : "step")}`;
  process.stderr.write(`\r\x1b[K${done ? `${done}. Ctrl+C stops.` : ""}`);
}
