import { carryOver } from "./active-set/carry-over";
import { sift, suitsSifting } from "./active-set/sifting";
import { solveExactly } from "./active-set/solve-exactly";
import { runOpeningCycles, suitsOpeningCycles, type Run } from "./hildreth/runs";
import { isDense, type Prepared } from "./input/prepare";
import { solveSparsely } from "./interior/solve-sparsely";
import { restingPoint, type AnyModel, type Outcome, type SparseModel } from "./model";
import { kktResidual } from "./proof/certificate";
import { withFixedMultipliers } from "./proof/penalised";
import { findPlainConflict } from "./input/plain-conflicts";
import { solveBySimplex } from "./simplex/dual-simplex";

const NO_CYCLES: Run = { history: [], cycles: 0, settled: false };

/** A cheap guess at the binding set, by sifting or by Hildreth's cycles, then the exact finish. */
function runConvex(prepared: Prepared): { outcome: Outcome; run: Run } {
  const { model, definite, settings, clock } = prepared;
  const goal = { tolerance: settings.tolerance, clock };
  const outcome =
    findPlainConflict(model, settings.tolerance) ?? (suitsSifting(model) ? sift(model, definite, goal) : undefined);
  if (outcome) return { outcome, run: NO_CYCLES };

  const { guess, ...run } =
    definite && suitsOpeningCycles(model) ? runOpeningCycles(prepared) : { ...NO_CYCLES, guess: [] };
  return { outcome: solveExactly(model, { definite, guess }, goal), run };
}

function runDense(prepared: Prepared): { outcome: Outcome; run: Run } {
  const { model, equivalent, settings } = prepared;
  if (!equivalent) return runConvex(prepared);
  const { outcome, run } = runConvex({ ...prepared, model: { ...model, Q: equivalent.Q, c: equivalent.c } });
  if (outcome.status !== "optimal") return { outcome, run };
  return { outcome: carryOver(model, equivalent, outcome.point, settings.tolerance), run };
}

function runSparse({ model, equivalent, definite, settings, clock }: Prepared<SparseModel>): Outcome {
  const { tolerance } = settings;
  const goal = { tolerance, clock };
  // Time may have run out before Q was proved convex.
  if (clock.expired) return { status: "not converged", point: restingPoint(model) };
  const convex = equivalent ? { ...model, Q: equivalent.Q, c: equivalent.c } : model;
  const outcome =
    findPlainConflict(model, tolerance) ?? solveBySimplex(convex, goal) ?? solveSparsely(convex, definite, goal);
  if (!equivalent || outcome.status !== "optimal") return outcome;
  const point = withFixedMultipliers(model, outcome.point);
  return { status: kktResidual(model, point) <= tolerance ? "optimal" : "not converged", point };
}

/** The default method, on the path that the model's form calls for. */
export function runAuto(prepared: Prepared<AnyModel>): { outcome: Outcome; run: Run } {
  return isDense(prepared)
    ? runDense(prepared)
    : { outcome: runSparse(prepared as Prepared<SparseModel>), run: NO_CYCLES };
}
