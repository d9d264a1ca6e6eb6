// Arguments for every worksheet function, with which it gives a result. A null in a grid is an empty cell.
import { Q, column, portfolio } from "../cells/examples";

export const prices = [
  ["Date", "North", "South"],
  [45000, 100, 50],
  [45001, 102, 49],
  [45002, 101, 52],
  [45003, 105, 51],
];
const returns = [
  [0.02, -0.02],
  [-0.01, 0.06],
  [0.04, -0.02],
  [0, 0.01],
  [0.01, 0.03],
  [-0.03, 0.02],
  [0.02, -0.01],
];
const means = column([0.09, 0.07, 0.1]);
const pair = (between: number) => [
  [1, between],
  [between, 1],
];

const SAMPLES = {
  CHECK: [column([4000, 5000, 1000]), ...portfolio()],
  RETURNS: [prices, "type=log"],
  MEAN: [returns, 252],
  COV: [returns, 252, "population"],
  SHARES: [[[0.6, 0.4]], [[170, 110]], 1000],
  CORR2COV: [pair(0.3), column([0.1, 0.2])],
  NEARESTCOV: [pair(1.2)],
  PORTFOLIO: [means, Q, "return", 0.078],
  WEIGHTS: [means, Q, "sharpe", 0.02],
  FRONTIER: [means, Q, 5],
  LSQ: [returns, column([0.01, 0.02, 0.015, 0, 0.02, -0.01, 0.01]), 0],
  BLACKLITTERMAN: [pair(0.3), column([0.6, 0.4]), [[1, -1, "=", 0.02]]],
  DOWNSIDE: [returns, "semivariance"],
  BACKTEST: [returns, 4, 2],
};

/** A function that is not listed takes the card's portfolio. */
export const sampleFor = (name: string): unknown[] => SAMPLES[name] ?? portfolio();

/** The same with what a user leaves empty: a margin below the first range, and the first skipped argument. */
export function withEmptyCells(args: unknown[], parameters: number): unknown[] {
  const [first, ...rest] = Array.from({ length: parameters }, (_, position) => args[position] ?? null) as unknown[][][];
  const skipped = rest.indexOf(null);
  return [[...first, first[0].map(() => null)], ...rest.map((arg, index) => (index === skipped ? [[null]] : arg))];
}
