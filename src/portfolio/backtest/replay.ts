import { sum } from "../vectors";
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
    const trades = weights.map((weight, i) => Math.abs(weight - held[i]));
    const row = returns[now];
    const growth = 1 + sum(weights.map((weight, i) => weight * (row[i] ?? 0)));
    // Short sales can lose more than there is. Nothing is held from then on.
    const net = Math.max(-1, growth - 1 - sum(trades.map((trade, i) => trade * cost[i])));
    wealth *= 1 + net;
    const unpriced = [...assets.keys()].filter((i) => weights[i] !== 0 && row[i] === null);
    periods.push({ weights, turnover: sum(trades), return: net, wealth, refit, unpriced });
    held = weights.map((weight, i) => (wealth > 0 ? (weight * (1 + (row[i] ?? 0))) / growth : 0));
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
