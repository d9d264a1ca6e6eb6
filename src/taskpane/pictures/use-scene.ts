import { useEffect, useState } from "react";
import { messageOf } from "../format";
import { inWorker } from "../walk/in-worker";
import type { Call } from "../walk/subject";
import type { Jobs } from "../walk/walk.worker";

export type SceneJob = Extract<keyof Jobs, `${string}Scene`>;
export type SceneOf<Job extends SceneJob> = ReturnType<Jobs[Job]>;

/** Kept for as long as the call is, since more than one tab draws the same scene. */
const made = new WeakMap<Call, Partial<Record<SceneJob, unknown>>>();

/** A scene from a worker, or why there is none. After an edit the last one stays, as stale, so the view holds still. */
export function useScene<Job extends SceneJob>(
  job: Job,
  call: Call,
): { scene?: SceneOf<Job> | string; isStale: boolean } {
  const [found, setFound] = useState<{ call: Call; scene: SceneOf<Job> | string }>();
  const isStale = found?.call !== call;
  useEffect(() => {
    if (!isStale) return undefined;
    const work = new AbortController();
    const make = async (): Promise<SceneOf<Job>> => {
      const scene =
        made.get(call)?.[job] ?? (await inWorker<unknown>(work.signal, (jobs) => jobs[job as SceneJob](call)));
      made.set(call, { ...made.get(call), [job]: scene });
      return scene as SceneOf<Job>;
    };
    void make()
      .catch(messageOf)
      .then((scene) => work.signal.aborted || setFound({ call, scene }));
    return () => work.abort();
  }, [job, call, isStale]);
  return { scene: found?.scene, isStale };
}
