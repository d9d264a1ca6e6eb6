// Adding up a polynomial's coefficients, so that those that cancel are left out.

/** A sum this small beside its terms, as in 0.1x + 0.2x − 0.3x, is 0 but for rounding. */
const CANCELLED = 4 * Number.EPSILON;

export function cancels(sum: number, size: number): boolean {
  return size < Infinity && Math.abs(sum) <= CANCELLED * size;
}

export class Tally<Key> {
  private readonly sums = new Map<Key, number>();
  /** Only for keys that have had more than one term. */
  private readonly sizes = new Map<Key, number>();

  add(key: Key, value: number, size = Math.abs(value)): void {
    const before = this.sums.get(key);
    this.sums.set(key, (before ?? 0) + value);
    if (before !== undefined) this.sizes.set(key, (this.sizes.get(key) ?? Math.abs(before)) + size);
    else if (size !== Math.abs(value) || value === 0) this.sizes.set(key, size);
  }

  finish(): Map<Key, number> {
    for (const [key, size] of this.sizes) if (cancels(this.sums.get(key)!, size)) this.sums.delete(key);
    return this.sums;
  }
}

interface Factor {
  terms: ReadonlyMap<number, number>;
}

/** A factor's terms as two lists. */
interface Listed {
  variables: number[];
  values: number[];
}

/** The coefficient of xᵢxⱼ in a weighted sum of products, by i and then by j ≥ i. */
export function multiplyOut(
  products: ReadonlyMap<{ left: Factor; right: Factor }, number>,
): Map<number, Map<number, number>> {
  // For each variable, the factors that it is multiplied by, so that its row is summed in one pass over plain arrays.
  const partners = new Map<number, { factor: Listed; weight: number; takesSquare: boolean }[]>();
  let count = 0;
  const pair = (own: Factor, other: Factor, weight: number, takesSquare: boolean): void => {
    const factor = { variables: [...other.terms.keys()], values: [...other.terms.values()] };
    for (const [i, value] of own.terms) {
      (partners.get(i) ?? partners.set(i, []).get(i)!).push({ factor, weight: weight * value, takesSquare });
      count = Math.max(count, i + 1);
    }
  };
  for (const [{ left, right }, weight] of products) {
    pair(left, right, weight, true);
    pair(right, left, weight, false);
  }

  const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
  const rows = new Map<number, Map<number, number>>();
  for (const [i, list] of partners) {
    const touched: number[] = [];
    for (const { factor, weight, takesSquare } of list) {
      const { variables, values } = factor;
      const first = takesSquare ? i : i + 1;
      for (let k = 0; k < variables.length; k++) {
        const j = variables[k];
        if (j < first) continue;
        if (sizes[j] === 0) touched.push(j);
        sums[j] += weight * values[k];
        sizes[j] += Math.abs(weight * values[k]);
      }
    }
    const row = new Map<number, number>();
    for (const j of touched) {
      if (!cancels(sums[j], sizes[j])) row.set(j, sums[j]);
      sums[j] = sizes[j] = 0;
    }
    if (row.size > 0) rows.set(i, row);
  }
  return rows;
}
