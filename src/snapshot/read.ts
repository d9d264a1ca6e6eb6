import type { Cell } from "../cells/grid";
import { a1 } from "../workbook/address";
import { type CellValue, WorkbookError, isErrorValue } from "../workbook/workbook";
import {
  FIRST_VERSION,
  FUNCTION_LABEL,
  INPUTS,
  IS_WHOLE,
  type InputName,
  LATER_GOALS,
  NOT_WHOLE,
  RESULTS,
  SNAPSHOT_FUNCTIONS,
  SNAPSHOT_VERSION,
  type SnapshotFunction,
  VERSION_LABEL,
  WHOLE_ROW,
} from "./format";
import type { Section } from "./page";
import type { Sections } from "./subject";

/** A snapshot's inputs as they now stand, edits included. */
export interface SavedProblem {
  name: SnapshotFunction;
  inputs: Sections;
  /** How many variables, assets or coefficients there are. */
  size: number;
}

type Row = readonly CellValue[];

const REQUIRED: Record<SnapshotFunction, InputName[]> = {
  SOLVE: ["hessian", "costs", "bounds", "settings"],
  PORTFOLIO: ["covariance", "bounds", "settings"],
  DOWNSIDE: ["scenarios", "bounds", "settings"],
  LSQ: ["observations", "bounds", "settings"],
};

/** How many columns a section has beyond its labels and one for each variable. */
const EXTRA_COLUMNS: Partial<Record<InputName, number>> = { observations: 1, constraints: 2 };
const CHOICE_LABELS = [WHOLE_ROW, "maxassets", "minweight", "gross"];
const HEADINGS = new Set<CellValue>([...Object.values(INPUTS), ...Object.values(RESULTS)]);

const isEmpty = (cell: CellValue | undefined): boolean => cell === null || cell === undefined || cell === "";
const isHeading = (row: Row): boolean => HEADINGS.has(row[0]) && isEmpty(row[1]);

/** Whether cells from a sheet's top-left corner are those of a snapshot. */
export function isSnapshot(rows: readonly Row[]): boolean {
  return [VERSION_LABEL, FUNCTION_LABEL].every((label) => rows.some(([first]) => first === label));
}

/** Reads a snapshot from its sheet's cells, starting at A1. Sections are found by heading, so rows may have moved. */
export function readSnapshot(rows: readonly Row[]): SavedProblem {
  if (!isSnapshot(rows)) throw damaged("it does not give its format version and function");
  const [version, given] = [VERSION_LABEL, FUNCTION_LABEL].map((label) => rows.find(([first]) => first === label)![1]);
  if (typeof version === "number" && version > SNAPSHOT_VERSION) {
    throw new WorkbookError(
      `This snapshot has format version ${version}, and this HDQP reads up to ${SNAPSHOT_VERSION}. Update the add-in.`,
    );
  }
  if (version !== FIRST_VERSION && version !== SNAPSHOT_VERSION)
    throw damaged("its format version is not one that HDQP writes");
  const name = SNAPSHOT_FUNCTIONS.find((each) => each === given);
  if (!name) throw damaged("it does not name its function");

  const places = findSections(rows);
  const lost = [...REQUIRED[name], ...recordedSections(rows)].find((each) => (places[each]?.length ?? 0) < 2);
  if (lost) throw damaged(`its section "${INPUTS[lost]}" is missing`);
  const boundsHeader = rows[places.bounds![0]];
  const size = [...boundsHeader.slice(1), null].findIndex(isEmpty);
  if (size === 0) throw damaged(`its section "${INPUTS.bounds}" has no names`);

  const inputs: Sections = {};
  for (const [section, indices] of Object.entries(places) as [InputName, number[]][]) {
    inputs[section] = cutSection(rows, indices, section === "settings" ? 2 : 1 + size + (EXTRA_COLUMNS[section] ?? 0));
  }
  const labels = [...inputs.bounds!.rows, ...inputs.settings!.rows].map(([label]) => label);
  // The record still has the goal, should it have been edited.
  const hadLaterGoal =
    name === "DOWNSIDE" || rows.some(([label, value]) => label === "goal" && LATER_GOALS.includes(value));
  if (version !== FIRST_VERSION && !hadLaterGoal && !CHOICE_LABELS.some((label) => labels.includes(label)))
    throw damaged("its whole numbers or its limits on holdings are missing");
  const marks = inputs.bounds!.rows.find(([label]) => label === WHOLE_ROW)?.slice(1) ?? [];
  if (marks.some((mark) => ![IS_WHOLE, NOT_WHOLE].includes(String(mark).toLowerCase())))
    throw damaged(`its row "${WHOLE_ROW}" must say ${IS_WHOLE} or ${NOT_WHOLE} for each variable`);
  return { name, inputs, size };
}

function damaged(reason: string): WorkbookError {
  return new WorkbookError(`The snapshot cannot be made live: ${reason}. Undo the edit, or ask for a fresh copy.`);
}

/** The filled rows under each input's heading. */
function findSections(rows: readonly Row[]): Partial<Record<InputName, number[]>> {
  const places: Partial<Record<InputName, number[]>> = {};
  let current: number[] | undefined;
  for (const [index, row] of rows.entries()) {
    if (!isHeading(row)) {
      if (!row.every(isEmpty)) current?.push(index);
      continue;
    }
    if (row[0] === RESULTS.record) break;
    const section = inputNamed(row[0]);
    current = section && (places[section] = []);
  }
  return places;
}

/** The inputs that the record lists, so that a lost section of constraints is not taken for having none. */
function recordedSections(rows: readonly Row[]): InputName[] {
  const start = rows.findIndex((row) => isHeading(row) && row[0] === RESULTS.record);
  if (start < 0) return [];
  const summary = rows.slice(start + 1);
  const end = summary.findIndex((row) => row.every(isEmpty));
  return summary.slice(0, end < 0 ? undefined : end).flatMap(([label]) => inputNamed(label) ?? []);
}

function inputNamed(heading: CellValue): InputName | undefined {
  return (Object.keys(INPUTS) as InputName[]).find((name) => INPUTS[name] === heading);
}

function cutSection(rows: readonly Row[], indices: readonly number[], width: number): Section {
  const [header, ...body] = indices.map((row) =>
    Array.from({ length: width }, (_, column): Cell => {
      const cell = rows[row][column] ?? "";
      if (isErrorValue(cell)) throw damaged(`${a1({ row, column })} holds the error ${cell.basicValue}`);
      return cell;
    }),
  );
  return { header, rows: body };
}
