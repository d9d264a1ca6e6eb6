// The solver's own tests, offered for points and matrices that come from elsewhere.
import { indices, largestMagnitude } from "../../linalg/vectors";
import { activitySize, kktResiduals, largestResidual, violationOf } from "./certificate";
import { proveConvex, type Convexity } from "./convexity";
import { shortDecimal } from "../report/decimals";
import { readVector } from "../input/numbers";
import { shapeOf } from "../input/read-matrix";
import { countVariables, readProblem, settleVariables } from "../input/read-problem";
import { roundedRows } from "../input/rounded-zeros";
import { readSettings } from "../input/settings";
import { readSymmetric } from "../input/symmetry";
import { objectiveAt } from "../report/measure";
import { listFractions } from "../integer/whole/fixed";
import { hasWholeNumbers, readWhole } from "../integer/whole/task";
import { activity, multipliersById, presentIds, refOf, rightHandSide, type AnyModel } from "../model";
import type { AnyProblem, Audit, ConstraintRef, Options, Rows, Solution, Vector } from "../types";
import { countOf } from "../report/wording";

function readPerVariable(name: string, { n }: AnyModel, given: Vector): Float64Array {
  return readVector(name, given, { length: n, because: `Q is ${n}×${n}`, fallback: 0 });
}

/** The constraints that have a multiplier, in the multipliers' order. */
export function listConstraints(problem: AnyProblem): ConstraintRef[] {
  const variables = indices(settleVariables(problem).n);
  const bounds = (kind: "lower" | "upper"): ConstraintRef[] => {
    const given = problem[kind];
    return variables.flatMap((index) =>
      Number.isFinite(typeof given === "number" ? given : given?.[index]) ? { kind, index } : [],
    );
  };
  const rows = indices(shapeOf("A", problem.A ?? []).rows).map((index): ConstraintRef => ({ kind: "row", index }));
  return [...rows, ...bounds("lower"), ...bounds("upper")];
}

/** Proves a symmetric matrix positive semidefinite, or throws a `NotConvexError` that calls it `name`. */
export function checkConvexity(Q: Rows, name = "Q"): Convexity {
  countVariables(name, Q);
  return proveConvex(readSymmetric(name, Q, undefined).rows, name);
}

/**
 * `certify` for many points of one problem, each with its own c if given. Convexity is taken on trust. A caller
 * that has Qx may pass it. Its magnitudes then stand in for those of its terms, which makes the test quick and no looser.
 */
export function certifier(
  problem: AnyProblem,
  options?: Options,
): (x: Vector, lambda: Vector, c?: Vector, Qx?: Float64Array) => number {
  const model = readProblem(problem, readSettings(options));
  const ids = presentIds(model);
  const shape = { length: ids.length, because: `the problem has ${countOf(ids.length, "multiplier")}`, fallback: 0 };
  const signed = (values: Float64Array): Float64Array =>
    model.objectiveSign > 0 ? values : values.map((value) => -value);
  return (x, lambda, c, Qx) => {
    const costs = c ? signed(readPerVariable("c", model, c)) : model.c;
    const multipliers = multipliersById(model, ids, readVector("lambda", lambda, shape));
    const sums = Qx && { value: signed(Qx.slice()), size: Qx.slice() };
    for (let j = 0; sums && j < model.n; j++) sums.size[j] = Math.abs(sums.size[j]);
    return largestResidual(
      kktResiduals({ ...model, c: costs }, { x: readPerVariable("x", model, x), multipliers }, sums),
    );
  };
}

/** The relative KKT residual of any point, by the test that `solve` applies. */
export function certify(problem: AnyProblem, x: Vector, lambda: Vector, options?: Options): number {
  return certifier(problem, options)(x, lambda);
}

/** Holds any x against the problem's constraints, and against its `solution`. */
export function audit(problem: AnyProblem, given: Vector, solution: Solution, options?: Options): Audit {
  const settings = readSettings(options);
  const model = readProblem(problem, settings);
  const x = readPerVariable("x", model, given);
  // Another solver's −1E-17 for a 0 is no violation worth reporting.
  const rounding = Number.EPSILON * largestMagnitude(x);
  const cleared = x.map((value) => (Math.abs(value) <= rounding ? 0 : value));
  const zeros = new Set(roundedRows(model, x));
  const violations = presentIds(model).flatMap((id) => {
    const bound = zeros.has(id) ? 0 : rightHandSide(model, id);
    const missAt = (point: Float64Array): number => violationOf(model, id, activity(model, id, point) - bound);
    const terms = Math.abs(bound) + activitySize(model, id, x);
    if (Math.min(missAt(x), missAt(cleared)) <= settings.tolerance * terms) return [];
    return { constraint: refOf(model, id), amount: shortDecimal(missAt(x), 4 * Number.EPSILON * terms) };
  });
  const objective = objectiveAt(model, x);
  const fractions = listFractions(x, readWhole(problem, model.n), settings.tolerance);
  const findings = { violations, objective, ...(hasWholeNumbers(problem) && { fractions }) };
  if (solution.status !== "optimal") return { ...findings, gap: null };
  const gap = shortDecimal(model.objectiveSign * (objective - solution.objective), 1e-13 * Math.abs(objective));
  return { ...findings, gap: violations.length + fractions.length > 0 ? gap : Math.max(0, gap) };
}
