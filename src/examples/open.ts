import { findProblemCall } from "../formula/syntax";
import type { Box } from "../workbook/address";
import { type SheetPlan, planCells } from "../workbook/sheet-plan";
import type { Workbook } from "../workbook/workbook";

/** The place of a plan's topmost formula that poses a problem. */
export function leadingProblem(plan: SheetPlan): Box | undefined {
  return plan.formulas
    .filter(({ formula }) => findProblemCall(formula))
    .map(({ box }) => box)
    .sort((one, other) => one.row - other.row || one.column - other.column)[0];
}

/** Whether the workbook has the plan's sheet. Its title tells it from a sheet of the user's that has the same name. */
async function hasExample(workbook: Workbook, plan: SheetPlan): Promise<boolean> {
  if (!(await workbook.sheetNames()).includes(plan.name)) return false;
  const [[title]] = await workbook.readValues({ sheet: plan.name, row: 0, column: 0, rows: 1, columns: 1 });
  return title === planCells(plan)[0]?.[0]?.value;
}

/** Shows an example in the open workbook, with its problem selected. It is added unless it is there. Returns its sheet. */
export async function openExample(workbook: Workbook, plan: SheetPlan): Promise<string> {
  const sheet = (await hasExample(workbook, plan)) ? plan.name : await workbook.addSheet(plan);
  const { row, column } = leadingProblem(plan) ?? { row: 0, column: 0 };
  await workbook.select({ sheet, row, column, rows: 1, columns: 1 });
  return sheet;
}
