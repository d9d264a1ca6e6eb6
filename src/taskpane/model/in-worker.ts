import { proxy } from "comlink";
import { connect } from "../run-in-worker";
import type { Answer, ModelEngine } from "./engine";
import type { StartEngine } from "./model-run";

const create = (): Worker =>
  new Worker(/* webpackChunkName: "model-worker" */ new URL("./model.worker.ts", import.meta.url));

export const startEngine: StartEngine = (signal) => {
  const { jobs, guard } = connect<ModelEngine>(create, signal);
  return {
    open: (book) => guard(jobs.open(book)),
    take: (sheets) => guard(jobs.take(sheets)),
    solve: (definition, onProgress) => guard<Answer | string>(jobs.solve(definition, onProgress && proxy(onProgress))),
    adopt: (definition, result) => guard(jobs.adopt(definition, result)),
    retake: (sheets) => guard(jobs.retake(sheets)),
    confirm: () => guard(jobs.confirm()),
    problem: () => guard(jobs.problem()),
    sensitivity: () => guard(jobs.sensitivity()),
  };
};
