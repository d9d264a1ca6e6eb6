import { XLSX_TYPE } from "./write";

/** Hands a workbook to the browser as a download. */
export function downloadXlsx(bytes: Uint8Array, fileName: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE }));
  link.download = fileName;
  link.click();
  // Some browsers read the data only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
