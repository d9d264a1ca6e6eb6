// Whole variables with decimal coefficients make sums that move in steps.
import type { Limits, Row, System } from "../relaxation";

const MOST_DECIMALS = 6;
const LARGEST_WHOLE = 1e13;

function divisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

/** The largest decimal of which all the values are multiples; 0 if there is none. */
export function commonStep(values: readonly number[]): number {
  for (let power = 1; power <= 10 ** MOST_DECIMALS; power *= 10) {
    const isWhole = (value: number): boolean => {
      const size = Math.abs(value * power);
      return size < LARGEST_WHOLE && Math.abs(size - Math.round(size)) <= 4 * Number.EPSILON * size;
    };
    if (values.every(isWhole)) {
      return values.reduce((step, value) => divisor(Math.round(Math.abs(value * power)), step), 0) / power;
    }
  }
  return 0;
}

/** The limits moved in to multiples of the step. One that misses a multiple by rounding alone reaches it. */
export function onSteps({ lower, upper }: Limits, step: number): Limits {
  const roundUp = (limit: number): number => {
    const steps = limit / step;
    if (!(Math.abs(steps) < LARGEST_WHOLE)) return limit;
    return step * Math.ceil(steps - 1e-10 - 1e-14 * Math.abs(steps));
  };
  return { lower: roundUp(lower) + 0, upper: 0 - roundUp(-upper) };
}

/** The step in which a row's activity moves; 0 if it has none. */
export function stepOfRow({ entries }: Row, isWhole: readonly boolean[]): number {
  return entries.every(([j]) => isWhole[j]) ? commonStep(entries.map(([, value]) => value)) : 0;
}

/** The same for the objective, apart from its constant. */
export function stepOfObjective({ Q, c }: System, isWhole: readonly boolean[]): number {
  const coefficients = new Set<number>();
  for (let j = 0; j < c.length; j++) {
    if (!isWhole[j] && (c[j] !== 0 || (j < Q.length && Q[j][j] !== 0))) return 0;
    coefficients.add(c[j]);
    if (j >= Q.length) continue;
    coefficients.add(Q[j][j] / 2);
    for (let k = 0; k < j; k++) coefficients.add(Q[j][k]);
  }
  return commonStep([...coefficients]);
}
