import { listSheets } from "../../workbook/excel/add-sheet";
import { removeSheet, runBatch } from "../../workbook/excel/batch";
import { freeSheetName } from "../../workbook/sheet-plan";
import { CellEditError } from "../../workbook/workbook";

export const SHEET_NAME = "HDQP check";

/** The temporary sheet, and the one that was in view before it. */
export interface TrialSheet {
  id: string;
  name: string;
  usersSheetId: string;
}

/** One request that changes anything, so that there is either a sheet with a known id or none. */
export function addTrialSheet(): Promise<TrialSheet> {
  return runBatch(async (context) => {
    const { worksheets } = context.workbook;
    const users = worksheets.getActiveWorksheet().load("id");
    const name = freeSheetName(SHEET_NAME, await listSheets(context));
    const sheet = worksheets.add(name).load("id");
    await context.sync();
    return { id: sheet.id, name, usersSheetId: users.id };
  });
}

export function isInPlace({ id, name }: TrialSheet): Promise<boolean> {
  return runBatch(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(id).load("name");
    await context.sync();
    return !sheet.isNullObject && sheet.name === name;
  });
}

/** Each sheet keeps its own selection, so showing the user's again puts that back, however many areas it has. */
export async function removeTrialSheet({ id, usersSheetId }: TrialSheet): Promise<void> {
  await runBatch(async (context) => {
    const { worksheets } = context.workbook;
    const active = worksheets.getActiveWorksheet().load(["id", "name"]);
    const users = worksheets.getItemOrNullObject(usersSheetId).load("id");
    await context.sync();
    // A user who has gone to another sheet of their own stays there.
    if ((active.id === id || active.name.startsWith(SHEET_NAME)) && !users.isNullObject) users.activate();
  }).catch((error: unknown) => {
    // No other failure is a reason to leave the sheet behind.
    if (error instanceof CellEditError) throw error;
  });
  if (!(await removeSheet(id))) throw new CellEditError();
}
