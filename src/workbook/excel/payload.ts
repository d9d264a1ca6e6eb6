// Excel takes a request, and gives an answer, of 5 MB at most.
import { type Box, cellCount } from "../address";
import { forEachPiece } from "../pieces";
import type { Transfer } from "../workbook";
import { rangeAt } from "./batch";

export const PAYLOAD_LIMIT = 5_000_000;
/** Under half the limit, since on its way a request may be wrapped in JSON once more. */
export const BYTES_PER_PIECE = 2_400_000;
/** What office.js adds to one item: enough to name a range and set every format that a style has. */
const BYTES_OF_STEPS = 6_000;

export function bytesOf(value: unknown): number {
  return new TextEncoder().encode(JSON.stringify(value)).length;
}

/** Top and bottom or, of one row, left and right. */
export function halves(box: Box): [Box, Box] {
  const [start, size] = box.rows > 1 ? (["row", "rows"] as const) : (["column", "columns"] as const);
  const half = Math.ceil(box[size] / 2);
  return [
    { ...box, [size]: half },
    { ...box, [start]: box[start] + half, [size]: box[size] - half },
  ];
}

export function isAnswerTooLarge(error: unknown): boolean {
  return error instanceof OfficeExtension.Error && error.code === "ResponsePayloadSizeLimitExceeded";
}

/** Only Excel knows how much cells hold, so a box that it refuses is read in halves, in reading order. */
export async function readWhatFits(box: Box, { signal }: Transfer, read: (part: Box) => Promise<void>): Promise<void> {
  try {
    await read(box);
  } catch (error) {
    if (!isAnswerTooLarge(error) || cellCount(box) === 1) throw error;
    await forEachPiece(halves(box), { signal }, (half) => readWhatFits(half, { signal }, read));
  }
}

interface Sending<Item> extends Transfer {
  /** Default: the item's size as JSON. */
  weigh?: (item: Item) => number;
}

/** Queues a change for each item, in as few requests as their size allows. */
export async function sendInPieces<Item>(
  context: OfficeExtension.ClientRequestContext,
  items: readonly Item[],
  queue: (item: Item) => unknown,
  { weigh = bytesOf, ...transfer }: Sending<Item> = {},
): Promise<void> {
  const requests: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const bytes = weigh(item) + BYTES_OF_STEPS;
    if (bytes > room) {
      requests.push([]);
      room = BYTES_PER_PIECE;
    }
    room -= bytes;
    requests[requests.length - 1].push(item);
  }
  await forEachPiece(requests, transfer, (request) => {
    for (const item of request) queue(item);
    return context.sync();
  });
}

/** `sendInPieces`, for changes to a range each. */
export function sendToRanges<Item extends { box: Box }>(
  sheet: Excel.Worksheet,
  items: readonly Item[],
  change: (range: Excel.Range, item: Item) => unknown,
  sending?: Sending<Item>,
): Promise<void> {
  const queue = (item: Item): void => {
    const range = rangeAt(sheet, item.box);
    change(range, item);
    // Otherwise office.js releases all the ranges of a batch in one last request.
    range.untrack();
  };
  return sendInPieces(sheet.context, items, queue, sending);
}
