import { indices, largestMagnitude } from "../linalg/vectors";
import { runAuto } from "./auto";
import { kktResidual } from "./proof/certificate";
import { shortDecimal } from "./report/decimals";
import { InputError } from "./errors";
import { FULL_PRECISION } from "./active-set/tidy";
import { explain } from "./report/explain";
import { runHildreth, type Run } from "./hildreth/runs";
import { prepare, requireDefinite, type Prepared } from "./input/prepare";
import { measure } from "./report/measure";
import { presentIds, refOf, type Model, type Outcome, type Point } from "./model";
import { provesInfeasible } from "./proof/no-optimum";
import { confirmedRows, suspectRows, withZeros } from "./input/rounded-zeros";
import type { Options, Problem, Solution } from "./types";

/** How far an optimum's values may be moved to reach a short decimal, relative to each. */
const SHORTENING = 1e-11;

/** The same optimum in short decimals, where those satisfy the KKT conditions no worse. */
function preferShortDecimals(model: Model, point: Point, tolerance: number): { point: Point; residual: number } {
  const residual = kktResidual(model, point);
  let changed = false;
  const shorten = (value: number): number => {
    const short = value === 0 ? 0 : shortDecimal(value, SHORTENING * Math.abs(value));
    changed ||= short !== value;
    return short;
  };
  const x = point.x.map((value, j) => (value === model.lower[j] || value === model.upper[j] ? value : shorten(value)));
  const short = { x, multipliers: point.multipliers.map(shorten) };
  const shortResidual = changed ? kktResidual(model, short) : Infinity;
  const isAsGood = shortResidual <= Math.min(tolerance, Math.max(residual, 1e-13));
  return isAsGood ? { point: short, residual: shortResidual } : { point, residual };
}

function report(prepared: Prepared, outcome: Outcome, run: Run, knownResidual?: number): Solution {
  const { model, settings } = prepared;
  const { status } = outcome;
  const isOptimal = status === "optimal";
  const { point, residual } = isOptimal
    ? preferShortDecimals(model, outcome.point, settings.tolerance)
    : { point: outcome.point, residual: knownResidual ?? kktResidual(model, outcome.point) };
  const { objective, slack } = measure(model, point, isOptimal);
  // Adding 0 turns −0 into 0.
  const x = indices(model.n).map((j) => point.x[j] + 0);
  const lambda = presentIds(model).map((id) => point.multipliers[id] + 0);
  const history = [...run.history];
  if (isOptimal && settings.method === "auto") {
    history.push({ label: "exact", lambda: [...lambda], dualObjective: objective, violation: 0 });
  }

  const solution: Solution = { status, x, slack, lambda, objective, residual, history, notes: [], cycles: run.cycles };
  if (outcome.status === "infeasible") {
    solution.conflict = presentIds(model).flatMap((id) => (outcome.conflict[id] === 0 ? [] : [refOf(model, id)]));
  }
  if (outcome.status === "unbounded") {
    const length = largestMagnitude(outcome.ray);
    solution.ray = Array.from(outcome.ray, (rate) => rate / length + 0);
  }
  solution.notes = [explain(prepared, run, solution), ...model.notes];
  return refuseOverflow(solution);
}

function refuseOverflow(solution: Solution): Solution {
  const { x, slack, lambda, objective, history } = solution;
  const lists = [x, slack, lambda, [objective], history.map((iterate) => iterate.dualObjective + iterate.violation)];
  if (lists.every((list) => list.every(Number.isFinite))) return solution;
  throw new InputError("The problem's numbers overflow as it is solved. Restate it in units that bring them nearer 1.");
}

/** Solves with the `suspects`' right-hand sides read as 0, and again with fewer of them if that proves unjustified. */
function solveAuto(prepared: Prepared, suspects = suspectRows(prepared.model)): Solution {
  const { model } = prepared;
  const cleared = suspects.length === 0 ? prepared : { ...prepared, model: withZeros(model, suspects) };
  const { outcome, run } = runAuto(cleared);
  if (suspects.length === 0) return report(prepared, outcome, run);

  if (outcome.status === "optimal" || outcome.status === "unbounded") {
    if (kktResidual(model, outcome.point) <= FULL_PRECISION) return report(prepared, outcome, run);
    const confirmed = confirmedRows(model, suspects, outcome.point.x);
    return confirmed.length === suspects.length ? report(cleared, outcome, run) : solveAuto(prepared, confirmed);
  }
  const isProved = outcome.status === "infeasible" && provesInfeasible(model, outcome.conflict);
  if (isProved) return report(prepared, outcome, run);
  // Unless the cleared model was infeasible too, a conflict in the given one may be nothing but the rounding.
  const asGiven = solveAuto(prepared, []);
  const isDoubtful = asGiven.status === "not converged" || asGiven.status === "infeasible";
  return isDoubtful && outcome.status === "not converged" ? report(prepared, outcome, run) : asGiven;
}

/** Solves a convex quadratic programme. Throws an `InputError` for bad input; every other ending is a status. */
export function solve(problem: Problem, options?: Options): Solution {
  const prepared = prepare(problem, options);
  if (prepared.settings.method === "auto") return solveAuto(prepared);
  requireDefinite(prepared, "method=hildreth");
  const { point, residual, ...run } = runHildreth(prepared);
  const status = residual <= prepared.settings.tolerance ? "optimal" : "not converged";
  return report(prepared, { status, point }, run, residual);
}
