import { indices, largestMagnitude } from "../linalg/vectors";
import { runAuto } from "./auto";
import { confirm } from "./confirm";
import { InputError } from "./errors";
import { runHildreth, type Run } from "./hildreth/runs";
import { withinMemory } from "./input/limits";
import { inOtherForm, isDense, prepare, requireDefinite, type Prepared } from "./input/prepare";
import { withRoundedZeros } from "./input/rounded-zeros";
import { hasWholeNumbers, solveWhole } from "./integer/whole";
import { presentIds, refsOf, type AnyModel, type Verdict } from "./model";
import { explain } from "./report/explain";
import { measure } from "./report/measure";
import type { AnyProblem, Options, Solution, Status } from "./types";

/** With more variables, a full Q on the sparse path would hold up the explanation for too long. */
const MOST_FOR_OTHER_OPTIMUM = 300;

function report(prepared: Prepared<AnyModel>, verdict: Verdict, run: Run): Solution {
  const { model, settings } = prepared;
  const { status, point, residual } = verdict;
  const isOptimal = status === "optimal";
  const { objective, slack } = measure(model, point, isOptimal);
  // Adding 0 turns −0 into 0.
  const x = indices(model.n).map((j) => point.x[j] + 0);
  const lambda = presentIds(model).map((id) => point.multipliers[id] + 0);
  const history = [...run.history];
  if (isOptimal && settings.method === "auto") {
    history.push({ label: "exact", lambda: [...lambda], dualObjective: objective, violation: 0 });
  }

  const solution: Solution = { status, x, slack, lambda, objective, residual, history, notes: [], cycles: run.cycles };
  if (verdict.status === "infeasible") {
    solution.conflict = refsOf(model, verdict.conflict);
  }
  if (verdict.status === "unbounded") {
    const length = largestMagnitude(verdict.ray);
    solution.ray = Array.from(verdict.ray, (rate) => rate / length + 0);
  }
  solution.notes = [explain(prepared, run, verdict), ...model.notes];
  return refuseOverflow(solution);
}

function refuseOverflow(solution: Solution): Solution {
  const { x, slack, lambda, objective, history } = solution;
  const lists = [x, slack, lambda, [objective], history.map((iterate) => iterate.dualObjective + iterate.violation)];
  if (lists.every((list) => list.every(Number.isFinite))) return solution;
  throw new InputError("The problem's numbers overflow as it is solved. Restate it in units that bring them nearer 1.");
}

/** On the path that the model's form calls for, and no other. `doubted` is the status of a claim that was withdrawn. */
export function solveOnPath(given: Prepared<AnyModel>): { solution: Solution; doubted?: Status } {
  const { model, result } = withRoundedZeros(given.model, (model) => runAuto({ ...given, model }));
  const prepared = { ...given, model };
  const verdict = confirm(prepared, result.outcome);
  return {
    solution: report(prepared, verdict, result.run),
    doubted: "doubted" in verdict ? verdict.doubted?.status : undefined,
  };
}

/** Where one path falls short, the other may not. */
function solveAuto(prepared: Prepared<AnyModel>): Solution {
  const { solution, doubted } = solveOnPath(prepared);
  if (solution.status !== "not converged" || prepared.clock.expired) return solution;
  if (doubted && isDense(prepared)) return (doubted === "optimal" && findOtherOptimum(prepared)) || solution;
  const other = inOtherForm(prepared);
  const second = other && solveOnPath(other);
  return second && (second.solution.status !== "not converged" || second.doubted || prepared.clock.expired)
    ? second.solution
    : solution;
}

/**
 * What the dense path doubts is down to the data, but for this: a singular Q may have many optima, and the proof can
 * fail at one of them and hold at another.
 */
function findOtherOptimum(prepared: Prepared): Solution | undefined {
  const other = prepared.definite || prepared.model.n > MOST_FOR_OTHER_OPTIMUM ? undefined : inOtherForm(prepared);
  const second = other && solveOnPath(other).solution;
  return second?.status === "optimal" ? second : undefined;
}

function solveByCycles(prepared: Prepared): Solution {
  requireDefinite(prepared, "method=hildreth");
  const { point, residual, ...run } = runHildreth(prepared);
  if (!(residual <= prepared.settings.tolerance))
    return report(prepared, { status: "not converged", point, residual }, run);
  return report(prepared, confirm(prepared, { status: "optimal", point }), run);
}

/** Solves a convex quadratic programme. Throws an `InputError` for bad input; every other ending is a status. */
export function solve(problem: AnyProblem, options?: Options): Solution {
  if (hasWholeNumbers(problem)) return solveWhole(problem, options, solve);
  return withinMemory(() => {
    const prepared = prepare(problem, options);
    return isDense(prepared) && prepared.settings.method === "hildreth" ? solveByCycles(prepared) : solveAuto(prepared);
  });
}
