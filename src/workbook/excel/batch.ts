import type { Area, Box } from "../address";
import { afterEditing } from "../patient";
import { CellEditError, WorkbookError, missingSheet } from "../workbook";

export type Batch<Result> = (context: Excel.RequestContext) => Promise<Result>;

const TOO_MUCH = "Excel refused to pass so much data at once. Try a smaller range.";

/** Excel's own messages do not say what to do. */
const REMEDIES: Record<string, string> = {
  AccessDenied: "Excel refused the change. If the sheet or the workbook is protected, unprotect it and try again.",
  InvalidSelection: "Select some cells first.",
  RequestPayloadSizeLimitExceeded: TOO_MUCH,
  ResponsePayloadSizeLimitExceeded: TOO_MUCH,
};

/**
 * Runs a batch, and turns Excel's failures into messages for the user. The pane never asks Excel to wait for the end of a
 * cell edit: such a request cannot be taken back, so what follows from it would land at some unexpected moment.
 */
export async function runBatch<Result>(batch: Batch<Result>, options: Excel.RunOptions = {}): Promise<Result> {
  try {
    return await Excel.run(options, batch);
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    if (error.code === "InvalidOperationInCellEditMode") throw new CellEditError({ cause: error });
    throw new WorkbookError(REMEDIES[error.code] ?? `Excel could not do that: ${error.message}`, { cause: error });
  }
}

export async function findSheet(context: Excel.RequestContext, name: string): Promise<Excel.Worksheet> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(name).load("name");
  await context.sync();
  if (sheet.isNullObject) throw missingSheet(name);
  return sheet;
}

/** Takes away a sheet of our own. Returns false if that must wait, as it then does, for the end of a cell edit. */
export async function removeSheet(id: string): Promise<boolean> {
  const remove = (): Promise<void> =>
    runBatch(async (context) => {
      const sheet = context.workbook.worksheets.getItemOrNullObject(id).load("name");
      await context.sync();
      if (!sheet.isNullObject) sheet.delete();
    });
  try {
    await remove();
    return true;
  } catch (error) {
    if (!(error instanceof CellEditError)) throw error;
    afterEditing(remove).catch(console.warn);
    return false;
  }
}

export function rangeAt(sheet: Excel.Worksheet, { row, column, rows, columns }: Box): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** The properties of a range that `areaOf` reads. */
export const PLACE = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

export function areaOf(sheet: Excel.Worksheet, range: Excel.Range): Area {
  return {
    sheet: sheet.name,
    row: range.rowIndex,
    column: range.columnIndex,
    rows: range.rowCount,
    columns: range.columnCount,
  };
}

const QUESTIONS_PER_PIECE = 500;

/**
 * `ask` queues a request, and returns what to do once it is answered. The ranges that it passes through `borrow` are
 * released then, since office.js would release them all in one last request, however large.
 */
export async function askInPieces<Item>(
  sheet: Excel.Worksheet,
  items: readonly Item[],
  signal: AbortSignal | undefined,
  ask: (item: Item, borrow: (range: Excel.Range) => Excel.Range) => () => void,
): Promise<void> {
  for (let start = 0; start < items.length; start += QUESTIONS_PER_PIECE) {
    signal?.throwIfAborted();
    const borrowed: Excel.Range[] = [];
    const borrow = (range: Excel.Range): Excel.Range => (borrowed.push(range), range);
    const answers = items.slice(start, start + QUESTIONS_PER_PIECE).map((item) => ask(item, borrow));
    await sheet.context.sync();
    for (const take of answers) take();
    for (const range of borrowed) range.untrack();
  }
}
