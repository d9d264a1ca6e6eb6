import { type Grid, evaluate, readProblem } from "../../cells";
import { readBacktest, readDownside, readFrontier, readLeastSquares, readPlan } from "../../cells/portfolio";
import { readShares } from "../../cells/portfolio/shares";
import { type FunctionMetadata, functionMetadata } from "../../functions/metadata";
import type { Options, Program } from "../../solver/types";
import { countOf, withCommas } from "../../solver/report/wording";
import { problemStart } from "../../formula";
import type { ArgumentValue, LoadedProblem } from "../../formula/loaded-problem";
import { messageOf } from "../format";
import { asAlgebra } from "./as-algebra";

type Call = Pick<LoadedProblem, "name" | "args">;

/** Excel passes a function at most 5 MB, and takes as much back: about this many numbers, or 460×460. */
export const MAX_FORMULA_CELLS = 210_000;

export interface Description {
  /** Such as "3 variables, 2 rows and 3 bounds". */
  size: string;
  /** The variables' names, if the ranges give any. */
  names: readonly string[];
  /** How the ranges were read, where that may surprise. */
  notes: readonly string[];
  /** A small quadratic program, a line each. */
  algebra?: string[];
}

/** What is wrong with a call, and in which argument that first shows. */
export interface Fault {
  message: string;
  argument: number;
}

export function metadataOf(name: Call["name"]): FunctionMetadata {
  return functionMetadata.find(({ id }) => id === name)!;
}

export function shapeText(rows: number, columns: number): string {
  return `${withCommas(rows)}×${withCommas(columns)}`;
}

export function cellsIn(args: readonly ArgumentValue[]): number {
  return args.reduce((sum, grid) => sum + (grid ? grid.length * grid[0].length : 0), 0);
}

/** Reads a call's arguments as its function would, without solving. */
export function checkCall(call: Call): Description | Fault {
  const outcome = tryToDescribe(call);
  if (typeof outcome !== "string") return outcome;
  const failsAlike = (count: number): boolean =>
    tryToDescribe({ ...call, args: call.args.slice(0, count) }) === outcome;
  return { message: outcome, argument: call.args.findIndex((grid, index) => grid && failsAlike(index + 1)) };
}

function tryToDescribe(call: Call): Description | string {
  try {
    return describe(call);
  } catch (error) {
    return messageOf(error);
  }
}

function describe({ name, args }: Call): Description {
  const start = problemStart(name);
  if (start !== null) {
    const { problem, options, notes } = readProblem(args.slice(start));
    return describeQuadratic(problem, options, notes);
  }
  if (name === "LSQ") {
    const { problem, notes } = readLeastSquares(args);
    return describeProgram(problem, notes);
  }
  if (name === "SHARES") {
    const { names } = readShares(args);
    return { size: countOf(names.length, "asset"), names, notes: [] };
  }
  if (name === "BLACKLITTERMAN") {
    // It searches for nothing, so its result is as quick as a check would be.
    const rows = (evaluate(name, args) as Grid).filter((row) => typeof row.at(-1) === "number");
    const names = rows.flatMap(([first]) => (typeof first === "string" ? first : []));
    return { size: countOf(rows.length, "asset"), names, notes: [] };
  }
  if (name === "BACKTEST") {
    const { schedule, dates, notes } = readBacktest(args);
    const size = `${countOf(schedule.assets.length, "asset")} over ${countOf(dates.length, "period")}`;
    return { size, names: schedule.assets, notes };
  }
  const reading = name === "FRONTIER" ? readFrontier(args) : name === "DOWNSIDE" ? readDownside(args) : readPlan(args);
  const mandate = "plan" in reading ? reading.plan : reading.mandate;
  return { size: countOf(mandate.cov.length, "asset"), names: mandate.assets, notes: reading.notes };
}

export function describeQuadratic(problem: Program, options: Options, notes: readonly string[]): Description {
  return { ...describeProgram(problem, notes), algebra: asAlgebra(problem, options) };
}

function describeProgram(
  { A, lower, upper, integer, names }: Omit<Program, "Q" | "c">,
  notes: readonly string[],
): Description {
  const bounds = countOf([...lower, ...upper].filter(Number.isFinite).length, "bound");
  const whole = integer ? ` (${withCommas(integer.filter(Boolean).length)} whole)` : "";
  const size = `${countOf(lower.length, "variable")}${whole}, ${countOf(A.length, "row")} and ${bounds}`;
  return { size, names: names.variables ?? [], notes };
}
