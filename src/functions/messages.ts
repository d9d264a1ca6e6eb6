import type { CellErrorCode, CellResult } from "../cells/grid";
import type { Progress } from "../solver/types";

// A cached page may meet the worker of a newer deployment, so these shapes can only be added to.

export interface CallRequest {
  name: string;
  args: unknown[];
}

export type Outcome = { kind: "result"; value: CellResult } | { kind: "error"; code: CellErrorCode; message: string };

export type WorkerMessage = { kind: "ready"; simd?: boolean } | { kind: "progress"; progress: Progress } | Outcome;
