import { compensatedDot } from "../linalg/compensated";
import { absoluteDot, indices } from "../linalg/vectors";
import { MAX_VARIABLES, solve } from "../solver";
import { shortDecimal } from "../solver/report/decimals";
import type { Failure, SolveOptions } from "./types";
import { sum } from "./vectors";

/** An asset with more counts in question than this is one variable, and otherwise a yes or no for each further lot. */
const FEW_COUNTS = 8;

/** Every list has one entry an asset. Prices and lots are above 0. */
export interface Order {
  weights: number[];
  prices: number[];
  lots: number[];
  budget: number;
}

export interface Purchase {
  status: "optimal";
  shares: number[];
  cash: number;
}

/** An order in lots. An asset is bought if its weight is above 0, and sold short if below. */
class Lots {
  readonly costs: number[];
  private readonly targets: number[];

  constructor(private readonly order: Order) {
    this.costs = order.prices.map((price, i) => price * order.lots[i]);
    this.targets = order.weights.map((weight) => weight * order.budget);
  }

  miss(i: number, count: number): number {
    return count * this.costs[i] - this.targets[i];
  }

  /** 0 where only rounding is left. */
  cashAfter(counts: number[]): number {
    const { budget } = this.order;
    return shortDecimal(
      -compensatedDot(this.costs, counts, -budget),
      4 * Number.EPSILON * (budget + absoluteDot(this.costs, counts)),
    );
  }

  /** The count that is best when each unit of money spent also costs 2 × `shade`. */
  countAt(i: number, shade: number): number {
    const count = -Math.round((shade - this.targets[i]) / this.costs[i]) + 0;
    return this.targets[i] < 0 ? count : Math.max(0, count);
  }

  countsAt(shade: number): number[] {
    return this.costs.map((_, i) => this.countAt(i, shade));
  }

  /** The least shade that keeps within the budget. */
  findShade(): number {
    let [low, high] = [0, this.targets.reduce((most, target) => Math.max(most, target))];
    for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
      if (this.cashAfter(this.countsAt(middle)) < 0) low = middle;
      else high = middle;
    }
    return high;
  }

  /** Spends what cash it can on one more lot of each asset that gains by it, most gain for the money first. */
  toppedUp(counts: number[]): number[] {
    const rate = (i: number): number => this.miss(i, counts[i] + 0.5);
    const topped = [...counts];
    let cash = this.cashAfter(counts);
    for (const i of indices(counts.length).sort((a, b) => rate(a) - rate(b))) {
      if (rate(i) >= 0 || this.costs[i] > cash) continue;
      topped[i]++;
      cash -= this.costs[i];
    }
    return topped;
  }

  /** The counts outside which an asset alone would make an order worse than a known one, by Lagrangian duality. */
  rangesInQuestion(): [number, number][] {
    const shade = this.findShade();
    const counts = this.countsAt(shade);
    const known = this.toppedUp(counts);
    const shaded = (i: number, count: number): number => (this.miss(i, count) + shade) ** 2;
    const room =
      2 * shade * this.cashAfter(known) + sum(known.map((count, i) => shaded(i, count) - shaded(i, counts[i])));
    return counts.map((count, i) => {
      const reach = (1 + 1e-9) * Math.sqrt(Math.max(0, room) + shaded(i, count));
      const lowest = Math.min(count, Math.ceil((this.targets[i] - shade - reach) / this.costs[i]));
      const highest = Math.max(known[i], Math.floor((this.targets[i] - shade + reach) / this.costs[i]));
      return [this.targets[i] < 0 ? lowest : Math.max(0, lowest), Math.min(highest, this.countAt(i, 0))];
    });
  }
}

/** Lots of one asset, added to its least count. */
interface Addition {
  asset: number;
  most: number;
  curvature: number;
  slope: number;
}

/** A yes or no for each lot makes the objective linear, and its relaxation far tighter than the parabola's. */
function listAdditions(lots: Lots, ranges: [number, number][], mostApart: number): Addition[] {
  return ranges.flatMap(([lowest, highest], asset): Addition[] => {
    const cost = lots.costs[asset];
    const slopeAt = (count: number): number => 2 * cost * lots.miss(asset, count);
    const most = highest - lowest;
    if (most > mostApart) return [{ asset, most, curvature: 2 * cost ** 2, slope: slopeAt(lowest) }];
    return indices(most).map((k) => ({ asset, most: 1, curvature: 0, slope: slopeAt(lowest + k + 0.5) }));
  });
}

function searchCounts(lots: Lots, options: SolveOptions): number[] | Failure {
  const ranges = lots.rangesInQuestion();
  const counts = ranges.map(([lowest]) => lowest);
  const apart = listAdditions(lots, ranges, FEW_COUNTS);
  const additions = apart.length <= MAX_VARIABLES ? apart : listAdditions(lots, ranges, 1);
  if (additions.length === 0) return counts;
  const { status, notes, x } = solve(
    {
      Q: additions.map(({ curvature }, k) => new Float64Array(additions.length).fill(curvature, k, k + 1)),
      c: additions.map(({ slope }) => slope),
      constant: sum(counts.map((count, i) => lots.miss(i, count) ** 2)),
      A: [additions.map(({ asset }) => lots.costs[asset])],
      b: lots.cashAfter(counts),
      relations: "<=",
      lower: 0,
      upper: additions.map(({ most }) => most),
      integer: true,
    },
    options,
  );
  if (status !== "optimal") return { status, notes: [notes[0]] };
  additions.forEach(({ asset }, k) => (counts[asset] += x[k]));
  return counts;
}

/** The whole lots, costing at most the budget, with the least Σ(value − weight × budget)². */
export function buyShares(order: Order, options: SolveOptions = {}): Purchase | Failure {
  const lots = new Lots(order);
  const nearest = lots.countsAt(0);
  const counts = lots.cashAfter(nearest) >= 0 ? nearest : searchCounts(lots, options);
  if (!Array.isArray(counts)) return counts;
  const shares = counts.map((count, i) =>
    shortDecimal(count * order.lots[i], Number.EPSILON * Math.abs(count * order.lots[i])),
  );
  return { status: "optimal", shares, cash: Math.max(0, lots.cashAfter(counts)) };
}
