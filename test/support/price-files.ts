import { seededRandom } from "./random";

export const TICKERS =
  "ALDR BRCH CEDR ELMS FIRS HAZL LRCH MAPL OAKS PINE ROWN SPRC TEAK WLNT YEWS ASPN BECH CYPR HOLY JNPR".split(" ");

/** Synthetic daily prices on weekdays from 2 January 2017: a row of names, then a date and a price an asset. */
export function syntheticPrices(names: string[], dates: number, seed = 1) {
  const { normal } = seededRandom(seed);
  let prices = names.map((_, k) => 40 + 7 * k);
  const rows = Array.from({ length: dates }, (_, t) => {
    const market = 0.008 * normal();
    // The first assets drift up fastest, so that a limit on them binds.
    prices = prices.map((price, k) => price * (1 + (k < 5 ? 0.0012 : 0.0004) + market + 0.012 * normal()));
    const day = new Date(Date.UTC(2017, 0, 2 + t + 2 * Math.floor(t / 5)));
    return [day.toISOString().slice(0, 10), ...prices.map((price) => Number(price.toFixed(2)))];
  });
  return [["Date", ...names], ...rows];
}

export function csvFile(name: string, rows: unknown[][]) {
  const field = (cell) => (/[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const buffer = Buffer.from(rows.map((row) => row.map(field).join(",")).join("\n"));
  return { name, mimeType: "text/csv", buffer };
}

/** One column of a table as a download: newest first, with every field, and a close that differs from the adjusted one. */
export function download(table, column: number, skip = 0) {
  const rows = table.slice(1 + skip).map((row, t) => {
    const close = row[column] * (1.5 - t / table.length / 2);
    return [row[0], ...[0.995, 1.01, 0.99, 1].map((share) => (share * close).toFixed(2)), row[column], 1e6 + 977 * t];
  });
  const heading = ["Date", "Open", "High", "Low", "Close", "Adj Close", "Volume"];
  return csvFile(`${table[0][column]}.csv`, [heading, ...rows.reverse()]);
}
