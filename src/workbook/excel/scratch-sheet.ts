import { freeSheetName } from "../sheet-plan";
import { type CellValue, WorkbookError } from "../workbook";
import { listSheets } from "./add-sheet";
import { PLACE, areaOf, removeSheet } from "./batch";
import { isBusy, readRange } from "./values";

export const SCRATCH_NAME = "HDQP scratch";
const POLL_MS = 100;
const PATIENCE_MS = 60_000;

/**
 * Excel's API calculates or translates a formula only in a cell, so `work` gets a hidden sheet for a moment.
 * `onSheet` is told that sheet's id, so that its events can be ignored.
 */
export async function withScratchSheet<Result>(
  context: Excel.RequestContext,
  onSheet: (id: string) => void,
  work: (sheet: Excel.Worksheet) => Promise<Result>,
): Promise<Result> {
  const sheet = context.workbook.worksheets.add(freeSheetName(SCRATCH_NAME, await listSheets(context)));
  await sheet.load(["id", "name"]).context.sync();
  onSheet(sheet.id);
  try {
    sheet.visibility = "Hidden";
    await context.sync();
    return await work(sheet);
  } finally {
    await removeSheet(sheet.id);
  }
}

export function calculateOn(sheet: Excel.Worksheet, formula: string): Promise<CellValue[][]> {
  sheet.getCell(0, 0).formulas = [[formula]];
  return settledResult(sheet);
}

/** Custom functions inside the formula answer later. */
async function settledResult(sheet: Excel.Worksheet): Promise<CellValue[][]> {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const cell = sheet.getCell(0, 0).load(PLACE);
    const spill = cell.getSpillingToRangeOrNullObject().load(PLACE);
    await sheet.context.sync();
    const values = await readRange(sheet, areaOf(sheet, spill.isNullObject ? cell : spill));
    const busy = values.some((row) => row.some(isBusy));
    // The spill may have come between the two requests.
    const spillNow = sheet.getCell(0, 0).getSpillingToRangeOrNullObject().load(PLACE);
    await sheet.context.sync();
    if (!busy && spillNow.isNullObject === spill.isNullObject) return values;
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  }
  throw new WorkbookError("Excel is still calculating an argument. Select the formula again when it has finished.");
}
