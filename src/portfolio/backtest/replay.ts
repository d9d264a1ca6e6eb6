import { sampleBefore } from "./samples";
import type { Period, Refit, Sample, Schedule } from "./types";

const NO_MEMBERS: Refit = { status: "invalid", reason: "No asset has a full window of returns." };

/** Starts in cash after the first window, and holds what `choose` picks from each sample until the next. */
export function replay(schedule: Schedule, choose: (sample: Sample) => Refit): Period[] {
  const { assets, returns, window, every, cost } = schedule;
  const periods: Period[] = [];
  let held = assets.map(() => 0);
  let wealth = 1;
  for (let now = window; now < returns.length; now++) {
    const isDue = (now - window) % every === 0 && wealth > 0;
    const { weights, refit } = isDue ? rebalance(held, sampleBefore(schedule, now), choose) : { weights: held };
    const row = returns[now];
    let [gain, turnover, charge] = [0, 0, 0];
    const unpriced: number[] = [];
    for (let i = 0; i < weights.length; i++) {
      const trade = Math.abs(weights[i] - held[i]);
      turnover += trade;
      charge += trade * cost[i];
      gain += weights[i] * (row[i] ?? 0);
      if (row[i] === null && weights[i] !== 0) unpriced.push(i);
    }
    // Short sales can lose more than there is. Nothing is held from then on.
    const net = Math.max(-1, gain - charge);
    wealth *= 1 + net;
    periods.push({ weights, turnover, return: net, wealth, refit, unpriced });
    held = weights.slice();
    for (let i = 0; i < held.length; i++) held[i] *= wealth > 0 ? (1 + (row[i] ?? 0)) / (1 + gain) : 0;
  }
  return periods;
}

function rebalance(
  held: number[],
  sample: Sample,
  choose: (sample: Sample) => Refit,
): Pick<Period, "weights" | "refit"> {
  const refit = sample.members.length > 0 ? choose(sample) : NO_MEMBERS;
  if (refit.status !== "optimal") return { weights: held, refit };
  const weights = held.map(() => 0);
  sample.members.forEach((asset, k) => (weights[asset] = refit.weights[k]));
  return { weights, refit };
}

export function equalWeights({ members }: Sample): Refit {
  return { status: "optimal", weights: members.map(() => 1 / members.length) };
}
