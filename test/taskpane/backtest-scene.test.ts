import { evaluate } from "../../src/cells";
import { backtestScene } from "../../src/taskpane/walk/backtest-scene";
import { Session } from "../../src/taskpane/walk/session";
import { seededRandom } from "../support/random";

const NAMES = ["Alder", "Birch", "Cedar"];
const FIRST_DAY = 44_000;

function argsFor(rows: number, options: string | null = null, hasDates = true) {
  const random = seededRandom(8);
  const table = Array.from({ length: rows }, (_, t) => [
    FIRST_DAY + t,
    ...[1, 2, 3].map((k) => 0.01 * k * random.normal()),
  ]);
  // No asset reaches this return in some of the windows.
  const returns = [["Date", ...NAMES], ...table].map((row) => (hasDates ? row : row.slice(1)));
  return [returns, 20, 5, "return", 0.002, null, null, null, options];
}

test("a short backtest is drawn row for row, with its failed refits, whatever its result", () => {
  const rows = evaluate("BACKTEST", argsFor(200)).slice(1);
  const scene = backtestScene({ name: "BACKTEST", args: argsFor(200, "result=summary") });
  expect(scene.own.wealth).toEqual([[FIRST_DAY + 19, 1], ...rows.map(([date, , wealth]) => [date, wealth])]);
  for (const { name, weights } of scene.bands) expect(weights).toEqual(rows.map((row) => row[5 + NAMES.indexOf(name)]));

  const failed = rows.filter((row) => row[4].startsWith("infeasible"));
  expect(failed.length).toBeGreaterThan(2);
  // A refit is made at the start of its row's period.
  expect(scene.failures.map(([time]) => time + 1)).toEqual(failed.map(([date]) => date));
  const summary = Object.fromEntries(
    evaluate("BACKTEST", argsFor(200, "result=summary")).map(([name, ...rest]) => [name, rest]),
  );
  expect([scene.own, scene.equal].map(({ wealth }) => wealth.at(-1)[1])).toEqual(summary["Final wealth"]);
  expect([scene.refits, scene.failedRefits]).toEqual([summary.Refits[0], failed.length]);
  expect(() => new Session({ name: "BACKTEST", args: argsFor(200) })).toThrow("no one quadratic program to walk");
});

test("a long one, without dates, is thinned but keeps its ends, peaks and troughs", () => {
  const args = argsFor(2500, null, false);
  const wealth = evaluate("BACKTEST", args)
    .slice(1)
    .map((row) => row[2]);
  const { own, edges, bands, hasDates } = backtestScene({ name: "BACKTEST", args });
  const drawn = own.wealth.map(([, value]) => value);
  expect(drawn.length).toBeLessThan(803);
  expect([Math.min(...drawn), Math.max(...drawn), drawn.at(-1)]).toEqual([
    Math.min(1, ...wealth),
    Math.max(1, ...wealth),
    wealth.at(-1),
  ]);
  expect([hasDates, edges[0], edges.at(-1)]).toEqual([false, 20, 2500]);
  expect(bands.map(({ weights }) => weights.length)).toEqual(NAMES.map(() => edges.length - 1));
  expect(bands.reduce((sum, { weights }) => sum + weights.at(-1), 0)).toBeCloseTo(1, 9);
});
