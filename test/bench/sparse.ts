import { solve } from "../../src/solver";
import { meetsOptimum } from "../support/judge";
import { readSparseMarosMeszaros } from "../support/maros-meszaros";
import { prepareClarabel } from "../support/peers";
import { listData } from "../support/public-data";
import { LIMIT_SECONDS, PEERS, isRight, rounded, runOurs, runTrial } from "./run-trial";

const FEWEST_TURNS = 2;
const SHORTEST_MS = 600;

/** Times the everyday models beside each peer: the sparse ones both as triplets and as arrays. */
export async function benchmarkEveryday() {
  const table = {};
  for (const name of ["transport", "isotonic", "production", "long-short", "SVM"]) {
    const ours = await runOurs(name);
    const asArrays = ours.isSparse ? await runOurs(name, "arrays") : ours;
    const peers = {};
    let fastest = Infinity;
    for (const solver of PEERS) {
      const peer = await runTrial(solver, name);
      peers[solver] = peer === null ? `over ${LIMIT_SECONDS} s` : isRight(peer, ours) ? rounded(peer.warm) : "wrong";
      if (isRight(peer, ours)) fastest = Math.min(fastest, peer.warm);
    }
    table[name] = {
      ...(ours.isSparse && { triplets: rounded(ours.warm), "triplets' ratio": rounded(fastest / ours.warm) }),
      arrays: rounded(asArrays.warm),
      "arrays' ratio": rounded(fastest / asArrays.warm),
      ...peers,
      "first call": rounded(ours.cold),
      "no SIMD": rounded((await runOurs(name, "plain")).warm),
    };
  }
  console.log("Everyday models, in milliseconds. A ratio is the fastest right peer's time over HDQP's.");
  console.table(table);
}

/** Each call's least processor time in milliseconds, over turns that they take in alternation. */
function race(calls) {
  const least = calls.map(() => Infinity);
  for (let turn = 0, spent = 0; turn < FEWEST_TURNS || spent < SHORTEST_MS; turn++) {
    calls.forEach((call, k) => {
      const start = process.cpuUsage();
      call();
      const { user, system } = process.cpuUsage(start);
      least[k] = Math.min(least[k], (user + system) / 1000);
      spent += (user + system) / 1000;
    });
  }
  return least;
}

/** Times the larger Maros–Meszaros problems beside Clarabel. Right means the published optimum, to 1e-6. */
export function benchmarkSparseSet() {
  const table = {};
  const ratios = [];
  let [solved, wrong, peerSolved] = [0, 0, 0];
  for (const name of listData("maros-meszaros-sparse")) {
    const known = readSparseMarosMeszaros(name);
    // With a wider gap it misses more of the published optima.
    const [ours, peer] = [() => solve(known.problem), prepareClarabel(known.problem, 1e-9)];
    const [{ status, x }, peerX] = [ours(), peer()];
    const isSolved = status === "optimal" && meetsOptimum(known, x);
    const isPeerRight = peerX.length === x.length && meetsOptimum(known, peerX);
    if (isSolved) solved++;
    else if (status !== "not converged") wrong++;
    if (isPeerRight) peerSolved++;
    const [time, peerTime] = race(isPeerRight ? [ours, peer] : [ours]);
    table[name] = { HDQP: isSolved ? rounded(time) : status, Clarabel: isPeerRight ? rounded(peerTime) : "not solved" };
    if (isSolved && isPeerRight) ratios.push((table[name].ratio = rounded(peerTime / time)));
  }
  console.log(
    "The larger Maros–Meszaros problems, in milliseconds of processor time. The ratio is Clarabel's time over HDQP's.",
  );
  console.table(table);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`HDQP solves ${solved}, with ${wrong} false statuses, and Clarabel ${peerSolved}.`);
  console.log(
    `Over the ${ratios.length} that both solve, the ratio's geometric mean is ${rounded(mean)}, and it runs from ${Math.min(...ratios)} to ${Math.max(...ratios)}.`,
  );
}

export async function benchmarkGrowth() {
  const [small, large] = [await runOurs("production 10,000"), await runOurs("production 100,000")];
  const row = (figure) => ({
    "10,000 variables": rounded(figure(small)),
    "100,000 variables": rounded(figure(large)),
    growth: rounded(figure(large) / figure(small)),
  });
  console.log("The production model by size. Peak memory is the rise in the process's during a first solve.");
  console.table({ ms: row(({ warm }) => warm), "peak MB": row(({ peakBytes }) => peakBytes / 2 ** 20) });
}
