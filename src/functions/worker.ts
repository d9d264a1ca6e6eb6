import { hasSimd } from "../linalg/simd-kernels";
import { answer } from "./answer";
import type { CallRequest, WorkerMessage } from "./messages";

const send = (message: WorkerMessage): void => self.postMessage(message);

self.onmessage = async ({ data }: MessageEvent<CallRequest>): Promise<void> =>
  send(await answer(data, (progress) => send({ kind: "progress", progress })));

send({ kind: "ready", simd: hasSimd() });
