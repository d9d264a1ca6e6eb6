import { indices } from "../../linalg/vectors";
import { kktResidual } from "../proof/certificate";
import { multipliersById, type Model, type Point } from "../model";
import type { DualForm } from "./dual-form";

/** A variable this small beside the largest, with both weighted by their curvature, is 0 but for rounding. */
const ROUNDING = 1e-13;

/** Puts each variable on the bound, or the row with that variable alone, that it binds or breaks. */
function onBindingBounds(model: Model, { x, multipliers }: Point): Point {
  const { n, m, lower, upper } = model;
  const placed = x.map((value, j) => {
    if (multipliers[m + j] > 0 || value < lower[j]) return lower[j];
    return multipliers[m + n + j] > 0 || value > upper[j] ? upper[j] : value;
  });
  model.A.forEach((row, i) => {
    const [j, another] = indices(n).filter((k) => row[k] !== 0);
    if (j === undefined || another !== undefined) return;
    if (multipliers[i] !== 0 || row[j] * x[j] < model.b[i]) placed[j] = model.b[i] / row[j];
  });
  return { x: placed, multipliers };
}

/**
 * x(λ) and its KKT residual. Against a bound of 0 any miss is a relative error of 1, so the point is also judged with
 * its variables placed on their bounds, where the miss shows at its true size. An optimum is returned in that form.
 */
export function recoverPoint(
  form: DualForm,
  lambda: ArrayLike<number>,
  tolerance: number,
): Point & { residual: number } {
  const { model } = form;
  const x = form.recover(lambda);
  const weighted = x.map((value, j) => Math.abs(value) * Math.sqrt(model.Q[j][j]));
  const noise = ROUNDING * Math.max(Math.sqrt(-2 * form.constant), ...weighted);
  const multipliers = multipliersById(model, form.ids, lambda);
  const cleared = { x: x.map((value, j) => (weighted[j] <= noise ? 0 : value)), multipliers };
  const placed = onBindingBounds(model, cleared);
  const residual = kktResidual(model, placed);
  if (residual <= tolerance) return { ...placed, residual };
  const rawResidual = kktResidual(model, { x, multipliers });
  return { ...(rawResidual <= tolerance ? { x, multipliers } : cleared), residual: Math.min(residual, rawResidual) };
}
