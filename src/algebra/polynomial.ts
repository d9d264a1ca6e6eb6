import { Tally, cancels, multiplyOut } from "./coefficients";

/** Two polynomials of degree one, multiplied. In a square they are the same object. */
export interface Product {
  readonly left: Polynomial;
  readonly right: Polynomial;
}

/** A polynomial multiplied out: constant + Σ linear[j]·xⱼ + Σ quadratic[i][j]·xᵢxⱼ, over i ≤ j. */
export interface Expansion {
  constant: number;
  linear: Map<number, number>;
  quadratic: Map<number, Map<number, number>>;
}

interface Collected {
  terms: Map<number, number>;
  products: Map<Product, number>;
}

interface Pending {
  parts: readonly Polynomial[];
  weights: ArrayLike<number>;
}

/** Sums with no more terms than this are collected at once. */
const FEW_TERMS = 32;
const NO_PRODUCTS: Map<Product, number> = new Map();

let created = 0;

/**
 * An immutable polynomial of degree two at most, in numbered variables: a constant, linear terms, and products that
 * keep their factors. A long sum is collected only when it is looked into, so a running total of n terms costs n.
 */
export class Polynomial {
  private readonly age = created++;
  private wasWalked = false;

  private constructor(
    /** The constant outside the products. */
    readonly constant: number,
    private body: Collected | Pending,
  ) {}

  static constant(value: number): Polynomial {
    return Polynomial.linear(new Map(), value);
  }

  static variable(index: number): Polynomial {
    return Polynomial.linear(new Map([[index, 1]]));
  }

  /** It keeps the map, which must hold no zeros. */
  static linear(terms: Map<number, number>, constant = 0): Polynomial {
    return new Polynomial(constant, { terms, products: NO_PRODUCTS });
  }

  /** constant + Σ weights[k]·parts[k]. The weights are 1 by default. */
  static sum(parts: readonly Polynomial[], weights: ArrayLike<number> = parts.map(() => 1), constant = 0): Polynomial {
    let size = 0;
    for (let k = 0; k < parts.length; k++) {
      const { body } = parts[k];
      constant += weights[k] * parts[k].constant;
      size += "terms" in body ? body.terms.size + body.products.size : Infinity;
    }
    const sum = new Polynomial(constant, { parts, weights });
    if (size <= FEW_TERMS) sum.collect();
    return sum;
  }

  /** The coefficients of the variables outside the products; none is 0. */
  get terms(): ReadonlyMap<number, number> {
    return this.collect().terms;
  }

  /** The products, each with its weight. */
  get products(): ReadonlyMap<Product, number> {
    return this.collect().products;
  }

  /** As written: products that cancel each other still count. See `reduced`. */
  get degree(): 0 | 1 | 2 {
    return this.products.size > 0 ? 2 : this.terms.size > 0 ? 1 : 0;
  }

  /** Whether the degree is 0, where that can be told without collecting a long sum. */
  get isKnownConstant(): boolean {
    return "terms" in this.body && this.degree === 0;
  }

  plus(other: Polynomial, weight = 1): Polynomial {
    return Polynomial.sum([this, other], [1, weight]);
  }

  minus(other: Polynomial): Polynomial {
    return this.plus(other, -1);
  }

  /** factor·this + shift */
  scaled(factor: number, shift = 0): Polynomial {
    return Polynomial.sum([this], [factor], shift);
  }

  /** Null if the degree would pass two. */
  times(other: Polynomial): Polynomial | null {
    if (this.degree === 0) return other.scaled(this.constant);
    if (other.degree === 0) return this.scaled(other.constant);
    const left = this.reduced();
    const right = other === this || this.equalsLinear(other) ? left : other.reduced();
    if (left.degree === 0 || right.degree === 0) return left.times(right);
    if (left.degree + right.degree > 2) return null;
    return new Polynomial(0, { terms: new Map(), products: new Map([[{ left, right }, 1]]) });
  }

  /** The same polynomial, without its products if their terms of degree two cancel, as in (x + 1)² − x². */
  reduced(): Polynomial {
    if (this.products.size < 2) return this;
    const squareSigns = new Set([...this.products].map(([{ left, right }, weight]) => left === right && weight > 0));
    if (!squareSigns.has(false)) return this;
    const { constant, linear, quadratic } = this.expand();
    return quadratic.size > 0 ? this : Polynomial.linear(linear, constant);
  }

  expand(): Expansion {
    let constant = this.constant;
    const linear = new Tally<number>();
    for (const [j, coefficient] of this.terms) linear.add(j, coefficient);
    for (const [{ left, right }, weight] of this.products) {
      constant += weight * left.constant * right.constant;
      if (left.constant !== 0) for (const [j, b] of right.terms) linear.add(j, weight * left.constant * b);
      if (right.constant !== 0) for (const [i, a] of left.terms) linear.add(i, weight * a * right.constant);
    }
    return { constant, linear: linear.finish(), quadratic: multiplyOut(this.products) };
  }

  valueAt(x: ArrayLike<number>): number {
    let value = this.constant;
    for (const [j, coefficient] of this.terms) value += coefficient * x[j];
    for (const [{ left, right }, weight] of this.products) value += weight * left.valueAt(x) * right.valueAt(x);
    return value;
  }

  /** The magnitude against which rounding in `valueAt` is judged, given that of each variable. */
  sizeAt(x: ArrayLike<number>, sizes: ArrayLike<number>): number {
    let size = Math.abs(this.constant);
    for (const [j, coefficient] of this.terms) size += Math.abs(coefficient) * sizes[j];
    for (const [{ left, right }, weight] of this.products) {
      const [first, second] = [left.sizeAt(x, sizes), right.sizeAt(x, sizes)];
      const firstOrder = Math.abs(left.valueAt(x)) * second + first * Math.abs(right.valueAt(x));
      size += Math.abs(weight) * (firstOrder + Math.sqrt(Number.EPSILON) * first * second);
    }
    return size;
  }

  private equalsLinear(other: Polynomial): boolean {
    const { terms } = other;
    if (this.constant !== other.constant || this.terms.size !== terms.size || this.degree + other.degree !== 2)
      return false;
    for (const [j, coefficient] of this.terms) if (terms.get(j) !== coefficient) return false;
    return true;
  }

  /** Hands each sum's weight down to its parts, newest first, so that a part shared by many is visited once. */
  private collect(collectsShared = true): Collected {
    if ("terms" in this.body) return this.body;
    const shares = new Map<Polynomial, { weight: number; size: number }>([[this, { weight: 1, size: 1 }]]);
    const sums: Polynomial[] = [];
    for (const { 0: each } of shares) {
      // A sum that others use too, such as a mean, is worth collecting for them all.
      if (collectsShared && each.wasWalked && each !== this) each.collect(false);
      if ("terms" in each.body) continue;
      each.wasWalked = true;
      sums.push(each);
      for (const part of each.body.parts) if (!shares.has(part)) shares.set(part, { weight: 0, size: 0 });
    }
    for (const sum of sums.sort((first, second) => second.age - first.age)) {
      // Rounding is judged sum by sum. Handed down a chain of differences, sizes would outgrow any true weight.
      const { weight, size } = shares.get(sum)!;
      if (cancels(weight, size)) continue;
      const { parts, weights } = sum.body as Pending;
      parts.forEach((part, k) => {
        const share = shares.get(part)!;
        share.weight += weight * weights[k];
        share.size += Math.abs(weight * weights[k]);
      });
    }
    const terms = new Tally<number>();
    const products = new Tally<Product>();
    for (const [{ body }, { weight, size }] of shares) {
      if (!("terms" in body)) continue;
      for (const [j, value] of body.terms) terms.add(j, weight * value, size * Math.abs(value));
      for (const [product, value] of body.products) products.add(product, weight * value, size * Math.abs(value));
    }
    const kept = products.finish();
    return (this.body = { terms: terms.finish(), products: kept.size > 0 ? kept : NO_PRODUCTS });
  }
}
