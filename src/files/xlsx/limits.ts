import { WorkbookError } from "../../workbook/workbook";

const MEGABYTE = 1024 * 1024;

/** The most that the reader takes. A browser tab can hold and calculate about this much. */
export const FILE_LIMITS = {
  bytes: 25 * MEGABYTE,
  unpackedBytes: 100 * MEGABYTE,
  cells: 2_000_000,
  sheets: 255,
};

export type FileLimits = typeof FILE_LIMITS;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString("en-US")} MB`;
}

export function tooLarge(reason: string): WorkbookError {
  return new WorkbookError(`The file is too large: ${reason}. Save a copy with only the sheets that you need.`);
}

export function damaged(reason: string): WorkbookError {
  return new WorkbookError(`The file is damaged: ${reason}. Excel's Open and Repair may recover it.`);
}

export function checkFileSize(bytes: number, limits = FILE_LIMITS): void {
  if (bytes > limits.bytes) throw tooLarge(`it is ${megabytes(bytes)}, and the limit is ${megabytes(limits.bytes)}`);
}
