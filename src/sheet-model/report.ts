import type { Point } from "../formula/calculation";
import { listConstraints, sensitivity } from "../solver";
import type { Constraints } from "./constraints";
import type { Derived } from "./derive";
import { type Form, combined, denseProgram, problemOf } from "./form";
import type { Goal } from "./goals";
import type { Found } from "./goals/search";
import { textOf } from "./statement";
import type { ConstraintReport, DerivedProgram, ModelOptions } from "./types";
import { toleranceOf } from "./verify";

const PIECES = "Each ABS, MAX and MIN is one more variable, with a row for each of its cases.";

/** `objective` is minimised. A plain model that maximises is given back as it was stated. */
export function programOf(
  model: Derived,
  { region }: Constraints,
  goal: Goal,
  objective: Form,
  origin?: string,
): DerivedProgram {
  const isMaximum = goal.plain !== undefined && model.definition.goal === "max";
  const origins = [goal.origin, origin, region.names.length > model.variables.length && PIECES].filter(Boolean);
  return {
    problem: denseProgram(isMaximum ? combined([-1, objective]) : objective, region),
    sense: isMaximum ? "max" : "min",
    origin: origins.join(" ") || undefined,
  };
}

/** Every condition at the optimum, and then the bounds that "non-negative" adds. `rate` is the goal's. */
export function constraintReports(
  model: Derived,
  { region, places, cap }: Constraints,
  proof: NonNullable<Found["proof"]>,
  { point, rate, seconds }: { point: Point; rate: number } & Pick<ModelOptions, "seconds">,
): ConstraintReport[] {
  const problem = problemOf(proof.objective, region);
  const prices = sensitivity(problem, proof.solution, { seconds });
  const byPlace = new Map(listConstraints(problem).map(({ kind, index }, place) => [kind + index, prices[place]]));
  const priced = (key: string, bound: number): Pick<ConstraintReport, "shadowPrice" | "range"> | undefined => {
    const price = byPlace.get(key);
    if (!price) return undefined;
    byPlace.delete(key);
    const shift = bound - price.rightHandSide;
    const range = proof.origin ? undefined : { from: price.from + shift, to: price.to + shift };
    return { shadowPrice: price.shadowPrice && rate * proof.rate * price.shadowPrice, range };
  };

  const stated = model.conditions.map((condition): ConstraintReport => {
    const { left, right, label } = condition;
    const [value, bound] = [left, right].map((side) => side.value.valueAt(point.values));
    const binding = Math.abs(value - bound) <= (toleranceOf(left, point) + toleranceOf(right, point)) / 100;
    const place = places.get(condition);
    const ownPrice = condition === cap?.condition ? 0 - rate * (proof.capPrice ?? 0) * cap.rate : 0;
    const price = (place && priced(place.kind + place.index, bound)) ?? { shadowPrice: ownPrice };
    return { label, text: textOf(condition), value: binding ? bound : value, bound, binding, ...price };
  });
  const implied = model.variables.flatMap(({ label }, j): ConstraintReport | [] => {
    const price = priced(`lower${j}`, region.lower[j]);
    const [value, bound] = [point.values[j], region.lower[j]];
    return price ? { label, text: `${label} >= ${bound}`, value, bound, binding: value === bound, ...price } : [];
  });
  return [...stated, ...implied];
}
