import { solveModel } from "../../src/sheet-model";
import { derive } from "../../src/sheet-model/derive";
import { constraintsOf } from "../../src/sheet-model/constraints";
import { goalOf } from "../../src/sheet-model/goals";
import { a1 } from "../../src/workbook/address";
import { bookOf, modelOf } from "../sheet-model/books";
import { seededRandom } from "../support/random";

const CALLS = 3;
const range = (row, column, rows = 1, columns = 1) => a1({ row, column, rows, columns });
const list = (length, item) => Array.from({ length }, (_, k) => item(k));

/** Weights, means and a covariance matrix below each other, and wᵀΣw by MMULT. */
function variance(n, random) {
  const betas = list(n, () => 0.5 + random.between(0, 1));
  const cov = betas.map((own, i) =>
    betas.map((other, j) => 0.02 * own * other + (i === j ? random.between(0.02, 0.1) : 0)),
  );
  const weights = range(1, 0, 1, n);
  const cells = {
    A1: `{=MMULT(MMULT(${weights},${range(3, 0, n, n)}),TRANSPOSE(${weights}))}`,
    B1: `=SUM(${weights})`,
    C1: `=SUMPRODUCT(${weights},${range(2, 0, 1, n)})`,
    A3: [betas.map((beta) => 0.08 * beta + random.between(-0.02, 0.02)), ...cov],
  };
  return { cells: n * (n + 2), book: bookOf(cells), model: modelOf("min A1", weights, "B1 = 1", "C1 >= 0.08") };
}

/** Shipments with a SUM beside each row and under each column, and their costs below. */
function transport(sources, sinks, random) {
  const [flows, costs] = [range(1, 0, sources, sinks), range(sources + 2, 0, sources, sinks)];
  const cells = {
    A1: `=SUMPRODUCT(${flows},${costs})`,
    [range(1, sinks)]: list(sources, (i) => [`=SUM(${range(1 + i, 0, 1, sinks)})`]),
    [range(sources + 1, 0)]: [
      list(sinks, (j) => `=SUM(${range(1, j, sources, 1)})`),
      ...list(sources, () => list(sinks, () => Math.ceil(random.between(0, 50)))),
    ],
  };
  const constraints = [
    `${range(1, sinks, sources, 1)} <= ${sinks + 5}`,
    `${range(sources + 1, 0, 1, sinks)} >= ${sources}`,
  ];
  return { cells: 2 * sources * sinks, book: bookOf(cells), model: modelOf("min A1", flows, ...constraints) };
}

/** Each cell adds one squared error to the cell above it. */
function chain(length, random) {
  const rows = list(length, (t) => [
    random.between(0, 1),
    random.between(0, 1),
    `=C${t + 1}+(B${t + 2}-$A$1-$B$1*A${t + 2})^2`,
  ]);
  return { cells: 3 * length, book: bookOf({ A2: rows }), model: modelOf(`min C${length + 1}`, "A1:B1", "free") };
}

const PAIRS = [
  [
    "variance, 500 assets",
    (random) => variance(500, random),
    "variance, 1,580 assets",
    (random) => variance(1580, random),
  ],
  [
    "transport, 40×50",
    (random) => transport(40, 50, random),
    "transport, 125×160",
    (random) => transport(125, 160, random),
  ],
  ["chain of 10,000", (random) => chain(10_000, random), "chain of 100,000", (random) => chain(100_000, random)],
];

function leastTime(work) {
  const times = list(CALLS, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}

function measure(build) {
  const { cells, book, model } = build(seededRandom(1));
  const deriving = leastTime(() => {
    const derived = derive(book, model);
    goalOf(derived, constraintsOf(derived));
  });
  const start = performance.now();
  const { status, notes } = solveModel(book, model);
  if (status !== "optimal") throw new Error(`A model in cells is ${status}: ${notes[0]}`);
  return { cells, "deriving ms": Math.round(deriving), "in all ms": Math.round(performance.now() - start) };
}

/** Derives and solves models from their formulas, each at one size and at ten times the cells. */
export function benchmarkModels() {
  const table = {};
  for (const [name, build, largerName, buildLarger] of PAIRS) {
    const [small, large] = [measure(build), measure(buildLarger)];
    table[name] = small;
    table[largerName] = {
      ...large,
      "deriving grows": Number((large["deriving ms"] / small["deriving ms"]).toPrecision(2)),
    };
  }
  console.log("Models in cells: from formulas to the solver's problem, and to the proved answer.");
  console.table(table);
}
