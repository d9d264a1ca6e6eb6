import { type FunctionTable, callIn } from "../cells/call";
import { CellError } from "../cells/grid";
import { solvingFunctions } from "../cells/solving";
import type { Progress } from "../solver/types";
import type { CallRequest, Outcome } from "./messages";

/** The portfolio functions are a third of the code, so they are fetched only once one is called. */
async function tableFor(name: string): Promise<FunctionTable> {
  if (Object.hasOwn(solvingFunctions, name)) return solvingFunctions;
  try {
    return (await import("../cells/portfolio")).portfolioFunctions;
  } catch {
    throw new CellError("#N/A", `HDQP.${name} could not be loaded. Check the connection, and calculate again.`);
  }
}

/** Evaluates a call on this thread. The outcome is plain data, since an error loses its class between threads. */
export async function answer({ name, args }: CallRequest, onProgress: (progress: Progress) => void): Promise<Outcome> {
  try {
    return { kind: "result", value: callIn(await tableFor(name), name, args, { onProgress }) };
  } catch (error) {
    if (error instanceof CellError) return { kind: "error", code: error.code, message: error.message };
    return { kind: "error", code: "#VALUE!", message: `HDQP.${name} failed unexpectedly: ${String(error)}` };
  }
}
