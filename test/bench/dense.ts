import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { evaluate } from "../../src/cells";
import { nearestCovariance } from "../../src/portfolio/estimates/repair";
import { solve } from "../../src/solver";
import { kktFaults, objectiveOf, worstViolation } from "../support/judge";
import { prepareClarabel, prepareHighs } from "../support/peers";
import { seededRandom } from "../support/random";
import { factor, linear } from "./problems";
import { isRight, rounded } from "./run-trial";

/** The least processor time of some calls, in milliseconds, and the result. */
function timed(work, calls = 3) {
  let result;
  const times = Array.from({ length: calls }, () => {
    const start = process.cpuUsage();
    result = work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return { time: Math.min(...times), result };
}

async function fastestPeer(problem, solution, peers) {
  if (solution.status !== "optimal" || kktFaults(problem, solution).length > 0)
    throw new Error("HDQP's answer is wrong.");
  let fastest = { unit: "no right peer", time: NaN };
  for (const [name, prepare] of peers) {
    const { time, result } = timed(await prepare(problem));
    const figures = { objective: objectiveOf(problem, result), violation: worstViolation(problem, result, 1e-2) };
    if (isRight(figures, solution) && !(time >= fastest.time)) fastest = { unit: `a solve by ${name}`, time };
  }
  return fastest;
}

/** The peers solve for the middle one of the 25 points. */
async function frontier(lower, upper) {
  const problem = factor(500);
  const ours = timed(() => evaluate("FRONTIER", [[problem.A[1]], problem.Q, 25, lower, upper]));
  const [target, volatility] = ours.result[13];
  const middle = { ...problem, b: [1, target], lower: problem.lower.fill(lower), upper: problem.upper.fill(upper) };
  const solution = solve(middle);
  if (!(Math.abs(volatility ** 2 / 2 / solution.objective - 1) < 1e-9))
    throw new Error("FRONTIER misses the least variance.");
  return [
    ours,
    await fastestPeer(middle, solution, Object.entries({ HiGHS: prepareHighs, Clarabel: prepareClarabel })),
  ];
}

/** Every correlation is off by noise with a deviation of 0.1. The formula's cache is left out. */
function repair() {
  const { normal } = seededRandom(2);
  const { Q } = factor(500);
  for (let i = 0; i < Q.length; i++) {
    for (let j = 0; j < i; j++) Q[i][j] = Q[j][i] += 0.1 * normal() * Math.sqrt(Q[i][i] * Q[j][j]);
  }
  const ours = timed(() => nearestCovariance(Q, []));
  const peer = timed(() => new EigenvalueDecomposition(new Matrix(ours.result), { assumeSymmetric: true }), 1);
  if (!ours.result.every((row, i) => row[i] === Q[i][i]) || !(Math.min(...peer.result.realEigenvalues) > -1e-12)) {
    throw new Error("The repaired matrix is no covariance with the given variances.");
  }
  return [ours, { unit: "an eigendecomposition by ml-matrix", time: peer.time }];
}

/** Clarabel is slower here than HiGHS. */
async function linearProgramme() {
  const problem = linear(500, 1000);
  const ours = timed(() => solve(problem));
  return [ours, await fastestPeer(problem, ours.result, [["HiGHS", prepareHighs]])];
}

/** Times the heaviest dense work, each beside a peer's unit of work. */
export async function benchmarkDense() {
  const cases = {
    "FRONTIER, −0.5% to 1%": await frontier(-0.005, 0.01),
    "FRONTIER, −5% to 10%": await frontier(-0.05, 0.1),
    NEARESTCOV: repair(),
    "linear 500×1000": await linearProgramme(),
  };
  const rowOf = ([ours, { unit, time }]) => ({
    HDQP: rounded(ours.time),
    unit,
    "its time": rounded(time),
    units: rounded(ours.time / time),
  });
  console.log("Large dense work, in milliseconds of processor time and in units of a peer's work.");
  console.table(Object.fromEntries(Object.entries(cases).map(([name, times]) => [name, rowOf(times)])));
}
