import { evaluate, readProblem } from "../../src/cells";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import type { LoadedProblem } from "../../src/formula/loaded-problem";
import type { Portfolio } from "../../src/portfolio";
import type { DerivedProgram } from "../../src/sheet-model/types";
import { snapshotPlan } from "../../src/snapshot";
import { ModelEngine } from "../../src/taskpane/model/engine";
import { ModelSolver } from "../../src/taskpane/model/model-solver";
import { asProblem } from "../../src/taskpane/model/as-problem";
import { pointCall } from "../../src/taskpane/pictures/point-call";
import { checkCall } from "../../src/taskpane/problem/describe";
import { keptResult } from "../../src/taskpane/problem/kept-result";
import { standingOf } from "../../src/taskpane/problem/standing";
import { findOptimum } from "../../src/taskpane/walk/optimum";
import { type PortfolioScene, portfolioScene } from "../../src/taskpane/walk/portfolio-scene";
import { type Call, readSubject } from "../../src/taskpane/walk/subject";
import { SEARCHES } from "../snapshot/problems";
import { shownValues } from "../snapshot/sheets";
import { X, longSearchPlan, squaredErrors, y } from "../support/long-search";
import { at, openUniver } from "../support/workbooks";

const _ = null;
const near = (values) => values.map((value) => expect.closeTo(value, 8));
const callOf = (label) => ({ name: SEARCHES[label][0], args: SEARCHES[label][1] }) as Call;
const KNAPSACK = [[["max 5x + 8y - z^2 + z; x + y <= 6; 5x + 9y <= 45; x >= 0; z <= 0.25; int x, y"]]];

describe("the best point of a stopped search", () => {
  const kept = { x: [3, 3, 0.25], best: 39.1875, bound: 41, gap: 0.04625, nodes: 3 };
  const NOTE = /stopped before a proof: .* gap of 4\.6\d*%; no objective can be better than 41\./;

  test("fills SOLVE's card, with the multipliers in their usual places", () => {
    const card = keptResult({ name: "SOLVE", args: KNAPSACK }, kept);
    expect(card[0].slice(0, 3)).toEqual(["SOLUTION", "not converged", expect.stringMatching(NOTE)]);
    expect(card.slice(1, 5).map((row) => row.filter((cell) => typeof cell === "number"))).toEqual([
      [3, 3, 0.25],
      [0, 3],
      [0, 0, 0, 0.5],
      [39.1875],
    ]);
    expect(JSON.stringify(card)).not.toMatch(/optimal|proves/);
  });

  test.each([
    ["ARGMIN", [3, 3, 0.25]],
    ["MULTIPLIERS", [0, 0, 0, 0.5]],
    ["SLACK", [0, 3]],
    ["OBJECTIVE", [39.1875]],
    ["STATUS", []],
  ] as const)("has its status below the values of %s", (name, values) => {
    const cells = keptResult({ name, args: KNAPSACK }, kept).flat();
    expect(cells).toEqual([...values, expect.stringMatching(/^not converged: .* gap of/)]);
  });

  test("is the fit that LSQ last reported, beside its intercept", () => {
    const call = { name: "LSQ", args: [X, [y], _, _, _, [["binary=all; intercept=yes"]]] } as Call;
    let search;
    const onProgress = (progress) => {
      if (!progress.search?.x) return;
      search = progress.search;
      throw new Error("stopped");
    };
    expect(() => evaluate("LSQ", call.args, { onProgress })).toThrow("stopped");
    const cells = keptResult(call, search).flat();
    expect(new Set(cells.slice(0, 50))).toEqual(new Set([0, 1]));
    expect(squaredErrors(cells, cells[50] as number)).toBeCloseTo(standingOf(call, search).best, 5);
    expect(cells[51]).toMatch(/^not converged: /);
  });

  test("fills PORTFOLIO's card, within the minimum position", () => {
    const call = callOf("variance with holdings limits");
    const card = keptResult(call, { x: [0, 0.6, 0, 0.4], best: 0.03, bound: 0.015, gap: 0.5, nodes: 2 });
    expect(card[0]).toEqual(["Status", "not converged", expect.stringMatching(/gap of 50%; no variance can be/)]);
    expect(card.slice(6, 10).map((row) => row[1])).toEqual(near([0, 0.6, 0, 0.4]));
  });
});

test("a model's search is stopped, and its best point is confirmed and can be restored", async () => {
  const book = await openUniver(bookFromPlans([longSearchPlan()]));
  // As ending a worker would, an abort ends the solve.
  const startEngine = (signal) => {
    const engine = new ModelEngine();
    const solve = async (definition, onProgress) =>
      engine.solve(definition, (progress) => (onProgress(progress), signal.throwIfAborted()));
    const job =
      (name) =>
      async (...args) => (signal.throwIfAborted(), engine[name](...args));
    return new Proxy({} as never, { get: (_target, name) => (name === "solve" ? solve : job(name)) });
  };
  const solver = new ModelSolver(book.workbook, startEngine, async () => true);
  let shown;
  solver.subscribe(() => {
    const { stage } = solver.state;
    if (!stage?.standing?.best) return;
    shown = stage.standing;
    stage.keep();
  });
  const values = async (address) => (await book.user.readValues(at(address))).flat();
  await solver.solve("Sheet1");
  expect(solver.state.outcome).toMatchObject({ answer: { status: "not converged" }, before: new Array(50).fill(0) });
  expect(new Set(await values("A8:AX8"))).toEqual(new Set([0, 1]));
  expect([...(await values("A10")), 1000 + squaredErrors(await values("A8:AX8"))]).toEqual([shown.best, shown.best]);
  expect(shown.gap).toBeCloseTo(1 - shown.bound / shown.best, 9);
  expect(await solver.restore()).toBe(true);
  expect(await values("A8:AX8")).toEqual(new Array(50).fill(0));
  await book.close();
});

test("a model's programme keeps its whole numbers for the other tabs", () => {
  const { problem } = readProblem(KNAPSACK);
  const { args } = asProblem({ problem, sense: "max" } as DerivedProgram, "Plan", []);
  expect(readProblem(args).problem.integer).toEqual([true, true, false]);
  expect(shownValues(snapshotPlan("SOLVE", args))[1][0]).toMatch(/^Verified feasible, whole/);
});

test("the walk is on the relaxation, and says so", () => {
  const call = { name: "SOLVE", args: KNAPSACK } as Call;
  expect(findOptimum(call).x).toEqual(near([2.25, 3.75, 0.25]));
  for (const each of [call, callOf("a whole fit"), callOf("sharpe with holdings limits")]) {
    expect(readSubject(each).relaxation).toMatch(/^This is the relaxation/);
    expect(findOptimum(each).notes.join()).not.toMatch(/search/);
  }
  expect(readSubject({ name: "SOLVE", args: [[["min x^2"]]] }).relaxation).toBeUndefined();
});

test.each([
  ["maxassets=1", 1, 0],
  ["maxassets=2; minweight=0.3", 2, 0.3],
])("with %s, the pictures keep the limits, and each point's formula gives that point", (options, most, least) => {
  const [means, cov] = callOf("variance with holdings limits").args;
  for (const [name, args] of [
    ["FRONTIER", [means, cov, _, _, _, _, [[options]]]],
    ["WEIGHTS", [means, cov, _, _, _, _, _, _, _, [[options]]]],
  ] as [Call["name"], Call["args"]][]) {
    const problem = { name, args, sources: args.map((grid) => ({ text: grid ? "A1" : "" })) } as LoadedProblem;
    const { frontier, frontierCaveat, own } = portfolioScene(problem) as PortfolioScene & {
      frontier: Portfolio[];
      own: Portfolio;
    };
    expect(frontierCaveat).toMatch(/^Each point is the best portfolio with at most/);
    expect(frontier.length).toBeGreaterThan(2);
    for (const { weights } of [...frontier, ...(own ? [own] : [])]) {
      expect(weights.filter(Boolean).length).toBeLessThanOrEqual(most);
      expect(Math.min(...weights.filter(Boolean))).toBeGreaterThanOrEqual(least);
    }
    frontier.forEach(({ weights, expectedReturn }, k) => {
      const point = pointCall(problem, k === 0 ? null : expectedReturn);
      expect((evaluate("WEIGHTS", point.args) as number[][]).flat()).toEqual(near(weights));
    });
  }
});

test("the builder describes SHARES, and refuses a bad price", () => {
  const args = [[[0.6, 0.4]], [[170, 110]], [[1000]]];
  expect(checkCall({ name: "SHARES", args })).toMatchObject({ size: "2 assets" });
  expect(checkCall({ name: "SHARES", args: args.with(1, [[170, -1]]) })).toHaveProperty("message");
});
