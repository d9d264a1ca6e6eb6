// How often a table has a row, and which week, month, quarter or year a day falls in. Days are Excel's serial numbers.
import { dateOf } from "./date-text";

export const PERIODS = ["weekly", "monthly", "quarterly", "yearly"] as const;
export type Period = (typeof PERIODS)[number];

/** The days from one row to the next, from the shortest to the longest. */
const STEPS = {
  intraday: [0, 0.7],
  daily: [0.7, 4.5],
  weekly: [4.5, 9.5],
  fortnightly: [12.5, 15.5],
  monthly: [25, 36],
  quarterly: [85, 97],
  "half-yearly": [177, 188],
  yearly: [358, 373],
};
export type Frequency = keyof typeof STEPS;
const FREQUENCIES = Object.keys(STEPS) as Frequency[];
const isStepOf = (frequency: Frequency, step: number): boolean =>
  step > STEPS[frequency][0] && step <= STEPS[frequency][1];

/** The share of steps that must agree; holidays and missing rows make up the rest. */
const REGULAR = 0.6;
const MONTHS_IN = { monthly: 1, quarterly: 3, "half-yearly": 6, yearly: 12 };
const SECONDS_A_DAY = 86_400;

/** undefined if the days keep no rhythm. */
export function frequencyOf(days: readonly number[]): Frequency | undefined {
  const sorted = [...new Set(days)].sort((first, second) => first - second);
  const steps = sorted.slice(1).map((day, k) => day - sorted[k]);
  return FREQUENCIES.find((each) => steps.filter((step) => isStepOf(each, step)).length > REGULAR * steps.length);
}

/** So many steps in a row are a rhythm of their own, and not missing rows. */
const LEAST_RUNS: Partial<Record<Frequency, number>> = { weekly: 6, monthly: 3, quarterly: 2, yearly: 2 };
const LEAST_RUN = 4;
/** Dates that are less regular than this fall into short runs by chance. */
const MOSTLY = 0.9;

export interface Stretch {
  frequency?: Frequency;
  /** The place of its first day, and how many steps it has. */
  start: number;
  length: number;
}

/** Two stretches of the days that keep different rhythms, as monthly rows and the annual ones below them do. */
export function findChangeOfRhythm(days: readonly number[]): Stretch[] | undefined {
  const steps = days.slice(1).map((day, k) => day - days[k]);
  const stretches: Stretch[] = [];
  steps.forEach((step, start) => {
    const frequency = FREQUENCIES.find((each) => isStepOf(each, Math.abs(step)));
    const last = stretches.at(-1);
    if (last && last.frequency === frequency) last.length++;
    else stretches.push({ frequency, start, length: 1 });
  });
  // Two rows at the end are enough if the dates also leap to reach them.
  const standsApart = ({ frequency, start }: Stretch): boolean =>
    frequency === "yearly" && start === steps.length - 1 && stretches.at(-2)?.length === 1;
  const regular = stretches.filter(
    (each) => each.frequency && (each.length >= (LEAST_RUNS[each.frequency] ?? LEAST_RUN) || standsApart(each)),
  );
  const other = regular.find(({ frequency }) => frequency !== regular[0].frequency);
  const covered = regular.reduce((sum, { length }) => sum + length, 1);
  return other && covered >= MOSTLY * steps.length ? [regular[0], other] : undefined;
}

export function isFiner(first: Frequency, second: Frequency): boolean {
  return STEPS[first][0] < STEPS[second][0];
}

/** 0 is Monday and 6 is Sunday. */
export function weekdayOf(day: number): number {
  return (dateOf(day).getUTCDay() + 6) % 7;
}

/** A number for the period that a day falls in; the next period has the next number. Weeks run from Monday. */
export function periodOf(day: number, frequency: Frequency): number {
  const second = Math.round(day * SECONDS_A_DAY);
  if (frequency === "intraday") return second;
  const whole = Math.floor(second / SECONDS_A_DAY);
  if (frequency === "daily") return whole;
  if (frequency === "weekly" || frequency === "fortnightly") return Math.floor((whole - 2) / 7);
  const date = dateOf(whole);
  return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / MONTHS_IN[frequency]);
}

/** Two lists of days whose frequencies differ, by their places, and those frequencies. */
export function findMismatch(lists: number[][]): { place: number; frequency: Frequency }[] | undefined {
  const regular = lists.flatMap((days, place) => {
    const frequency = frequencyOf(days);
    return frequency ? [{ place, frequency }] : [];
  });
  const other = regular.find(({ frequency }) => frequency !== regular[0].frequency);
  return other && [regular[0], other];
}

/** Keys that are equal for the same period, however each list dates it, and differ within a list. */
export function periodKeys(lists: number[][]): number[][] {
  const frequencies = new Set(lists.flatMap((days) => frequencyOf(days) ?? []));
  const shared = frequencies.size === 1 ? [...frequencies] : [];
  for (const frequency of [...shared, "daily"] as Frequency[]) {
    const keys = lists.map((days) => days.map((day) => periodOf(day, frequency)));
    if (keys.every((list) => new Set(list).size === list.length)) return keys;
  }
  return lists.map((days) => days.map((day) => periodOf(day, "intraday")));
}
