import { listConstraints, nameConstraint } from "../solver";
import { shortDecimal } from "../solver/report/decimals";
import type { Answer } from "./goals/answer";
import { boundOf } from "./model";
import type { BindingConstraint, Mandate } from "./types";

const ROUNDING = 1e-11;

type Priced = Pick<Answer, "model" | "problem" | "lambda" | "priceFactor" | "budgetPrice" | "ownLimit">;

/** The equalities, and the constraints with a price, as the user wrote them: rows first, then bounds. */
export function bindingConstraints(answer: Priced, stated: Mandate): BindingConstraint[] {
  const { model, problem, lambda, priceFactor, budgetPrice = 0, ownLimit } = answer;
  const { mandate } = model;
  const priced = (slope: number, extra = 0): number | null =>
    priceFactor === null
      ? null
      : shortDecimal(priceFactor * slope + extra, ROUNDING * (Math.abs(priceFactor * slope) + Math.abs(extra)));

  const binding = listConstraints(problem).flatMap((constraint, at): BindingConstraint[] => {
    const { kind, index } = constraint;
    if (kind === "row") {
      const relation = problem.relations[index];
      if (lambda[at] === 0 && relation !== "=") return [];
      const price = priced(relation === "<=" ? -lambda[at] : lambda[at], index === 0 ? budgetPrice : 0);
      return [{ name: nameConstraint(problem, { kind: "row", index }), limit: model.rowLimits[index], price }];
    }
    const bound = boundOf(model, constraint);
    if (lambda[at] === 0 || !bound) return [];
    const { asset, side } = bound;
    const price = priced(side === "lower" ? lambda[at] : -lambda[at]);
    const [name, limit] = [mandate.assets[asset], mandate[side][asset]];
    const isStated = (each: typeof side): boolean => mandate[each][asset] === stated[each][asset];
    const isLeftOut =
      mandate.lower[asset] === 0 && mandate.upper[asset] === 0 && !(isStated("lower") && isStated("upper"));
    if (isLeftOut) return [];
    return [
      { name: isStated(side) ? `the ${side} bound of ${name}` : `the minimum position in ${name}`, limit, price },
    ];
  });
  if (ownLimit) binding.splice(1, 0, ownLimit);
  return binding;
}
