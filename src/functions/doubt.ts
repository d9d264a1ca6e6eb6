import { CellError, type CellResult } from "../cells/grid";
import { joined } from "../solver/report/wording";
import type { ExcelCall } from "./excel-call";
import { functionMetadata } from "./metadata";
import { runFunction } from "./runner";

/**
 * Answers a call with zeros that may be empty cells, in the arguments at `doubts`. It is calculated both ways, and the
 * result stands only if they agree.
 */
export async function answerInDoubt(call: ExcelCall, doubts: number[], signal: AbortSignal): Promise<CellResult> {
  const { name, args } = call;
  const emptied = args.map((arg, position) =>
    doubts.includes(position) ? (arg as unknown[][]).map((row) => row.map((cell) => (cell === 0 ? null : cell))) : arg,
  );
  const outcomeOf = (given: unknown[]): Promise<CellResult | CellError> =>
    runFunction(name, given, { signal }).catch((error: CellError) => error);
  const spelled = (outcome: CellResult | CellError): string =>
    outcome instanceof Error ? outcome.message : JSON.stringify(outcome);

  const asZeros = await outcomeOf(args);
  const agree = spelled(asZeros) === spelled(await outcomeOf(emptied));
  if (!(asZeros instanceof Error) && agree) return asZeros;

  const doubt = describeDoubt(call, doubts);
  // Some zeros may be empty cells and others not, so even an error that both ways give may be due to them.
  if (asZeros instanceof Error && agree) throw new CellError(asZeros.code, `${asZeros.message} ${doubt}`);
  if (name === "STATUS") return doubt;
  throw new CellError("#N/A", doubt);
}

function describeDoubt({ name, addresses }: ExcelCall, doubts: number[]): string {
  const { parameters } = functionMetadata.find(({ id }) => id === name)!;
  const names = doubts.map((position) => parameters[position].name);
  const remedy = !addresses
    ? "Excel has cached an older HDQP, for up to a day. Calculate again, or clear Office's cache."
    : doubts.some((position) => addresses[position])
      ? "The cells could not be read. Finish any edit, keep them in this workbook, and calculate again (Ctrl+Alt+F9)."
      : 'Refer to the cells directly, or wrap the range as IF(range="","",range).';
  return `HDQP cannot tell whether a 0 in ${joined(names, "or")} is an empty cell, which Excel may pass as 0. ${remedy}`;
}
