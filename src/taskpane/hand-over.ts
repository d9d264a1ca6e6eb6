import { download } from "../files/xlsx/download";
import type { HandedFile, Workbook } from "../workbook/workbook";

/** Gives the user a file, in a way that works on their host. Returns what to tell them. */
export async function handOver(workbook: Workbook, file: HandedFile): Promise<string> {
  if (workbook.openFile) return workbook.openFile(file);
  download(file);
  return `Look for "${file.name}" among your downloads.`;
}
