// The dual simplex method, for a linear programme of few rows whose costs all push towards a bound, as those of
// transport, diet and covering models do. It proves nothing: where it ends in no certified optimum, another method starts.
import { largestMagnitude } from "../../linalg/vectors";
import type { Goal } from "../active-set/rounds";
import type { Outcome, Point, SparseModel } from "../model";
import { kktResidual } from "../proof/certificate";
import { Basis } from "./basis";

/** The inverse is dense, so past this the interior-point method's sparse factor is cheaper. */
const MOST_ROWS = 150;
const PIVOTS_A_ROW = 6;
/** A value within this share of the largest of its kind is rounding, and a pivot must stand well clear of that. */
const NOISE = 1e-13;
const LEAST_PIVOT = 1e-9;
/** A vertex that is solved less exactly than this is too ill-conditioned for an explicit inverse. */
const PRECISE = 1e-12;

/** The unknowns, their bounds and their reduced costs: the variables, and then each row's left side. */
interface State {
  u: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  reduced: Float64Array;
}

export function solveBySimplex(model: SparseModel, { tolerance, clock }: Goal): Outcome | undefined {
  if (model.Q.entries > 0 || model.m > MOST_ROWS) return undefined;
  const state = startOf(model);
  if (!state.u.every(Number.isFinite)) return undefined;
  const basis = new Basis(model.A);
  basis.balance(state.u);
  const [row, column] = [new Float64Array(state.u.length), new Float64Array(model.m)];
  for (let count = 0; count <= PIVOTS_A_ROW * model.m && clock.allowsStep(); count++) {
    const place = leavingPlace(basis, state);
    if (place >= 0) {
      if (pivot(basis, state, place, row, column)) continue;
      return undefined;
    }
    const point = pointOf(model, basis, state);
    return kktResidual(model, point) <= Math.min(tolerance, PRECISE) ? { status: "optimal", point } : undefined;
  }
  return undefined;
}

/** Each variable at the bound that its cost pushes it to, which is optimal but for the rows. */
function startOf({ n, m, c, b, isEquality, ...bounds }: SparseModel): State {
  const [u, lower, upper, reduced] = [0, 1, 2, 3].map(() => new Float64Array(n + m));
  lower.set(bounds.lower);
  lower.set(b, n);
  upper.set(bounds.upper);
  for (let i = 0; i < m; i++) upper[n + i] = isEquality[i] ? b[i] : Infinity;
  reduced.set(c);
  for (let j = 0; j < n; j++) {
    const nearest = lower[j] > -Infinity ? lower[j] : upper[j] < Infinity ? upper[j] : 0;
    u[j] = c[j] > 0 ? lower[j] : c[j] < 0 ? upper[j] : nearest;
  }
  return { u, lower, upper, reduced };
}

/** The member furthest outside its bounds, by steepest edge; −1 if none is. */
function leavingPlace({ members, weights }: Basis, { u, lower, upper }: State): number {
  const noise = NOISE * members.reduce((largest, k) => Math.max(largest, Math.abs(u[k])), 0);
  let [place, worst] = [-1, 0];
  members.forEach((k, r) => {
    const miss = Math.max(lower[k] - u[k], u[k] - upper[k]);
    if (miss > noise && (miss * miss) / weights[r] > worst) [place, worst] = [r, (miss * miss) / weights[r]];
  });
  return place;
}

/** Brings a member to its bound, in exchange for the unknown whose reduced cost reaches 0 first. False if none can. */
function pivot(basis: Basis, state: State, place: number, row: Float64Array, column: Float64Array): boolean {
  const { u, lower, upper, reduced } = state;
  const leaving = basis.members[place];
  const target = u[leaving] < lower[leaving] ? lower[leaving] : upper[leaving];
  const sign = Math.sign(target - u[leaving]);
  basis.combineRows(basis.inverse[place], row);
  for (const member of basis.members) row[member] = 0;

  const least = LEAST_PIVOT * largestMagnitude(row);
  let entering = -1;
  let ratio = Infinity;
  for (let k = 0; k < row.length; k++) {
    const size = Math.abs(row[k]);
    if (size <= least || (sign * row[k] < 0 ? u[k] >= upper[k] : u[k] <= lower[k])) continue;
    const own = Math.abs(reduced[k]) / size;
    if (own > ratio || (own === ratio && size <= Math.abs(row[entering]))) continue;
    entering = k;
    ratio = own;
  }
  if (entering < 0) return false;

  const dualStep = reduced[entering] / row[entering];
  if (dualStep !== 0) for (let k = 0; k < row.length; k++) reduced[k] -= dualStep * row[k];
  reduced[entering] = 0;
  reduced[leaving] = -dualStep;

  basis.solveColumn(entering, column);
  const step = (u[leaving] - target) / column[place];
  basis.members.forEach((member, r) => (u[member] -= step * column[r]));
  u[entering] += step;
  u[leaving] = target;
  basis.exchange(place, entering, column);
  return true;
}

function pointOf({ n, m, c, isEquality }: SparseModel, basis: Basis, { u, lower, upper, reduced }: State): Point {
  basis.balance(u);
  const x = u.slice(0, n);
  const [primalNoise, dualNoise] = [NOISE * largestMagnitude(x), NOISE * largestMagnitude(c)];
  const multipliers = new Float64Array(m + 2 * n);
  for (let j = 0; j < n; j++) {
    if (x[j] - lower[j] <= primalNoise) x[j] = lower[j];
    else if (upper[j] - x[j] <= primalNoise) x[j] = upper[j];
    else if (Math.abs(x[j]) <= primalNoise) x[j] = 0;
    if (reduced[j] > dualNoise && x[j] === lower[j]) multipliers[m + j] = reduced[j];
    if (reduced[j] < -dualNoise && x[j] === upper[j]) multipliers[m + n + j] = -reduced[j];
  }
  const rowNoise = NOISE * largestMagnitude(reduced.subarray(n));
  for (let i = 0; i < m; i++) {
    const price = reduced[n + i];
    multipliers[i] = (isEquality[i] ? Math.abs(price) : price) > rowNoise ? price : 0;
  }
  return { x, multipliers };
}
