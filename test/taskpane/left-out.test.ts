import { readFileSync } from "node:fs";
import path from "node:path";
import { evaluate } from "../../src/cells";
import { EXAMPLES, templatePlan } from "../../src/examples";
import { bookFromPlans } from "../../src/files/xlsx/from-plans";
import { readXlsx } from "../../src/files/xlsx/read";
import { loadFormula } from "../../src/formula";
import { problemFormulasOn } from "../../src/formula/find-formulas";
import { findLeftOut } from "../../src/taskpane/problem/left-out";
import { openBook, openPlan, planOf } from "../support/headless-sheet";

async function leftOut(workbook, sheet = "Sheet1") {
  const [placed] = await problemFormulasOn(workbook, sheet);
  const problem = await loadFormula(workbook, placed, { run: async (name, args) => evaluate(name, args) });
  return (await findLeftOut(workbook, problem))?.message;
}

test("on a card of the first release, a constraint inserted after the last is pointed out", async () => {
  const { book } = await readXlsx(readFileSync(path.join(__dirname, "../fixtures/format-1.xlsx")));
  const { workbook, sheet, area, calculated } = await openBook({ ...book, sheets: book.sheets.slice(0, 1) });
  expect(await leftOut(workbook, "Portfolio card")).toBeUndefined();
  sheet().insertRowBefore(15);
  await workbook.writeValues(area("A16"), [["Cap", 1, 0, 0, "<=", 4000]]);
  await calculated();
  expect(await leftOut(workbook, "Portfolio card")).toBe(
    "'Portfolio card'!A16:F16 looks like a constraint, but is left out: A is A14:F15. Move it there, or extend that range.",
  );
});

const ROW = [1, 1, "<=", 4];
const Q = {
  A1: [
    [2, 0],
    [0, 2],
  ],
};

test.each([
  ["above a block", { ...Q, A5: [ROW, ROW], H1: "=HDQP.ARGMIN(A1:B2,,A6:D6)" }, "A5:D5"],
  ["past the bounds", { ...Q, A5: [ROW, [0, 0], [], ROW], H1: "=HDQP.ARGMIN(A1:B2,,A5:D5,,,A6:B6)" }, "A8:D8"],
  ["where there is no A", { ...Q, A5: [ROW, [0, 0]], H1: "=HDQP.ARGMIN(A1:B2,,,,,A6:B6)" }, "A5:D5"],
  ["under a title of its own", { ...Q, A5: [ROW, ["Other"], ROW], H1: "=HDQP.ARGMIN(A1:B2,,A5:D5)" }, null],
  ["below A and b", { ...Q, A5: [ROW, ROW], H1: "=HDQP.ARGMIN(A1:B2,,A5:B5,D5)" }, "A6:B6"],
  ["below A alone", { ...Q, A5: [ROW, [3, 3]], H1: "=HDQP.ARGMIN(A1:B2,,A5:B5,D5)" }, null],
  ["below algebra", { A1: [["min x^2"], ["x >= 1"], ["int x"]], H1: "=HDQP.ARGMIN(A1:A2)" }, "A3"],
  ["below a portfolio's limits", { ...Q, A5: [ROW, ROW], H1: "=HDQP.WEIGHTS(,A1:B2,,,,,A5:D5)" }, "A6:D6"],
  ["below Q", { ...Q, A3: [[0, 0, 2]], H1: "=HDQP.ARGMIN(A1:B2)" }, "A3:C3"],
  [
    "of observations",
    {
      A1: [
        [1, 2],
        [2, 3],
        [3, 5],
      ],
      H1: "=HDQP.LSQ(A1:A2,B1:B2)",
    },
    "A3",
  ],
  [
    "of totals",
    {
      A1: [
        [1, 2],
        [2, 3],
      ],
      A3: "=SUM(A1:A2)",
      H1: "=HDQP.LSQ(A1:A2,B1:B2)",
    },
    null,
  ],
])("a row %s is pointed out only if it belongs there", async (_, cells, address) => {
  const { workbook } = await openPlan(planOf(cells));
  expect((await leftOut(workbook))?.split(" ")[0]).toBe(address ? `Sheet1!${address}` : undefined);
});

test("nothing is left out of a card, the algebra or a template", async () => {
  const examples = EXAMPLES.filter(({ id }) => ["example-2", "algebra"].includes(id));
  const { workbook } = await openBook(bookFromPlans([...examples.map(({ plan }) => plan()), templatePlan(3, 2)]));
  for (const sheet of await workbook.sheetNames())
    expect([sheet, await leftOut(workbook, sheet)]).toEqual([sheet, undefined]);
});
