import { listOf } from "../solver/report/wording";

/** A longer list would push the remedy out of sight. */
const MOST_NAMES = 5;
const DIGITS = 6;

export const show = (value: number, digits = DIGITS): string => String(Number(value.toPrecision(digits)));

/** Both numbers, with as many digits as it takes to tell them apart. */
export function showApart(first: number, second: number): [string, string] {
  let digits = DIGITS;
  while (digits < 17 && show(first, digits) === show(second, digits)) digits++;
  return [show(first, digits), show(second, digits)];
}

/** The best that can be reached, rounded away from the target that cannot, so that typing it in works. */
export function showReachable(best: number, target: number): string {
  const rounded = Number(show(best));
  const overshoots = (rounded - best) * Math.sign(target - best) > 1e-13 * Math.abs(best);
  const lastDigit = 10 ** (Math.floor(Math.log10(Math.abs(best))) - DIGITS + 1);
  return show(overshoots ? rounded - Math.sign(target - best) * lastDigit : rounded);
}

export function someOf(names: string[]): string {
  if (names.length <= MOST_NAMES) return listOf(names);
  return listOf([...names.slice(0, MOST_NAMES - 2), `${names.length - MOST_NAMES + 2} more`]);
}
