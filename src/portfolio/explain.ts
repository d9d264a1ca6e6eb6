import { dot, largestMagnitude } from "../linalg/vectors";
import { type ConstraintRef, type Solution, nameConstraint } from "../solver";
import { NoOptimum, type Effort } from "./effort";
import { capsGross } from "./legs";
import { boundOf, buildModel, linearProgram, type Model } from "./model";
import type { Mandate } from "./types";
import { sum } from "./vectors";
import { show, showApart, showReachable, someOf } from "./wording";

/** Bounds that miss the budget by less than this share are left for the solver to judge. */
const ROUNDING = 1e-12;

export const FEW_DATES_ADVICE =
  'With more assets than dates, or with unequal histories, that is an accident of the estimate: use COV\'s method "ledoitwolf".';

/** Stops at the conflicts that need no solver to see. */
export function checkBounds({ assets, lower, upper, budget, gross = Infinity }: Mandate): void {
  const crossed = lower.findIndex((bound, i) => bound > upper[i]);
  if (crossed >= 0) {
    const [low, high] = showApart(lower[crossed], upper[crossed]);
    const reason = `The lower bound of ${assets[crossed]}, ${low}, is above its upper bound, ${high}.`;
    throw new NoOptimum("infeasible", reason);
  }
  const slack = ROUNDING * (Math.abs(budget) || 1);
  if (sum(lower) > budget + slack) {
    const [total, needed] = showApart(sum(lower), budget);
    const reason = `The lower bounds add up to ${total}, which is more than the budget of ${needed}. Lower some of them.`;
    throw new NoOptimum("infeasible", reason);
  }
  if (sum(upper) < budget - slack) {
    const [total, needed] = showApart(sum(upper), budget);
    const reason = `The upper bounds add up to ${total}, which is less than the budget of ${needed}. Raise some of them, or add assets.`;
    throw new NoOptimum("infeasible", reason);
  }
  if (gross < Math.abs(budget) - slack) {
    const [cap, needed] = showApart(gross, Math.abs(budget));
    const reason = `The option gross is ${cap}, but longs and shorts together come to at least the budget of ${needed}. A 130/30 fund has gross=${show(1.6 * Math.abs(budget))}.`;
    throw new NoOptimum("infeasible", reason);
  }
}

/** An infeasible or unbounded solution of one of the model's programs, in an analyst's terms. */
export function explainFailure(model: Model, solution: Solution, effort: Effort): NoOptimum {
  if (solution.ray) return new NoOptimum("unbounded", explainArbitrage(model, solution.ray));
  const reason =
    explainGross(model, effort) ?? explainTurnover(model, effort) ?? explainConflict(model, solution.conflict ?? []);
  return new NoOptimum("infeasible", reason);
}

export function explainUnreachableReturn(target: number, best: number): string {
  return `A return of ${showApart(target, best)[0]} is out of reach: the most that the limits allow is ${showReachable(best, target)}.`;
}

function explainArbitrage({ mandate, legs }: Model, ray: number[]): string {
  const noise = 1e-9 * largestMagnitude(ray);
  const moving = (way: number): string =>
    someOf(legs.filter(({ sign }, j) => way * sign * ray[j] > noise).map(({ asset }) => mandate.assets[asset]));
  return (
    `Buying ${moving(1)} and shorting ${moving(-1)} adds return and no risk, without end. Bound the weights. ` +
    FEW_DATES_ADVICE
  );
}

/** Null unless the bounds and limits take more gross exposure than its cap, wherever the holdings are. */
function explainGross({ mandate }: Model, effort: Effort): string | null {
  if (!capsGross(mandate)) return null;
  const untraded = buildModel({ ...mandate, holdings: null });
  const { A, b, relations, names } = untraded.program;
  const program = { ...untraded.program, A: A.slice(0, -1), b: b.slice(0, -1), relations: relations.slice(0, -1) };
  const uncapped = { ...untraded, program: { ...program, names: { ...names, rows: names.rows?.slice(0, -1) } } };
  const least = effort.solve(linearProgram(uncapped, Array.from(A.at(-1)!)));
  if (least.status !== "optimal") return explainConflict(uncapped, least.conflict ?? []);
  const [needed, cap] = [dot(A.at(-1)!, least.x), mandate.gross!];
  if (needed <= cap * (1 + ROUNDING)) return null;
  return `Meeting the budget and the limits takes a gross exposure of ${showReachable(needed, cap)}, but the cap is ${show(cap)}.`;
}

/** Null unless the turnover cap is all that stands in the way. */
function explainTurnover({ mandate, trading }: Model, effort: Effort): string | null {
  if (!trading || mandate.turnover === Infinity) return null;
  const uncapped = buildModel({ ...mandate, turnover: Infinity, cost: mandate.assets.map(() => 1) });
  const traded = uncapped.legs.map(() => 1);
  const least = effort.solve(linearProgram(uncapped, traded));
  if (least.status !== "optimal") return explainConflict(uncapped, least.conflict ?? []);
  const needed = showReachable(dot(traded, least.x), mandate.turnover);
  return `Bringing the holdings within the budget and the limits takes a turnover of ${needed}, but the cap is ${show(mandate.turnover)}.`;
}

function explainConflict(model: Model, conflict: ConstraintRef[]): string {
  const rows = conflict.filter(({ kind }) => kind === "row").map((row) => nameConstraint(model.program, row));
  const bounds = conflict.flatMap((constraint) => boundOf(model, constraint) ?? []);
  const groups = ["lower", "upper"].flatMap((side) => {
    const names = bounds.filter((bound) => bound.side === side).map(({ asset }) => model.mandate.assets[asset]);
    return names.length === 0 ? [] : `the ${side} bound${names.length > 1 ? "s" : ""} of ${someOf(names)}`;
  });
  return `No portfolio meets all of these at once: ${[...rows, ...groups].join("; ")}. Relax one of them.`;
}
