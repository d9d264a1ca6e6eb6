import { type Box, cellCount } from "./address";
import type { Transfer } from "./workbook";

/** Cuts a box into bands of whole rows, each of at most `maxCells` cells or else one row. */
export function cutIntoBands<Whole extends Box>(whole: Whole, maxCells: number): Whole[] {
  if (cellCount(whole) === 0) return [];
  const height = Math.max(1, Math.floor(maxCells / whole.columns));
  return Array.from({ length: Math.ceil(whole.rows / height) }, (_, band) => ({
    ...whole,
    row: whole.row + band * height,
    rows: Math.min(height, whole.rows - band * height),
  }));
}

/** Handles the pieces in turn, and between them lets the page draw and the user cancel. */
export async function forEachPiece<Piece>(
  pieces: readonly Piece[],
  { signal, onProgress }: Transfer,
  handle: (piece: Piece) => void | Promise<void>,
): Promise<void> {
  for (const [index, piece] of pieces.entries()) {
    if (index > 0) await new Promise((resume) => setTimeout(resume));
    signal?.throwIfAborted();
    await handle(piece);
    onProgress?.((index + 1) / pieces.length);
  }
}

/** The rows of a grid placed at `whole` that fall in one of its bands, padded to the band's width. */
export function bandOf<Value>(
  grid: readonly (readonly Value[])[],
  whole: Box,
  band: Box,
): (NonNullable<Value> | "")[][] {
  return grid
    .slice(band.row - whole.row, band.row - whole.row + band.rows)
    .map((row) => Array.from({ length: band.columns }, (_, column) => row[column] ?? ""));
}

/** Racing against one long-lived promise instead would keep every result in memory for as long as that lives. */
export function unlessAborted<Result>(job: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  if (!signal) return job;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    void job.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
