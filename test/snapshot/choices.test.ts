import { snapshotPlan } from "../../src/snapshot";
import { calculate } from "../../src/snapshot/calculate";
import { readSnapshot } from "../../src/snapshot/read";
import { writeXlsx } from "../../src/files/xlsx/write";
import { removeScratchFolders } from "../support/scratch-folder";
import { recalculate, testWithLibreOffice } from "./libre-office";
import { CALLS, SEARCHES } from "./problems";
import { cellAt, edited, shownValues, uncalculated } from "./sheets";

afterAll(removeScratchFolders);

const NARROW = /^Verified feasible, (whole|within the holdings limits) and best for these choices\. .* on trust\.$/;
const planOf = (name) => snapshotPlan(...SEARCHES[name]);
const versionOf = (plan) => shownValues(plan)[cellAt(plan, "Format version").row][1];

test.each(Object.keys(SEARCHES))("%s says what it checks and what it trusts, in format version 2", (name) => {
  const plan = planOf(name);
  const lines = shownValues(plan).map(([first]) => first);
  expect(lines[1]).toMatch(NARROW);
  expect(lines[2]).toMatch(/^Proves: .* With (those whole numbers|the choice of assets and sides) fixed, /);
  expect(lines[3]).toMatch(/^Takes on trust: that no other choice of .* is better/);
  expect(versionOf(plan)).toBe(2);
});

test("a snapshot without a search stays in format version 1, which released readers open", () => {
  expect(versionOf(snapshotPlan(...CALLS.card))).toBe(1);
});

/** The snapshot, a row's label, the column, the new value, and the verdict after "Not verified: ". */
const EDITS = [
  ["whole algebra", "Primal Variables: x", 2, 4.5, "a value is not whole (y); edited: Primal Variables: x"],
  ["whole algebra", "Primal Variables: x", 2, 6, "a constraint is violated"],
  ["whole algebra", "Primal Variables: x", 2, 4, "edited since the snapshot was taken (Primal Variables: x)"],
  ["whole algebra", "whole", 1, "no", "stationarity fails (x); edited: Bounds"],
  ["a mixed problem", "Primal Variables: x", 2, 0.5, "a constraint with a multiplier does not bind"],
  ["a whole fit", "Coefficients", 1, 0.9, "a value is not whole (Value)"],
  ["a whole fit", "Coefficients", 2, 0.9, "stationarity fails"],
  ["two holdings", "maxassets", 1, 1, "a limit on holdings is broken (the number of holdings); edited: Settings"],
  ["variance with holdings limits", "Weights", 1, 0.1, "a limit on holdings is broken (the position in Nestlé)"],
] as const;

const editedPlans = () =>
  EDITS.map(([name, label, column, value]) => {
    const plan = planOf(name);
    return uncalculated(edited(plan, cellAt(plan, label, column), value));
  });
const flipped = EDITS.map((edit) => expect.stringContaining(`Not verified: ${edit[4]}`));

test("an edit flips the verdict, and names what is broken", () => {
  expect(editedPlans().map((plan) => calculate(plan)({ row: 1, column: 0 }))).toEqual(flipped);
});

testWithLibreOffice("each verifies there, and each edit flips it", () => {
  const plans = Object.keys(SEARCHES).map((name) => uncalculated(planOf(name)));
  expect(recalculate([...plans, ...editedPlans()].map((plan) => writeXlsx([plan])))).toMatchObject(
    [...plans.map(() => expect.stringMatching(NARROW)), ...flipped].map((verdict) => ({ verdict, errors: [] })),
  );
});

test("a snapshot that has lost its whole numbers is not read as a continuous one", () => {
  const rows = shownValues(planOf("whole algebra"));
  const row = rows.findIndex(([label]) => label === "whole");
  expect(() => readSnapshot(rows.toSpliced(row, 1))).toThrow(/whole numbers .* are missing/);
  expect(() => readSnapshot(rows.with(row, rows[row].with(1, "int")))).toThrow(/must say yes or no/);
});
