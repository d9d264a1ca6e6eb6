// Holds a point against the model as its formulas state it, apart from the programmes that were solved to find it.
import type { Point } from "../formula/calculation";
import { type Constraints, missOf, notACap, unsupportedCondition } from "./constraints";
import type { Derived } from "./derive";
import { NoAnswer, addressOf, notAVariance } from "./no-answer";
import { type Side, textOf } from "./statement";

/** How far a spreadsheet's value may be from ours, as a share of the terms that it is made of. */
const AGREEMENT = 1e-7;

export function toleranceOf({ value }: Side, { values, sizes }: Point): number {
  return AGREEMENT * value.sizeAt(values, sizes);
}

/** Throws NoAnswer unless the point meets every condition. Gives the miss that is allowed each. */
export function verify(model: Derived, { idle, relaxed }: Constraints, point: Point, tolerance = 0): number[] {
  const { objective, pieces } = model;
  const root = pieces.failedRootAt(point);
  if (root) throw notAVariance(root.cell);
  if (objective && !Number.isFinite(objective.value.valueAt(point.values)))
    throw notAVariance(pieces.lone(objective.value)?.piece.cell ?? objective.member!.cell);
  return model.conditions.map((condition) => {
    const { left, relation, right, difference } = condition;
    const miss = missOf(relation, difference.valueAt(point.values));
    const allowed = Math.max(1, tolerance / AGREEMENT) * (toleranceOf(left, point) + toleranceOf(right, point));
    if (idle.has(condition) && difference.degree === 0) return allowed + Math.max(0, miss);
    if (miss <= allowed) return allowed;
    if (relaxed.includes(condition)) throw notReached(condition);
    throw new NoAnswer(
      "not converged",
      `Rounding leaves the constraint ${textOf(condition)} unmet, so there is no answer.`,
    );
  });
}

export function notReached(condition: Derived["conditions"][number]): NoAnswer {
  if (condition.relation !== "=") return notACap(condition);
  const rule = "That is not convex, and can be solved only where the best point under a cap has that value anyway.";
  return unsupportedCondition(condition, `is not linear, and must equal ${condition.right.text}. ${rule}`);
}

/** A note if the workbook's own values, at the changing cells as they stand, are not what the formulas came to here. */
export function disagreementNote({
  calculation,
  variables,
  objective,
  conditions,
  pieces,
  definition,
}: Derived): string[] {
  const stored = ({ sheet, ...place }: Derived["variables"][number]["cell"]): unknown =>
    calculation.sheet(sheet).storedAt(place);
  const point = pieces.pointAt(variables.map(({ cell }) => Number(stored(cell) ?? 0)));
  const sides = [objective, ...conditions.flatMap(({ left, right }) => [left, right])];
  const differs = (side?: Side): boolean => {
    const value = side?.member && stored(side.member.cell);
    // Programs that cannot calculate store 0.
    if (!side || typeof value !== "number" || value === 0) return false;
    return Math.abs(side.value.valueAt(point.values) - value) > 10 * toleranceOf(side, point);
  };
  const cell = sides.find(differs)?.member?.cell;
  if (!cell) return [];
  const address = addressOf(cell, definition.sheet);
  return [
    `${address} does not hold what its formula gives. If the workbook has not been recalculated, do that and solve again.`,
  ];
}
