import type { Observations } from "./returns";

/** What two assets have on the dates that they share. */
export interface Overlaps {
  count(i: number, j: number): number;
  /** The sum of asset i's deviations over the dates of asset j. */
  total(i: number, j: number): number;
}

interface History {
  /** The sum of the first t deviations. */
  runningTotal: Float64Array;
  /** How many of the first t dates have a return. */
  runningCount: Float64Array;
  /** The stretches without gaps, each as its first date and one past its last. */
  spans: [number, number][];
}

export function overlapsWithoutGaps(deviations: Float64Array[]): Overlaps {
  const totals = deviations.map((own) => {
    let total = 0;
    for (let t = 0; t < own.length; t++) total += own[t];
    return total;
  });
  return { count: () => deviations[0].length, total: (i) => totals[i] };
}

export function overlapsWithGaps(returns: Observations, deviations: Float64Array[]): Overlaps {
  const histories = deviations.map((own, asset) => historyOf(returns, asset, own));
  return {
    count: (i, j) => totalOver(histories[j], histories[i].runningCount),
    total: (i, j) => totalOver(histories[j], histories[i].runningTotal),
  };
}

function historyOf(returns: Observations, asset: number, deviations: Float64Array): History {
  const runningTotal = new Float64Array(returns.length + 1);
  const runningCount = new Float64Array(returns.length + 1);
  const spans: History["spans"] = [];
  returns.forEach((row, t) => {
    const present = row[asset] !== null;
    runningTotal[t + 1] = runningTotal[t] + deviations[t];
    runningCount[t + 1] = runningCount[t] + Number(present);
    if (!present) return;
    const last = spans.at(-1);
    if (last?.[1] === t) last[1]++;
    else spans.push([t, t + 1]);
  });
  return { runningTotal, runningCount, spans };
}

/** A running total's gain over the dates of a history. */
function totalOver({ spans }: History, running: Float64Array): number {
  let total = 0;
  for (const [first, end] of spans) total += running[end] - running[first];
  return total;
}
