// A sheet that holds a solved problem as values and checks it with built-in formulas only.
import type { FunctionName } from "../cells";
import { CellError } from "../cells/grid";
import { InputError } from "../solver/errors";
import { MAX_RESULT_CELLS } from "../solver/input/limits";
import { countOf, withCommas } from "../solver/report/wording";
import type { ModelSource } from "../formula/loaded-problem";
import { problemStart } from "../formula/syntax";
import type { SheetPlan } from "../workbook/sheet-plan";
import { downsideSubject } from "./downside-subject";
import { FIRST_VERSION, FUNCTION_LABEL, TITLE, VERDICT, VERIFIED, VERSION_LABEL } from "./format";
import { leastSquaresSubject } from "./least-squares-subject";
import { Page } from "./page";
import { portfolioSubject } from "./portfolio-subject";
import { quadraticSubject } from "./quadratic-subject";
import type { Subject } from "./subject";
import { SHEET_TOLERANCE, fillChecks, layOutRecord, listChecks, reserveChecks } from "./verdict";
import { layOutWorkings } from "./workings";

export { SNAPSHOT_VERSION, VERDICT, VERIFIED } from "./format";

/** The widest table of workings. */
const BAND_WIDTH = 11;

/** Whether a function gives one optimum, which a sheet can check. */
export function canSnapshot(name: FunctionName): boolean {
  return subjectFor(name) !== null;
}

function subjectFor(name: FunctionName): ((args: readonly unknown[]) => Subject) | null {
  if (name === "PORTFOLIO" || name === "WEIGHTS") return portfolioSubject;
  if (name === "DOWNSIDE") return downsideSubject;
  if (name === "LSQ") return leastSquaresSubject;
  const start = problemStart(name);
  return start === null ? null : (args) => quadraticSubject(args.slice(start));
}

export interface SnapshotOptions {
  sheetName?: string;
  /** The model in cells that the arguments were derived from. */
  model?: ModelSource;
}

/** Solves a call and lays out its snapshot. Throws CellError for bad input, or where there is no optimum to show. */
export function snapshotPlan(
  name: FunctionName,
  args: readonly unknown[],
  { sheetName = "Snapshot", model }: SnapshotOptions = {},
): SheetPlan {
  const subject = readSubject(name, args);
  if (model) {
    subject.trusts.push(
      `that this problem is the model on ${model.sheet}. That sheet's formulas are not checked here.`,
    );
    if (model.origin) subject.notes.unshift(model.origin);
  }
  checkSize(subject);
  const page = new Page(sheetName, TITLE, BAND_WIDTH);
  layOutPreface(page, subject);
  const derivation = subject.layOut(page);
  const checks = reserveChecks(page, derivation);
  const workings = layOutWorkings(page, derivation);
  const record = layOutRecord(page, [...derivation.sealed, ...workings.sealed]);
  const success = subject.verdict ?? VERIFIED;
  fillChecks(page, checks, listChecks(workings, record, derivation.matrix), success);

  const verdict = page.finish()(VERDICT);
  if (verdict === success) return page.sheet.plan;
  const remedy = "Leave out any tolerance or method option, and enter 0 for a rounding error such as 1E-17.";
  throw new CellError("#N/A", `A snapshot of this solution would not pass its own check. ${verdict}. ${remedy}`);
}

function readSubject(name: FunctionName, args: readonly unknown[]): Subject {
  const read = subjectFor(name);
  if (!read) throw new CellError("#VALUE!", `HDQP.${name} gives no single optimum, so it has no snapshot.`);
  try {
    return read(args);
  } catch (error) {
    if (error instanceof CellError)
      throw new CellError(error.code, `Only an optimum has a snapshot. This is ${error.message}`);
    throw error instanceof InputError ? new CellError(error.code, error.message) : error;
  }
}

function checkSize({ inputs }: Subject): void {
  const sizes = Object.values(inputs).map((section) =>
    section ? (1 + section.rows.length) * section.header.length : 0,
  );
  // The record holds every input a second time.
  const cells = 2 * sizes.reduce((total, size) => total + size);
  if (cells <= MAX_RESULT_CELLS) return;
  const limit = `the limit is ${withCommas(MAX_RESULT_CELLS)}`;
  throw new CellError(
    "#VALUE!",
    `The snapshot would take ${countOf(cells, "cell")}, and ${limit}. Share the result as values.`,
  );
}

function layOutPreface(page: Page, { name, version = FIRST_VERSION, proves, trusts, notes }: Subject): void {
  page.sheet.style({ ...VERDICT, rows: 1, columns: BAND_WIDTH }, "verdict");
  page.sheet.height(page.row++, 24);
  page.line(`Proves: ${proves}`);
  for (const trust of trusts) page.line(`Takes on trust: ${trust}`);
  page.line(
    `Built-in formulas check the optimality (KKT) conditions to a relative ${SHEET_TOLERANCE}. No add-in is needed.`,
    "note",
  );
  for (const note of notes) page.line(note, "note");
  page.grid(
    [
      [VERSION_LABEL, version],
      [FUNCTION_LABEL, name],
    ],
    0,
    "note",
    { align: "left" },
  );
}
