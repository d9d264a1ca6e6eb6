import type { Sense } from "../algebra";
import type { Cell } from "../cells/grid";
import { type Program, listConstraints } from "../solver";
import { a1 } from "../workbook/address";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { WorkbookError } from "../workbook/workbook";
import { layOutProblem, titles } from "./problem-card";
import { SOLUTION_LABEL_WIDTH, layOutSolution } from "./solution-card";

/** Beyond this nobody types a problem in, and its ranges near what Excel will pass to one formula. */
export const TEMPLATE_LIMITS = { variables: 200, rows: 500 } as const;

/** A problem of zeros in the card's layout. */
export function templatePlan(variables: number, rows: number): SheetPlan {
  checkCount("variables", variables, 1);
  checkCount("rows", rows, 0);
  const filled = <Value>(length: number, value: Value): Value[] => new Array<Value>(length).fill(value);
  const zeros = filled(variables, 0);
  const problem: Program = {
    Q: filled(variables, zeros),
    c: zeros,
    A: filled(rows, zeros),
    b: filled(rows, 0),
    relations: filled(rows, ">="),
    lower: zeros,
    upper: filled(variables, Infinity),
    names: {},
  };
  return cardPlan({ problem, sense: "min" }, "Fill in");
}

/** A problem in the card's layout, with its solution below. */
export function cardPlan({ problem, sense }: { problem: Program; sense: Sense }, verb = "Edit"): SheetPlan {
  const [variables, rows] = [problem.c.length, problem.b.length];
  if (variables > TEMPLATE_LIMITS.variables || rows > TEMPLATE_LIMITS.rows) {
    const most = `${TEMPLATE_LIMITS.variables} variables and ${TEMPLATE_LIMITS.rows} rows`;
    throw new WorkbookError(`The card takes ${most} at most. Insert the problem as lines.`);
  }
  const sheet = new SheetBuilder(`Problem ${variables}×${rows}`);
  const goal = `${sense === "min" ? "Minimise" : "Maximise"} ½xᵀQx + cᵀx${problem.constant ? " + constant" : ""}`;
  titles(sheet, "Quadratic program", `${goal}. ${verb} the yellow cells; the solution is below them.`);

  const { Q, c, constraints, nextRow } = layOutProblem(sheet, 3, {
    Q: problem.Q.map((row) => Array.from(row)),
    c: problem.c,
    names: problem.names.variables,
    rows: problem.A.map((coefficients, index) => ({
      name: problem.names.rows?.[index] ?? `Row ${index + 1}`,
      coefficients,
      relation: problem.relations[index],
      value: problem.b[index],
    })),
  });
  sheet.column({ row: nextRow, column: 0 }, ["Lower bounds", "Upper bounds", "Options"], "label");
  const [lower, upper] = [problem.lower, problem.upper].map((bounds, down) => {
    // Not left empty: some builds of Excel pass an empty cell as 0, which would be a bound.
    const cells = bounds.map((bound): Cell => (Number.isFinite(bound) ? bound : "none"));
    return sheet.row({ row: nextRow + down, column: 1 }, cells, "input", { align: "right" });
  });
  const settings = `sense=${sense}${problem.constant ? `; constant=${problem.constant}` : ""}`;
  const options = sheet.value({ row: nextRow + 2, column: 1 }, settings, "input");

  const args = [a1(Q), a1(c), rows > 0 ? a1(constraints) : "", "", "", a1(lower), a1(upper), a1(options)].join(",");
  const multipliers = listConstraints(problem).length;
  layOutSolution(sheet, { row: nextRow + 5, column: 0 }, args, { variables, rows, multipliers });
  sheet.width(0, SOLUTION_LABEL_WIDTH);
  sheet.width(1, 13, rows + 2 * variables + 2);
  return sheet.plan;
}

function checkCount(what: keyof typeof TEMPLATE_LIMITS, count: number, least: number): void {
  const most = TEMPLATE_LIMITS[what];
  if (Number.isInteger(count) && count >= least && count <= most) return;
  throw new WorkbookError(`The number of ${what} in a template must be a whole number from ${least} to ${most}.`);
}
