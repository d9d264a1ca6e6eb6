import { expose } from "comlink";
import type { FunctionName } from "../../cells";
import { snapshotPlan } from "../../snapshot";
import { writeXlsx } from "../../files/xlsx/write";

const jobs = {
  snapshotPlan,
  snapshotFile: (name: FunctionName, args: readonly unknown[]): Uint8Array => writeXlsx([snapshotPlan(name, args)]),
};
export type ShareJobs = typeof jobs;

expose(jobs);
