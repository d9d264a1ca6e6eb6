/** A row a date and a column an asset; null is a gap. */
export type Observations = (number | null)[][];

export const RETURN_TYPES = ["simple", "log"] as const;
export type ReturnKind = (typeof RETURN_TYPES)[number];

/** From prices, oldest first. A return needs both its prices: one that spanned a gap would be for a longer period. */
export function returnsOf(prices: Observations, type: ReturnKind): Observations {
  return prices.slice(1).map((row, t) =>
    row.map((price, i) => {
      const before = prices[t][i];
      if (price === null || before === null) return null;
      return type === "log" ? Math.log(price / before) : price / before - 1;
    }),
  );
}

/** Each column's mean over the dates that it has. */
export function meansOf(returns: Observations): number[] {
  const totals = new Float64Array(returns[0].length);
  const counts = new Int32Array(totals.length);
  for (const row of returns) {
    for (let i = 0; i < totals.length; i++) {
      const value = row[i];
      if (value === null) continue;
      totals[i] += value;
      counts[i]++;
    }
  }
  return Array.from(totals, (total, i) => total / counts[i]);
}
