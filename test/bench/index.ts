// npm run bench [-- part …]: times HDQP beside its peers. PARTS lists the parts.
import os from "node:os";
import { solve } from "../../src/solver";
import { disguise } from "../support/disguise";
import { meetsOptimum } from "../support/judge";
import { readMarosMeszaros } from "../support/maros-meszaros";
import { hasPublicData, listData } from "../support/public-data";
import { seededRandom } from "../support/random";
import { benchmarkBacktest } from "./backtest";
import { benchmarkDense } from "./dense";
import { benchmarkDownside } from "./downside";
import { benchmarkFits } from "./fits";
import { benchmarkFrontier } from "./frontier";
import { benchmarkHoldings } from "./holdings";
import { benchmarkModels } from "./models";
import { SIZES } from "./problems";
import { LIMIT_SECONDS, PEERS, isRight, rounded, runOurs, runTrial } from "./run-trial";
import { benchmarkEveryday, benchmarkGrowth, benchmarkSparseSet } from "./sparse";

const COMPARED = ["port5", "factor 500", "factor 1000", "factor 2000", "random 200×400", "long-short", "SVM"];

async function comparePeers() {
  const table = {};
  for (const name of COMPARED.filter((name) => hasPublicData || name !== "port5")) {
    const ours = await runOurs(name);
    const row = {
      HDQP: rounded(ours.warm),
      "first call": rounded(ours.cold),
      "no SIMD": rounded((await runOurs(name, "plain")).warm),
    };
    let fastest = Infinity;
    for (const solver of PEERS) {
      const peer = await runTrial(solver, name);
      row[solver] = peer === null ? `over ${LIMIT_SECONDS} s` : isRight(peer, ours) ? rounded(peer.warm) : "wrong";
      if (isRight(peer, ours)) fastest = Math.min(fastest, peer.warm);
    }
    table[name] = { ...row, ratio: rounded(fastest / ours.warm) };
  }
  console.log("Milliseconds, the median of warm calls. The ratio is the fastest right peer's time over HDQP's.");
  console.table(table);
  const card = await runOurs("card");
  console.log(
    `The card's 3-variable problem: ${rounded(card.warm)} ms warm, ${rounded(card.cold)} ms on a first call.`,
  );
}

async function measureScaling() {
  const table = {};
  for (const family of ["factor", "box"]) {
    const trials = [];
    for (const n of SIZES) trials.push(await runOurs(`${family} ${n}`));
    table[family] = {
      ...Object.fromEntries(SIZES.map((n, k) => [`n = ${n}`, rounded(trials[k].warm)])),
      exponent: rounded(Math.log(trials.at(-1).warm / trials[0].warm) / Math.log(SIZES.at(-1) / SIZES[0])),
      "copies of Q": rounded(trials.at(-1).peakBytes / (8 * SIZES.at(-1) ** 2)),
    };
  }
  console.log(
    "Milliseconds by size, the power of n that they grow with, and peak memory beyond the input at the largest.",
  );
  console.table(table);
}

function solveStandardSet() {
  const table = {};
  for (const seed of [0, 1, 2, 3]) {
    const results = listData("maros-meszaros").map((name) => {
      const known = readMarosMeszaros(name);
      const { problem, restore = (x) => x } = seed === 0 ? known : disguise(known.problem, seededRandom(seed));
      const start = performance.now();
      const { status, x } = solve(problem);
      const seconds = (performance.now() - start) / 1000;
      return { name, seconds, status, isSolved: status === "optimal" && meetsOptimum(known, restore(x)) };
    });
    const slowest = results.reduce((first, second) => (second.seconds > first.seconds ? second : first));
    table[seed === 0 ? "as given" : `rescaled, seed ${seed}`] = {
      solved: results.filter(({ isSolved }) => isSolved).length,
      wrong: results.filter(({ isSolved, status }) => !isSolved && status !== "not converged").length,
      "total s": rounded(results.reduce((sum, { seconds }) => sum + seconds, 0)),
      "slowest s": rounded(slowest.seconds),
      slowest: slowest.name,
    };
  }
  console.log("The Maros–Meszaros problems.");
  console.table(table);
}

const PARTS = {
  peers: comparePeers,
  everyday: benchmarkEveryday,
  sparse: benchmarkSparseSet,
  growth: benchmarkGrowth,
  dense: benchmarkDense,
  scaling: measureScaling,
  standard: solveStandardSet,
  models: benchmarkModels,
  fits: benchmarkFits,
  downside: benchmarkDownside,
  holdings: benchmarkHoldings,
  backtest: benchmarkBacktest,
  frontier: () => benchmarkFrontier(PEERS),
};
const NEED_DATA = ["sparse", "standard", "holdings", "frontier"];

async function runParts(names) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.log(`Node ${process.versions.node} on ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
  if (!hasPublicData) console.log("The public data is absent, so port5 and the parts that need it are skipped.");
  for (const name of names.filter((name) => hasPublicData || !NEED_DATA.includes(name))) {
    console.log();
    await PARTS[name]();
  }
}

runParts(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
