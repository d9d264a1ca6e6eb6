import { evaluate } from "../../src/cells";
import { loadFormula, writtenOn } from "../../src/formula";
import { pointCall } from "../../src/taskpane/pictures/point-call";
import { portfolioScene } from "../../src/taskpane/walk/portfolio-scene";
import { openPlan, planOf } from "../support/headless-sheet";

const run = async (name, args) => evaluate(name, args);

// prettier-ignore
const CELLS = {
  A1: [[0.04, 0.08, 0.12]],
  A2: [[0.0025, 0.001, 0], [0.001, 0.0225, 0.015], [0, 0.015, 0.0625]],
  A6: [["Rate", 0.02], ["Goal", "Sharpe"]],
  A9: [["budget", 2], ["turnover"]],
  A12: [["budget=2"], ["seconds=9"]],
  A15: [["riskfree", 0.01]],
};

/** The arguments from `goal` on; then the budget, and the rate before and after B6 becomes 3%. */
const CASES: [string, number, number, number][] = [
  ['"sharpe", 0.02', 1, 0.02, 0.02],
  ['"sharpe", 2%, , , , , , "budget=2"', 2, 0.02, 0.02],
  ['"sharpe", B6', 1, 0.02, 0.03],
  ['"sharpe", B6/2, , , , , , A12', 2, 0.01, 0.015],
  ['"sharpe", B6, , , , , , C12', 1, 0.02, 0.03],
  ["A7:B7, A6:B6, , , , , , A9:B10", 2, 0.02, 0.03],
  ['"sharpe", B6, , , , , , A9:D10', 2, 0.02, 0.03],
  ['"sharpe", B6, , , , , , A12:A13', 2, 0.02, 0.03],
  ['"sharpe", B6, , , , , , {"budget",2}', 2, 0.02, 0.03],
  ['"sharpe", B6, , , , , , A15:B15', 1, 0.01, 0.01],
  ['"return", B6', 1, 0, 0],
];

test("a frontier point keeps its formula's risk-free rate and options, and follows their cells", async () => {
  const rowOf = (k) => 1 + 30 * k;
  const formulas = CASES.map(([rest], k) => [`F${rowOf(k)}`, `=HDQP.PORTFOLIO(A1:C1, A2:C4, ${rest})`]);
  const sheet = await openPlan(planOf({ ...CELLS, ...Object.fromEntries(formulas) }));
  const load = async (k, column) => {
    const placed = await sheet.workbook.formulaAt({ sheet: "Sheet1", row: rowOf(k) - 1, column });
    return loadFormula(sheet.workbook, placed, { run });
  };
  /** The rate that a card's Sharpe ratio was measured from. */
  const rateIn = (card, budget) => (card[1][1] - card[3][1] * card[2][1]) / budget;
  const card = (k) => sheet.values(`K${rowOf(k)}:L${rowOf(k) + 3}`);

  const points = [];
  for (const [k, [, budget, rate]] of CASES.entries()) {
    const problem = await load(k, 5);
    const { frontier, targetIsRate } = portfolioScene(problem);
    const { formula, args } = pointCall(problem, frontier[20].expectedReturn, targetIsRate);
    expect(rateIn(evaluate("PORTFOLIO", args), budget)).toBeCloseTo(rate, 9);
    await sheet.enter(`K${rowOf(k)}`, writtenOn("Sheet1", formula));
    points.push(frontier[20]);
  }
  await sheet.calculated();
  for (const [k, { sharpe }] of points.entries()) {
    expect([CASES[k][0], (await card(k))[3][1]]).toEqual([CASES[k][0], expect.closeTo(sharpe, 7)]);
    // The pane reads the inserted formula as the sheet does.
    expect(evaluate("PORTFOLIO", (await load(k, 10)).args)[3][1]).toBeCloseTo(sharpe, 7);
  }

  await sheet.set("B6", 0.03);
  for (const [k, [, budget, , rate]] of CASES.entries()) expect(rateIn(await card(k), budget)).toBeCloseTo(rate, 9);
  await sheet.set("B7", "return");
  expect(rateIn(await card(5), 2)).toBeCloseTo(0, 9);
});
