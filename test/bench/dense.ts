import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { evaluate } from "../../src/cells";
import { kktFaults } from "../support/judge";
import { seededRandom } from "../support/random";
import { solve } from "../../src/solver";
import { PROBLEMS } from "./problems";
import { isRight, rounded, runOurs, runTrial } from "./run-trial";

/** quadprog takes no singular Q, and needs seconds for 500 assets. */
const PEERS = ["HiGHS", "Clarabel"];

/** The first call's milliseconds, the median of the later ones', and the result. */
function timed(work, laterCalls) {
  let result;
  const [cold, ...later] = Array.from({ length: laterCalls + 1 }, () => {
    const start = performance.now();
    result = work();
    return performance.now() - start;
  });
  return { cold, warm: later.sort((first, second) => first - second)[laterCalls >> 1] ?? cold, result };
}

async function fastestPeer(name, ours) {
  let fastest = { name: "no right peer", warm: NaN };
  for (const solver of PEERS) {
    const peer = await runTrial(solver, name);
    if (isRight(peer, ours) && !(peer.warm >= fastest.warm))
      fastest = { name: `one solve by ${solver}`, warm: peer.warm };
  }
  return fastest;
}

/** The whole frontier of the named problem's assets and bounds, of which the peers solve one point. */
async function frontier(name) {
  const problem = PROBLEMS[name]();
  const { Q, A, lower, upper } = problem;
  const peer = await fastestPeer(name, await runOurs(name));
  const ours = timed(() => evaluate("FRONTIER", [[A[1]], Q, 25, lower[0], upper[0]]), 5);
  const [target, volatility] = ours.result[13];
  const middle = { ...problem, b: [1, target] };
  const solution = solve(middle);
  if (kktFaults(middle, solution).length > 0 || !(Math.abs(volatility ** 2 / 2 / solution.objective - 1) < 1e-9)) {
    throw new Error(`FRONTIER misses the least variance for its middle return on ${name}.`);
  }
  return [ours, peer];
}

function nearestCovariance() {
  const { normal } = seededRandom(2);
  const { Q } = PROBLEMS["factor 500"]();
  const noisy = Q.map((row) => [...row]);
  for (let i = 0; i < Q.length; i++) {
    for (let j = 0; j < i; j++) noisy[i][j] = noisy[j][i] += 0.1 * normal() * Math.sqrt(Q[i][i] * Q[j][j]);
  }
  const ours = timed(() => evaluate("NEARESTCOV", [noisy]), 3);
  const peer = timed(() => new EigenvalueDecomposition(new Matrix(ours.result), { assumeSymmetric: true }), 0);
  const keepsVariances = ours.result.every((row, i) => row[i] === Q[i][i]);
  if (!keepsVariances || !(Math.min(...peer.result.realEigenvalues) > -1e-12)) {
    throw new Error("NEARESTCOV's result is no covariance with the given variances.");
  }
  return [ours, { name: "one eigendecomposition by ml-matrix", warm: peer.warm }];
}

async function linearProgramme(name) {
  const ours = await runOurs(name);
  return [ours, await fastestPeer(name, ours)];
}

/** Times the heaviest dense work, each beside a peer's unit of work. */
export async function benchmarkDense() {
  const cases = {
    "FRONTIER, narrow shorts": await frontier("narrow shorts"),
    "FRONTIER, wide shorts": await frontier("wide shorts"),
    NEARESTCOV: nearestCovariance(),
    "linear 500×1000": await linearProgramme("linear 500×1000"),
  };
  const rowOf = ([ours, peer]) => ({
    HDQP: rounded(ours.warm),
    "first call": rounded(ours.cold),
    unit: peer.name,
    "its time": rounded(peer.warm),
    units: rounded(ours.warm / peer.warm),
  });
  console.log("Large dense work, in milliseconds and in units of a peer's work.");
  console.table(Object.fromEntries(Object.entries(cases).map(([name, times]) => [name, rowOf(times)])));
}
