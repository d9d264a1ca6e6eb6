import { exampleFiles } from "../../src/playground/example-files";
import { EXAMPLES } from "../../src/examples";
import { snapshotPlan } from "../../src/snapshot";
import { readXlsx } from "../../src/files/xlsx/read";
import { writeBook, writeXlsx } from "../../src/files/xlsx/write";
import { removeScratchFolders } from "../support/scratch-folder";
import { recalculate, testWithLibreOffice } from "./libre-office";
import { CALLS } from "./problems";
import { cellAt, edited, uncalculated } from "./sheets";

afterAll(removeScratchFolders);

/** The file with one number changed and its stored results left as they were: only a recalculation can tell. */
async function withOneChange(bytes: Uint8Array, findRow: (labels: unknown[]) => number) {
  const { book } = await readXlsx(bytes);
  const { cells } = book.sheets[0];
  const cell = cells[findRow(Array.from(cells, (row) => row?.[0]?.value))][1];
  cell.value = Number(cell.value) + 0.001;
  return writeBook(book);
}

const firstOf = (labels, ...wanted) => labels.findIndex((label) => wanted.includes(label));
const weightRow = (labels) => firstOf(labels, "SOLUTION") + 2;
const inputRow = (labels) => firstOf(labels, "Hessian Matrix of Objective", "Covariance", "Observations") + 2;

testWithLibreOffice("each example snapshot verifies, and flips with one weight or one input changed", async () => {
  const files = await exampleFiles();
  const workbooks = [];
  for (const { id } of EXAMPLES) {
    const bytes = files[`${id}-snapshot.xlsx`];
    workbooks.push(bytes, await withOneChange(bytes, weightRow), await withOneChange(bytes, inputRow));
  }
  const flipped = { verdict: expect.stringMatching(/^Not verified: /), errors: [] };
  expect(recalculate(workbooks)).toMatchObject(
    EXAMPLES.flatMap(() => [{ verdict: "Verified optimal", errors: [] }, flipped, flipped]),
  );
});

testWithLibreOffice("every goal verifies there", () => {
  const plans = Object.values(CALLS).map((call) => uncalculated(snapshotPlan(...call)));
  const results = recalculate(plans.map((plan) => writeXlsx([plan])));
  expect(Object.keys(CALLS).map((name, index) => [name, results[index].verdict, results[index].errors])).toEqual(
    Object.keys(CALLS).map((name) => [name, "Verified optimal", []]),
  );
});

testWithLibreOffice("a blank, a text or a harmless edit flips it there", () => {
  const plan = snapshotPlan(...CALLS.card);
  const edits = [
    edited(plan, cellAt(plan, "C(i)"), ""),
    edited(plan, cellAt(plan, "Primal Variables: x"), "5000"),
    edited(plan, cellAt(plan, "lower"), -1),
    edited(plan, cellAt(plan, "row 1", 4), ">="),
  ];
  expect(recalculate(edits.map((each) => writeXlsx([each]))).map(({ verdict }) => verdict)).toEqual([
    "Not verified: a number is now empty, text or an error (Linear Cost Coefficients)",
    "Not verified: a number is now empty, text or an error (Primal Variables: x)",
    "Not verified: edited since the snapshot was taken (Bounds)",
    "Not verified: stationarity fails (x2); edited: Constraint Coefficients",
  ]);
});
