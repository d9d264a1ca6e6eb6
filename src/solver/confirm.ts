import { diagonalOf } from "../linalg/matrix";
import { OutOfRoom, OutOfTime } from "../linalg/sparse/budget";
import { denseFaceSolver } from "./active-set/face-solver";
import { findRay, otherScalings } from "./active-set/projections";
import type { Prepared } from "./input/prepare";
import { sparseFaceSolver } from "./interior/face";
import { findSparseRay } from "./interior/ray";
import { isSparse, type AnyModel, type Outcome, type Point, type Verdict } from "./model";
import { kktResidual, largestResidual } from "./proof/certificate";
import { isFirmBalance, isFirmConflict, isFirmRay } from "./proof/last-digits";
import { examine, proveObjective, type Examined } from "./proof/objective";
import { shortDecimal } from "./report/decimals";

/** How far an optimum's values may be moved to reach a short decimal, relative to each. */
const SHORTENING = 1e-11;
/** A residual that is as good as any. */
const NEGLIGIBLE = 1e-13;

/** The same optimum in short decimals, where those satisfy the KKT conditions no worse. */
function preferShortDecimals(model: AnyModel, point: Point, tolerance: number): Examined {
  const { lower, upper } = model;
  const [x, multipliers] = [point.x.slice(), point.multipliers.slice()];
  let changed = false;
  for (const values of [x, multipliers]) {
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      if (value === 0 || (values === x && (value === lower[k] || value === upper[k]))) continue;
      values[k] = shortDecimal(value, SHORTENING * Math.abs(value));
      changed ||= values[k] !== value;
    }
  }
  const short = examine(model, { x, multipliers });
  const residual = largestResidual(short.residuals);
  if (!changed || residual <= Math.min(tolerance, NEGLIGIBLE)) return short;
  const given = examine(model, point);
  return residual <= Math.min(tolerance, largestResidual(given.residuals)) ? short : given;
}

function confirmOptimum(
  { model, equivalent, definite, isRounded, settings, clock }: Prepared<AnyModel>,
  point: Point,
): Verdict {
  const { tolerance, method } = settings;
  const convex = equivalent ?? model;
  const examined = preferShortDecimals(model, point, tolerance);
  const residual = largestResidual(examined.residuals);
  if (!(residual <= tolerance)) return { status: "not converged", point, residual };
  const proved = proveObjective(model, examined, {
    tolerance,
    definite,
    diagonal: diagonalOf(convex.Q),
    solver: isSparse(convex) ? sparseFaceSolver(convex, clock.budget) : denseFaceSolver(convex),
    mayMove: method === "auto",
  });
  if (proved && (definite || isFirmBalance(model, proved, clock.budget, !equivalent && !isRounded)))
    return { status: "optimal", point: proved.point, residual: largestResidual(proved.residuals) };
  return { status: "not converged", point, doubted: { status: "optimal", point }, residual: kktResidual(model, point) };
}

function findFirmRay(
  { model, equivalent, settings, clock }: Prepared<AnyModel>,
  first: Float64Array,
): Float64Array | undefined {
  const convex = equivalent ?? model;
  const isFirm = (ray: Float64Array): boolean => isFirmRay(convex, ray, clock.budget, equivalent !== undefined);
  if (isFirm(first)) return first;
  const goal = { tolerance: settings.tolerance, clock };
  for (const scaling of otherScalings(convex, goal)) {
    const { ray } = isSparse(convex) ? findSparseRay(convex, scaling.variables, goal) : findRay(convex, scaling, goal);
    if (ray && isFirm(ray)) return ray;
  }
  return undefined;
}

function judge(prepared: Prepared<AnyModel>, outcome: Outcome): Verdict {
  if (outcome.status === "optimal") return confirmOptimum(prepared, outcome.point);
  const { point } = outcome;
  const residual = kktResidual(prepared.model, point);
  if (outcome.status === "not converged") return { ...outcome, residual };
  const withdrawn: Verdict = { status: "not converged", point, doubted: outcome, residual };
  if (outcome.status === "infeasible") {
    return isFirmConflict(prepared.model, outcome.conflict, prepared.clock.budget)
      ? { ...outcome, residual }
      : withdrawn;
  }
  const ray = findFirmRay(prepared, outcome.ray);
  return ray ? { ...outcome, ray, residual } : withdrawn;
}

/** The last word on what any method has found: a claim that the data's last digits could overturn is withdrawn. */
export function confirm(prepared: Prepared<AnyModel>, outcome: Outcome): Verdict {
  try {
    return judge(prepared, outcome);
  } catch (error) {
    if (!(error instanceof OutOfTime || error instanceof OutOfRoom)) throw error;
    return judge(prepared, { status: "not converged", point: outcome.point });
  }
}
