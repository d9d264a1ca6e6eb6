import type { FunctionName } from "../cells";
import { CellError, type CellResult } from "../cells/grid";
import { type Trace, findSuspects, restoreSuspects } from "./empty-cells";
import { type ExcelCall, callWatchers } from "./excel-call";
import { whenSendable } from "./payload";
import { runFunction } from "./runner";
import { UNREACHABLE } from "./scheduler";

let trace: Trace = async () => [];

/** Following a formula takes the parser and the workbook, which lie above this folder. */
export function traceWith(given: Trace): void {
  trace = given;
}

/** Runs a function for Excel: stops when Excel cancels, and fails with an error whose message Excel will show. */
export async function invoke<Result>(
  name: FunctionName,
  args: (unknown[][] | undefined)[],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<Result> {
  const cancellation = new AbortController();
  if (invocation) invocation.onCanceled = (): void => cancellation.abort();
  try {
    const addresses = invocation?.parameterAddresses?.length ? invocation.parameterAddresses : undefined;
    const call = { name, args: args.map(toPlainCells), addresses, caller: invocation?.address };
    for (const watcher of callWatchers) watcher(call);
    return (await whenSendable(await answerCall(call, cancellation.signal))) as Result;
  } catch (error) {
    const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
    const code = error instanceof CellError && error.code === "#N/A" ? notAvailable : invalidValue;
    throw new CustomFunctions.Error(code, error instanceof Error ? error.message : String(error));
  }
}

/** Calculates with the empty cells that Excel passed as 0 made empty again. Rejects with CellError. */
export async function answerCall(call: ExcelCall, signal: AbortSignal): Promise<CellResult> {
  const suspects = findSuspects(call);
  const restored = suspects.length > 0 ? await restoreSuspects(call, suspects, trace, signal) : [];
  const args = call.args.map((arg, position) => restored[suspects.indexOf(position)] ?? arg);
  const doubts = suspects.filter((_, index) => !restored[index]);
  if (doubts.length === 0 || signal.aborted) return runFunction(call.name, args, { signal });

  const { answerInDoubt } = await import("./doubt").catch(() => {
    throw new CellError("#N/A", UNREACHABLE);
  });
  return answerInDoubt({ ...call, args }, doubts, signal);
}

/** office.js passes an error cell as an Error, which would lose its code on the way to a worker. */
function toPlainCells(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPlainCells);
  return value instanceof CustomFunctions.Error ? { type: "Error", basicValue: value.code } : value;
}
