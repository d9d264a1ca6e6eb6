import { OutOfRoom } from "../../linalg/sparse/budget";
import { InputError } from "../errors";
import { withCommas } from "../report/wording";

/** For matrices that are given in full, and for the dense path. */
export const MAX_VARIABLES = 3_000;
export const MAX_ROWS = 10_000;
/** For triplets. The entries are those of Q and A together. */
export const MAX_SPARSE_VARIABLES = 100_000;
export const MAX_SPARSE_ROWS = 200_000;
export const MAX_ENTRIES = 5_000_000;
export const MAX_FACTOR_BYTES = 2 ** 30;
export const MAX_CYCLES = 1_000_000;
export const MAX_RESULT_CELLS = 1_000_000;

export function refuseAbove(limit: number, count: number, noun: string, plural = `${noun}s`): void {
  if (count > limit)
    throw new InputError(`The problem has ${withCommas(count)} ${plural}; the limit is ${withCommas(limit)}.`);
}

/** Refuses a problem whose work turns out to need too large a factor, which is known before that is allocated. */
export function withinMemory<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof OutOfRoom)) throw error;
    const cause = `The problem's factor would pass the memory limit of ${MAX_FACTOR_BYTES / 2 ** 30} GB`;
    throw new InputError(`${cause}: Q and A tie too many variables together. Split the problem, or use fewer rows.`);
  }
}
