import { sum } from "../vectors";
import type { Period } from "./types";

/** How a replay went. Rates are for a year of `periodsAYear` rows. */
export interface Performance {
  /** The arithmetic mean, as MEAN has it. */
  return: number;
  /** Null for one period. */
  volatility: number | null;
  /** Null without risk. */
  sharpe: number | null;
  /** The largest share of an earlier peak of wealth that was lost. */
  drawdown: number;
  turnover: number;
  compoundReturn: number;
  wealth: number;
}

/** Returns that differ by less than this differ by rounding alone. */
const ROUNDING = 1e-14;

export function performanceOf(all: Period[], periodsAYear: number, riskFree: number): Performance {
  // The empty periods after a total loss would flatter the averages.
  const periods = all.slice(0, all.findIndex(({ wealth }) => wealth === 0) + 1 || all.length);
  const count = periods.length;
  const mean = sum(periods.map((period) => period.return)) / count;
  const deviation = Math.sqrt(sum(periods.map((period) => (period.return - mean) ** 2)) / (count - 1));
  const volatility = count < 2 ? null : deviation > ROUNDING ? deviation * Math.sqrt(periodsAYear) : 0;
  let [peak, drawdown] = [1, 0];
  for (const { wealth } of periods) {
    peak = Math.max(peak, wealth);
    drawdown = Math.max(drawdown, 1 - wealth / peak);
  }
  const { wealth } = periods[count - 1];
  return {
    return: mean * periodsAYear,
    volatility,
    sharpe: volatility ? (mean * periodsAYear - riskFree) / volatility : null,
    drawdown,
    turnover: (sum(periods.map((period) => period.turnover)) / count) * periodsAYear,
    compoundReturn: wealth ** (periodsAYear / count) - 1,
    wealth,
  };
}
