// The least of an objective under one quadratic cap. The least of excess + t·objective is that optimum at the t where
// the excess is 0, and the excess rises with t, so t is searched for.
import type { Solution } from "../../solver";
import { type Cap, notACap, unsupportedCondition } from "../constraints";
import { type Form, type Region, ZERO, combined, measureAt } from "../form";
import { NoAnswer } from "../no-answer";
import { textOf } from "../statement";
import type { Aim } from "./least";
import type { Found, Search } from "./search";

/** An excess within this share of its terms is 0. */
const AT_CAP = 1e-11;
const PROVED_GAP = 1e-9;
const GROWTH = 8;
const MOST_TRIALS = 200;
const MOST_PUSHED = 50;

interface Trial {
  t: number;
  objective: Form;
  solution: Solution;
  excess: number;
  value: number;
}

type Objective = Pick<Aim, "form"> & Partial<Aim>;

/** By how much a point exceeds a cap: exactly 0 if it is within rounding of that. */
export function excessAt({ excess }: Cap, x: readonly number[]): number {
  const { value, size } = measureAt(excess, x);
  return Math.abs(value) <= AT_CAP * size ? 0 : value;
}

/** `describe` gives the capped cell's value at a point. */
export function underCap(
  aim: Objective | undefined,
  cap: Cap,
  region: Region,
  search: Search,
  describe: (x: number[]) => string,
): Found {
  const trialOf = (t: number, objective: Form, solution: Solution): Trial => {
    const excess = excessAt(cap, search.optimum(solution).x);
    return { t, objective, solution, excess, value: aim ? measureAt(aim.form, solution.x).value : 0 };
  };
  const solveAt = (t: number): Trial => {
    const objective = aim && t > 0 ? combined([1, cap.excess], [t, aim.form]) : cap.excess;
    const solution = search.minimise(objective, region, () => notACap(cap.condition));
    // Unless the cap's value stands still along the ray, it may be what stops the objective.
    if (solution.ray && (t === 0 || !standsStill(cap.excess, solution.ray))) throw movesFreely(cap);
    return trialOf(t, objective, solution);
  };

  const safest = solveAt(0);
  if (safest.excess > 0) {
    const sentence = `The constraint ${textOf(cap.condition)} is out of reach: the nearest that the others allow is`;
    throw new NoAnswer("infeasible", `${sentence} ${describe(safest.solution.x)}.`);
  }
  if (!aim) {
    const isShort = cap.condition.relation === "=" && safest.excess < 0;
    const x = isShort && pointOnCap(cap, (form) => underCap({ form }, cap, region, search, describe).x);
    return x
      ? { x, notes: ["The value is met, and other points may meet it too."] }
      : { x: safest.solution.x, notes: safest.solution.notes };
  }

  const uncapped = search.minimise(aim.form, region, aim.notConvex);
  const free = uncapped.status === "unbounded" ? undefined : trialOf(Infinity, aim.form, uncapped);
  if (free && free.excess <= 0) {
    const origin = `This programme leaves out the cap ${textOf(cap.condition)}, which its optimum meets anyway.`;
    return {
      x: uncapped.x,
      notes: uncapped.notes,
      proof: { objective: aim.form, solution: uncapped, rate: 1, origin },
    };
  }

  const reachesFree = ({ value, solution }: Trial): boolean =>
    free !== undefined && value - free.value <= AT_CAP * measureAt(aim.form, solution.x).size;
  let low = safest;
  let t = firstGuess(aim.form, safest, free);
  for (let count = 0; count < MOST_TRIALS && !reachesFree(low); count++, t *= GROWTH) {
    const trial = solveAt(t);
    if (trial.excess > 0) return narrow(low, trial, solveAt, aim.form, cap);
    if (trial.excess === 0) return foundAt(trial, cap);
    low = trial;
  }
  if (!reachesFree(low)) throw notSettled(cap);
  return { x: low.solution.x, notes: ["The cap costs nothing: the objective is as good as it is without it."] };
}

/** Pushes one cell after another as far as it goes, until it is the cap that stops one. */
function pointOnCap(cap: Cap, leastOf: (form: Form) => number[]): number[] | undefined {
  for (const j of [...cap.excess.quadratic.keys()].slice(0, MOST_PUSHED)) {
    for (const direction of [-1, 1]) {
      try {
        const x = leastOf({ ...ZERO, linear: new Map([[j, direction]]) });
        if (excessAt(cap, x) === 0) return x;
      } catch (error) {
        if (!(error instanceof NoAnswer && error.status === "unbounded")) throw error;
      }
    }
  }
  return undefined;
}

function standsStill({ linear }: Form, ray: number[]): boolean {
  const { value, size } = measureAt({ constant: 0, linear, quadratic: new Map() }, ray);
  return value <= AT_CAP * size;
}

function firstGuess(objective: Form, safest: Trial, free?: Trial): number {
  if (free) return (free.excess - safest.excess) / (safest.value - free.value);
  return (-safest.excess || 1) / (measureAt(objective, safest.solution.x).size || 1);
}

/** While one set of constraints binds, the excess is linear in t², so false position (the Illinois form) soon lands on it. */
function narrow(low: Trial, high: Trial, solveAt: (t: number) => Trial, objective: Form, cap: Cap): Found {
  let [below, above, lastSign] = [low.excess, high.excess, 0];
  for (let count = 0; count < MOST_TRIALS && high.t - low.t > 1e-14 * high.t; count++) {
    const secant = Math.sqrt(low.t ** 2 + ((high.t ** 2 - low.t ** 2) * below) / (below - above));
    const trial = solveAt(
      secant > low.t && secant < high.t ? secant : low.t > 0 ? (low.t + high.t) / 2 : high.t / GROWTH,
    );
    if (trial.excess === 0) return foundAt(trial, cap);
    if (trial.excess < 0) [low, below, above] = [trial, trial.excess, lastSign < 0 ? above / 2 : above];
    else [high, above, below] = [trial, trial.excess, lastSign > 0 ? below / 2 : below];
    lastSign = Math.sign(trial.excess);
  }
  // The optimum jumps at this t. A point between the two meets the cap, as the cap is convex, and duality bounds its loss.
  const share = low.excess / (low.excess - high.excess);
  const x = low.solution.x.map((from, j) => from + share * (high.solution.x[j] - from));
  const { value, size } = measureAt(objective, x);
  if (value - (high.value + high.excess / high.t) > PROVED_GAP * size) throw notSettled(cap);
  return { x, notes: ["The optimum is proved by the cap's dual bound."] };
}

function foundAt({ t, objective, solution }: Trial, cap: Cap): Found {
  const origin =
    `This programme minimises the capped value plus ${t} times the objective, negated if it is maximised. ` +
    `That multiple was chosen so that its optimum just meets ${textOf(cap.condition)}, and so is the model's too.`;
  return {
    x: solution.x,
    notes: ["The cap binds, and the KKT conditions hold.", ...solution.notes.slice(1)],
    proof: { objective, solution, rate: 1 / t, origin, capPrice: 1 / t },
  };
}

function movesFreely({ condition }: Cap): NoAnswer {
  const cause = `is not linear, and the slack in ${textOf(condition)} can change without limit.`;
  return unsupportedCondition(condition, `${cause} Give each changing cell in it a lower and an upper bound.`);
}

function notSettled({ condition }: Cap): NoAnswer {
  return new NoAnswer(
    "not converged",
    `Stopped at the limit of precision, before the cap ${textOf(condition)} was met exactly.`,
  );
}
