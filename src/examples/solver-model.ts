import { namesToSave } from "../sheet-model/solver-names";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { band, titles } from "./problem-card";
import { warn } from "./strays";

const PRODUCTS = ["Desks", "Tables"];
const AMOUNT = { numberFormat: "#,##0.00" };

/** A product mix as a Solver user would lay it out, with no HDQP formula. Prices fall with volume, so profit is quadratic. */
export function solverModelPlan(): SheetPlan {
  const sheet = new SheetBuilder("Solver model");
  titles(sheet, "A Solver model: the best product mix", "Synthetic data. Open the pane's Model tab and press Solve.");

  band(sheet, 3, 0, 6, "What to make");
  sheet.row("A5", ["", ...PRODUCTS, "Total"], "columnHeader");
  sheet.column("A6", ["Units", "List price", "Price cut for each unit sold", "Cost of a unit", "Profit"], "label");
  sheet.row("B6", [0, 0], "result", AMOUNT, { bold: true });
  const prices = [
    [300, 420],
    [1, 2],
    [120, 180],
  ];
  sheet.grid("B7", prices, "input");
  for (const column of "BC") sheet.formula(`${column}10`, `=${column}6*(${column}7-${column}8*${column}6-${column}9)`);
  sheet.formula("D10", "=SUM(B10:C10)");
  sheet.style("B10:C10", "data", AMOUNT);
  sheet.style("D10", "result", AMOUNT, { bold: true });

  band(sheet, 11, 0, 6, "What a unit needs");
  sheet.row("A13", ["", ...PRODUCTS, "Used", "", "Available"], "columnHeader");
  sheet.column("A14", ["Wood", "Labour", "Finishing"], "label");
  const needs = [
    [2, 4],
    [3, 2],
    [1, 1.5],
  ];
  sheet.grid("B14", needs, "input");
  for (const row of [14, 15, 16]) sheet.formula(`D${row}`, `=SUMPRODUCT(B${row}:C${row},$B$6:$C$6)`);
  sheet.style("D14:D16", "data", AMOUNT);
  sheet.column("E14", ["<=", "<=", "<="], { align: "center" });
  sheet.column("F14", [320, 300, 180], "input");

  // Solver's model lists its cells, so a new row or column is not in it until the user says so.
  warn(
    sheet,
    [
      "COUNT(F13:F40)>MIN(ROWS(F14:F16),COUNT(D14:D16))",
      "A resource may be left out. Give it a formula under Used, and check the constraint in the Model tab.",
    ],
    [
      "COUNT(A7:G7)>MIN(COLUMNS(B6:C6),COUNT(B10:C10))",
      "A product may be left out. Extend the formulas for Profit and Used, and the changing cells in the Model tab.",
    ],
  );

  sheet.width(0, 28);
  sheet.width(1, 11, 5);
  sheet.width(4, 5);
  const constraints = [{ left: "D14:D16", relation: "<=", right: "F14:F16" } as const];
  const model = { objective: "D10", goal: "max", target: 0, changing: "B6:C6", nonNegative: true } as const;
  return { ...sheet.plan, names: namesToSave({ sheet: sheet.plan.name, ...model, constraints }, []) };
}
