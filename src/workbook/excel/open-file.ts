import { freeSheetName } from "../sheet-plan";
import { type HandedFile, WorkbookError } from "../workbook";
import { listSheets } from "./add-sheet";
import { removeSheet } from "./batch";
import { PAYLOAD_LIMIT } from "./payload";

/** Leaves room for the rest of the request. */
const LONGEST_BASE64 = PAYLOAD_LIMIT - 10_000;

const TOO_LARGE = {
  xlsx: "This workbook is too large for Excel to take from an add-in. Add it as a sheet, then right-click the sheet's tab and choose Move or Copy.",
  png: "This picture is too large for Excel to take from an add-in.",
};

/** Gives the user a file through Excel itself. Returns what to tell them. */
export async function openFile(context: Excel.RequestContext, { kind, bytes }: HandedFile): Promise<string> {
  if ((bytes.length * 4) / 3 > LONGEST_BASE64) throw new WorkbookError(TOO_LARGE[kind]);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  // This fails while a cell is being edited, where createWorkbook would wait.
  const sheets = await listSheets(context);
  if (kind === "xlsx") {
    await Excel.createWorkbook(base64);
    return "Opened it as a new workbook. Save it from there.";
  }
  const name = freeSheetName("Picture", sheets);
  const sheet = context.workbook.worksheets.add(name).load("id");
  await context.sync();
  try {
    sheet.shapes.addImage(base64);
    sheet.activate();
    await context.sync();
  } catch (error) {
    await removeSheet(sheet.id);
    throw error;
  }
  return `Put the picture on the new sheet "${name}". Right-click it to copy it, or for Save as Picture.`;
}
