// One solver on one problem, in a process of its own: its first call is really cold, and its memory is its own.
import { solve } from "../../src/solver";
import { kktFaults, objectiveOf, worstViolation } from "../support/judge";
import { prepareClarabel, prepareHighs, prepareQuadprog } from "../support/peers";
import { PROBLEMS } from "./problems";

const FEWEST_CALLS = 5;
const SHORTEST_MS = 1500;
/** A slow peer stops after this long, however few calls it has made. */
const LONGEST_MS = 8000;

let solution;
const prepareOurs = (problem) => () => (solution = solve(problem)).x;

const SOLVERS = {
  HDQP: prepareOurs,
  /** For its memory alone. */
  once: prepareOurs,
  plain: (problem) => {
    globalThis.WebAssembly = undefined;
    return prepareOurs(problem);
  },
  HiGHS: prepareHighs,
  Clarabel: prepareClarabel,
  quadprog: prepareQuadprog,
};

async function runTrial(solver, name) {
  const problem = PROBLEMS[name]();
  const call = await SOLVERS[solver](problem);
  globalThis.gc();
  const memoryBefore = process.memoryUsage.rss();
  await new Promise((resolve) => process.send("started", resolve));

  let x;
  const time = () => {
    const start = performance.now();
    x = call();
    return performance.now() - start;
  };
  const cold = time();
  const peakBytes = process.resourceUsage().maxRSS * 1024 - memoryBefore;
  await new Promise((resolve) => process.send("answered", resolve));
  const times = [];
  for (
    let spent = cold;
    solver !== "once" && spent < LONGEST_MS && (spent < SHORTEST_MS || times.length < FEWEST_CALLS);
    spent += times.at(-1)
  ) {
    times.push(time());
  }

  const warm = times.sort((first, second) => first - second)[times.length >> 1] ?? cold;
  const isComplete = x.length === problem.c.length && x.every(Number.isFinite);
  process.send({
    cold,
    warm,
    peakBytes,
    objective: isComplete ? objectiveOf(problem, x) : null,
    // A floor of 1 would wave through a miss of a weekly return target.
    violation: isComplete ? worstViolation(problem, x, 1e-2) : null,
    isProved: solution?.status === "optimal" && kktFaults(problem, solution, 1e-9).length === 0,
  });
}

void runTrial(process.argv[2], process.argv[3]);
