import { reportText } from "../../src/addin/check/findings";
import { checkExcel } from "../../src/addin/check/run-check";
import { CellError } from "../../src/cells/grid";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { runFunction } from "../../src/functions/runner";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { EVENTS } from "../support/excel-host/state";
import { at, eventually, openExcel } from "../support/workbooks";

// Node has no web workers. The browser test runs the real probe.
let mockEngine;
jest.mock("../../src/functions/probe", () => ({
  ...jest.requireActual("../../src/functions/probe"),
  probeEngine: async () => mockEngine,
}));

let book: Awaited<ReturnType<typeof openExcel>>;
const SHEETS = ["Secret plan", "HDQP check", "Last"];
const SELECTION = { ...at("B2:C3"), sheet: SHEETS[0] };

async function open(excelApi?) {
  mockEngine = { worker: true, simd: true };
  const plans = SHEETS.map((name) => new SheetBuilder(name));
  for (const plan of plans) plan.row("A1", ["Secret", 4711]);
  book = await openExcel(excelApi, bookFromPlans(plans.map(({ plan }) => plan)));
  await book.user.select(SELECTION);
  return book.host;
}

/** Runs the check, with a short time limit for the trials in `stalls`. Returns what did not pass. */
async function check({ stalls = [], onTrial = undefined } = {}) {
  const limits = { seconds: 50, sizes: [300, 600] };
  const control = new AbortController();
  const onStage = ({ label }) => {
    limits.seconds = stalls.includes(label) ? 0.5 : 50;
    onTrial?.(label, () => control.abort());
  };
  const report = await checkExcel(book.workbook, { signal: control.signal, onStage, limits });
  const text = reportText(report);
  expect(text).not.toMatch(/Secret|4711|Last|\(2\)/);
  const others = report.findings.filter(({ verdict }) => verdict !== "passed");
  return { text, verdicts: Object.fromEntries(others.map(({ title, verdict }) => [title, verdict])) };
}

afterEach(async () => {
  await eventually(async () => expect(await book.user.sheetNames()).toEqual(SHEETS));
  expect(await book.user.selection()).toEqual(SELECTION);
  expect(await book.user.names()).toEqual([]);
  for (const sheet of SHEETS)
    expect(await book.user.readSheet(sheet)).toEqual([[{ value: "Secret" }, { value: 4711 }]]);
  await book.close();
});

test("the test host passes, though it is German and passes empty cells as 0", async () => {
  await open();
  const { text, verdicts } = await check();
  expect(verdicts).toEqual({});
  expect(text).toMatch(/ExcelApi 1\.12, de-DE\nAll 23 checks passed/);
  expect(text).toContain("Empty cells: This Excel passes them as 0, and HDQP tells them apart.");
});

test("each planted fault is reported under its own trial", async () => {
  const host = await open();
  const { calls } = host.state;
  const { addIn } = calls;
  const plain = ({ name, args }) => runFunction(name, args);
  const setProperty = (batch, name, change) =>
    batch.Actions.filter(({ Name }) => Name === name).forEach(
      ({ ArgumentInfo: { Arguments: args } }) => (args[0] = change(args[0])),
    );
  const faults = {
    "Calculating in the background": () => (mockEngine.worker = false),
    "Fast arithmetic": () => (mockEngine.simd = false),
    "Every function is known": () => (calls.oldMetadata = { lacks: ["SHARES"] }),
    "Results spill": () => (calls.addIn = async (call) => (await plain(call))[0][0]),
    "Results follow their inputs": () => (calls.addIn = async () => 3),
    "Skipped arguments": () =>
      (calls.addIn = ({ name, args }) => plain({ name, args: args.with(5, args[5] ?? [[0]]) })),
    "Empty cells": () => (calls.addIn = plain),
    "Errors and their causes": () => (calls.addIn = (call) => plain(call).catch(() => 0)),
    "Errors among the inputs": () => (calls.addIn = () => Promise.reject(new CellError("#N/A", "Secret"))),
    "Text stays text": () =>
      (host.beforeAnswer = (batch) => setProperty(batch, "Values", (grid) => [grid[0].with(0, "007")])),
    "The pane follows the sheet": () => host.state.registeredEvents.delete(EVENTS.DataChanged),
    "Arguments that Excel works out": () => host.refuse("Visibility", 1),
    "Hidden names": () => (host.beforeAnswer = (batch) => setProperty(batch, "Visible", () => true)),
    "Names in Excel's language": () => host.refuse("FormulasLocal"),
    Charts: () => host.refuse("Charts", 1),
    "A formatted snapshot": () => host.refuse("Bold", 1),
    "The pane's reads and writes": () => host.refuse("Values", 1),
    "The largest range for a formula": () => (calls.limit.arguments = 9000),
    "The largest result of a formula": () => (calls.limit.result = 100),
  };
  book.workbook.onCellsChanged(() => {});
  host.state.showsBusy = true;
  const { text, verdicts } = await check({
    stalls: ["Results follow their inputs", "The pane follows the sheet", "The largest result of a formula"],
    onTrial(title) {
      Object.assign(calls, { addIn, oldMetadata: undefined });
      host.beforeAnswer = undefined;
      faults[title]?.();
    },
  });
  expect(verdicts).toEqual({
    ...Object.fromEntries(Object.keys(faults).map((title) => [title, "failed"])),
    "Fast arithmetic": "limited",
    "Every function is known": "limited",
    "The largest range for a formula": "limited",
  });
  expect(text).toContain("lacks 1 function: SHARES");
  expect(text).toContain("300 cells passed, and 600 did not");
  expect(text).toContain("Charts: Excel said GeneralException.");
});

test("in an old Excel with a protected workbook, what needs a sheet is not tried", async () => {
  (await open("1.11")).refuse("Add");
  const { text, verdicts } = await check();
  expect(verdicts).toMatchObject({ "Excel's version": "failed", "Adding a sheet": "failed", Charts: "not tried" });
  expect(text).toContain("lacks ExcelApi 1.12");
});

test("formulas that stay #BUSY! are given up on, and Cancel ends the check with what it has", async () => {
  const { state } = await open();
  state.showsBusy = true;
  state.calls.addIn = () => new Promise(() => {});
  const { text, verdicts } = await check({
    stalls: ["Formulas calculate"],
    onTrial: (title, cancel) => title === "The pane follows the sheet" && setTimeout(cancel),
  });
  expect(verdicts).toMatchObject({ "Formulas calculate": "failed", "Results spill": "not tried", Charts: "not tried" });
  expect(verdicts).not.toHaveProperty("Text stays text");
  expect(text).toMatch(/No answer in 0.5 seconds[^]*The check was cancelled: .*Charts/);
});

test.each([
  ["a cell edit", "limited", "A cell was being edited"],
  ["an Excel that stops answering", "failed", "Excel stopped answering"],
])("after %s the report comes, and the sheet goes when it can", async (trouble, cleanUp, reason) => {
  const host = await open();
  let resume = () => void (host.state.editingCell = false);
  const { text, verdicts } = await check({
    stalls: trouble === "a cell edit" ? [] : ["Formulas calculate", "Cleaning up"],
    onTrial(title) {
      if (title !== "Formulas calculate") return;
      if (trouble === "a cell edit") return void (host.state.editingCell = true);
      const silence = new Promise((resolve) => (resume = resolve));
      host.beforeAnswer = () => silence;
    },
  });
  expect(verdicts).toMatchObject({ "Formulas calculate": "not tried", "Cleaning up": cleanUp });
  expect(text).toContain(reason);
  resume();
});
