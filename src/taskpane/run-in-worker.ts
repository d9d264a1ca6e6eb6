// The pane shares its thread with the formulas, so nothing that grows with the problem may run there.
import { wrap, type Remote } from "comlink";
import { unlessAborted } from "../workbook/pieces";

export interface Connection<Jobs> {
  jobs: Remote<Jobs>;
  /** A job's own promise never settles if the worker fails or is stopped. This one then rejects. */
  guard<Result>(job: Promise<Result>): Promise<Result>;
}

/** Starts a worker that lives until the signal aborts, which stops any job at once. */
export function connect<Jobs>(create: () => Worker, signal: AbortSignal): Connection<Jobs> {
  signal.throwIfAborted();
  const worker = create();
  const failure = new AbortController();
  worker.onerror = (event): void => {
    event.preventDefault();
    failure.abort(
      new Error("The pane could not calculate in the background. Check your connection and reopen the pane."),
    );
  };
  signal.addEventListener("abort", () => {
    worker.terminate();
    failure.abort(signal.reason);
  });
  return { jobs: wrap<Jobs>(worker), guard: (job) => unlessAborted(job, failure.signal) };
}

/** Runs one job in a worker of its own. */
export async function runInWorker<Jobs, Result>(
  create: () => Worker,
  signal: AbortSignal,
  job: (jobs: Remote<Jobs>) => Promise<Result>,
): Promise<Result> {
  const lifetime = new AbortController();
  const end = (): void => lifetime.abort(signal.reason);
  signal.throwIfAborted();
  signal.addEventListener("abort", end);
  try {
    const { jobs, guard } = connect<Jobs>(create, lifetime.signal);
    return await guard(job(jobs));
  } finally {
    signal.removeEventListener("abort", end);
    end();
  }
}
