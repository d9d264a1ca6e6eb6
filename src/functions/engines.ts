import { CellError } from "../cells/grid";
import type { CallRequest, WorkerMessage } from "./messages";

/** Something that answers one call at a time. It says "ready" once, then each call's progress and outcome. */
export interface Engine {
  send(request: CallRequest): void;
  stop(): void;
}

export type StartEngine = (onMessage: (message: WorkerMessage) => void, onFailure: () => void) => Engine;

/** Desktop Excel restarts an add-in that does not respond for 5 seconds. */
const MAX_BLOCKING_SECONDS = 3;

/** Throws where the host has no workers or forbids them. */
export const startWorker: StartEngine = (onMessage, onFailure) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
  worker.onmessage = ({ data }: MessageEvent<WorkerMessage>): void => onMessage(data);
  worker.onmessageerror = onFailure;
  worker.onerror = (event): void => {
    event.preventDefault();
    onFailure();
  };
  return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
};

/** For hosts without workers: calls run on the page's own thread, which gets a turn between any two. */
export const startInPage: StartEngine = (onMessage, onFailure) => {
  const loading = import("./answer");
  loading.then(() => onMessage({ kind: "ready" }), onFailure);
  let timer: ReturnType<typeof setTimeout> | undefined;

  const run = async (request: CallRequest): Promise<void> => {
    const { answer } = await loading;
    const deadline = performance.now() + MAX_BLOCKING_SECONDS * 1000;
    const outcome = await answer(request, (progress) => {
      onMessage({ kind: "progress", progress });
      if (performance.now() < deadline) return;
      throw new CellError(
        "#N/A",
        `Stopped after ${MAX_BLOCKING_SECONDS} seconds: this host cannot calculate in the background, and would freeze. ` +
          "Use a current version of Excel or of your browser, or a smaller problem.",
      );
    });
    onMessage(outcome);
  };
  return { send: (request) => void (timer = setTimeout(run, 0, request)), stop: () => clearTimeout(timer) };
};
