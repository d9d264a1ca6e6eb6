// Where binding rows depend on each other, many multipliers will do, and the central path can end at vast ones. Their
// rounding would then swamp the proof of the objective, and they make poor prices.
import type { NewtonSystem } from "./newton-system";
import type { Saddle } from "./saddle";

/** A move is made only if it leaves no more than this share of the multipliers' sum of squares. */
const WORTHWHILE = 0.25;
/** A rate within this share of its terms, or of the largest, is rounding. */
const STILL = 1e-6;

/** Sets `direction` to about minus the part of the multipliers that no equation feels. False if that part is small. */
function findFreedom({ signs }: Saddle, system: NewtonSystem, u: Float64Array, direction: Float64Array): boolean {
  const damping = system.regularisation.dual / system.balance;
  const { right } = system;
  let length = 0;
  // The proximal term alone resists that part, so each solve keeps it and all but removes the rest.
  for (const source of [u, direction]) {
    for (let k = 0; k < u.length; k++) right[k] = signs[k] < 0 ? damping * source[k] : 0;
    system.solve(direction);
    let [size, along, squares] = [0, 0, 0];
    for (let k = 0; k < u.length; k++) {
      if (signs[k] > 0) direction[k] = 0;
      else size += u[k] * u[k];
      along += u[k] * direction[k];
      squares += direction[k] * direction[k];
    }
    if (!(squares > 1e-4 * size && along * along > (1 - WORTHWHILE) * size * squares)) return false;
    length = along / squares;
  }
  for (let k = 0; k < u.length; k++) direction[k] *= -length;
  return true;
}

/**
 * Moves a finished point's multipliers towards the least that would do, until a force or a multiplier reaches 0, and
 * changes that one's side. False, with nothing changed, if little is to be gained.
 */
export function shrinkMultipliers(
  saddle: Saddle,
  system: NewtonSystem,
  { u, gradient, held }: { u: Float64Array; gradient: Float64Array; held: Int8Array },
  direction: Float64Array,
): boolean {
  if (!findFreedom(saddle, system, u, direction)) return false;
  const { signs, lower, upper, ldl } = saddle;
  const { right: rates, stiffness: sizes } = system;
  ldl.multiply(direction, rates.fill(0), rates, sizes);
  const largest = direction.reduce((most, rate) => Math.max(most, Math.abs(rate)), 0);
  let [length, blocking] = [1, -1];
  for (let k = 0; k < u.length; k++) {
    const isForce = signs[k] > 0 && held[k] !== 0 && lower[k] < upper[k];
    const [value, rate] = isForce ? [held[k] * gradient[k], held[k] * rates[k]] : [u[k] - lower[k], direction[k]];
    if (rate < -STILL * (isForce ? Math.max(sizes[k], 1e-3 * largest) : 1e-3 * largest) && value + length * rate < 0)
      [length, blocking] = [value / -rate, k];
  }
  if ((1 - length) ** 2 > WORTHWHILE) return false;
  ldl.workspace.addMultiple(length, direction, u);
  if (blocking >= 0) held[blocking] = held[blocking] === 0 ? 1 : 0;
  return true;
}
