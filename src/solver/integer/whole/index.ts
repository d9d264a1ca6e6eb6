// The doors to the search in whole numbers. Each is handed the function that solves without them.
import { dot } from "../../../linalg/vectors";
import { prepare } from "../../input/prepare";
import { readSettings, type Settings } from "../../input/settings";
import type { Clock } from "../../input/clock";
import { readFit, type FitProblem } from "../../least-squares/read-fit";
import type { AnyProblem, Options, Solution } from "../../types";
import { WholeSearch } from "./search";
import { expandFit, expandQuadratic, readWhole, refuseWholeNumbers, type Task } from "./task";

export { hasWholeNumbers } from "./task";

type Solver<Given> = (problem: Given, options?: Options) => Solution;

function within<Given extends object>(solver: Solver<Given>, problem: Given, settings: Settings): Task["solveWithin"] {
  return (lower, upper, clock: Clock) =>
    solver({ ...problem, integer: false, lower, upper }, { ...settings, ...clock.asOptions() });
}

export function solveWhole(problem: AnyProblem, options: Options | undefined, solve: Solver<AnyProblem>): Solution {
  if (options?.method === "hildreth") {
    refuseWholeNumbers(problem, "method=hildreth", "The default method, auto, searches for them.");
  }
  const { model, equivalent, settings } = prepare(problem, options, "dense");
  const convex = equivalent ?? model;
  return new WholeSearch({
    constraints: model,
    isWhole: readWhole(problem, model.n),
    Q: convex.Q,
    expandAt: (origin) => expandQuadratic(convex, model.constant, origin),
    isOffset: equivalent !== undefined,
    solveWithin: within(solve, problem, settings),
    settings,
  }).run();
}

export function fitWhole(problem: FitProblem, options: Options | undefined, fit: Solver<FitProblem>): Solution {
  const settings = readSettings(options);
  const model = readFit(problem, settings);
  const { columns, y } = model;
  return new WholeSearch({
    constraints: model,
    isWhole: readWhole(problem, model.n),
    Q: columns.map((column) => Float64Array.from(columns, (other) => dot(column, other))),
    expandAt: (origin) => expandFit(columns, y, origin),
    solveWithin: within(fit, problem, settings),
    settings,
  }).run();
}
