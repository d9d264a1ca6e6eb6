import { OutOfTime } from "../../linalg/sparse/budget";
import type { Goal } from "../active-set/rounds";
import { DEFAULT_TOLERANCE } from "../input/settings";
import { restingPoint, type SparseModel } from "../model";
import { kktResidual } from "../proof/certificate";
import { failure, success, type Ending } from "./ending";
import { equilibrate } from "./equilibrate";
import { Finish } from "./finish";
import { Guess } from "./guess";
import { CentralPath } from "./path";
import { Saddle } from "./saddle";

const MOST_STEPS = 250;
const FIRST_GUESS = 1e-2;
/** The finish is first tried at this distance from the optimum, and again at each hundredth of the last try's. */
const FIRST_TRY = 1e-5;
const NEXT_TRY = 1e-2;
/** A try waits while more than this share of the bounds change sides in a step, unless the path is `NEARLY_THERE`. */
const UNSETTLED = 0.01;
const NEARLY_THERE = 1e-10;
/** The path gets no nearer than this, so only a few more steps are worth taking. */
const AS_NEAR_AS_CAN_BE = 1e-15;
const MOST_LAST_STEPS = 6;
/** A residual that is not worth more steps. */
const PRECISE = 1e-12;
const MOST_SHRINKINGS = 3;
const SURE = 1e-14;

export interface Approach {
  /** By variable and then by row. Default: Ruiz's. */
  scales?: Float64Array;
  /** How many steps may pass without progress. */
  patience?: number;
  /** Start further inside, and keep the multipliers bounded. That is slower, but surer where no point is strictly feasible. */
  isCautious?: boolean;
}

function follow(saddle: Saddle, { patience = 15, isCautious = false }: Approach, { tolerance, clock }: Goal): Ending {
  const path = new CentralPath(saddle, isCautious);
  const [guess, finish] = [new Guess(path), new Finish(path)];
  const { count } = path.barriers;
  let best: { ending: Ending; residual: number } | undefined;
  const record = (): void => {
    const point = saddle.toPoint(finish.u, finish.gradient, finish.sizes);
    // So small an error in every equation leaves no doubt of the KKT test, which the answer is put to in the end.
    const isSure = finish.residual <= SURE && tolerance >= DEFAULT_TOLERANCE;
    const residual = isSure ? finish.residual : kktResidual(saddle.model, point);
    if (residual > tolerance || (best && residual > Math.max(best.residual, SURE))) return;
    best = { ending: success(point, path, finish), residual };
  };
  const isFinished = (): boolean => {
    if (!finish.attempt(guess.sides, tolerance)) return false;
    const isLast = best !== undefined || finish.residual <= PRECISE;
    record();
    if (!best || !isLast) return false;
    for (let done = 0; count > 0 && done < MOST_SHRINKINGS && finish.shrink(tolerance); done++) record();
    return true;
  };

  try {
    if (count === 0) isFinished();
    for (let step = 0, nextTry = FIRST_TRY, lastSteps = 0; count > 0 && step < MOST_STEPS; step++) {
      if (!clock.allowsStep() || !path.advance() || path.idleSteps > patience) break;
      const { distance } = path;
      if (distance > FIRST_GUESS) continue;
      const isSettled = guess.update() <= UNSETTLED * count || distance <= NEARLY_THERE;
      if (distance > nextTry || !isSettled) continue;
      if (isFinished() || (distance <= AS_NEAR_AS_CAN_BE && ++lastSteps >= MOST_LAST_STEPS)) break;
      nextTry = Math.max(NEXT_TRY * distance, AS_NEAR_AS_CAN_BE);
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return best?.ending ?? failure(path.lastPoint());
}

/** Follows the central path until the exact finish succeeds from it. It proves nothing where there is no optimum. */
export function optimise(model: SparseModel, goal: Goal, approach: Approach = {}): Ending {
  const { scales = equilibrate(model) } = approach;
  try {
    return Saddle.with(model, scales, goal.clock.budget, (saddle) => follow(saddle, approach, goal));
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return failure(restingPoint(model));
  }
}
