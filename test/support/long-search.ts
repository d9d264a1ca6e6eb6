import { namesToSave } from "../../src/sheet-model/solver-names";
import { SheetBuilder } from "../../src/workbook/sheet-plan";

// A synthetic market-split problem: good points come at once, and a proof takes far longer than any test.
let seed = 7;
const next = () => (seed = (seed * 48271) % 2147483647) % 100;
export const X = Array.from({ length: 6 }, () => Array.from({ length: 50 }, next));
export const y = X.map((row) => Math.floor(row.reduce((sum, value) => sum + value) / 2) + 0.5);

export const squaredErrors = (x, intercept = 0) =>
  X.reduce((sum, row, i) => sum + (row.reduce((fit, value, j) => fit + value * x[j], intercept) - y[i]) ** 2, 0);

/** As a model on Sheet1: X in A1:AX6, y in AY1:AY6, binary cells A8:AX8, and 1,000 plus the squared errors in A10. */
export function longSearchPlan() {
  const sheet = new SheetBuilder("Sheet1");
  sheet.grid(
    "A1",
    X.map((row, i) => [...row, y[i]]),
  );
  sheet.row("A8", new Array(50).fill(0));
  for (let row = 1; row <= 6; row++) sheet.formula(`AZ${row}`, `=SUMPRODUCT(A${row}:AX${row},$A$8:$AX$8)-AY${row}`);
  sheet.formula("A10", "=1000+SUMSQ(AZ1:AZ6)");
  const constraints = [{ left: "A8:AX8", relation: "bin", right: "binary" } as const];
  const model = { objective: "A10", goal: "min", target: 0, changing: "A8:AX8", nonNegative: true } as const;
  return { ...sheet.plan, names: namesToSave({ sheet: "Sheet1", ...model, constraints }, []) };
}
