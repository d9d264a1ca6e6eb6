// What a check of this Excel can learn of its formulas. The pane shares their runtime, so it needs no function for it.

import { startWorker } from "./engines";
import { type ExcelCall, callWatchers } from "./excel-call";

const PATIENCE_MS = 20_000;

/** Reports each call as Excel made it, until the function that is returned is called. */
export function watchCalls(listener: (call: ExcelCall) => void): () => void {
  callWatchers.add(listener);
  return () => void callWatchers.delete(listener);
}

/** Whether the formulas' worker starts, and whether the SIMD kernels run where formulas are calculated. */
export async function probeEngine(): Promise<{ worker: boolean; simd: boolean }> {
  const simd = await askWorker().catch(() => undefined);
  if (simd !== undefined) return { worker: true, simd };
  return { worker: false, simd: (await import("../linalg/simd-kernels")).hasSimd() };
}

function askWorker(): Promise<boolean> {
  let stop = (): void => {};
  return new Promise<boolean>((resolve, reject) => {
    const engine = startWorker((message) => message.kind === "ready" && resolve(message.simd === true), reject);
    const timer = setTimeout(reject, PATIENCE_MS);
    stop = () => {
      clearTimeout(timer);
      engine.stop();
    };
  }).finally(() => stop());
}
