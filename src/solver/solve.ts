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
import type { AnyProblem, Options, Solution } from "./types";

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

/** On the path that the model's form calls for, and no other. */
export function solveOnPath(given: Prepared<AnyModel>): { solution: Solution; isDoubted: boolean } {
  const { model, result } = withRoundedZeros(given.model, (model) => runAuto({ ...given, model }));
  const prepared = { ...given, model };
  const verdict = confirm(prepared, result.outcome);
  return { solution: report(prepared, verdict, result.run), isDoubted: "doubted" in verdict };
}

/** Where one path falls short, the other may not. What the dense one doubts is down to the data, not the method. */
function solveAuto(prepared: Prepared<AnyModel>): Solution {
  const { solution, isDoubted } = solveOnPath(prepared);
  const isFinal = solution.status !== "not converged" || prepared.clock.expired || (isDoubted && isDense(prepared));
  const other = isFinal ? undefined : inOtherForm(prepared);
  if (!other) return solution;
  const second = solveOnPath(other);
  return second.solution.status !== "not converged" || second.isDoubted || prepared.clock.expired
    ? second.solution
    : solution;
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
