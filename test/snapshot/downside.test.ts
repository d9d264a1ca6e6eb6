import { evaluate } from "../../src/cells";
import { writeXlsx } from "../../src/files/xlsx/write";
import { VERDICT, snapshotPlan } from "../../src/snapshot";
import { calculate } from "../../src/snapshot/calculate";
import { randomPlan } from "../portfolio/scenario-plans";
import { removeScratchFolders } from "../support/scratch-folder";
import { recalculate, testWithLibreOffice } from "./libre-office";
import { CALLS } from "./problems";
import { cellAt, edited, numberCells, shownValues, uncalculated } from "./sheets";

afterAll(removeScratchFolders);

const RUNS = 16;
const verdictOf = (plan) => calculate(uncalculated(plan))(VERDICT);

function argumentsOf({ scenarios, measure, target, lower, upper, limits, level, threshold, budget, gross }) {
  const bounds = [lower, upper].map((side) => [side.map((bound) => (Number.isFinite(bound) ? bound : "none"))]);
  const rows = limits.map(({ name, coefficients, relation, value }) => [name, ...coefficients, relation, value]);
  const options = Object.entries({ level, threshold, budget, gross }).filter(([, value]) => value !== undefined);
  const table = [scenarios[0].map((_, i) => `Fund ${i + 1}`), ...scenarios];
  return [table, measure, target, ...bounds, rows.length > 0 ? rows : null, options];
}

test.each(["cvar", "semivariance"])(
  "every least %s has a snapshot that verifies, with the card's figures",
  (measure) => {
    let optima = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const { plan, unit, money } = randomPlan(seed, measure, [6, 20]);
      const args = argumentsOf(plan);
      const card = evaluate("DOWNSIDE", args);
      if (card[0][1] !== "optimal") continue;
      optima++;
      const rows = shownValues(snapshotPlan("DOWNSIDE", args));
      const [label, risk] = card[2];
      const miss =
        (Number(rows.find(([first]) => first === label)[1]) - risk) / (unit * money) ** (measure === "cvar" ? 1 : 2);
      expect([seed, rows[VERDICT.row][0], miss]).toEqual([seed, "Verified optimal", expect.closeTo(0, 12)]);
    }
    expect(optima).toBeGreaterThan(RUNS / 2);
  },
);

test("its format version is one that the first release refuses", () => {
  expect(shownValues(snapshotPlan(...CALLS.CVaR)).find(([label]) => label === "Format version")[1]).toBe(2);
});

test("an edited input, weight or multiplier flips the verdict", () => {
  const plan = snapshotPlan(...CALLS.CVaR);
  for (const cell of numberCells(plan).filter((_, index) => index % 5 === 0))
    expect([cell, verdictOf(edited(plan, cell, cell.value + 1e-7))]).toEqual([
      cell,
      expect.stringMatching(/^Not verified/),
    ]);
});

/** Edits that break the conditions themselves, and how the verdict starts. */
function tamperings() {
  const [cvar, semivariance] = [snapshotPlan(...CALLS.CVaR), snapshotPlan(...CALLS.semivariance)];
  const outcomes = shownValues(cvar).findIndex(([label]) => label === "Outcomes of the Portfolio");
  const chances = shownValues(cvar)
    .slice(outcomes + 2, outcomes + 10)
    .map((row) => Number(row[4]));
  const chanceAt = (index) => ({ row: outcomes + 2 + index, column: 4 });
  const [most, none] = [chances.indexOf(Math.max(...chances)), chances.indexOf(0)];
  const shifted = (amount) => edited(edited(cvar, chanceAt(most), chances[most] + amount), chanceAt(none), -amount);
  const violated = (name) => `Not verified: a constraint is violated (${name})`;
  return [
    [edited(cvar, chanceAt(none), 0.001), violated("probabilities sum to 1")],
    [shifted(0.001), violated("no probability is negative")],
    [shifted(-0.001), violated("CVaR is the mean loss by them")],
    [edited(cvar, cellAt(cvar, "level"), 0.1), "Not verified: a constraint is violated"],
    [edited(cvar, cellAt(cvar, "Value at risk"), 0.5), violated("CVaR is the mean loss by them")],
    [edited(cvar, cellAt(cvar, "target"), 0.009), violated("the target return")],
    [edited(semivariance, cellAt(semivariance, "threshold"), 0), "Not verified: stationarity fails"],
    [edited(semivariance, cellAt(semivariance, "gross"), 0.9), violated("the gross exposure cap")],
  ] as const;
}

testWithLibreOffice("each condition fails when it is tampered with, here and in LibreOffice", () => {
  const cases = tamperings();
  const expected = cases.map(([, start]) => expect.stringContaining(start));
  expect(cases.map(([plan]) => verdictOf(plan))).toEqual(expected);
  expect(recalculate(cases.map(([plan]) => writeXlsx([uncalculated(plan)]))).map(({ verdict }) => verdict)).toEqual(
    expected,
  );
});
