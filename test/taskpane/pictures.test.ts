import { evaluate } from "../../src/cells";
import { Surface } from "../../src/taskpane/pictures/contours";
import { contains, coverage, extentOf, frame, height, widen, width } from "../../src/taskpane/pictures/geometry";
import { fitView } from "../../src/taskpane/pictures/fit";
import { pointCall } from "../../src/taskpane/pictures/point-call";
import { closeViewOfPlane, feasibleRegion, viewOfPlane } from "../../src/taskpane/pictures/region";
import { downsideScene } from "../../src/taskpane/walk/downside-scene";
import { portfolioScene } from "../../src/taskpane/walk/portfolio-scene";
import { endOfCycle } from "../../src/taskpane/walk/position";
import { Session } from "../../src/taskpane/walk/session";
import { column, portfolio, Q } from "../cells/examples";
import { seededRandom } from "../support/random";

describe("contours", () => {
  const view = { x: [-3, 5], y: [10, 400] };

  test("enclose just the points below their level, whatever the quadratic's rank", () => {
    const random = seededRandom(11);
    for (let trial = 0; trial < 300; trial++) {
      const factors = Array.from({ length: trial % 3 }, () => [random.normal(), random.normal() / 50]);
      const entry = (i, j) => factors.reduce((sum, factor) => sum + factor[i] * factor[j], 0);
      const linear = [random.normal() * 3, random.normal() / 10];
      const surface = new Surface({ xx: entry(0, 0), xy: entry(0, 1), yy: entry(1, 1), linear }, view);
      const anywhere = () => [random.between(...view.x), random.between(...view.y)];
      const level = surface.heightAt(anywhere());
      const outline = surface.below(level);

      expect(coverage(view, outline)).toBeGreaterThan(0);
      for (const point of outline.filter((each) => contains(view, each))) {
        expect(surface.heightAt(point)).toBeCloseTo(level, 6);
      }
      const inside = outline.reduce(
        ([x, y], point) => [x + point[0] / outline.length, y + point[1] / outline.length],
        [0, 0],
      );
      expect(surface.heightAt(inside)).toBeLessThan(level);
    }
  });

  test("of a circle have its area, and none lies below the minimum", () => {
    const square = { x: [-2, 2], y: [-2, 2] };
    const surface = new Surface({ xx: 2, xy: 0, yy: 2, linear: [0, 0] }, square);
    expect(coverage(square, surface.below(1))).toBeCloseTo(Math.PI / 16, 3);
    expect(surface.below(-1)).toEqual([]);
  });
});

describe("the feasible region", () => {
  // prettier-ignore
  test.each([
    ["a triangle", [[1, 1, "<=", 4]], 0, { shape: "area", runsOut: false }],
    ["a quadrant", null, 0, { shape: "area", runsOut: true }],
    ["the whole plane", null, null, { shape: "area", runsOut: true }],
    ["a segment", [[1, 2, "=", 4]], 0, { shape: "line", runsOut: false }],
    ["a line, from two inequalities", [[0.1, 0.3, "<=", 0.7], [1, 3, ">=", 7]], null, { shape: "line", runsOut: true }],
    ["a point", [[1, 1, "=", 1], [1, -1, "=", 0]], null, { shape: "point" }],
    ["nothing", [[1, 1, ">=", 3], [1, 1, "<=", 1]], null, { shape: "none" }],
  ])("can be %s", (_, block, lower, expected) => {
    const { plane } = new Session({ name: "SOLVE", args: [[[1, 0], [0, 1]], 0, block, null, null, lower] }).describe();
    const view = viewOfPlane(plane, [[0, 0]]);
    expect(feasibleRegion(plane, view)).toMatchObject(expected);
    expect(Math.min(width(view), height(view))).toBeGreaterThan(0.1);
  });
});

describe("a view fits its subject", () => {
  test("however far off the other points are, and takes in those that are near", () => {
    const random = seededRandom(5);
    for (let trial = 0; trial < 200; trial++) {
      const scatter = (count, reach) =>
        Array.from({ length: count }, () => [reach * random.normal(), 9 + reach * random.normal()]);
      const subject = scatter(5, 0.01);
      const own = extentOf(subject);
      const near = [own.x[1] + width(own) / 1000, own.y[0]];
      const view = fitView(subject, [...scatter(30, 10 ** random.between(-2, 3)), near], 0);
      expect(Math.min(width(own) / width(view), height(own) / height(view))).toBeGreaterThan(0.599);
      expect([...subject, near].every((at) => contains(widen(view, 1e-9), at))).toBe(true);
    }
  });

  test("but shows all the others around a subject that is one point", () => {
    expect(fitView([[1, 1]], [[5, 9]], 0)).toEqual({ x: [1, 5], y: [1, 9] });
  });

  test.each([
    [1000, true],
    [2, false],
  ])("when the walk to a unit square starts %d away", (distance, isCloser) => {
    const { plane } = new Session({ name: "SOLVE", args: ["min x^2 + y^2; 0 <= x <= 1; 0 <= y <= 1"] }).describe();
    const whole = viewOfPlane(plane, [
      [distance, distance],
      [1, 1],
    ]);
    const close = closeViewOfPlane(plane, [1, 1], whole);
    expect(close !== null).toBe(isCloser);
    expect(width(close ?? whole)).toBeLessThan(3);
  });
});

test.each([1, 124, 100_000])("the portfolio's close-up at cycle %d is a staircase of visible steps", (cycle) => {
  const session = new Session({ name: "SOLVE", args: portfolio() });
  session.begin({});
  const { tick, readings } = session.seek(endOfCycle(cycle, 5), Infinity);
  const { dual } = session.scenes({ tick, lambda: readings.lambda, pair: null, optimalLambda: null });
  expect(dual).toMatchObject({ pair: [0, 1], othersMove: false });

  const stairs = dual.closeUp.path.slice(-11).map(({ at }) => at);
  const view = frame(stairs);
  stairs.slice(1).forEach(([x, y], k) => {
    const move = [(x - stairs[k][0]) / width(view), (y - stairs[k][1]) / height(view)];
    expect(move[k % 2]).toBeGreaterThan(0.1);
    expect(move[1 - (k % 2)]).toBe(0);
  });
});

test("a frontier without a top is drawn past the formula's own portfolio", () => {
  const args = [column([0.09, 0.07, 0.1]), Q, [["return"]], [[0.5]], [["none"]]];
  const { frontier, own } = portfolioScene({ name: "PORTFOLIO", args });
  expect(own.expectedReturn).toBeCloseTo(0.5, 9);
  expect(frontier.at(-1).expectedReturn).toBeGreaterThan(0.5);
});

describe("every point of a frontier has a formula that gives its weights", () => {
  const means = column([0.09, 0.07, 0.1]);
  const thirds = column([0.3, 0.3, 0.4]);
  test.each([
    ["FRONTIER", [means, Q, [[5]], null, [[0.8]], null, [["budget=2"]]]],
    ["PORTFOLIO", [means, Q, [["sharpe"]], [[0.02]], [["none"]]]],
    ["PORTFOLIO", [means, Q, [["parity"]], thirds]],
    ["PORTFOLIO", [means, Q, [["diversification"]], null, [["none"]], null, null, null, null, [["gross=1.6"]]]],
    ["WEIGHTS", [means, Q, null, null, null, null, null, thirds, thirds, [["turnover=0.5; cost=0.001"]]]],
  ])("%s", (name, args) => {
    const problem = { name, args, sources: args.map((arg, k) => ({ text: arg ? `arg${k}` : "", range: null })) };
    const { frontier } = portfolioScene(problem);
    expect(frontier.length).toBeGreaterThan(10);
    for (const { expectedReturn, weights } of frontier) {
      const found = evaluate("WEIGHTS", pointCall(problem, expectedReturn).args).flat();
      expect(found).toEqual(weights.map((weight) => expect.closeTo(weight, 6)));
    }
  });

  test("and FRONTIER's arguments move to their places in PORTFOLIO", () => {
    const sources = ["m", "S", "9", "lo", "hi", "rows", "opts"].map((text) => ({ text, range: null }));
    expect(pointCall({ name: "FRONTIER", args: [], sources }, 0.1 + 0.2).formula).toBe(
      '=HDQP.PORTFOLIO(m, S, "return", 0.3, lo, hi, rows, , , opts)',
    );
  });
});

test.each([
  ["parity", 0, null],
  ["diversification", "none", "gross=1.2"],
])("the goal %s is drawn on or inside a frontier that keeps its options, and has a walk", (goal, lower, options) => {
  const args = [column([0.09, 0.07, 0.1]), Q, goal, null, lower, null, null, null, null, options];
  const { own, frontier } = portfolioScene({ name: "PORTFOLIO", args });
  expect(own.weights).toEqual(evaluate("WEIGHTS", args).flat());
  const gross = frontier.map(({ weights }) => weights.reduce((sum, weight) => sum + Math.abs(weight), 0));
  expect(Math.max(...gross)).toBeCloseTo(options ? 1.2 : 1, 9);
  const noBetter = frontier.filter(({ expectedReturn }) => expectedReturn <= own.expectedReturn);
  expect(noBetter.every(({ volatility }) => volatility <= own.volatility + 1e-9)).toBe(true);
  const { origin } = new Session({ name: "PORTFOLIO", args }).describe().outline;
  expect(origin.startsWith("Risk parity is not a quadratic program")).toBe(goal === "parity");
});

test.each([
  ["cvar", 0, "level=90%", 1],
  ["semivariance", "none", "threshold=0.001; gross=1.4", 2],
  ["cvar", "none", null, 1],
])(
  "DOWNSIDE's frontier for %s passes through its portfolio, and each point has its formula",
  (measure, lower, options, power) => {
    const random = seededRandom(3);
    const returns = Array.from({ length: 80 }, () => [1, 2, 3, 4].map((k) => 0.004 * k + 0.01 * k * random.normal()));
    const args = [returns, [[measure]], [[0.012]], [[lower]], null, null, options && [[options]]];
    const problem = {
      name: "DOWNSIDE",
      args,
      sources: args.map((arg, k) => ({ text: arg ? `arg${k}` : "", range: null })),
    };
    const { own, frontier, assets } = downsideScene(problem);
    expect(own.downside ** power).toBeCloseTo(evaluate("DOWNSIDE", args)[2][1], 12);
    expect(frontier).toHaveLength(21);
    const above = frontier.findIndex(({ expectedReturn }) => expectedReturn > own.expectedReturn);
    expect(own.downside).toBeGreaterThanOrEqual(frontier[above - 1].downside);
    expect(own.downside).toBeLessThan(frontier[above].downside);

    for (const k of [0, 9, 20]) {
      const call = pointCall(problem, k === 0 ? null : frontier[k].expectedReturn);
      expect(call.formula).toMatch(/^=HDQP\.DOWNSIDE\(arg0, arg1, [\d.]*, arg3/);
      expect(evaluate(call.name, call.args)[2][1]).toBeCloseTo(frontier[k].downside ** power, 10);
    }
    const alone = evaluate("DOWNSIDE", [returns, measure, null, [[0, 0, 1, 0]], null, null, options]);
    expect(assets[2].downside ** power).toBeCloseTo(alone[2][1], 12);
    expect(() => new Session(problem)).toThrow("no one quadratic program to walk");
  },
);
