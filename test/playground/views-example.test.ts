import { viewsToBacktestPlan } from "../../src/examples/views-to-backtest";
import { SheetBuilder } from "../../src/workbook/sheet-plan";
import { isErrorValue } from "../../src/workbook/workbook";
import { guideFormulas, guideTable } from "../portfolio/guide";
import { closeTo } from "../portfolio/sheets";
import { openPlan } from "../support/headless-sheet";

test("the example follows its views, its goal and its months, and says what it leaves out", async () => {
  const { values, value, set } = await openPlan(viewsToBacktestPlan());
  expect((await values("A1:R120")).flat().filter(isErrorValue)).toEqual([]);
  expect([await value("A3"), await value("I25"), await value("I26")]).toEqual([null, 28, 0]);
  for (const column of "DEF") {
    expect((await values(`${column}14:${column}18`)).reduce((sum, [weight]) => sum + weight, 0)).toBeCloseTo(1, 9);
  }
  expect(await value("C115")).toBe(await value("I24"));

  // Without confidence in any view, the optimum is the market.
  await set("I7", 0);
  await set("I8", 0);
  expect((await values("D14:D18")).flat()).toEqual(closeTo([0.4, 0.25, 0.05, 0.05, 0.25], 9));
  expect(await values("C14:C18")).toEqual(closeTo(await values("B14:B18")));
  for (const [cell, entry] of Object.entries({ H9: 0.03, I9: 1, F9: 1 })) await set(cell, entry);
  expect(await value("B18")).toBeCloseTo(0.03, 9);

  await set("R32", 0.01);
  expect(await value("A3")).toContain("Some returns are left out");
});

test("the guide's remedies work on its own cells", async () => {
  const sheet = new SheetBuilder("Guide");
  sheet.grid("A1", guideTable("Date"));
  const formulaOf = (name) => guideFormulas.findLast((formula) => formula.startsWith(`=HDQP.${name}(`));
  const cells = {
    RETURNS: "G1",
    COV: "D12",
    BLACKLITTERMAN: "A20",
    PORTFOLIO: "D20",
    DOWNSIDE: "H20",
    BACKTEST: "L20",
  };
  for (const [name, cell] of Object.entries(cells)) sheet.spill(cell, formulaOf(name));
  const { values, value } = await openPlan(sheet.plan);
  expect((await values("A20:A23")).flat()).toEqual(["Bonds", "Utility", "Bank", "Tech"]);
  expect((await values("F26:F29")).flat()).toEqual(closeTo([0.25, 0.25, 0.25, 0.25], 9));
  expect([await value("I20"), await value("P21")]).toEqual(["optimal", "optimal"]);
});
