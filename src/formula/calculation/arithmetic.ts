// Arithmetic on amounts: numbers, or polynomials in the changing cells.
import { Polynomial } from "../../algebra/polynomial";
import { errorValue } from "../../workbook/workbook";
import { type Amount, type Context, DEPENDS, type Failure, Refusal, finite, isFailure } from "./values";

export type Result = Amount | Failure;

export function toPolynomial(amount: Amount): Polynomial {
  return typeof amount === "number" ? Polynomial.constant(amount) : amount;
}

function toResult(value: Polynomial): Result {
  return value.isKnownConstant ? finite(value.constant) : value;
}

/** Σ weights[k]·amounts[k]; the weights are 1 by default. */
export function total(amounts: readonly Amount[], weights?: ArrayLike<number>): Result {
  let constant = 0;
  const parts: Polynomial[] = [];
  const factors: number[] = [];
  for (let k = 0; k < amounts.length; k++) {
    const amount = amounts[k];
    const weight = weights ? weights[k] : 1;
    if (typeof amount === "number") constant += weight * amount;
    else if (weight !== 0) {
      parts.push(amount);
      factors.push(weight);
    }
  }
  return parts.length === 0 ? finite(constant) : toResult(Polynomial.sum(parts, factors, constant));
}

export function scale(value: Result, factor: number): Result {
  return isFailure(value) ? value : total([value], [factor]);
}

/** Σ left[k]·right[k] */
export function sumOfProducts(left: readonly Amount[], right: readonly Amount[], context: Context): Result {
  const amounts: Amount[] = [];
  const weights: number[] = [];
  for (let k = 0; k < left.length; k++) {
    const first = left[k];
    const second = right[k];
    const amount =
      typeof first === "number" ? second : typeof second === "number" ? first : multiply(first, second, context);
    if (isFailure(amount)) return amount;
    amounts.push(amount);
    weights.push(typeof first === "number" ? first : typeof second === "number" ? second : 1);
  }
  return total(amounts, weights);
}

export function multiply(left: Amount, right: Amount, context: Context): Result {
  if (typeof left === "number") return typeof right === "number" ? finite(left * right) : scale(right, left);
  if (typeof right === "number") return scale(left, right);
  const ofPieces = multiplyPieces(left, right, context) ?? multiplyPieces(right, left, context);
  if (ofPieces !== undefined) return ofPieces;
  const product = left.times(right);
  if (!product) return new Refusal("multiplies the changing cells to a degree above two");
  for (const made of product.products.keys()) {
    if (!context.pieces.productCells.has(made)) context.pieces.productCells.set(made, context.cell);
  }
  return toResult(product);
}

/** A standard deviation times itself is its variance, and a return times 1/σ is a ratio. */
function multiplyPieces(left: Polynomial, right: Polynomial, context: Context): Result | undefined {
  const lone = context.pieces.lone(left);
  if (!lone || lone.shift !== 0) return undefined;
  const { piece, weight } = lone;
  const other = context.pieces.lone(right);
  if (piece.kind === "root" && other?.piece.kind === "root" && other.piece.of === piece.of && other.shift === 0)
    return scale(piece.of, weight * other.weight);
  if (piece.kind !== "ratio" || piece.numerator.degree > 0) return undefined;
  return context.pieces.add({
    ...piece,
    cell: context.cell,
    numerator: right.scaled(weight * piece.numerator.constant),
  });
}

export function divide(left: Amount, right: Amount, context: Context): Result {
  if (typeof right !== "number" && right.degree === 0) return divide(left, right.constant, context);
  if (right === 0) return errorValue("#DIV/0!");
  if (typeof right === "number") return typeof left === "number" ? finite(left / right) : scale(left, 1 / right);
  const lone = context.pieces.lone(right);
  if (lone?.piece.kind !== "root" || lone.shift !== 0) return new Refusal(`divides by ${DEPENDS}`);
  const numerator = toPolynomial(left).scaled(1 / lone.weight);
  return context.pieces.add({ kind: "ratio", cell: context.cell, numerator, variance: lone.piece.of });
}

export function power(base: Amount, exponent: Amount, context: Context): Result {
  if (typeof exponent !== "number") return new Refusal(`has an exponent that depends on the changing cells`);
  if (typeof base === "number") {
    if (base === 0 && exponent <= 0) return errorValue(exponent === 0 ? "#NUM!" : "#DIV/0!");
    // Excel takes odd roots of negative numbers, and other spreadsheets do not.
    if (base < 0 && Number.isInteger(1 / exponent) && !Number.isInteger(exponent) && (1 / exponent) % 2 !== 0)
      return finite(-((-base) ** exponent));
    return finite(base ** exponent);
  }
  if (exponent === 1) return base;
  if (exponent === 2) return multiply(base, base, context);
  if (exponent === 0.5) return squareRoot(base, context);
  if (exponent !== -1 && exponent !== -0.5) return new Refusal(`raises ${DEPENDS} to the power ${exponent}`);
  const divisor = power(base, -exponent, context);
  return isFailure(divisor) ? divisor : divide(1, divisor, context);
}

export function squareRoot(value: Result, { pieces, cell }: Context): Result {
  if (isFailure(value)) return value;
  if (typeof value === "number") return finite(Math.sqrt(value));
  if (value.degree === 0) return finite(Math.sqrt(value.constant));
  if (value.degree === 2) return pieces.add({ kind: "root", cell, of: value });
  return new Refusal(`takes the square root of ${DEPENDS} and is not a variance`);
}

/** The largest of some amounts or, with a `sign` of −1, the smallest. */
export function extreme(amounts: readonly Amount[], sign: 1 | -1, name: string, { pieces, cell }: Context): Result {
  let constant = -Infinity;
  const options: Polynomial[] = [];
  for (const amount of amounts) {
    if (typeof amount === "number") constant = Math.max(constant, sign * amount);
    else options.push(amount.scaled(sign));
  }
  if (options.length === 0) return amounts.length === 0 ? 0 : sign * constant + 0;
  if (constant > -Infinity) options.push(Polynomial.constant(constant));
  return scale(options.length === 1 ? options[0] : pieces.add({ kind: "largest", cell, options, name }), sign);
}
