import { readProblem } from "../../src/cells";
import { solverModelPlan } from "../../src/examples/solver-model";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { snapshotPlan } from "../../src/snapshot";
import { asProblem } from "../../src/taskpane/model/as-problem";
import { ModelEngine } from "../../src/taskpane/model/engine";
import { ModelForm } from "../../src/taskpane/model/model-form";
import { ModelSolver } from "../../src/taskpane/model/model-solver";
import { storedNumber, storedText } from "../../src/taskpane/model/references";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { HOSTS, at, eventually, openExcel, openUniver } from "../support/workbooks";

const near = (values) => values.map((value) => expect.closeTo(value, 8));
const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

/** The example on Sheet1, whose optimum is 70 and 45, beside a sheet Data. */
async function openModel(open) {
  const data = new SheetBuilder("Data");
  data.value("A1", 320);
  const book = await open(bookFromPlans([{ ...solverModelPlan(), name: "Sheet1" }, data.plan]));
  /** What a test does just before one of the engine's jobs. */
  const hooks: Record<string, () => unknown> = {};
  const startEngine = (signal) => {
    const engine = new ModelEngine();
    const job =
      (name) =>
      async (...args) => {
        await hooks[name]?.();
        signal.throwIfAborted();
        return engine[name](...args);
      };
    return new Proxy({} as never, { get: (_, name) => job(name) });
  };
  const confirm = jest.fn(async () => true);
  const solver = new ModelSolver(book.workbook, startEngine, confirm);
  const form = new ModelForm(book.workbook, () => solver.notice(null));
  const stops = [solver.start(), form.start(), () => form.refresh(), book.close];
  closers.push(...stops);
  await form.refresh();
  const set = (address, ...values) => book.user.writeValues(at(address), [values]);
  const units = async (address = "B6:C6") => (await book.user.readValues(at(address)))[0];
  return { book, solver, form, hooks, confirm, set, units };
}

const closers = [];
afterEach(async () => {
  for (const close of closers.splice(0)) await close();
});

describe.each(HOSTS)("a model on %s", (_, open) => {
  test("is solved and confirmed, and its cells get back exactly what they held", async () => {
    const { book, solver, form, confirm, set, units } = await openModel(open);
    await form.setConstraint({ left: "Sheet1!$D$14", relation: "<=", right: "Data!$A$1" });
    await set("B6", "");
    await book.user.writeFormula(at("C6"), "=B6+1");
    await solver.solve("Sheet1");
    expect(solver.state.outcome).toMatchObject({ answer: { status: "optimal" }, before: [null, { formula: "=B6+1" }] });
    expect(confirm).toHaveBeenCalledTimes(1);
    expect([...(await units()), ...(await units("D10"))]).toEqual(near([70, 45, 14450]));

    await set("Data!A1", 300);
    await eventually(() => expect(solver.state.isOutdated).toBe(true));
    await solver.solve("Sheet1");
    expect(await units()).toEqual(near([70, 40]));
    expect(await solver.restore()).toBe(true);
    expect([await units(), (await book.user.formulaAt(at("C6"))).formula]).toEqual([[null, 1], "=B6+1"]);
  });

  test("is solved again when an input changes, and not for its own writes or an edit to a changing cell", async () => {
    const { solver, hooks, set, units } = await openModel(open);
    const solves = (hooks.open = jest.fn());
    await solver.solve("Sheet1", { isLive: true });
    await set("F14", 300);
    await eventually(async () => expect([await units(), solver.state.stage]).toEqual([near([70, 40]), null]));
    await set("B6", 1);
    await pause(800);
    expect([solves.mock.calls.length, await units()]).toEqual([2, near([1, 40])]);
  });
});

describe("the old contents come back", () => {
  test("if the sheet disagrees", async () => {
    const { book, solver, units } = await openModel((contents) => openExcel(undefined, contents));
    // A workbook that does not calculate when it is told to.
    await book.host.state.calculateManually();
    book.host.state.calculateManually = async () => {};
    await solver.solve("Sheet1");
    expect(solver.state.outcome.failure).toMatch(/does not confirm.*D10.*as they were/);
    expect([await units(), solver.state.trial]).toEqual([[0, 0], null]);
  });

  test("if the solve is cancelled once they are overwritten", async () => {
    const { solver, hooks, units } = await openModel(openUniver);
    let written;
    hooks.confirm = async () => {
      written = await units();
      solver.cancel();
    };
    await solver.solve("Sheet1", { isLive: true });
    expect([written, await units()]).toEqual([near([70, 45]), [0, 0]]);
    expect(solver.state).toMatchObject({ isLive: false, outcome: { failure: expect.stringMatching(/^Cancelled/) } });
  });

  test("on request, where Excel refused to take them back", async () => {
    const { book, solver, hooks, units } = await openModel((contents) => openExcel(undefined, contents));
    const { protectedSheets } = book.host.state;
    protectedSheets.add("Sheet1");
    await solver.solve("Sheet1");
    expect(solver.state.outcome.failure).toMatch(/unprotect it.*as they were/);

    protectedSheets.clear();
    hooks.confirm = () => (protectedSheets.add("Sheet1"), solver.cancel());
    await solver.solve("Sheet1");
    expect(solver.state.outcome.failure).toMatch(/could not be put back.*press Restore/);
    protectedSheets.clear();
    await solver.restore();
    expect(await units()).toEqual([0, 0]);
  });

  test("to where the cells have moved, and over an edit only if the user agrees", async () => {
    const { book, solver, confirm, set, units } = await openModel(openUniver);
    await solver.solve("Sheet1");
    await set("B6", 5);
    confirm.mockResolvedValueOnce(false);
    expect([await solver.restore(), await units()]).toEqual([false, near([5, 45])]);

    await set("B6", 3, 4);
    await solver.solve("Sheet1");
    const sheet = book.spreadsheet.book.getSheetByName("Sheet1");
    sheet.insertRowsBefore(0, 1);
    sheet.setName("Plan");
    await solver.restore();
    expect([await units("Plan!B6:C6"), await units("Plan!B7:C7")]).toEqual([
      ["Desks", "Tables"],
      [3, 4],
    ]);
  });
});

test("an input that is edited during a solve starts it again", async () => {
  const { solver, hooks, set, units } = await openModel(openUniver);
  hooks.solve = () => (delete hooks.solve, set("F14", 1000, ""));
  await solver.solve("Sheet1");
  expect(await units("D14")).toEqual([expect.closeTo(2 * (await units())[0] + 4 * (await units())[1], 8)]);
  expect((await units("D14"))[0]).toBeGreaterThan(321);
});

test("a formula in a changing cell stays unless the user agrees", async () => {
  const { book, solver, confirm } = await openModel(openUniver);
  await book.user.writeFormula(at("C6"), "=B6+1");
  confirm.mockResolvedValueOnce(false);
  await solver.solve("Sheet1");
  expect((await book.user.formulaAt(at("C6"))).formula).toBe("=B6+1");
});

test("the form saves Solver's names, leaves its options, and follows the active sheet", async () => {
  const { book, form } = await openModel(openUniver);
  await book.user.writeNames("Data", [
    { name: "solver_eng", formula: "=2" },
    { name: "solver_lhs7", formula: "=Data!$A$9" },
  ]);
  await book.user.select(at("Data!A1"));
  await eventually(() => expect(form.state.definition).toMatchObject({ sheet: "Data", constraints: [] }));
  await form.change({ goal: "value" });
  form.type("objective", "a1:a2");
  form.type("target", "5%");
  form.type("changing", "b1:b2; d1");
  expect([await form.commitAll(), form.state.drafts.objective.fault]).toEqual([
    false,
    expect.stringMatching(/one cell/),
  ]);
  form.type("objective", "=a1");
  expect(await form.commitAll()).toBe(true);
  await form.setConstraint({ left: "Data!$B$1", relation: "<=", right: "2" });
  await form.setConstraint({ left: "Data!$D$1", relation: "int", right: "" });
  await form.setConstraint(null, 0);

  const names = (await book.user.names()).filter(({ sheet, hidden }) => sheet === "Data" && hidden);
  expect(Object.fromEntries(names.map(({ name, formula }) => [name.replace("solver_", ""), formula]))).toEqual({
    ...{ opt: "=Data!$A$1", typ: "=3", val: "=0.05", adj: "=Data!$B$1:$B$2,Data!$D$1", neg: "=1" },
    ...{ num: "=1", lhs1: "=Data!$D$1", rel1: "=4", rhs1: '="integer"', eng: "=2", ver: "=3" },
  });
});

test.each([
  ["B2 +", "value", /^Enter a number/],
  ["0,5", "value", /^Enter a number/],
  ["12", "ranges", /^Enter cells/],
  ["B2,C2", "cell", /^Enter one cell/],
  ["Gone!B2", "cell", /no sheet named "Gone"/],
  ["[Other.xlsx]Plan!B2", "value", /another workbook/],
] as const)("%s is refused as a %s", (text, wanted, message) => {
  expect(() => storedText(text, wanted, "Plan", ["Plan"])).toThrow(message);
});

test("a target is a number or a percentage", () => {
  expect(["−3", "7%", "1e-3"].map(storedNumber)).toEqual([-3, 0.07, 0.001]);
  for (const text of ["", "1,5", "B2", "1.2.3"]) expect(() => storedNumber(text)).toThrow(/Enter a number/);
});

test("a programme reaches the other tabs as it is, whatever its labels, and its snapshot says where it is from", () => {
  const problem = {
    Q: [
      [2, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ],
    c: [-2, 1, 1],
    A: [
      [1, 1, 0],
      [0, 0, 0],
    ],
    b: [3, 0],
    relations: [">=" as const, "<=" as const],
    lower: [-Infinity, 0, 0],
    upper: [Infinity, Infinity, 0],
    names: { variables: ["2025", "Max", "wood"], rows: ["<=", "5%"] },
  };
  const { args, model } = asProblem({ problem, sense: "min", origin: "It leaves out a constant." }, "Plan", []);
  const names = { variables: ["[2025]", "[Max]", "wood"], rows: ["[<=]", "[5%]"] };
  const read = readProblem(args).problem;
  expect({ ...read, Q: read.Q.map((row) => [...row]) }).toMatchObject({ ...problem, names });
  const texts = snapshotPlan("SOLVE", args, { model }).blocks.flatMap(({ values }) => values.flat());
  expect(texts.join("\n")).toMatch(/on trust: that this problem is the model on Plan[^]*leaves out a constant/);
});
