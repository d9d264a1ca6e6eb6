// Least CVaR beside HiGHS on the textbook linear programme. Each trial has a process of its own, so its first call is cold.
import { execFileSync } from "node:child_process";
import { evaluate } from "../../src/cells";
import { leastDownside } from "../../src/portfolio";
import { drawScenarios, planOver, riskOf, textbookProgram } from "../portfolio/scenario-plans";
import { dot } from "../support/judge";
import { prepareHighs } from "../support/peers";
import { seededRandom } from "../support/random";
import { rounded } from "./run-trial";

const ASSETS = 20;
const [FEW, MANY] = [2_500, 25_000];
const WARM_CALLS = { arrays: 15, cells: 15, HiGHS: 3 };
const scenariosOf = (count) => drawScenarios(count, ASSETS, seededRandom(1));

/** Each gives a function that makes the call, and returns the weights. */
const SOLVERS = {
  arrays: (scenarios) => () => leastDownside(planOver(scenarios))["weights"],
  cells(scenarios) {
    const table = [scenarios[0].map((_, i) => `Fund ${i + 1}`), ...scenarios];
    // Another time limit each call keeps the cache out of it.
    let seconds = 30;
    const card = () =>
      evaluate("DOWNSIDE", [table, null, null, null, null, null, `seconds=${seconds++}`]) as unknown[][];
    return () =>
      card()
        .slice(6, 6 + ASSETS)
        .map(([, weight]) => weight);
  },
  HiGHS: (scenarios) => prepareHighs(textbookProgram(planOver(scenarios)), 1),
};

async function trial(solver, count) {
  const call = await SOLVERS[solver](scenariosOf(count));
  let weights;
  const time = () => {
    const [start, processor] = [performance.now(), process.cpuUsage()];
    weights = call().slice(0, ASSETS);
    const { user, system } = process.cpuUsage(processor);
    return Math.min(performance.now() - start, (user + system) / 1000);
  };
  const cold = time();
  const times = Array.from({ length: WARM_CALLS[solver] }, time).sort((first, second) => first - second);
  console.log(JSON.stringify({ cold, warm: times[times.length >> 1], weights }));
}

/** No long-only portfolio has a CVaR below the least mean loss of an asset, by any probabilities within the cap. */
function floorUnder(plan) {
  const chances = Array.from<number>(leastDownside(plan)["proof"].stress);
  const cap = (1 + 1e-12) / ((1 - plan.level) * chances.length);
  const total = chances.reduce((sum, chance) => sum + chance);
  if (Math.abs(total - 1) > 1e-12 || chances.some((chance) => chance < 0 || chance > cap)) return NaN;
  return Math.min(
    ...plan.assets.map(
      (_, i) =>
        -dot(
          chances,
          plan.scenarios.map((row) => row[i]),
        ),
    ),
  );
}

function runChecked(solver, count) {
  const output = execFileSync(process.execPath, [...process.execArgv, __filename, solver, String(count)]);
  const { weights, ...times } = JSON.parse(output.toString());
  const plan = planOver(scenariosOf(count));
  const misses = [riskOf(plan, weights) / floorUnder(plan) - 1, weights.reduce((sum, each) => sum + each) - 1];
  const allowed = solver === "HiGHS" ? 1e-6 : 1e-10;
  if (misses.every((miss) => Math.abs(miss) < allowed) && Math.min(...weights) > -allowed) return times;
  throw new Error(`The least CVaR over ${count} scenarios is not right from ${solver}.`);
}

export function benchmarkDownside() {
  const peer = runChecked("HiGHS", FEW);
  const table = {};
  for (const solver of ["arrays", "cells"]) {
    const [few, many] = [runChecked(solver, FEW), runChecked(solver, MANY)];
    for (const state of ["warm", "cold"]) {
      table[`from ${solver}, ${state}`] = {
        [FEW]: rounded(few[state]),
        HiGHS: rounded(peer[state]),
        ratio: rounded(peer[state] / few[state]),
        [MANY]: rounded(many[state]),
        growth: rounded(many[state] / few[state]),
      };
    }
  }
  console.log(`Least CVaR of ${ASSETS} assets, in milliseconds by scenarios. HiGHS and the ratio are at ${FEW}.`);
  console.table(table);
}

if (require.main === module) void trial(process.argv[2], Number(process.argv[3]));
