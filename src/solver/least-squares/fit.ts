import { indices } from "../../linalg/vectors";
import { InputError } from "../errors";
import { Clock } from "../input/clock";
import type { StatedModel } from "../input/read-problem";
import { withRoundedZeros } from "../input/rounded-zeros";
import { readSettings, type Settings } from "../input/settings";
import { fitWhole, hasWholeNumbers } from "../integer/whole";
import { idCount, multipliersById, presentIds, type Outcome } from "../model";
import { shortDecimal } from "../report/decimals";
import { slackAt } from "../report/measure";
import { listOf, nameVariable, roughly } from "../report/wording";
import type { Options, Solution } from "../types";
import { optimise, stoppedAt, type Ending } from "./optimise";
import { readFit, type FitModel, type FitProblem } from "./read-fit";
import { fromScaled, scaleFit, toScaled, type ScaledFit } from "./scaled-fit";
import { findStart, nearestPointModel } from "./start";

function explainEnding(model: FitModel, ending: Ending, { tolerance, seconds }: Settings, clock: Clock): string[] {
  const named = (variables: number[]): string => listOf(variables.map((j) => nameVariable(model, j)));
  if (ending.residual <= tolerance) {
    const solved = "Solved exactly on the binding set; the sum of squares is proved least.";
    if (ending.dependent.length === 0) return [solved];
    const columns = `The columns of ${named(ending.dependent)} are collinear but for rounding`;
    return [solved, `${columns}, and were read as collinear: this is one of many best fits.`];
  }
  if (clock.expired)
    return [`Out of time after ${seconds} s, before the best fit was proved. Raise the option seconds.`];
  const cause =
    ending.doubtful.length > 0
      ? `the columns of ${named(ending.doubtful)} are so nearly collinear that their last digits decide the answer`
      : `its relative error may be ${roughly(ending.residual)}, above the tolerance of ${roughly(tolerance)}`;
  return [
    `The fit is too ill-conditioned to prove: ${cause}. Leave out a column, centre them, or bound the coefficients.`,
  ];
}

function report(
  model: FitModel,
  scaled: ScaledFit,
  ending: Ending,
  verdict: Pick<Solution, "status" | "notes">,
): Solution {
  const isOptimal = verdict.status === "optimal";
  const point = fromScaled(scaled, ending);
  const short = (value: number): number => shortDecimal(value, 1e-13 * Math.abs(value)) + 0;
  const x = Array.from(point.x, (value) => value + 0);
  const slack = indices(model.m).map((i) => slackAt(model, i, point, isOptimal));
  const lambda = presentIds(model).map((id) => short(point.multipliers[id]));
  const objective = short(ending.objective * scaled.residualUnit * scaled.residualUnit);
  if (![x, slack, lambda, [objective]].every((list) => list.every(Number.isFinite))) {
    throw new InputError("The fit's numbers overflow as it is solved. Restate it in units that bring them nearer 1.");
  }
  const history = isOptimal ? [{ label: "exact", lambda: [...lambda], dualObjective: objective, violation: 0 }] : [];
  return { ...verdict, x, slack, lambda, objective, residual: ending.residual, history, cycles: 0 };
}

function solveFit(model: FitModel & StatedModel, hasIntercept: boolean, settings: Settings, clock: Clock): Solution {
  const { status, x, notes, conflict } = findStart(model, clock);
  const scaled = scaleFit(model, Float64Array.from(x), hasIntercept);
  const start = toScaled(scaled, Float64Array.from(x));
  if (status !== "optimal") {
    const ending = { ...stoppedAt(scaled, start, start), residual: 1 };
    return { ...report(model, scaled, ending, { status, notes }), ...(conflict && { conflict }) };
  }
  const ending = optimise(scaled, start, settings.tolerance, clock);
  return report(model, scaled, ending, {
    status: ending.residual <= settings.tolerance ? "optimal" : "not converged",
    notes: [...explainEnding(model, ending, settings, clock), ...notes.slice(1)],
  });
}

/** What the rule on rounded right-hand sides needs to know. Of a conflict, that is which rows are in it. */
function outcomeOf(model: FitModel, { status, x, lambda, conflict }: Solution): Outcome {
  const point = { x: Float64Array.from(x), multipliers: multipliersById(model, presentIds(model), lambda) };
  if (!conflict) return { status: status === "optimal" ? status : "not converged", point };
  const members = new Float64Array(idCount(model));
  for (const { kind, index } of conflict) if (kind === "row") members[index] = 1;
  return { status: "infeasible", point, conflict: members };
}

/**
 * Minimises ½‖Xx − y‖² under rows and bounds, without forming XᵀX. The multipliers are those of the same problem
 * written with Q = XᵀX and c = −Xᵀy. Throws an `InputError` for bad input; the status is never "unbounded".
 * Of fits that tie, it gives the least Σ(xⱼ‖Xⱼ‖)². `hasIntercept` says that X starts with a column of ones that is free
 * of all constraints, and takes the means out of those lengths.
 */
export function fit(problem: FitProblem, options?: Options, hasIntercept = false): Solution {
  if (hasWholeNumbers(problem)) return fitWhole(problem, options, (fixed, within) => fit(fixed, within, hasIntercept));
  const settings = readSettings(options);
  const clock = new Clock(settings.seconds, settings.onProgress);
  const model = nearestPointModel(readFit(problem, settings));
  const {
    result: { solution },
    model: solved,
  } = withRoundedZeros(model, ({ b }) => {
    const found = solveFit({ ...model, b }, hasIntercept, settings, clock);
    return { solution: found, outcome: outcomeOf(model, found) };
  });
  return { ...solution, notes: [...solution.notes, ...solved.notes] };
}
