// Snapshots of parity, diversification and a cap on gross exposure.
import { evaluate } from "../../src/cells";
import { writeXlsx } from "../../src/files/xlsx/write";
import { VERDICT, snapshotPlan } from "../../src/snapshot";
import { calculate } from "../../src/snapshot/calculate";
import { makeLive } from "../../src/snapshot/make-live";
import { readSnapshot } from "../../src/snapshot/read";
import { labelled } from "../cells/examples";
import { closeTo } from "../portfolio/sheets";
import { removeScratchFolders } from "../support/scratch-folder";
import { openUniver } from "../support/workbooks";
import { recalculate, testWithLibreOffice } from "./libre-office";
import { cellAt, edited, shownValues, uncalculated } from "./sheets";

afterAll(removeScratchFolders);

const _ = null;
const means = [[0.05, 0.01, 0.12, 0.06]];
const cov = labelled(
  ["Oak", "Ash", "Elm", "Fir"],
  [
    [0.0225, 0.003, 0.015, 0.0025],
    [0.003, 0.04, 0.035, 0.004],
    [0.015, 0.035, 0.0625, 0.006],
    [0.0025, 0.004, 0.006, 0.09],
  ],
);
const holdings = [[0.5, 0.2, 0.4, -0.1]];
const CALLS = {
  parity: [_, cov, "parity", _, _, 0.6],
  shares: [means, cov, "parity", [[3, 0, 2, 1]], _, _, _, holdings, _, "turnover=1; minweight=0.1; maxassets=3"],
  diversification: [means, cov, "diversification", _, _, 0.4, _, holdings, _, "turnover=0.7; cost=1%"],
  gross: [means, cov, "utility", 1, "none", _, _, _, _, "gross=1.6"],
  trading: [means, cov, "sharpe", 0.02, -1, _, _, holdings, _, "gross=1.6; turnover=1.2; cost=0.1%"],
};
const plans = {};
const planOf = (name) => (plans[name] ??= snapshotPlan("PORTFOLIO", CALLS[name]));

/** The snapshot, and a row's label, a column and the value typed there; then the verdict after "Not verified: ". */
const EDITS = [
  ["parity", "Oak", 1, 0.0226, "stationarity fails (Oak); edited: Covariance"],
  ["parity", "upper", 1, 0.3, "a constraint is violated (upper bound of Oak)"],
  ["shares", "shares of risk", 2, 0.001, "stationarity fails (Ash); edited: Assets"],
  ["shares", "maxassets", 1, 2, "a limit on holdings is broken (the number of holdings)"],
  ["diversification", "Fir", 4, 0.091, "stationarity fails"],
  ["diversification", "turnover", 1, 0.6, "a constraint is violated (the turnover cap)"],
  ["gross", "gross", 1, 1.5, "a constraint is violated (the gross exposure cap)"],
  ["gross", "gross", 1, 1.7, "a constraint with a multiplier does not bind (the gross exposure cap)"],
  ["gross", "means", 1, 0.2, "stationarity fails (Oak)"],
  ["trading", "means", 2, 0.02, "stationarity fails"],
] as const;

const sheets = () => [
  ...Object.keys(CALLS).map(planOf),
  ...EDITS.map(([name, label, column, value]) => edited(planOf(name), cellAt(planOf(name), label, column), value)),
];
const VERDICTS = [
  ...Object.keys(CALLS).map(() => "Verified optimal"),
  ...EDITS.map((edit) => expect.stringContaining(`Not verified: ${edit[4]}`)),
];

test("each verifies, and an edit breaks its own conditions", () => {
  expect(sheets().map((plan) => calculate(uncalculated(plan))(VERDICT))).toEqual(VERDICTS);
});

testWithLibreOffice("LibreOffice agrees", () => {
  const results = recalculate(sheets().map((plan) => writeXlsx([uncalculated(plan)])));
  expect(results).toMatchObject(VERDICTS.map((verdict) => ({ verdict, errors: [] })));
});

test("each has format version 2, which released readers refuse, and is not read without its cap", () => {
  for (const name of Object.keys(CALLS)) {
    expect(shownValues(planOf(name)).find(([label]) => label === "Format version")[1]).toBe(2);
  }
  const withoutCap = shownValues(planOf("gross")).toSpliced(cellAt(planOf("gross"), "gross").row, 1);
  expect(() => readSnapshot(withoutCap)).toThrow(/cannot be made live/);
});

test("made live, each gives its weights again", async () => {
  const { workbook, calculated, close } = await openUniver();
  for (const [name, args] of Object.entries(CALLS)) {
    const sheet = await workbook.addSheet(uncalculated(planOf(name)));
    const cell = await makeLive(workbook, sheet);
    await calculated();
    const weights = await workbook.readValues({ ...cell, row: cell.row + 6, column: cell.column + 1, rows: 4 });
    expect(weights).toEqual(closeTo(evaluate("WEIGHTS", args), 9));
    expect(await workbook.readValues({ sheet, ...VERDICT, rows: 1, columns: 1 })).toEqual([["Verified optimal"]]);
  }
  await close();
}, 60_000);
