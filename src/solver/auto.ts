import { carryOver } from "./active-set/carry-over";
import { sift, suitsSifting } from "./active-set/sifting";
import { solveExactly } from "./active-set/solve-exactly";
import { runOpeningCycles, suitsOpeningCycles, type Run } from "./hildreth/runs";
import type { Prepared } from "./input/prepare";
import type { Outcome } from "./model";
import { findPlainConflict } from "./input/plain-conflicts";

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

/** The default method. */
export function runAuto(prepared: Prepared): { outcome: Outcome; run: Run } {
  const { model, equivalent, settings } = prepared;
  if (!equivalent) return runConvex(prepared);
  const { outcome, run } = runConvex({ ...prepared, model: { ...model, Q: equivalent.Q, c: equivalent.c } });
  if (outcome.status !== "optimal") return { outcome, run };
  return { outcome: carryOver(model, equivalent, outcome.point, settings.tolerance), run };
}
