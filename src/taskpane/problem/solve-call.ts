import type { Grid } from "../../cells/grid";
import { runFunction } from "../../functions/runner";
import type { Progress } from "../../solver";
import { withCommas } from "../../solver/report/wording";
import { inWorker } from "../walk/in-worker";
import type { Call } from "../walk/subject";
import type { Kept } from "./kept-result";
import type { Job } from "./results";
import { canKeepBest, standingOf } from "./standing";

export interface Solved {
  result: Grid;
  /** Whether it is the best point of a search that the user stopped. */
  isKept: boolean;
}

/** Calculates a call in the background. With `mayKeep`, a search can be stopped for its best point so far. */
export async function solveCall({ signal, onStage }: Job, { name, args }: Call, mayKeep: boolean): Promise<Solved> {
  const search = new AbortController();
  const stop = (): void => search.abort();
  let best: Kept | undefined;
  const keep = mayKeep && canKeepBest(name) ? stop : undefined;
  const onProgress = ({ steps, seconds, search: found }: Progress): void => {
    const time = `in ${Math.round(seconds)} s`;
    if (!found) return onStage({ label: `Solving: ${withCommas(steps)} steps ${time}` });
    if (found.x) best = { ...found, x: found.x };
    const standing = standingOf({ name, args }, found);
    onStage({ label: `Searching: ${withCommas(found.nodes)} nodes ${time}`, standing, keep });
  };

  signal.throwIfAborted();
  signal.addEventListener("abort", stop);
  onStage({ label: "Solving" });
  try {
    const result = await runFunction(name, args, { signal: search.signal, onProgress });
    return { result: Array.isArray(result) ? result : [[result]], isKept: false };
  } catch (error) {
    const kept = best;
    if (!kept || !search.signal.aborted || signal.aborted) throw error;
    onStage({ label: "Checking the best answer" });
    return { result: await inWorker(signal, (jobs) => jobs.keptResult({ name, args }, kept)), isKept: true };
  } finally {
    signal.removeEventListener("abort", stop);
  }
}
