// Between a model and the piecewise-linear simplex method. A search may add variables after the model's own.
import { dot, absoluteDot } from "../../linalg/vectors";
import { listConstraints } from "../../solver";
import {
  type PiecewisePoint,
  type PiecewiseProblem,
  type Term,
  constraintTerm,
  minimisePiecewise,
  tiesOf,
} from "../../solver/piecewise";
import type { Effort } from "../effort";
import type { Model } from "../model";

type Region = Omit<PiecewiseProblem, "cost">;

/** A gain in return below this share of its terms is no reason to move. */
const ROUNDING = 1e-11;

/** A scenario's return for a unit of each of the model's variables, and then `more`. */
export function onLegs({ legs }: Model, scenario: number[], more: readonly number[] = []): number[] {
  const row = new Array<number>(legs.length + more.length);
  for (let j = 0; j < legs.length; j++) row[j] = legs[j].sign * scenario[legs[j].asset];
  for (let k = 0; k < more.length; k++) row[legs.length + k] = more[k];
  return row;
}

/** The model's rows, then the scenarios' terms, over its variables and `extra` free ones. */
export function regionOf({ program }: Model, scenarios: Term[], extra = 0): Region {
  const padded = (values: number[], filler: number): number[] => [...values, ...new Array<number>(extra).fill(filler)];
  const rows = program.A.map((row, i) => constraintTerm(padded(row, 0), program.relations[i], program.b[i]));
  return {
    terms: rows.concat(scenarios),
    lower: padded(program.lower, -Infinity),
    upper: padded(program.upper, Infinity),
  };
}

/** In the solver's order and signs. */
export function multipliersOf({ program }: Model, { slopes, reduced }: PiecewisePoint): number[] {
  return listConstraints(program).map(({ kind, index }) => {
    if (kind === "row") return program.relations[index] === "<=" ? slopes[index] : 0 - slopes[index];
    return Math.max(0, kind === "lower" ? reduced[index] : -reduced[index]);
  });
}

/** Of the points that tie with a minimum, the one that returns most. Null if none returns more, or there is no most. */
export function bestOfTies({ gain }: Model, region: Region, point: PiecewisePoint, effort: Effort): number[] | null {
  const cost = point.x.map((_, j) => 0 - (gain[j] ?? 0));
  const { x, ray } = minimisePiecewise({ ...tiesOf(region, point), cost }, point.x, () => effort.step());
  return !ray && dot(gain, x) - dot(gain, point.x) > ROUNDING * absoluteDot(gain, x) ? x : null;
}
