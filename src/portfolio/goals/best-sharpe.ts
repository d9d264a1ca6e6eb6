import { absoluteDot } from "../../linalg/vectors";
import { NoOptimum, type Effort } from "../effort";
import { FEW_DATES_ADVICE } from "../explain";
import { hurdleOf, risksCancel } from "../measure";
import { weightsOf, type Model } from "../model";
import { findSegment, onCriticalLine, type CriticalLine, type PathPoint, type Segment } from "../path";
import { sum } from "../vectors";
import { show, showApart, someOf } from "../wording";
import { answerAt, momentsAt, riskWord, type Answer } from "./answer";

const ROUNDING = 1e-11;

/**
 * The frontier's slope at t is volatility / t, so the ratio (return − hurdle) / volatility rises while
 * t·(return − hurdle) − variance is negative and falls once it is positive. On a segment that is linear in t.
 */
function overshoot(model: Model, hurdle: number, point: PathPoint): number {
  const { expected, variance, noise } = momentsAt(model, point);
  const value = point.t * (expected - hurdle) - variance;
  const grossReturn = Math.abs(model.baseReturn) + absoluteDot(model.gain, point.x);
  return Math.abs(value) <= ROUNDING * (variance + point.t * grossReturn) + noise ? 0 : value;
}

/** The ways in which a ratio can have no best, each in the goal's own words. */
export interface RatioFaults {
  nothingBeats: typeof nothingBeats;
  neverReached: typeof neverReached;
  riskless: typeof riskless;
}

/** The best Sharpe ratio or, with a benchmark, information ratio. Of several that tie, the one that returns most. */
export function bestSharpe(
  model: Model,
  riskFree: number,
  effort: Effort,
  isRounded: boolean,
  faults: RatioFaults = { nothingBeats, neverReached, riskless },
): Answer {
  const hurdle = hurdleOf(model.mandate, riskFree);
  const best = tangent(model, hurdle, effort, faults);
  // A ratio whose risk is only the covariance's rounding would be a huge number that means nothing.
  if (isRounded && risksCancel(model.mandate, weightsOf(model, best.x))) {
    throw faults.riskless(model, { t: best.returnWeight, x: best.x, lambda: best.lambda }, hurdle);
  }
  return best;
}

function tangent(model: Model, hurdle: number, effort: Effort, faults: RatioFaults): Answer {
  return onCriticalLine(model, effort, (line) => {
    const segment = findSegment(line, (point) => overshoot(model, hurdle, point));
    const low = segment.at(segment.low);
    const high = segment.at(segment.far);
    const [before, after] = [overshoot(model, hurdle, low), overshoot(model, hurdle, high)];
    const { expected } = momentsAt(model, low);

    if (segment.high === Infinity) {
      const rate = line.returnRate(segment);
      if (rate > 0 && before === 0 && after === 0) return onEndlessTie(line, segment, hurdle);
      // Where the segment, drawn back to t = 0, would start: the tangent exists only if that beats the hurdle.
      const origin = expected - low.t * rate;
      if (origin - hurdle <= ROUNDING * (Math.abs(expected) + low.t * rate)) {
        throw rate > 0
          ? faults.neverReached(model, rate, origin, hurdle)
          : faults.nothingBeats(model, expected, hurdle);
      }
    }
    const crossing = before >= 0 ? low.t : low.t + ((high.t - low.t) * before) / (before - after);
    const point = segment.at(Math.min(Math.max(crossing, segment.low), segment.high));
    if (momentsAt(model, point).variance === 0) throw faults.riskless(model, point, hurdle);
    return tangency(model, point, hurdle);
  });
}

function tangency(model: Model, point: PathPoint, hurdle: number): Answer {
  const volatility = Math.sqrt(momentsAt(model, point).variance);
  const { benchmark, budget } = model.mandate;
  return {
    ...answerAt(model, point),
    condition: { kind: "tangency", hurdle },
    priceFactor: -1 / (point.t * volatility),
    budgetPrice: benchmark || budget === 0 ? 0 : -hurdle / budget / volatility,
  };
}

/** Unlimited borrowing at the hurdle's rate: one mix is best at every scale, so the scale is a convention. */
function onEndlessTie(line: CriticalLine, segment: Segment, hurdle: number): Answer {
  const { model } = line;
  const { cov, budget } = model.mandate;
  const start = segment.at(segment.low);
  const weights = weightsOf(model, start.x);
  const change = weightsOf(model, segment.at(2 * start.t).x).map((weight, i) => weight - weights[i]);
  const inCash = (values: number[]): number => sum(values.filter((_, i) => cov[i][i] === 0));
  const scales: [number, string][] = [
    [1 - inCash(weights) / inCash(change), "holds no riskless asset"],
    [(Math.abs(budget) || 1) / sum(change.map(Math.abs)), "takes bets that add up to the budget"],
  ];
  for (const [scale, convention] of scales) {
    const point = scale > 0 && scale < 1 / ROUNDING ? segment.at(scale * start.t) : null;
    if (!point || !line.isOptimal(point)) continue;
    const note = `Larger and smaller bets in the same proportions have the same ratio; this portfolio ${convention}.`;
    return { ...tangency(model, point, hurdle), notes: [note] };
  }
  return { ...tangency(model, start, hurdle), notes: ["Larger bets in the same proportions have the same ratio."] };
}

const hurdleWord = ({ mandate }: Model): string =>
  mandate.benchmark ? "the benchmark's return" : "the risk-free return";

function nothingBeats(model: Model, best: number, hurdle: number): NoOptimum {
  return new NoOptimum(
    "infeasible",
    `No portfolio beats ${hurdleWord(model)} of ${show(hurdle)}: the most that the limits allow is ${show(best)}.` +
      (model.mandate.benchmark ? "" : " Check that the rate and the means are for the same period, such as a year."),
  );
}

function neverReached(model: Model, rate: number, origin: number, hurdle: number): NoOptimum {
  const remedy = model.mandate.benchmark ? "" : `, or use a risk-free return below ${show(origin)}`;
  return new NoOptimum(
    "unbounded",
    `Against ${hurdleWord(model)} of ${show(hurdle)}, ever larger short sales raise the ratio towards ` +
      `${show(Math.sqrt(rate))} and never reach it. Bound the weights${remedy}.`,
  );
}

function riskless(model: Model, point: PathPoint, hurdle: number): NoOptimum {
  const { assets, cov } = model.mandate;
  const weights = weightsOf(model, point.x);
  const held = assets.map((_, i) => i).filter((i) => weights[i] !== 0);
  const [earned, needed] = showApart(momentsAt(model, point).expected, hurdle);
  const isCash = held.every((i) => cov[i][i] === 0);
  return new NoOptimum(
    "unbounded",
    `Holding ${someOf(held.map((i) => assets[i]))} returns ${earned} with no ${riskWord(model)}, above ` +
      `${hurdleWord(model)} of ${needed}, so the ratio is infinite. ` +
      (isCash ? "Make that return the risk-free rate, or leave the riskless asset out." : FEW_DATES_ADVICE),
  );
}
