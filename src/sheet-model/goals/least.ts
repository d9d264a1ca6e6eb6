import type { Polynomial } from "../../algebra/polynomial";
import { type Progress, type Solution, fit } from "../../solver";
import type { ConvexRegion } from "../convex-region";
import { type Form, ZERO, denseConstraints, denseRow, fitsInFull } from "../form";
import type { NoAnswer } from "../no-answer";
import { atCorner } from "./corner";
import type { Found, Search } from "./search";

/** The most entries of a design matrix that is written out in full. */
const MOST_FITTED = 20_000_000;
const SPARSE_FROM = 300;
const SPARSE_SHARE = 0.02;

/** What a goal minimises. */
export interface Aim {
  value: Polynomial;
  form: Form;
  notConvex(): NoAnswer;
}

/** The least of a linear or convex quadratic objective; without one, any point of the region. */
export function least(aim: Aim | undefined, region: ConvexRegion, search: Search): Found {
  const objective = aim?.form ?? ZERO;
  const ended = (aim && fitted(aim.value, region, search)) ?? search.minimise(objective, region, aim?.notConvex);
  if (ended.status === "not converged" && ended.search?.found)
    return { x: ended.x, notes: [], unproved: { bound: ended.search.bound } };
  const optimum = search.optimum(ended);
  const solution = objective.quadratic.size === 0 ? atCorner(optimum, region, search) : optimum;
  return { x: solution.x, notes: solution.notes, proof: { objective, solution, rate: 1 } };
}

/** A sum of squares is solved from its factors, since multiplying it out would square its condition number. */
function fitted(value: Polynomial, region: ConvexRegion, search: Search): Solution | undefined {
  const squares = [...value.products];
  const { length } = region.names;
  const isSumOfSquares =
    value.terms.size === 0 && squares.every(([{ left, right }, weight]) => left === right && weight > 0);
  const isCoupled = squares.some(([{ left }]) => left.terms.size > 1);
  const entries = squares.reduce((sum, [{ left }]) => sum + left.terms.size, 0);
  // A smoothing or scheduling model is long and thin, and far quicker on the sparse path, which still proves its answer.
  const isSparse = length > SPARSE_FROM && entries < SPARSE_SHARE * squares.length * length;
  if (!isSumOfSquares || !isCoupled || isSparse || !fitsInFull(region) || squares.length * length > MOST_FITTED)
    return undefined;

  // Measured from the first, equal weights leave the data exactly as they are.
  const unit = squares[0][1];
  const roots = squares.map(([, weight]) => Math.sqrt(weight / unit));
  const X = squares.map(([{ left }], t) => denseRow(region.termsOf(left), length, roots[t]));
  const y = squares.map(([{ left }], t) => -roots[t] * left.constant);
  const inForm = <State extends { bound: number | null }>(state?: State): State | undefined =>
    state && { ...state, bound: state.bound === null ? null : 2 * unit * state.bound + value.constant };
  const options = search.solverOptions();
  const onProgress = (progress: Progress): void =>
    options.onProgress?.({ ...progress, search: inForm(progress.search) });
  const solution = fit({ X, y, ...denseConstraints(region) }, { ...options, onProgress });
  const lambda = solution.lambda.map((multiplier) => 2 * unit * multiplier);
  return {
    ...solution,
    lambda,
    objective: 2 * unit * solution.objective + value.constant,
    search: inForm(solution.search),
  };
}
