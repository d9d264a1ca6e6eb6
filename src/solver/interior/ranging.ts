// How far a right-hand side may move while the binding set holds, from the sparse equations of that set.
import type { Budget } from "../../linalg/sparse/budget";
import { Leeway } from "../leeway";
import type { Point, SparseModel } from "../model";
import { faceOf } from "../proof/descent";
import { FaceEquations } from "./face";

/** A rate below this share of the largest, or of its own terms, is 0. */
const STILL = 1e-11;

class Ranging {
  /** In the saddle's order and units: each unknown's value, and each held one's force, signed for its bound. */
  private readonly values: Float64Array;
  private readonly forces: Float64Array;

  constructor(
    private readonly equations: FaceEquations,
    { x, multipliers }: Point,
    slacks: Float64Array,
  ) {
    const { scales, model, size, ldl } = equations.saddle;
    const { n, m } = model;
    [this.values, this.forces] = [new Float64Array(size), new Float64Array(size)];
    ldl.analysis.order.forEach((j, k) => {
      this.values[k] = (j < n ? x[j] : multipliers[j - n]) / scales[j];
      this.forces[k] = (j < n ? multipliers[m + j] - multipliers[m + n + j] : slacks[j - n]) * scales[j];
    });
  }

  /** For a constraint of the face. One that depends on others cannot move alone. */
  leewayOf(id: number): Leeway {
    const { equations, values, forces } = this;
    const { constant, u, gradient, sizes, saddle } = equations;
    const { scales, model, lower, upper, signs, size, ldl } = saddle;
    const { n, m } = model;
    const index = id < m ? n + id : (id - m) % n;
    const moved = ldl.analysis.places[index];
    constant.fill(0);
    u.fill(0);
    if (id < m) constant[moved] = scales[index];
    else u[moved] = (id < m + n ? 1 : -1) / scales[index];
    if (!equations.solve()) return new Leeway(0, 0);

    let largest = 0;
    for (let k = 0; k < size; k++) largest = Math.max(largest, equations.sizeOf(k, u[k]));
    for (let k = 0; k < size; k++) if (equations.sizeOf(k, u[k]) <= STILL * largest && k !== moved) u[k] = 0;
    ldl.multiply(u, constant, gradient, sizes);
    const leeway = new Leeway();
    if (id >= m) leeway.keep(upper[moved] - lower[moved], -Math.abs(u[moved]));
    for (let k = 0; k < size; k++) {
      if (equations.isFree(k)) {
        if (u[k] === 0) continue;
        leeway.keep(values[k] - lower[k], u[k]);
        leeway.keep(upper[k] - values[k], -u[k]);
      } else if (Math.abs(gradient[k]) > 10 * STILL * sizes[k] && (signs[k] < 0 || forces[k] !== 0)) {
        leeway.keep(Math.abs(forces[k]), (forces[k] < 0 ? -1 : 1) * signs[k] * gradient[k]);
      }
    }
    return leeway;
  }
}

/** Lends `work` each constraint's leeway at an optimum of a convex model. `slacks` are by constraint id. */
export function withSparseLeeways<Result>(
  { model, point, slacks }: { model: SparseModel; point: Point; slacks: Float64Array },
  budget: Budget,
  work: (leewayOf: (id: number) => Leeway) => Result,
): Result {
  return FaceEquations.with(model, faceOf(model, point), budget, (equations) => {
    const ranging = new Ranging(equations, point, slacks);
    return work((id) =>
      point.multipliers[id] !== 0 || model.isEquality[id] ? ranging.leewayOf(id) : new Leeway(Infinity, slacks[id]),
    );
  });
}
