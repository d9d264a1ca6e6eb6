import { solve } from "../../solver";
import type { Options, Solution } from "../../solver/types";
import { shared } from "../cache";
import { type CallContext, CellError } from "../grid";
import type { ProblemReading } from "../read-problem";

const DEFAULT_CYCLES = 125;

/** Solves a problem, or recalls its solution. The result is shared: do not change it. */
export function solveProblem(
  { problem, options, notes }: Omit<ProblemReading, "places">,
  context: CallContext = {},
): Solution {
  const solution = shared(
    ["solve", problem, Object.entries(options).sort()],
    () => solve(problem, { ...options, onProgress: context.onProgress }),
    (result) => isFinal(result, options),
  );
  return { ...solution, notes: [...solution.notes, ...notes] };
}

/** Whether more time could not have changed the outcome. */
function isFinal({ status, cycles }: Solution, options: Options): boolean {
  return status !== "not converged" || (options.method === "hildreth" && cycles >= (options.cycles ?? DEFAULT_CYCLES));
}

/** The status word, then the notes. */
export function describeSolution({ status, notes }: Pick<Solution, "status" | "notes">): string {
  return notes.length === 0 ? status : `${status}: ${notes.join(" ")}`;
}

/** The optimum, or #N/A with the reason, so that a wrong number never flows on. */
export function requireOptimum<Result extends Solution>(solution: Result): Result {
  if (solution.status !== "optimal") throw new CellError("#N/A", describeSolution(solution));
  return solution;
}

export function findOptimum(reading: ProblemReading, context: CallContext): Solution {
  return requireOptimum(solveProblem(reading, context));
}
