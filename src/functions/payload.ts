import { CellError, type CellResult } from "../cells/grid";

/** What Excel takes in one request. office.js sends a larger one again for a minute, and the cell stays #BUSY!. */
export const MAX_PAYLOAD_BYTES = 5_000_000;
/** The rest is for the request's own words, and for the errors that travel in it. */
const ROOM_FOR_RESULTS = MAX_PAYLOAD_BYTES - 20_000;
/** What office.js adds to each result. */
const ENVELOPE_BYTES = 20;
/** office.js gathers results until its last request is answered, and then for half a second or more. */
export const GATHERING_MS = 3_000;

/** The results that office.js may still be holding, oldest first. */
const onTheWay: { until: number; bytes: number }[] = [];
let bytesOnTheWay = 0;

function hasRoomFor(bytes: number): boolean {
  while (onTheWay[0]?.until <= performance.now()) bytesOnTheWay -= onTheWay.shift()!.bytes;
  return bytesOnTheWay + bytes <= ROOM_FOR_RESULTS;
}

/** Refuses a result that Excel would not take, and holds back one that would overfill a request along with others. */
export async function whenSendable(result: CellResult): Promise<CellResult> {
  const bytes = new Blob([JSON.stringify(result)]).size + ENVELOPE_BYTES;
  if (bytes > ROOM_FOR_RESULTS) {
    throw new CellError(
      "#VALUE!",
      `The result is ${Math.ceil(bytes / 1e5) / 10} MB, and Excel takes 5 MB from a formula. ` +
        "Use smaller ranges, or solve in the HDQP pane, which writes a large result as values.",
    );
  }
  while (!hasRoomFor(bytes)) await new Promise((resume) => setTimeout(resume, 100));
  bytesOnTheWay += bytes;
  onTheWay.push({ until: performance.now() + GATHERING_MS, bytes });
  return result;
}
