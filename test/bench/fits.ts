import { Matrix, QrDecomposition } from "ml-matrix";
import { fit } from "../../src/solver";
import { dot } from "../support/judge";
import { seededRandom } from "../support/random";

const SHAPES = [
  [5000, 100],
  [2000, 500],
];
const CALLS = 3;

/** The least processor time of a few calls, in milliseconds. */
function timed(work) {
  const runs = Array.from({ length: CALLS }, () => {
    const start = process.cpuUsage();
    return { result: work(), ms: process.cpuUsage(start).user / 1000 };
  });
  return runs.sort((first, second) => first.ms - second.ms)[0];
}

/** Times fits with and without constraints, beside ml-matrix's plain QR solve, which takes none and proves nothing. */
export function benchmarkFits() {
  const { normal } = seededRandom(1);
  const table = {};
  for (const [rows, n] of SHAPES) {
    const X = Array.from({ length: rows }, () => Array.from({ length: n }, () => normal()));
    const truth = X[0].map(() => (1 + normal()) / n);
    const y = X.map((row) => dot(row, truth) + 0.01 * normal());
    const peer = timed(() => new QrDecomposition(new Matrix(X)).solve(Matrix.columnVector(y)).getColumn(0));
    const budget = { A: [truth.map(() => 1)], b: 1, relations: "=" };
    const kinds = { free: {}, "x ≥ 0": { lower: 0 }, "x ≥ 0, Σx = 1": { lower: 0, ...budget } };
    for (const [kind, constraints] of Object.entries(kinds)) {
      const { result, ms } = timed(() => fit({ X, y, ...constraints }));
      const agrees = kind !== "free" || result.x.every((value, j) => Math.abs(value - peer.result[j]) < 1e-12);
      if (result.status !== "optimal" || !agrees) throw new Error(`The ${rows}×${n} fit, ${kind}, is not right.`);
      const ratio = Number((peer.ms / ms).toPrecision(2));
      table[`${rows}×${n}, ${kind}`] = { HDQP: Math.round(ms), "ml-matrix, free": Math.round(peer.ms), ratio };
    }
  }
  console.log("Least-squares fits, in milliseconds of processor time.");
  console.table(table);
}
