import { expose } from "comlink";
import { snapshotPlan } from "../../snapshot";
import { writeXlsx } from "../../files/xlsx/write";

const jobs = {
  snapshotPlan,
  snapshotFile: (...call: Parameters<typeof snapshotPlan>): Uint8Array => writeXlsx([snapshotPlan(...call)]),
};
export type ShareJobs = typeof jobs;

expose(jobs);
