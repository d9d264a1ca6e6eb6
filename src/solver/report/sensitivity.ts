import { OutOfTime } from "../../linalg/sparse/budget";
import { Response } from "../active-set/response";
import { InputError } from "../errors";
import { withinMemory } from "../input/limits";
import { isDense, prepare, type Prepared } from "../input/prepare";
import { withSparseLeeways } from "../interior/ranging";
import { Leeway } from "../leeway";
import { withWholeValuesFixed } from "../integer/whole/fixed";
import { hasWholeNumbers, readWhole } from "../integer/whole/task";
import {
  activity,
  idCount,
  multipliersById,
  presentIds,
  refOf,
  rightHandSide,
  type AnyModel,
  type Point,
  type SparseModel,
} from "../model";
import { activitySize } from "../proof/certificate";
import type { AnyProblem, ConstraintSensitivity, Options, Solution } from "../types";
import { shortDecimal } from "./decimals";
import { slackAt } from "./measure";

/** A slack's rate within this share of its terms is 0. */
const STILL = 1e-10;

/** An optimum, with the constraints that are present and each one's slack, by id. */
interface Optimum {
  point: Point;
  ids: number[];
  slacks: Float64Array;
}

/** The binding set holds until a multiplier or a slack falls to 0. */
function denseLeeways({ model, equivalent }: Prepared, { point, ids, slacks }: Optimum): (id: number) => Leeway {
  const response = new Response(model, point, (id) => slacks[id] === 0, equivalent);
  return (id) => {
    if (!response.isHeld[id]) return model.isEquality[id] ? new Leeway(0, 0) : new Leeway(Infinity, slacks[id]);
    const rates = response.ratesFor(id);
    const leeway = new Leeway();
    for (const other of ids) {
      if (response.isHeld[other]) {
        if (!model.isEquality[other]) leeway.keep(point.multipliers[other], rates.multipliers[other]);
        continue;
      }
      const rate = activity(model, other, rates.x);
      if (Math.abs(rate) <= STILL * activitySize(model, other, rates.x)) continue;
      leeway.keep(slacks[other], rate);
      if (model.isEquality[other] || point.multipliers[other] !== 0) leeway.keep(0, -rate);
    }
    return leeway;
  };
}

function describe(
  { model }: Prepared<AnyModel>,
  { point, slacks }: Optimum,
  id: number,
  { down, up }: Leeway,
): ConstraintSensitivity {
  const constraint = refOf(model, id);
  const relation = constraint.kind === "row" ? model.relations[id] : constraint.kind === "lower" ? ">=" : "<=";
  const sign = relation === "<=" ? -1 : 1;
  const given = sign * rightHandSide(model, id) + 0;
  const end = (change: number): number =>
    Number.isFinite(change) && change !== 0
      ? shortDecimal(given + change, 1e-12 * (Math.abs(given) + Math.abs(change)))
      : given + change;
  return {
    constraint,
    relation,
    rightHandSide: given,
    binding: slacks[id] === 0,
    slack: slacks[id],
    shadowPrice: model.objectiveSign * sign * point.multipliers[id] + 0,
    from: end(sign > 0 ? -down : -up),
    to: end(sign > 0 ? up : down),
  };
}

function describeAll(prepared: Prepared<AnyModel>, optimum: Optimum): ConstraintSensitivity[] {
  const withLeeways = (leewayOf: (id: number) => Leeway): ConstraintSensitivity[] =>
    optimum.ids.map((id) => {
      if (!prepared.clock.allowsStep()) throw new OutOfTime();
      return describe(prepared, optimum, id, leewayOf(id));
    });
  if (isDense(prepared)) return withLeeways(denseLeeways(prepared, optimum));
  const { model, equivalent, clock } = prepared as Prepared<SparseModel>;
  const { n, m, lower, upper } = model;
  // The convex equivalent stands on each fixed variable's value, so it cannot say what moving one does.
  const isBuiltIn = (id: number): boolean =>
    equivalent !== undefined && id >= m && lower[(id - m) % n] === upper[(id - m) % n];
  return withSparseLeeways({ ...optimum, model: equivalent ?? model }, clock.budget, (leewayOf) =>
    withLeeways((id) => (isBuiltIn(id) ? new Leeway(0, 0) : leewayOf(id))),
  );
}

/** `sensitivity`, on the path that the model's form calls for. */
export function sensitivityOnPath(prepared: Prepared<AnyModel>, solution: Solution): ConstraintSensitivity[] {
  const { model, settings } = prepared;
  const ids = presentIds(model);
  const point = { x: Float64Array.from(solution.x), multipliers: multipliersById(model, ids, solution.lambda) };
  const slacks = new Float64Array(idCount(model)).fill(Infinity);
  for (const id of ids) slacks[id] = slackAt(model, id, point, true);
  try {
    return describeAll(prepared, { point, ids, slacks });
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    throw new InputError(`The ranges take longer than ${settings.seconds} s. Raise the option seconds.`);
  }
}

/** Each constraint's shadow price at an optimum, and the range of its right-hand side over which the binding set holds. */
export function sensitivity(problem: AnyProblem, solution: Solution, options?: Options): ConstraintSensitivity[] {
  if (solution.status !== "optimal") throw new InputError(`Sensitivity needs an optimum. ${solution.notes[0]}`);
  if (!hasWholeNumbers(problem)) return withinMemory(() => sensitivityOnPath(prepare(problem, options), solution));
  const prepared = prepare(problem, options, "dense");
  const { n, m } = prepared.model;
  const entries = sensitivityOnPath(...withWholeValuesFixed(prepared, solution, readWhole(problem, n)));
  return entries.filter(({ constraint }) => constraint.kind !== "row" || constraint.index < m);
}
