import { pricesToPortfolioPlan } from "../../src/examples/prices-to-portfolio";
import { loadFormula } from "../../src/formula";
import { failureIn } from "../../src/playground/calculation/values";
import { snapshotPlan } from "../../src/snapshot";
import { isErrorValue } from "../../src/workbook/workbook";
import { call, closeTo } from "../portfolio/sheets";
import { at } from "../support/area";
import { openPlan } from "../support/headless-sheet";
import { TICKERS, syntheticPrices } from "../support/price-files";

const sum = (values) => values.flat().reduce((total, value) => total + value, 0);
const near = (grid) => closeTo(grid, 9);
const PRICES = { sheet: "Price data", row: 0, column: 0 };

async function openExample() {
  const calls = [];
  const book = await openPlan(pricesToPortfolioPlan(), async (name, args) => {
    calls.push(name);
    return call(name, ...args);
  });
  const { value, enter, calculated } = book;
  const setAll = async (cells) => {
    for (const [cell, content] of Object.entries(cells)) await enter(cell, content);
    await calculated();
  };
  return { ...book, calls, setAll, verdict: async () => [await value("B5"), await value("A3")] };
}

test("the example's portfolio is that of the same limits written out, and follows each input", async () => {
  const { values, value, setAll, workbook, calls } = await openExample();
  const returns = call("RETURNS", await workbook.readValues({ ...PRICES, rows: 62, columns: 9 }));
  const estimates = [call("MEAN", returns, 12), call("COV", returns, 12)];
  const limits = [
    [1, 1, 1, 0, 0, 0, 0, 0, "<=", 0.4],
    [0, 0, 0, 1, 1, 0, 0, 0, "<=", 0.25],
    [0, 0, 0, 0, 0, 1, 1, 0, ">=", 0.15],
  ];
  expect(await values("B11:B18")).toEqual(near(call("WEIGHTS", ...estimates, "sharpe", 0.02, 0, 0.3, limits)));
  expect((await values("V5:V20")).flat()).toContain("Energy, at most");
  expect(await value("M12")).toBeCloseTo(0.25, 12);
  expect(await value("B8")).toBeGreaterThanOrEqual(Math.max(...(await values("AB6:AB25")).flat()));
  const { x, y } = pricesToPortfolioPlan().charts[0].series[1];
  const point = await Promise.all([y, x].map((box) => workbook.readValues({ ...box, sheet: "Prices to portfolio" })));
  expect(point.flat()).toEqual(near(await values("B6:B7")));

  calls.length = 0;
  await setAll({ F5: "Risk", F6: 0.125, L12: 0.1, G18: 0.05, H12: 0.35, M5: -0.1 });
  limits[1][9] = 0.1;
  const [lower, upper] = [[[...new Array(7).fill(-0.1), 0.05]], [[0.3, 0.35, ...new Array(6).fill(0.3)]]];
  expect(await values("B11:B18")).toEqual(near(call("WEIGHTS", ...estimates, "risk", 0.125, lower, upper, limits)));
  expect(calls).not.toContain("RETURNS");

  await setAll({ F5: "sharpe", M5: "", G18: "", M7: 4 });
  expect(await value("A3")).toMatch(/^This goal does not use the target\. .*at most 4 assets/);
  const countHeld = (weights) => weights.filter((weight) => weight !== 0).length;
  expect(countHeld((await values("B11:B18")).flat())).toBe(4);
  expect((await values("Z6:AJ25")).filter((row) => countHeld(row.slice(3)) > 4)).toEqual([]);
});

test("a limit counts in a spare row, below the yellow rows, and in a row inserted under the header", async () => {
  const { value, setAll, sheet, calculated } = await openExample();
  await setAll({ F13: " small  caps", J15: "Small caps", K15: 0.07, F14: 7203, J24: "7203", K24: 0.03, L24: 0.03 });
  expect([await value("B13"), await value("B14")]).toEqual([expect.closeTo(0.07, 12), expect.closeTo(0.03, 12)]);
  sheet().insertRowBefore(10);
  await calculated();
  await setAll({ J11: "Health", K11: 0.11 });
  expect([await value("A18"), await value("B18")]).toEqual(["Maple", expect.closeTo(0.11, 12)]);
});

test("an input that cannot count is named, and there is no portfolio until it is mended", async () => {
  const { setAll, verdict, value, workbook, sheet } = await openExample();
  const faults = [
    [{ F14: "Enrgy" }, /group "Enrgy", in F14, is not in the table of groups/],
    [{ J16: "Tech*", L16: 0.1 }, /group "Tech\*", in J16, has a limit but no assets/],
    [{ L16: 0.1 }, /in J16, has a limit but no assets/],
    [{ E42: "Aldr", H42: 0.1 }, /asset "Aldr", in E42, is not among the prices/],
    [{ E42: "alder" }, /listed again in E42/],
    [{ L12: "a quarter" }, /limits of "Energy", in J12, must be numbers/],
    [{ L12: "=1/0" }, /at J12 holds an error/],
    [{ M6: "30 pc" }, /M6 must hold a number/],
    [{ F5: "?" }, /the goal is sharpe, variance, .* or diversification/],
    [{ F5: "return" }, /needs a target/],
  ];
  let undo = {};
  const original = { F14: "Energy", L12: 0.25, M6: 0.3, F5: "sharpe" };
  for (const [cells, message] of faults) {
    await setAll({ ...undo, ...cells });
    expect(await verdict()).toEqual(["check inputs", expect.stringMatching(message)]);
    expect(await value("B11")).toBeNull();
    undo = Object.fromEntries(Object.keys(cells).map((cell) => [cell, original[cell] ?? ""]));
  }
  const snapshot = async () => {
    const placed = await workbook.formulaAt(at("Prices to portfolio!A5"));
    const { name, args } = await loadFormula(workbook, placed, { run: async (name, args) => call(name, ...args) });
    return snapshotPlan(name, args);
  };
  await setAll({ ...undo, F14: "Enrgy" });
  await expect(snapshot()).rejects.toThrow(/check inputs/);

  await setAll({ F14: "Energy", M6: 0.1 });
  expect(await verdict()).toEqual(["infeasible", expect.stringContaining("0.8")]);
  await setAll({ M6: 0.3, F8: "shrunk" });
  expect(await verdict()).toEqual(["check inputs", expect.stringMatching(/^The covariances cannot/)]);
  await setAll({ F8: "sample", M7: 2.5 });
  expect(await value("A3")).toBe("There is no portfolio. Select A5 for the reason.");
  expect(failureIn(sheet().getRange("A5").getCellData().custom).message).toMatch(/maxassets must be a whole number/);
  await setAll({ M7: "" });
  const calculate = jest.spyOn(workbook, "calculate");
  expect(JSON.stringify(await snapshot())).toContain("Energy, at most");
  expect(calculate).not.toHaveBeenCalled();
});

test("the example takes 20 pasted tickers with more dates, and says when it has no room", async () => {
  const { values, workbook, calculated, verdict, setAll } = await openExample();
  const paste = (table) => workbook.writeValues(PRICES, table).then(calculated);
  const table = syntheticPrices(TICKERS, 90);
  await paste(table);
  expect((await values("A1:BA260")).flat().filter(isErrorValue)).toEqual([]);
  expect((await values("A11:A30")).flat()).toEqual(TICKERS);
  expect(sum(await values("B11:B30"))).toBeCloseTo(1, 12);
  expect(await values("O6:P25")).toEqual(near(call("MEAN", call("RETURNS", table), 12)));

  await setAll({ E30: "" });
  await workbook.writeValues({ ...PRICES, row: 91, column: 1 }, [[50]]).then(calculated);
  expect(await verdict()).toEqual(["optimal", expect.stringMatching(/are not read.* in no group: JNPR\./)]);
  await workbook.writeValues({ ...PRICES, row: 5, column: 1 }, [[-1]]).then(calculated);
  expect(await verdict()).toEqual(["check inputs", expect.stringMatching(/^The prices cannot be read\. Select O\d+/)]);

  await paste(
    syntheticPrices(
      Array.from({ length: 51 }, (_, k) => `Stock ${k}`),
      91,
    ),
  );
  expect(await verdict()).toEqual(["check inputs", expect.stringContaining("room for 50 assets")]);
});
