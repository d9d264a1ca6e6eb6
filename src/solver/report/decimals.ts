const SHORT_DIGITS = 7;
const POWERS_OF_TEN = Float64Array.from({ length: 340 }, (_, exponent) => 10 ** exponent);

/**
 * 0 or the short decimal within `noise` of the value, if there is one, else the value. Data are decimal and arithmetic
 * is binary, so an answer of 5000 is computed as 4999.999999999998.
 */
export function shortDecimal(value: number, noise: number): number {
  if (!Number.isFinite(noise)) return value;
  if (Math.abs(value) <= noise) return 0;
  if (Number.isInteger(value) && noise < 0.5) return value;
  const places = SHORT_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
  const power = POWERS_OF_TEN[Math.abs(places)];
  const rounded = places > 0 ? Math.round(value * power) / power : Math.round(value / power) * power;
  return Math.abs(rounded - value) <= noise ? rounded : value;
}
