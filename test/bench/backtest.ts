import { Matrix, covariance } from "ml-matrix";
import { evaluate } from "../../src/cells";
import { prepareHighs } from "../support/peers";
import { seededRandom } from "../support/random";
import { rounded } from "./run-trial";

const [ASSETS, REFITS, WINDOW, EVERY, CAP] = [100, 120, 252, 21, 0.05];
const RUNS = 4;

function syntheticReturns(seed) {
  const { normal, between } = seededRandom(seed);
  const assets = Array.from({ length: ASSETS }, () => ({ beta: between(0.5, 1.5), own: between(0.008, 0.025) }));
  return Array.from({ length: WINDOW + REFITS * EVERY }, () => {
    const market = 0.0004 + 0.01 * normal();
    return assets.map(({ beta, own }) => beta * market + own * normal());
  });
}

/** The refits alone, with no table read or written and no wealth followed. Converting to HiGHS's format is not timed. */
async function refitByPeers(returns) {
  const each = (value) => new Array(ASSETS).fill(value);
  const rules = { c: each(0), A: [each(1)], b: [1], relations: ["="], lower: each(0), upper: each(CAP) };
  const weights = [];
  let ms = 0;
  const timed = (work) => {
    const start = performance.now();
    const result = work();
    ms += performance.now() - start;
    return result;
  };
  for (let k = 0; k < REFITS; k++) {
    const Q = timed(() =>
      covariance(new Matrix(returns.slice(k * EVERY, k * EVERY + WINDOW)))
        .mul(252)
        .to2DArray(),
    );
    weights.push(timed(await prepareHighs({ Q, ...rules })));
  }
  return { weights, ms };
}

/** Times BACKTEST from cells to cells. Each run has other returns, so that none is answered from the cache. */
export async function benchmarkBacktest() {
  const runs = [];
  for (let seed = 1; seed <= RUNS; seed++) {
    const returns = syntheticReturns(seed);
    const start = performance.now();
    const rows = evaluate("BACKTEST", [
      returns,
      WINDOW,
      EVERY,
      "variance",
      null,
      0,
      CAP,
      null,
      "periods=252; cost=0.1%",
    ]);
    const ours = performance.now() - start;
    const peers = await refitByPeers(returns);
    peers.weights.forEach((weights, k) => {
      const [, , , , status, ...found] = rows[1 + k * EVERY];
      const agree = weights.every((weight, i) => Math.abs(weight - found[i]) < 1e-5);
      if (status !== "optimal" || !agree) throw new Error(`Refit ${k + 1} of the backtest differs from HiGHS's.`);
    });
    runs.push({ ours, peers: peers.ms });
  }
  const warm = (side) =>
    runs
      .slice(1)
      .map((run) => run[side])
      .sort((one, other) => one - other)[(RUNS - 1) >> 1];
  const row = (ours, peers) => ({
    HDQP: rounded(ours),
    "HiGHS and ml-matrix": rounded(peers),
    ratio: rounded(peers / ours),
  });
  console.log(`BACKTEST of ${ASSETS} assets with ${REFITS} refits of least variance, in milliseconds.`);
  console.table({ warm: row(warm("ours"), warm("peers")), "first call": row(runs[0].ours, runs[0].peers) });
}
