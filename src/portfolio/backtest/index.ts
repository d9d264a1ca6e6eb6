import { withCommas } from "../../solver/report/wording";
import { Effort } from "../effort";
import type { SolveOptions } from "../types";
import { refit } from "./refit";
import { equalWeights, replay } from "./replay";
import type { Backtest, Refit, Sample, Schedule, Strategy } from "./types";

export { type Performance, performanceOf } from "./performance";
export { slipsInBacktest } from "./slips";
export type { Backtest, Period, Schedule, Strategy } from "./types";

class OutOfTime extends Error {}

/** Replays a strategy beside equal weights. A time limit is for all refits together, and ends the whole. */
export function backtest(
  schedule: Schedule,
  strategy: Strategy,
  options: SolveOptions = {},
): Backtest | { failure: string } {
  const { clock, seconds } = new Effort(options);
  let done = 0;
  const choose = (sample: Sample): Refit => {
    const found = refit(strategy, sample, { ...options, ...clock.asOptions() });
    // A row must not depend on the machine's speed, so this is no failed refit.
    if (!clock.allowsStep()) throw new OutOfTime();
    done++;
    return found;
  };
  try {
    return { periods: replay(schedule, choose), equal: replay(schedule, equalWeights) };
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    const due = Math.ceil((schedule.returns.length - schedule.window) / schedule.every);
    const progress = `${withCommas(done)} of ${withCommas(due)} refits`;
    return { failure: `The time limit of ${seconds} s ran out after ${progress}. Raise every, or the option seconds.` };
  }
}
