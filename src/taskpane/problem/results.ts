import { CellError } from "../../cells/grid";
import { titles } from "../../examples/problem-card";
import { liftSentence } from "../../examples/solution-card";
import { runFunction } from "../../functions/runner";
import { withCommas } from "../../solver/report/wording";
import { type Area, type CellRef, firstCell, qualifiedA1 } from "../../workbook/address";
import { type ResolvedCall, callFormula, cellsToRead, inputsOf, loadCall, writtenOn } from "../../formula";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { checkRoom } from "../../workbook/make-room";
import { fitColumns } from "../../workbook/number-formats";
import { hasSentence, styleResult } from "../../workbook/result-styles";
import { SheetBuilder } from "../../workbook/sheet-plan";
import { WorkbookError } from "../../workbook/workbook";
import type { PaneState } from "../pane-context";
import { MAX_FORMULA_CELLS, cellsIn } from "./describe";
import { argumentTexts } from "./draft";
import { solveCall } from "./solve-call";
import type { Standing } from "./standing";
import { type Outcome, prepareCells } from "./use-placement";

/** What a slow job is doing. */
export interface Stage {
  label: string;
  /** Unknown while solving. */
  share?: number;
  /** Set during a search for whole numbers or holdings. */
  standing?: Standing;
  /** Ends that search, and goes on with its best point. */
  keep?(): void;
}

export interface Job extends Pick<PaneState, "workbook" | "confirm"> {
  signal: AbortSignal;
  /** Null while there is nothing to wait for or to cancel. */
  onStage(stage: Stage | null): void;
}

export type Destination = "selection" | "new sheet";

export const TOO_LARGE = `Excel passes a formula about ${withCommas(MAX_FORMULA_CELLS)} cells at most. Write the result as values instead.`;

/** Where a result starts on a sheet of its own, below the title and a note. */
const NEW_SHEET_START = { row: 3, column: 0 };
/** In characters. A live result may come to need more than it does now. */
const LEAST_WIDTH = 12;

/** Returns the formula's cell; null if the user declines to overwrite. */
export async function insertCall(job: Job, call: ResolvedCall, destination: Destination): Promise<CellRef | null> {
  if (cellsToRead(call.arguments) > MAX_FORMULA_CELLS) throw new WorkbookError(TOO_LARGE);
  const start = await startOf(job, destination, inputsOf(call.arguments));
  const problem = await read(job, call);
  // Only the result tells how far the formula will spill. #N/A, for no optimum, may pass once an input is edited.
  const { result } = await solveCall(job, problem, false).catch((error) => {
    if (error instanceof CellError && error.code === "#N/A" && !job.signal.aborted) return { result: [[""]] };
    throw error;
  });
  if (cellsIn([result]) > MAX_FORMULA_CELLS) throw new WorkbookError(TOO_LARGE);
  const formula = callFormula(call.name, argumentTexts(call));

  job.onStage(null);
  if (!start) {
    const sheet = resultSheet({ name: call.name, result }, "A live formula: it follows its inputs.");
    const box = sheet.spill(NEW_SHEET_START, formula, result);
    if (hasSentence(call.name, result)) liftSentence(sheet, box);
    return { sheet: await job.workbook.addSheet(sheet.plan), ...NEW_SHEET_START };
  }
  if (!(await prepareCells(job, start, { name: call.name, result }, problem.inputs))) return null;
  await job.workbook.writeFormula(start, writtenOn(start.sheet, formula));
  return start;
}

/** Reads, solves and writes a call. Returns what to tell the user; nothing if they decline to overwrite. */
export async function writeCallAsValues(
  job: Job,
  call: ResolvedCall,
  destination: Destination,
): Promise<string | undefined> {
  const start = await startOf(job, destination, inputsOf(call.arguments));
  return writeAsValues(job, await read(job, call), start);
}

/** Solves a problem and writes the result from `start`, or without it on a new sheet. */
export async function writeAsValues(
  job: Job,
  problem: LoadedProblem,
  start: Area | null = null,
): Promise<string | undefined> {
  const { result, isKept } = await solveCall(job, problem, true);
  const written = isKept ? "the best answer found, which is not proved," : "the result";
  if (!start) {
    const sheet = resultSheet({ name: problem.name, result }, "These are values: they do not follow the inputs.");
    sheet.grid(NEW_SHEET_START, result);
    const name = await job.workbook.addSheet(sheet.plan, tracked(job, "Writing the result"));
    return `Wrote ${written} on the new sheet "${name}".`;
  }
  // From here on there is no cancelling, which would leave the cells half written.
  job.onStage(null);
  const area = await prepareCells(job, start, { name: problem.name, result }, problem.inputs);
  if (!area) return undefined;
  await job.workbook.writeValues(area, result);
  return `Wrote ${written} in ${qualifiedA1(area)}.`;
}

/** The selected cell, taken and checked before the slow part, during which the user may select others. */
async function startOf({ workbook }: Job, destination: Destination, inputs: Area[]): Promise<Area | null> {
  if (destination === "new sheet") return null;
  const start = firstCell(await workbook.selection());
  await checkRoom(workbook, start, inputs);
  return start;
}

function tracked({ signal, onStage }: Job, label: string): { signal: AbortSignal; onProgress(share: number): void } {
  onStage({ label, share: 0 });
  return { signal, onProgress: (share) => onStage({ label, share }) };
}

function read(job: Job, call: ResolvedCall): Promise<LoadedProblem> {
  return loadCall(job.workbook, call, { run: runFunction, ...tracked(job, "Reading the ranges") });
}

function resultSheet({ name, result }: Outcome, note: string): SheetBuilder {
  const sheet = new SheetBuilder("Result");
  titles(sheet, `HDQP.${name}`, note);
  styleResult(sheet, name, NEW_SHEET_START, result);
  fitColumns(sheet, NEW_SHEET_START, result, LEAST_WIDTH);
  return sheet;
}
