// Exact arithmetic, to judge answers where floating point cannot. Every operand may be a number or a Rational.

const magnitude = (whole) => (whole < 0n ? -whole : whole);
const bitsOf = (whole) => magnitude(whole).toString(16).length * 4;
/** Fractions are never reduced, which is slow. Denominators here mostly divide one another, and so stay small. */
const commonMultiple = (first, second) =>
  first % second === 0n ? first : second % first === 0n ? second : first * second;

export class Rational {
  constructor(
    readonly top,
    readonly bottom = 1n,
  ) {
    if (bottom === 0n) throw new RangeError("Division by zero.");
    if (bottom < 0n) [this.top, this.bottom] = [-top, -bottom];
  }

  get sign() {
    return Number(this.top > 0n) - Number(this.top < 0n);
  }

  plus(value) {
    const other = exact(value);
    const bottom = commonMultiple(this.bottom, other.bottom);
    return new Rational(this.top * (bottom / this.bottom) + other.top * (bottom / other.bottom), bottom);
  }

  minus(value) {
    return this.plus(exact(value).times(-1));
  }

  times(value) {
    const other = exact(value);
    return new Rational(this.top * other.top, this.bottom * other.bottom);
  }

  over(value) {
    const other = exact(value);
    return new Rational(this.top * other.bottom, this.bottom * other.top);
  }

  /** Right to the last digit or so. */
  toNumber() {
    const shift = 70 + bitsOf(this.bottom) - bitsOf(this.top);
    const quotient = shift > 0 ? (this.top << BigInt(shift)) / this.bottom : this.top / (this.bottom << BigInt(-shift));
    return Number(quotient) * 2 ** -Math.floor(shift / 2) * 2 ** -Math.ceil(shift / 2);
  }
}

/** The very value that a floating-point number holds. */
export function exact(value) {
  if (value instanceof Rational) return value;
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a finite number.`);
  let places = 0n;
  for (; !Number.isInteger(value); places++) value *= 2;
  return new Rational(BigInt(value), 1n << places);
}

export const exactDot = (first, second) =>
  first.reduce((sum, value, j) => sum.plus(exact(value).times(second[j])), exact(0));

/** ½xᵀQx + cᵀx */
export const exactObjective = ({ Q, c }, x) =>
  exactDot(
    Q.map((row, j) => exactDot(row, x).times(0.5).plus(c[j])),
    x,
  );

/** The x with matrix · x = sides, or null if the square matrix is singular. Bareiss's fraction-free elimination. */
export function exactSolve(matrix, sides) {
  const size = matrix.length;
  const rows = matrix.map((row, i) => {
    const entries = [...row, sides[i]].map(exact);
    const scale = entries.reduce((multiple, { bottom }) => commonMultiple(multiple, bottom), 1n);
    return entries.map(({ top, bottom }) => top * (scale / bottom));
  });
  let previous = 1n;
  for (let k = 0; k < size; k++) {
    const found = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (found < 0) return null;
    [rows[k], rows[found]] = [rows[found], rows[k]];
    for (const row of rows) {
      if (row === rows[k]) continue;
      for (let j = k + 1; j <= size; j++) row[j] = (row[j] * rows[k][k] - row[k] * rows[k][j]) / previous;
    }
    previous = rows[k][k];
  }
  return rows.map((row) => new Rational(row[size], previous));
}
