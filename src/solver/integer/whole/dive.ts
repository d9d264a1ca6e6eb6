import type { Relaxation } from "../relaxation";

/** A value this near a whole number is tried as that number. */
export const NEARLY_WHOLE = 1e-6;

/** Given a value's fraction, how much is to be said against rounding it, and whether that would be up. */
type Rounding = (fraction: number) => [distaste: number, isUp: boolean];

/** The second suits switches that open something, and the third items that fill something. */
export const ROUNDINGS: Rounding[] = [
  (fraction) => [Math.min(fraction, 1 - fraction), fraction > 0.5],
  (fraction) => [1 - fraction, true],
  (fraction) => [fraction, false],
];

/** Rounds one variable after another, and solves again after each. True if that ends at a whole point below the cutoff. */
export function dive(relaxation: Relaxation, whole: readonly number[], rounding: Rounding, cutoff: number): boolean {
  for (let left = 10 + 2 * whole.length; left > 0; left--) {
    let [index, least, isUp] = [-1, Infinity, false];
    for (const j of whole) {
      const value = relaxation.valueOf(j);
      if (Math.abs(value - Math.round(value)) <= NEARLY_WHOLE) continue;
      const [distaste, up] = rounding(value - Math.floor(value));
      if (distaste < least) [index, least, isUp] = [j, distaste, up];
    }
    if (index < 0) return true;
    const below = Math.floor(relaxation.valueOf(index));
    const [lower, upper] = [relaxation.lower[index], relaxation.upper[index]];
    const leadsOn = (up: boolean): boolean => {
      relaxation.lower[index] = up ? below + 1 : lower;
      relaxation.upper[index] = up ? upper : below;
      const bound = relaxation.solve();
      return bound > -Infinity && bound < cutoff;
    };
    if (!leadsOn(isUp) && !leadsOn(!isUp)) return false;
  }
  return false;
}
