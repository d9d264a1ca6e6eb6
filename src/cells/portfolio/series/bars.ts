// Fields told by their shape: an open and a close lie between a high and a low, and each open is near the last close.
import { median } from "../../../portfolio";

/** A column's numbers, oldest first; NaN where it has none. */
export type Run = number[];

const FEWEST_ROWS = 4;
const NARROW_RANGE = 0.1;
const DWARFING = 500;
/** Downloads have the odd row whose close is outside its range. */
const SOUND_SHARE = 0.95;
/** A close moves by about half a day's range. Assets that merely keep their order move by far less than their spread. */
const LEAST_MOVE = 0.15;
/** Beside the move from an open to the next close, that from a close to the next open is small. */
const OVERNIGHT_SHARE = 0.8;

const known = (values: number[]): number[] => values.filter(Number.isFinite);
const total = (values: number[]): number => known(values).reduce((sum, value) => sum + value, 0);
const ratios = (run: Run, base: Run): Run => run.map((value, t) => value / base[t]);
const distances = (later: Run, earlier: Run): number[] =>
  later.slice(1).map((value, t) => Math.abs(Math.log(value / earlier[t])));

/** The usual relative change from one row to the next. */
export const typicalMove = (run: Run): number => median(known(distances(run, run)));

export function liesBetween(run: Run, low: Run, high: Run): boolean {
  const rows = run.flatMap((value, t) => (Number.isFinite(value + low[t] + high[t]) ? [t] : []));
  const inside = rows.filter((t) => low[t] <= run[t] && run[t] <= high[t]);
  return rows.length >= Math.min(FEWEST_ROWS, run.length) && inside.length >= SOUND_SHARE * rows.length;
}

/** Whether a run is the close times a factor that seldom changes, as an adjusted close or a market value is. */
export function followsClose(run: Run, close: Run): boolean {
  return typicalMove(ratios(run, close)) < typicalMove(close) / 20;
}

/** Whole numbers in the thousands that jump about as no price does from day to day. */
export function looksLikeVolume(run: Run): boolean {
  const values = known(run);
  return values.every(Number.isInteger) && median(values) >= 1000 && typicalMove(run) > 0.07;
}

/** Whether a run could be the prices of something other than the security with this close. */
export function couldBeAnotherAsset(run: Run, close: Run, range?: { low: Run; high: Run }): boolean {
  const values = known(run);
  if (values.length < run.length / 4 || values.some((value) => value <= 0) || new Set(values).size < 2) return false;
  // No price is in the billions, but times, market values and turnovers are.
  if (values.every((value) => value >= 1e9)) return false;
  if (followsClose(run, close) || (range && liesBetween(run, range.low, range.high))) return false;
  return !looksLikeVolume(run) && !(typicalMove(run) > Math.max(0.15, 8 * typicalMove(close)));
}

/** Places among the runs. Without `close`, the open cannot be told from the close. */
export interface Bars {
  high: number;
  low: number;
  close?: number;
}

export function findBars(runs: Run[]): Bars | undefined {
  const isShort = runs[0].length < FEWEST_ROWS;
  const isPrice = (run: Run): boolean => known(run).every((value) => value > 0) && (isShort || typicalMove(run) > 0);
  const prices = runs.flatMap((run, k) => (isPrice(run) ? [k] : []));
  const levels = runs.map((run) => median(known(run)));
  const largestCount = Math.max(
    0,
    ...levels.filter((_, k) => known(runs[k]).every(Number.isInteger) && prices.includes(k)),
  );
  const hasVolume = runs.some(looksLikeVolume);
  const areRebased = prices.every((k) => runs[k][0] === runs[prices[0]][0]);
  if (areRebased && !hasVolume && runs[0].length < 60) return undefined;
  const found = prices.flatMap((high) =>
    prices.flatMap((low) => {
      const width = median(known(ratios(runs[high], runs[low]).map(Math.log)));
      const moves = Math.min(typicalMove(runs[high]), typicalMove(runs[low])) >= LEAST_MOVE * width;
      // A few rows say little by their moves, but whole numbers that dwarf a narrow range of prices are a volume.
      const isDwarfed = runs[0].length < 10 && width < NARROW_RANGE && largestCount > DWARFING * levels[high];
      if (!(width > 0) || !(isDwarfed || (moves && !isShort))) return [];
      const inner = prices.filter((k) => k !== high && k !== low && liesBetween(runs[k], runs[low], runs[high]));
      return inner.flatMap((open) =>
        inner
          .filter((close) => !followsClose(runs[open], runs[close]) && open !== close)
          .map((close) => ({ high, low, open, close, width, isDwarfed, ...compare(runs[open], runs[close]) })),
      );
    }),
  );
  const steps = runs[0].length - 1;
  // The fewer the rows, the plainer the link must be.
  const isLinked = (overnight: number): boolean => overnight < OVERNIGHT_SHARE - 1 / steps;
  // With no volume to show a download, these may be assets of like price, two of which stay above and below the rest.
  const isPlain = ({ crossings, overnight }: Comparison): boolean =>
    steps >= 5 && crossings >= Math.max(2, steps / 5) && (isLinked(overnight + 0.5 / steps) || crossings >= 12);
  const [best] = found
    .filter((each) => hasVolume || each.isDwarfed || isPlain(each))
    .sort((first, second) => first.overnight - second.overnight || first.width - second.width);
  if (!best) return undefined;
  // A few rows can make the open look like the close, so they must also come in an order that downloads have.
  const isUsual = best.open < best.high;
  const isSure = isLinked(best.overnight) && (steps >= 9 || ((hasVolume || best.isDwarfed) && (isUsual || steps >= 6)));
  return { high: best.high, low: best.low, close: isSure ? best.close : undefined };
}

interface Comparison {
  /** The moves from a close to the next open, over those from an open to the next close. */
  overnight: number;
  /** How often the two change places. */
  crossings: number;
}

function compare(open: Run, close: Run): Comparison {
  const signs = close.map((value, t) => Math.sign(value - open[t])).filter(Boolean);
  return {
    overnight: total(distances(open, close)) / total(distances(close, open)),
    crossings: signs.filter((sign, t) => t > 0 && sign !== signs[t - 1]).length,
  };
}

/** Whether a run is the close with dividends taken out of its past. */
export function isAdjusted(run: Run, close: Run): boolean {
  const factors = known(ratios(run, close));
  const isLower = factors.every((factor) => factor > 0 && factor <= 1) && factors.some((factor) => factor < 1);
  // A price in another currency or unit also follows the close, but its factor does not grow.
  return isLower && followsClose(run, close) && factors.at(-1)! > 1.0005 * factors[0];
}
