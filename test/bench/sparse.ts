import { solve } from "../../src/solver";
import { kktFaults, meetsOptimum, objectiveOf, worstViolation } from "../support/judge";
import { readSparseMarosMeszaros } from "../support/maros-meszaros";
import { prepareClarabel, prepareHighs } from "../support/peers";
import { listData } from "../support/public-data";
import { asArrays } from "../support/triplets";
import { PROBLEMS } from "./problems";
import { isRight, rounded, runOurs } from "./run-trial";

const FEWEST_TURNS = 3;

/**
 * Each call's least time in milliseconds, over turns that they take in alternation. The clock counts other processes,
 * and processor time counts compiling in the background, so the smaller of the two is taken.
 */
function race(calls, shortestMs = 600) {
  const least = calls.map(() => Infinity);
  for (let turn = 0, spent = 0; turn < FEWEST_TURNS || spent < shortestMs; turn++) {
    calls.forEach((call, k) => {
      const [start, clock] = [process.cpuUsage(), performance.now()];
      call();
      const { user, system } = process.cpuUsage(start);
      least[k] = Math.min(least[k], (user + system) / 1000, performance.now() - clock);
      spent += (user + system) / 1000;
    });
  }
  return least;
}

/** Times the sparse everyday models, as triplets and as arrays. quadprog needs a definite Q, and is far slower where it has one. */
export async function benchmarkEveryday() {
  const table = {};
  for (const name of ["transport", "isotonic", "production"]) {
    const problem = PROBLEMS[name]();
    const [arrays, solution] = [asArrays(problem), solve(problem)];
    if (solution.status !== "optimal" || kktFaults(problem, solution, 1e-9).length > 0)
      throw new Error(`HDQP's answer to ${name} is not right.`);
    const peers = { HiGHS: await prepareHighs(problem), Clarabel: prepareClarabel(problem) };
    const [triplets, dense] = race([() => solve(problem), () => solve(arrays)], 2500);
    const row = { triplets: rounded(triplets), arrays: rounded(dense) };
    let fastest = Infinity;
    for (const [peer, call] of Object.entries(peers)) {
      const x = call();
      const isGood = isRight({ objective: objectiveOf(problem, x), violation: worstViolation(problem, x) }, solution);
      row[peer] = isGood ? rounded(race([call], 2500)[0]) : "wrong";
      if (isGood) fastest = Math.min(fastest, row[peer]);
    }
    table[name] = { ...row, "triplets' ratio": rounded(fastest / triplets), "arrays' ratio": rounded(fastest / dense) };
  }
  console.log("Everyday models, in milliseconds. A ratio is the fastest right peer's time over HDQP's.");
  console.table(table);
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
  console.log("The larger Maros–Meszaros problems, in milliseconds. The ratio is Clarabel's time over HDQP's.");
  console.table(table);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`HDQP solves ${solved}, with ${wrong} false statuses, and Clarabel ${peerSolved}.`);
  console.log(
    `Over the ${ratios.length} that both solve, the ratio's geometric mean is ${rounded(mean)}, and it runs from ${Math.min(...ratios)} to ${Math.max(...ratios)}.`,
  );
}

export async function benchmarkGrowth() {
  const names = ["production 10,000", "production 100,000"];
  const megabytes = [];
  for (const name of names) megabytes.push((await runOurs(name, "once")).peakBytes / 2 ** 20);
  const times = race(names.map((name) => PROBLEMS[name]()).map((problem) => () => solve(problem)));
  const row = ([small, large]) => ({
    "10,000 variables": rounded(small),
    "100,000 variables": rounded(large),
    growth: rounded(large / small),
  });
  console.log("The production model by size. Peak memory is the rise in the process's during a first solve.");
  console.table({ ms: row(times), "peak MB": row(megabytes) });
}
