import { indices } from "../../linalg/vectors";
import { Workspace } from "../../linalg/workspace";
import { shortDecimal } from "../report/decimals";
import { InputError } from "../errors";
import { prepare, requireDefinite } from "../input/prepare";
import { MAX_RESULT_CELLS } from "../input/limits";
import { refuseWholeNumbers } from "../integer/whole/task";
import { presentIds, rightHandSide } from "../model";
import type { Dual, Options, Problem } from "../types";
import { withCommas } from "../report/wording";
import { DualForm } from "./dual-form";

/** D, e and the constant of the card's dual. With sense=max, they are those of minimising the negated objective. */
export function dual(problem: Problem, options?: Options): Dual {
  refuseWholeNumbers(problem, "The card's dual", "HDQP.MULTIPLIERS gives the multipliers with them fixed.");
  const prepared = prepare(problem, options, "dense");
  const { model } = prepared;
  const all = indices(presentIds(model).length);
  if (all.length ** 2 > MAX_RESULT_CELLS) {
    const size = `D would be ${all.length}×${all.length}, a row and a column for each multiplier`;
    throw new InputError(`${size}; the limit is ${withCommas(MAX_RESULT_CELLS)} cells.`);
  }
  requireDefinite(prepared, "the card's dual");
  return Workspace.with(DualForm.room(model), (workspace) => {
    const form = new DualForm(model, workspace);
    const shown = (value: number, terms: number): number => shortDecimal(value, 4 * Number.EPSILON * terms);
    const termsOfE = (i: number): number =>
      Math.abs(rightHandSide(model, form.ids[i])) + Math.sqrt(-2 * form.constant * form.squaredNorms[i]);
    return {
      D: all.map((i) => all.map((j) => form.entry(i, j))),
      e: all.map((i) => shown(form.e[i], termsOfE(i))),
      constant: shown(form.constant + model.constant, Math.abs(model.constant) - form.constant),
    };
  });
}
