import { a1 } from "../workbook/address";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { WorkbookError } from "../workbook/workbook";
import { layOutProblem, titles } from "./problem-card";
import { SOLUTION_LABEL_WIDTH, layOutSolution } from "./solution-card";

/** Beyond this nobody types a problem in, and its ranges near what Excel will pass to one formula. */
export const TEMPLATE_LIMITS = { variables: 200, rows: 500 } as const;

/** A problem of zeros in the card's layout, with its solution below. */
export function templatePlan(variables: number, rows: number): SheetPlan {
  checkCount("variables", variables, 1);
  checkCount("rows", rows, 0);
  const zeros = (): number[] => new Array<number>(variables).fill(0);
  const sheet = new SheetBuilder(`Problem ${variables}×${rows}`);
  titles(sheet, "Quadratic program", "Minimise ½xᵀQx + cᵀx. Fill in the yellow cells; the solution is below them.");

  const { Q, c, constraints, nextRow } = layOutProblem(sheet, 3, {
    Q: zeros().map(zeros),
    c: zeros(),
    rows: Array.from({ length: rows }, (_, index) => ({
      name: `Row ${index + 1}`,
      coefficients: zeros(),
      relation: ">=",
      value: 0,
    })),
  });
  sheet.column({ row: nextRow, column: 0 }, ["Lower bounds", "Upper bounds", "Options"], "label");
  const lower = sheet.row({ row: nextRow, column: 1 }, zeros(), "input");
  // Not left empty: some builds of Excel pass an empty cell as 0, which would be a bound.
  const noBounds = zeros().map(() => "none");
  const upper = sheet.row({ row: nextRow + 1, column: 1 }, noBounds, "input", { align: "right" });
  const options = sheet.value({ row: nextRow + 2, column: 1 }, "sense=min", "input");

  const args = [a1(Q), a1(c), rows > 0 ? a1(constraints) : "", "", "", a1(lower), a1(upper), a1(options)].join(",");
  layOutSolution(sheet, { row: nextRow + 5, column: 0 }, args, { variables, rows, multipliers: rows + variables });
  sheet.width(0, SOLUTION_LABEL_WIDTH);
  sheet.width(1, 13, rows + 2 * variables + 2);
  return sheet.plan;
}

function checkCount(what: keyof typeof TEMPLATE_LIMITS, count: number, least: number): void {
  const most = TEMPLATE_LIMITS[what];
  if (Number.isInteger(count) && count >= least && count <= most) return;
  throw new WorkbookError(`The number of ${what} in a template must be a whole number from ${least} to ${most}.`);
}
