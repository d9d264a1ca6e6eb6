import { isElastic, type Entry, type System } from "./system";

const PASSES = 6;
/** An entry below this share of its row's largest has no say in the units. */
const STRAY = 1e-11;

const largestOf = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), -Infinity);

function logsOf(entries: Entry[]): Entry[] {
  const least = STRAY * largestOf(entries.map(([, value]) => Math.abs(value)));
  return entries.filter(([, value]) => Math.abs(value) > least).map(([j, value]) => [j, Math.log2(Math.abs(value))]);
}

/** The variables' exponents that even out the rows' logarithms, by fitting rows and columns in turn. */
function fitColumns(n: number, rows: Entry[][]): Float64Array {
  const columns = new Float64Array(n);
  for (let pass = 0; pass < PASSES; pass++) {
    const [sums, counts] = [new Float64Array(n), new Float64Array(n)];
    for (const row of rows) {
      const mean = row.reduce((sum, [j, log]) => sum + log + columns[j], 0) / row.length;
      for (const [j, log] of row) {
        sums[j] += mean - log;
        counts[j]++;
      }
    }
    for (let j = 0; j < n; j++) columns[j] = sums[j] / (counts[j] || 1);
  }
  return columns;
}

/** Powers of two, one an index, that bring the KKT matrix's entries near 1 when they scale its rows and columns. */
export function findScales(system: System): Float64Array {
  const { Q, variables, rows } = system;
  const n = variables.length;
  const curvatures = Q.flatMap((row, j): Entry[] => (row[j] > 0 ? [[j, Math.log2(row[j]) / 2]] : []));
  const logs = rows.map((row) => (isElastic(system, row) ? [] : logsOf(row.entries)));
  const fitted = fitColumns(n, [...logs, curvatures]);
  const peak = (row: Entry[], columns: Float64Array): number =>
    row.length === 0 ? 0 : largestOf(row.map(([j, log]) => log + columns[j]));
  const shift = peak(curvatures, fitted);
  const columns = fitted.map((exponent) => Math.round(exponent - shift));
  const rowExponents = rows.map(({ entries }, i) => {
    const own = entries.find(([index]) => index === n + i);
    return -Math.round(own ? Math.log2(-own[1]) / 2 : peak(logs[i], columns));
  });
  return Float64Array.from([...columns, ...rowExponents], (exponent) => 2 ** exponent);
}
