import { notesOnBacktest, readBacktest, runBacktest, type BacktestReading } from "../../cells/portfolio";
import { performanceOf, type Performance, type Period } from "../../portfolio";
import { sum } from "../../portfolio/vectors";
import type { Point } from "../pictures/geometry";
import type { Call } from "./subject";

/** One line of wealth, by time. */
export interface Course {
  wealth: Point[];
  performance: Performance;
}

/** What the pictures of a backtest draw, thinned to what a screen can show. */
export interface BacktestScene {
  /** Whether times are Excel's serial numbers of dates; otherwise they count the rows of returns. */
  hasDates: boolean;
  /** Whether the rates of `performance` are for a year, and not for one row. */
  isYearly: boolean;
  own: Course;
  equal: Course;
  refits: number;
  failedRefits: number;
  /** The time and the wealth at failed refits: the first one in each column. */
  failures: Point[];
  /** Where the columns of weights begin, and where the last one ends. */
  edges: number[];
  /** The assets that were ever held, most held first, with their mean weight in each column. */
  bands: { name: string; weights: number[] }[];
  notes: string[];
}

const MAX_COLUMNS = 400;

export function backtestScene({ args }: Call): BacktestScene {
  const reading = readBacktest(args);
  const run = runBacktest(reading);
  const { periods } = run;
  const times = timesOf(reading);
  const length = Math.ceil(periods.length / MAX_COLUMNS);
  const starts = Array.from({ length: Math.ceil(periods.length / length) }, (_, k) => k * length);
  const columns = starts.map((start) => periods.slice(start, start + length));

  const course = (each: Period[]): Course => ({
    wealth: outline([1, ...each.map(({ wealth }) => wealth)], length).map((t) => [times[t], each[t - 1]?.wealth ?? 1]),
    performance: performanceOf(each, reading.strategy.periodsAYear, reading.strategy.rules.riskFree),
  });
  const failures = columns.flatMap((column, k): Point[] => {
    const t = starts[k] + column.findIndex(hasFailed);
    return t < starts[k] ? [] : [[times[t], periods[t - 1]?.wealth ?? 1]];
  });
  const bands = reading.schedule.assets.map((name, j) => {
    const weights = columns.map((column) => sum(column.map((period) => period.weights[j])) / column.length);
    return { name, weights, size: sum(weights.map(Math.abs)) };
  });
  return {
    hasDates: reading.days !== undefined,
    isYearly: reading.strategy.periodsAYear !== 1,
    own: course(periods),
    equal: course(run.equal),
    refits: periods.filter(({ refit }) => refit).length,
    failedRefits: periods.filter(hasFailed).length,
    failures,
    edges: [...starts, periods.length].map((t) => times[t]),
    bands: bands.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size),
    notes: notesOnBacktest(reading, run),
  };
}

const hasFailed = ({ refit }: Period): boolean => refit !== undefined && refit.status !== "optimal";

/** The start of the first period, then the end of each. */
function timesOf({ days, dates, schedule }: BacktestReading): number[] {
  const ends = days ?? dates.map((_, t) => schedule.window + t + 1);
  const usualGap = (ends[ends.length - 1] - ends[0]) / (ends.length - 1) || 1;
  return [ends[0] - usualGap, ...ends];
}

/** The places of the first and last value, and of the least and greatest in each run of `length`: no peak is lost. */
function outline(values: number[], length: number): number[] {
  const kept = new Set([0, values.length - 1]);
  for (let start = 0; start < values.length; start += length) {
    const run = values.slice(start, start + length);
    for (const extreme of [Math.min(...run), Math.max(...run)]) kept.add(start + run.indexOf(extreme));
  }
  return [...kept].sort((a, b) => a - b);
}
