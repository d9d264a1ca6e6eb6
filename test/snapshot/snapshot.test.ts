// Snapshots as Univer, an independent spreadsheet engine, calculates them.
import { evaluate } from "../../src/cells";
import { type SheetPlan, planExtent } from "../../src/workbook/sheet-plan";
import { VERDICT, canSnapshot, snapshotPlan } from "../../src/snapshot";
import { A, Q, column, portfolio, relations } from "../cells/examples";
import { type OpenWorkbook, openUniver } from "../support/workbooks";
import { CALLS } from "./problems";
import { cellAt, numberCells, shownValues, uncalculated } from "./sheets";

let open: OpenWorkbook;
beforeEach(async () => {
  open = await openUniver();
});
afterEach(() => open.close());

async function show(plan: SheetPlan) {
  const { workbook, calculated } = open;
  const sheet = await workbook.addSheet(uncalculated(plan));
  const read = async (box) => (await calculated(), workbook.readValues({ sheet, ...box }));
  const verdict = async () => (await read({ ...VERDICT, rows: 1, columns: 1 }))[0][0];
  const write = ({ row, column }, value) => workbook.writeValues({ sheet, row, column }, [[value]]);
  return {
    verdict,
    values: () => read(planExtent(plan)),
    /** The verdict while a cell holds another value. */
    async verdictWith(cell, value) {
      await write(cell, value);
      const result = await verdict();
      await write(cell, shownValues(plan)[cell.row][cell.column]);
      return result;
    },
  };
}

test.each(Object.keys(CALLS))(
  "%s: the sheet verifies, and its stored values are what the formulas give",
  async (name) => {
    const plan = snapshotPlan(...CALLS[name]);
    const sheet = await show(plan);
    expect(await sheet.verdict()).toBe("Verified optimal");
    const near = (cell) =>
      typeof cell === "number" ? expect.closeTo(cell, 8 - Math.log10(1 + Math.abs(cell))) : cell || null;
    const found = (await sheet.values()).map((row) => row.map((cell) => (cell === "" ? null : cell)));
    expect(found).toEqual(shownValues(plan).map((row) => row.map(near)));
    expect(plan.formulas.filter(({ formula, kind }) => /HDQP|1\+1|<b>/.test(formula) || kind === "spill")).toEqual([]);
  },
);

test.each(["card", "sharpe with trading", "a fit with an intercept"])(
  "%s: any number edited, blanked or made text flips the verdict",
  async (name) => {
    const plan = snapshotPlan(...CALLS[name]);
    const sheet = await show(plan);
    for (const [index, cell] of numberCells(plan).entries()) {
      const changes = [cell.value + 1e-7 * (1 + Math.abs(cell.value)), index % 2 ? "" : String(cell.value)];
      for (const value of changes) {
        expect({ cell, value, verdict: await sheet.verdictWith(cell, value) }).toMatchObject({
          cell,
          value,
          verdict: expect.stringMatching(/^Not verified: /),
        });
      }
    }
    expect(await sheet.verdict()).toBe("Verified optimal");
  },
  300_000,
);

test("the verdict says what fails, and where", async () => {
  const plan = snapshotPlan(...CALLS.card);
  const sheet = await show(plan);
  const cases = [
    ["Primal Variables: x", 1, 5001, "a constraint is violated (row 1); edited: Primal Variables: x"],
    ["row 2", 5, 700, "a constraint with a multiplier does not bind (row 2); edited: Constraint Coefficients"],
    ["Dual Variables: Lambda", 5, -1, "a multiplier is negative (lower bound of x3); edited: Dual Variables: Lambda"],
    ["C(i)", 2, 100, "stationarity fails (x2); edited: Linear Cost Coefficients"],
    ["x1", 2, 0, "the matrix is not symmetric; edited: Hessian Matrix of Objective"],
    ["sense", 1, "max", "stationarity fails (x3); edited: Settings"],
    ["upper", 1, 9000, "edited since the snapshot was taken (Bounds)"],
    ["upper", 1, "", "edited since the snapshot was taken (Bounds)"],
    ["x1", 0, "y1", "edited since the snapshot was taken (Hessian Matrix of Objective)"],
  ] as const;
  for (const [label, across, value, failure] of cases) {
    expect(await sheet.verdictWith(cellAt(plan, label, across), value)).toBe(`Not verified: ${failure}`);
  }
});

test.each([
  ["return", "target", 0.06],
  ["risk", "target", 0.16],
  ["sharpe", "target", 0.03],
  ["utility", "target", 4],
  ["variance", "budget", 0.9],
  ["utility with trading", "turnover", 0.6],
  ["utility with trading", "cost", 0.01, 3],
  ["information ratio", "benchmark", 0.3],
])("%s: another %s breaks the KKT conditions themselves", async (name, label, value, across = 1) => {
  const plan = snapshotPlan(...CALLS[name]);
  expect(await (await show(plan)).verdictWith(cellAt(plan, label, across), value)).toMatch(
    /^Not verified: .*; edited: /,
  );
});

test("it shows the figures of the live formula", () => {
  for (const name of ["sharpe with trading", "information ratio"]) {
    const [live, shown] = [evaluate(...CALLS[name]) as unknown[][], shownValues(snapshotPlan(...CALLS[name]))];
    for (const [label, value] of live.slice(1, 4))
      expect(shown.find((row) => row[0] === label)[1]).toBeCloseTo(Number(value), 12);
  }
  const card = shownValues(snapshotPlan(...CALLS.card));
  const start = card.findIndex(([label]) => label === "Primal Variables: x");
  const solved = (evaluate(...CALLS.card) as unknown[][]).slice(1, 5);
  expect(card.slice(start, start + 4).map((row) => row.slice(0, 6))).toEqual(
    solved.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 3) : cell || null))),
  );
});

test("it says what it takes on trust", () => {
  const trusts = (name) =>
    shownValues(snapshotPlan(...CALLS[name])).flatMap(([text]) => (/^Takes on trust/.test(String(text)) ? [text] : []));
  expect(trusts("card")).toEqual([expect.stringContaining("Q is convex")]);
  expect(trusts("risk at the least there is")).toEqual([
    expect.stringContaining("convex"),
    expect.stringContaining("returns more"),
  ]);
});

test("only an optimum that fits has a snapshot", () => {
  expect(() => snapshotPlan("SOLVE", [Q, 0, A, column([10000, 2000]), relations, 0])).toThrow(
    /Only an optimum.*infeasible/,
  );
  expect(() => snapshotPlan("SOLVE", portfolio("method=hildreth"))).toThrow(/Only an optimum.*not converged/);
  expect(() => snapshotPlan("SOLVE", portfolio("method=hildreth; tolerance=0.5"))).toThrow(
    /would not pass its own check/,
  );
  expect(() => snapshotPlan("PORTFOLIO", CALLS.return[1].with(3, 9))).toThrow(/Only an optimum.*infeasible/);
  expect(() => snapshotPlan("SOLVE", ["abc"])).toThrow(expect.objectContaining({ code: "#VALUE!" }));
  const identity = Array.from({ length: 710 }, (_row, i) => Array.from({ length: 710 }, (_cell, j) => Number(i === j)));
  expect(() => snapshotPlan("SOLVE", [identity])).toThrow(/limit is 1,000,000/);
  expect([canSnapshot("FRONTIER"), canSnapshot("COV"), canSnapshot("WEIGHTS")]).toEqual([false, false, true]);
});
