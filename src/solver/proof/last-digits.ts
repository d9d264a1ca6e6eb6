// A method finds its rays, conflicts and multipliers to eleven digits or so. These checks look at the digits after those, where two rows
// that seem parallel may still meet, and a direction that seems flat may still bend.
import { diagonalOf, largestInRow, pickBlock } from "../../linalg/matrix";
import type { Budget } from "../../linalg/sparse/budget";
import { absoluteDot, dot, indices } from "../../linalg/vectors";
import { activity, type AnyModel } from "../model";
import { cancels } from "./cancellation";
import { activitySize, curvatureSums, emptySums, subtractNormals } from "./certificate";
import { CANCELLED } from "./no-optimum";
import { allowedError, type Examined } from "./objective";
import { decimalCurvature, preciseCurvature } from "./precise-products";
import { EXACT, isRounding, ROUNDING } from "./rounding";

/** Rounding XᵀX and Xᵀy can leave a slope of up to about √ε along a direction that it makes flat. */
const SLOPE_BEYOND_ROUNDING = 1e-6;

/** The conflict's rows cancel in each variable that its bounds do not take care of. */
export function isFirmConflict(model: AnyModel, weights: Float64Array, budget: Budget): boolean {
  const { n, m } = model;
  const sums = emptySums(n);
  subtractNormals(model, weights, sums);
  const columns = indices(n).filter((j) => {
    // What does not cancel even roughly is a stray coefficient, which the method has found to be rounding in its row.
    const isStray = Math.abs(sums.value[j]) > CANCELLED * sums.size[j];
    return sums.size[j] > 0 && !isStray && weights[m + j] === 0 && weights[m + n + j] === 0;
  });
  const rows = indices(m).filter((i) => weights[i] !== 0);
  return cancels(
    pickBlock(model.A, rows, columns).build().transposed(),
    Float64Array.from(rows, (i) => weights[i]),
    budget,
  );
}

/**
 * How far each variable can be from its bound at a point that is no worse than x. If Q is convex and no cost falls
 * without end, none of them can use up more than the objective has to spare.
 */
function affordableSpans({ n, c, lower, upper }: AnyModel, x: Float64Array, quadratic: number): Float64Array {
  let spare = quadratic;
  for (let j = 0; j < n; j++) if (c[j] !== 0) spare += c[j] * (x[j] - (c[j] > 0 ? lower[j] : upper[j]));
  return c.map((cost) => (cost === 0 ? Infinity : (2 * spare) / Math.abs(cost)));
}

/** No curvature stops a variable that Q leaves out, so its cost must cancel against the rows' multipliers. */
export function isFirmBalance(
  model: AnyModel,
  { point: { x, multipliers }, residuals }: Examined,
  budget: Budget,
  isConvex: boolean,
): boolean {
  const { n, m, Q, c, lower, upper } = model;
  const { value, size } = residuals.balance.imbalance;
  const allowed = allowedError(residuals.balance) / n;
  const spans = affordableSpans(model, x, isConvex ? residuals.balance.quadratic.terms : Infinity);
  const diagonal = diagonalOf(Q);
  const columns = indices(n).filter((j) => {
    if (diagonal[j] !== 0 || size[j] === 0 || multipliers[m + j] !== 0 || multipliers[m + n + j] !== 0) return false;
    const noise = ROUNDING * size[j];
    const [down, up] = [Math.min(x[j] - lower[j], spans[j]), Math.min(upper[j] - x[j], spans[j])];
    const gains = [(value[j] + noise) * down, (noise - value[j]) * up];
    return gains.some((gain) => gain > allowed) && largestInRow(Q, j) === 0;
  });
  if (columns.length === 0) return true;
  const rows = indices(m).filter((i) => multipliers[i] !== 0);
  const block = pickBlock(model.A, rows, columns);
  columns.forEach((j, k) => c[j] !== 0 && block.add(k, c[j]));
  block.endRow();
  return cancels(block.build().transposed(), new Float64Array([...rows.map((i) => multipliers[i]), -1]), budget);
}

function staysFeasible(model: AnyModel, ray: Float64Array, budget: Budget): boolean {
  const moving = indices(model.n).filter((j) => ray[j] !== 0);
  const grazed = indices(model.m).filter((i) => {
    const terms = activitySize(model, i, ray);
    return terms > 0 && activity(model, i, ray) <= CANCELLED * terms;
  });
  return cancels(
    pickBlock(model.A, grazed, moving).build(),
    Float64Array.from(moving, (j) => ray[j]),
    budget,
  );
}

/** The ray never leaves a row, and never bends up. `isDerived` says that Q's last digits are ours, not the user's. */
export function isFirmRay(model: AnyModel, ray: Float64Array, budget: Budget, isDerived = false): boolean {
  const terms = absoluteDot(ray, curvatureSums(model, ray).size);
  const curvature = preciseCurvature(model, ray).dot(ray);
  const isFlat = isDerived
    ? isRounding(curvature, terms)
    : [curvature, curvature + decimalCurvature(model, ray)].some((value) => Math.abs(value) <= EXACT * terms);
  const isSteep = -dot(model.c, ray) > SLOPE_BEYOND_ROUNDING * absoluteDot(model.c, ray);
  return (isFlat || (curvature < 0 && isSteep)) && staysFeasible(model, ray, budget);
}
