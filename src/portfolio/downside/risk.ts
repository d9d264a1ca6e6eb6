// The two measures, from their definitions. The proof takes its figures from here, and nothing from a search.
import { isRounding } from "../../solver/proof/rounding";
import { shortDecimal } from "../../solver/report/decimals";
import type { DownsidePlan } from "./types";

/** A portfolio's return in each scenario, and the magnitudes of the terms that it sums. */
export interface Outcomes {
  values: Float64Array;
  sizes: Float64Array;
}

export function outcomesOf({ scenarios }: DownsidePlan, weights: readonly number[]): Outcomes {
  const [values, sizes] = [new Float64Array(scenarios.length), new Float64Array(scenarios.length)];
  const held = weights.flatMap((weight, i) => (weight === 0 ? [] : i));
  for (let t = 0; t < scenarios.length; t++) {
    const row = scenarios[t];
    let value = 0;
    let size = 0;
    for (let k = 0; k < held.length; k++) {
      const term = row[held[k]] * weights[held[k]];
      value += term;
      size += Math.abs(term);
    }
    values[t] = value;
    sizes[t] = size;
  }
  return { values, sizes };
}

/** How many scenarios CVaR averages. It need not be whole, and less than one is the worst alone. */
export function tailCount({ level, scenarios }: DownsidePlan): number {
  return Math.max(1, shortDecimal((1 - level) * scenarios.length, Number.EPSILON * scenarios.length));
}

/** The mean loss over the tail, of whose last scenario a fraction may count; and that scenario's return. */
export function tailOf(plan: DownsidePlan, { values }: Outcomes): { cvar: number; cutoff: number } {
  const count = tailCount(plan);
  const sorted = values.slice().sort();
  const cutoff = sorted[Math.ceil(count) - 1];
  let beyond = 0;
  for (let t = 0; sorted[t] < cutoff; t++) beyond += cutoff - sorted[t];
  return { cvar: beyond / count - cutoff, cutoff };
}

/** How far each outcome is below the threshold; negative above it, and 0 where only rounding parts them. */
export function shortfallsOf({ threshold }: DownsidePlan, { values, sizes }: Outcomes): Float64Array {
  return values.map((value, t) =>
    isRounding(threshold - value, sizes[t] + Math.abs(threshold)) ? 0 : threshold - value,
  );
}

export function semivarianceOf(shortfalls: Float64Array): number {
  return shortfalls.reduce((total, shortfall) => total + Math.max(0, shortfall) ** 2, 0) / shortfalls.length;
}
