import type { HandedFile } from "../../workbook/workbook";
import { XLSX_TYPE } from "./write";

/** Hands a file to the browser as a download. The pane calls `handOver`, since not every Excel has downloads. */
export function download({ kind, name, bytes }: HandedFile): void {
  const type = kind === "png" ? "image/png" : XLSX_TYPE;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type }));
  link.download = name;
  link.click();
  // Some browsers read the data only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function downloadXlsx(bytes: Uint8Array, name: string): void {
  download({ kind: "xlsx", name, bytes });
}
