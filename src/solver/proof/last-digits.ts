// A method finds its rays, conflicts and multipliers to eleven digits or so. These checks look at the digits after those, where two rows
// that seem parallel may still meet, and a direction that seems flat may still bend.
import { absoluteDot, dot, indices, largestMagnitude } from "../../linalg/vectors";
import { activity, type Model } from "../model";
import { cancels } from "./cancellation";
import { activitySize, curvatureSums, emptySums, subtractNormals } from "./certificate";
import { CANCELLED } from "./no-optimum";
import { allowedError, type Examined } from "./objective";
import { decimalCurvature, preciseCurvature } from "./precise-products";
import { EXACT, isRounding, ROUNDING } from "./rounding";

/** Rounding XᵀX and Xᵀy can leave a slope of up to about √ε along a direction that it makes flat. */
const SLOPE_BEYOND_ROUNDING = 1e-6;

function entriesOf({ A }: Model, rows: readonly number[], columns: readonly number[]): Float64Array[] {
  return rows.map((i) => Float64Array.from(columns, (j) => A[i][j]));
}

/** The conflict's rows cancel in each variable that its bounds do not take care of. */
export function isFirmConflict(model: Model, weights: Float64Array): boolean {
  const { n, m } = model;
  const sums = emptySums(n);
  subtractNormals(model, weights, sums);
  const columns = indices(n).filter((j) => {
    // What does not cancel even roughly is a stray coefficient, which the method has found to be rounding in its row.
    const isStray = Math.abs(sums.value[j]) > CANCELLED * sums.size[j];
    return sums.size[j] > 0 && !isStray && weights[m + j] === 0 && weights[m + n + j] === 0;
  });
  const rows = indices(m).filter((i) => weights[i] !== 0);
  const entries = entriesOf(model, rows, columns);
  return cancels(
    columns.map((_, k) => Float64Array.from(entries, (row) => row[k])),
    Float64Array.from(rows, (i) => weights[i]),
  );
}

/** No curvature stops a variable that Q leaves out, so its cost must cancel against the rows' multipliers. */
export function isFirmBalance(model: Model, { point: { x, multipliers }, residuals }: Examined): boolean {
  const { n, m, Q, c, lower, upper } = model;
  const { value, size } = residuals.balance.imbalance;
  const allowed = allowedError(residuals.balance) / n;
  const columns = indices(n).filter((j) => {
    if (Q[j][j] !== 0 || size[j] === 0 || multipliers[m + j] !== 0 || multipliers[m + n + j] !== 0) return false;
    const noise = ROUNDING * size[j];
    const gains = [(value[j] + noise) * (x[j] - lower[j]), (noise - value[j]) * (upper[j] - x[j])];
    return gains.some((gain) => gain > allowed) && largestMagnitude(Q[j]) === 0;
  });
  const rows = indices(m).filter((i) => multipliers[i] !== 0);
  const entries = entriesOf(model, rows, columns);
  return cancels(
    columns.map((j, k) => Float64Array.from([c[j], ...entries.map((row) => row[k])])),
    Float64Array.from([-1, ...rows.map((i) => multipliers[i])]),
  );
}

function staysFeasible(model: Model, ray: Float64Array): boolean {
  const moving = indices(model.n).filter((j) => ray[j] !== 0);
  const grazed = indices(model.m).filter((i) => {
    const terms = activitySize(model, i, ray);
    return terms > 0 && activity(model, i, ray) <= CANCELLED * terms;
  });
  return cancels(
    entriesOf(model, grazed, moving),
    Float64Array.from(moving, (j) => ray[j]),
  );
}

/** The ray never leaves a row, and never bends up. `isDerived` says that Q's last digits are ours, not the user's. */
export function isFirmRay(model: Model, ray: Float64Array, isDerived = false): boolean {
  const terms = absoluteDot(ray, curvatureSums(model, ray).size);
  const curvature = preciseCurvature(model, ray).dot(ray);
  const isFlat = isDerived
    ? isRounding(curvature, terms)
    : [curvature, curvature + decimalCurvature(model, ray)].some((value) => Math.abs(value) <= EXACT * terms);
  const isSteep = -dot(model.c, ray) > SLOPE_BEYOND_ROUNDING * absoluteDot(model.c, ray);
  return (isFlat || (curvature < 0 && isSteep)) && staysFeasible(model, ray);
}
