// What the Share view's buttons do. Each returns what to tell the user.
import type { Remote } from "comlink";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { makeLive } from "../../snapshot/make-live";
import type { Transfer } from "../../workbook/workbook";
import { handOver } from "../hand-over";
import type { Job } from "../problem/results";
import { runInWorker } from "../run-in-worker";
import type { ShareJobs } from "./share.worker";

function prepare<Result>(
  { signal, onStage }: Job,
  work: (jobs: Remote<ShareJobs>) => Promise<Result>,
): Promise<Result> {
  onStage({ label: "Solving and checking" });
  const create = (): Worker =>
    new Worker(/* webpackChunkName: "share-worker" */ new URL("./share.worker.ts", import.meta.url));
  return runInWorker(create, signal, work);
}

function tracked({ signal, onStage }: Job, label: string): Transfer {
  return { signal, onProgress: (share) => onStage({ label, share }) };
}

export async function addSnapshot(job: Job, { name, args, model }: LoadedProblem): Promise<string> {
  const plan = await prepare(job, (jobs) => jobs.snapshotPlan(name, args, { model }));
  return `Added the sheet "${await job.workbook.addSheet(plan, tracked(job, "Writing the snapshot"))}".`;
}

export async function downloadSnapshot(job: Job, { name, args, cell, model }: LoadedProblem): Promise<string> {
  const fileName = `${((cell ?? model)?.sheet ?? "HDQP").replace(/[<>"|]/g, "_")} snapshot.xlsx`;
  const bytes = await prepare(job, (jobs) => jobs.snapshotFile(name, args, { model }));
  return handOver(job.workbook, { kind: "xlsx", name: fileName, bytes });
}

export async function makeSelectedSheetLive(job: Job): Promise<string> {
  const { workbook } = job;
  const cell = await makeLive(workbook, (await workbook.selection()).sheet, tracked(job, "Copying the snapshot"));
  await workbook.select(cell);
  return `Added the sheet "${cell.sheet}", with a live formula.`;
}
