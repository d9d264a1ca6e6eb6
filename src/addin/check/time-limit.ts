import { unlessAborted } from "../../workbook/pieces";

export class OutOfTime extends Error {}

/** Gives up on work that is late or cancelled, even if Excel never answers it. Its signal ends with it. */
export async function within<Result>(
  seconds: number,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  outer?.throwIfAborted();
  const life = new AbortController();
  const cancel = (): void => life.abort(outer?.reason);
  const timer = setTimeout(() => life.abort(new OutOfTime()), seconds * 1000);
  outer?.addEventListener("abort", cancel);
  try {
    return await unlessAborted(work(life.signal), life.signal);
  } finally {
    clearTimeout(timer);
    outer?.removeEventListener("abort", cancel);
    life.abort();
  }
}
