import { useEffect, useState } from "react";
import { messageOf } from "../format";
import { runInWorker } from "../run-in-worker";
import type { PricesJobs } from "./prices.worker";
import type { Corrections, Reading, Source } from "./types";

interface Outcome {
  reading?: Reading;
  failure?: string;
}

const create = (): Worker =>
  new Worker(/* webpackChunkName: "prices-worker" */ new URL("./prices.worker.ts", import.meta.url));

/** The reader's messages offer a formula's options, which here are controls. */
function forThePane(message: string): string {
  return message
    .replace(/Give the option dates=dmy or dates=mdy\./, "Choose under Dates, below.")
    .replace(/give the option dates=none/, "say so under Dates, below")
    .replace(/give the option field=.*/, "enter the heading to read under Column, below.")
    .replace(/(, or |, as )(?:give )?the option frequency[^.]*/, ", or choose one under Returns, below")
    .replace(/If these are returns already.*/, "If these are returns, say so under Contents, below.");
}

/** Reads in a worker. After a correction the last outcome stays up, so that the view holds still. */
export function useReading(source: Source | null, corrections: Corrections): Outcome & { isStale: boolean } {
  const [done, setDone] = useState<Outcome & { source: Source; corrections: Corrections }>();
  useEffect(() => {
    if (!source) return undefined;
    const job = new AbortController();
    void runInWorker<PricesJobs, Reading>(create, job.signal, (jobs) => jobs.readSource(source, corrections))
      .then(
        (reading): Outcome => ({ reading }),
        (error): Outcome => ({ failure: forThePane(messageOf(error)) }),
      )
      .then((outcome) => job.signal.aborted || setDone({ ...outcome, source, corrections }));
    return () => job.abort();
  }, [source, corrections]);
  if (!done || done.source !== source) return { isStale: source !== null };
  return { reading: done.reading, failure: done.failure, isStale: done.corrections !== corrections };
}
