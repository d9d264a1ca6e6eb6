import { activitySize } from "../proof/certificate";
import { shortDecimal } from "./decimals";
import { InputError } from "../errors";
import { Response } from "../active-set/response";
import { prepare } from "../input/prepare";
import { slackAt } from "./measure";
import { activity, multipliersById, presentIds, refOf, rightHandSide, type Model, type Point } from "../model";
import type { ConstraintSensitivity, Options, Problem, Solution } from "../types";

/** A slack's rate within this share of its terms is 0. */
const STILL = 1e-10;

/** How far a right-hand side in the ≥ form may fall and rise. */
interface Leeway {
  down: number;
  up: number;
}

/** An optimum, with the slack of each constraint that is present, by id. */
interface Optimum {
  model: Model;
  point: Point;
  slacks: Map<number, number>;
}

/** The ratio test: the binding set holds until a multiplier or a slack falls to 0. */
function leewayOf(id: number, { model, point, slacks }: Optimum, response: Response): Leeway {
  if (!response.isHeld[id]) return model.isEquality[id] ? { down: 0, up: 0 } : { down: Infinity, up: slacks.get(id)! };
  const rates = response.ratesFor(id);
  const leeway = { down: Infinity, up: Infinity };
  const keepNonNegative = (value: number, rate: number): void => {
    if (rate < 0) leeway.up = Math.min(leeway.up, value / -rate);
    if (rate > 0) leeway.down = Math.min(leeway.down, value / rate);
  };
  for (const [other, slack] of slacks) {
    if (response.isHeld[other]) {
      if (!model.isEquality[other]) keepNonNegative(point.multipliers[other], rates.multipliers[other]);
      continue;
    }
    const rate = activity(model, other, rates.x);
    if (Math.abs(rate) <= STILL * activitySize(model, other, rates.x)) continue;
    keepNonNegative(slack, rate);
    if (model.isEquality[other] || point.multipliers[other] !== 0) keepNonNegative(0, -rate);
  }
  return leeway;
}

/** Each constraint's shadow price at an optimum, and the range of its right-hand side over which the binding set holds. */
export function sensitivity(problem: Problem, solution: Solution, options?: Options): ConstraintSensitivity[] {
  if (solution.status !== "optimal") throw new InputError(`Sensitivity needs an optimum. ${solution.notes[0]}`);
  const { model, equivalent, settings, clock } = prepare(problem, options);
  const ids = presentIds(model);
  const point = { x: Float64Array.from(solution.x), multipliers: multipliersById(model, ids, solution.lambda) };
  const slacks = new Map(ids.map((id) => [id, slackAt(model, id, point, true)]));
  const response = new Response(model, point, (id) => slacks.get(id) === 0, equivalent);

  return ids.map((id) => {
    if (!clock.allowsStep()) {
      throw new InputError(`The ranges take longer than ${settings.seconds} s. Raise the option seconds.`);
    }
    const constraint = refOf(model, id);
    const relation = constraint.kind === "row" ? model.relations[id] : constraint.kind === "lower" ? ">=" : "<=";
    const sign = relation === "<=" ? -1 : 1;
    const given = sign * rightHandSide(model, id) + 0;
    const end = (change: number): number =>
      Number.isFinite(change) && change !== 0
        ? shortDecimal(given + change, 1e-12 * (Math.abs(given) + Math.abs(change)))
        : given + change;
    const { down, up } = leewayOf(id, { model, point, slacks }, response);
    return {
      constraint,
      relation,
      rightHandSide: given,
      binding: slacks.get(id) === 0,
      slack: slacks.get(id)!,
      shadowPrice: model.objectiveSign * sign * point.multipliers[id] + 0,
      from: end(sign > 0 ? -down : -up),
      to: end(sign > 0 ? up : down),
    };
  });
}
