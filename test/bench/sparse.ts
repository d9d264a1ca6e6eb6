import { listData } from "../support/public-data";
import { LIMIT_SECONDS, PEERS, isRight, rounded, runOurs, runTrial } from "./run-trial";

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

/** Times the larger Maros–Meszaros problems beside Clarabel. Right means the published optimum, to 1e-6. */
export async function benchmarkSparseSet() {
  const table = {};
  const ratios = [];
  let [solved, wrong, peerSolved] = [0, 0, 0];
  for (const name of listData("maros-meszaros-sparse")) {
    const ours = await runTrial("HDQP", name);
    const peer = await runTrial("Clarabel", name);
    const isSolved = ours?.isProved && ours.meetsOptimum;
    if (isSolved) solved++;
    else if (ours && ours.status !== "not converged") wrong++;
    if (peer?.meetsOptimum) peerSolved++;
    table[name] = {
      HDQP: isSolved ? rounded(ours.warm) : (ours?.status ?? `over ${LIMIT_SECONDS} s`),
      Clarabel: peer?.meetsOptimum ? rounded(peer.warm) : "not solved",
    };
    if (isSolved && peer?.meetsOptimum) ratios.push((table[name].ratio = rounded(peer.warm / ours.warm)));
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
  const [small, large] = [await runOurs("production 10,000"), await runOurs("production 100,000")];
  const row = (figure) => ({
    "10,000 variables": rounded(figure(small)),
    "100,000 variables": rounded(figure(large)),
    growth: rounded(figure(large) / figure(small)),
  });
  console.log("The production model by size. Peak memory is the rise in the process's during a first solve.");
  console.table({ ms: row(({ warm }) => warm), "peak MB": row(({ peakBytes }) => peakBytes / 2 ** 20) });
}
