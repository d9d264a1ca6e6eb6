import type { Sense } from "../algebra";
import type { Cell } from "../cells/grid";
import { type Program, listConstraints } from "../solver";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { WorkbookError } from "../workbook/workbook";
import { CARD_TOP, layOutProblem, titles } from "./problem-card";
import { SOLUTION_LABEL_WIDTH, layOutSolution } from "./solution-card";

/** Beyond this nobody types a problem in, and its ranges near what Excel will pass to one formula. */
export const TEMPLATE_LIMITS = { variables: 200, rows: 500 } as const;
/** With more variables, a solution beside the problem would be off the screen. */
const MOST_BESIDE = 4;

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

/** A problem in the card's layout, with its solution. */
export function cardPlan({ problem, sense }: { problem: Program; sense: Sense }, verb = "Edit"): SheetPlan {
  const [variables, rows] = [problem.c.length, problem.b.length];
  if (variables > TEMPLATE_LIMITS.variables || rows > TEMPLATE_LIMITS.rows) {
    const most = `${TEMPLATE_LIMITS.variables} variables and ${TEMPLATE_LIMITS.rows} rows`;
    throw new WorkbookError(`The card takes ${most} at most. Insert the problem as lines.`);
  }
  const sheet = new SheetBuilder(`Problem ${variables}×${rows}`);
  const goal = `${sense === "min" ? "Minimise" : "Maximise"} ½xᵀQx + cᵀx${problem.constant ? " + constant" : ""}`;
  const isBeside = variables <= MOST_BESIDE;
  titles(
    sheet,
    "Quadratic program",
    `${goal}. ${verb} the yellow cells; the solution is ${isBeside ? "beside" : "below"} them.`,
  );

  // Not left empty: some builds of Excel pass an empty cell as 0, which would be a bound.
  const shown = (bounds: number[]): Cell[] => bounds.map((bound) => (Number.isFinite(bound) ? bound : "none"));
  const { args, width, nextRow } = layOutProblem(sheet, {
    Q: problem.Q.map((row) => Array.from(row)),
    c: problem.c,
    names: problem.names.variables,
    rows: problem.A.map((coefficients, index) => ({
      name: problem.names.rows?.[index] ?? `Row ${index + 1}`,
      coefficients,
      relation: problem.relations[index],
      value: problem.b[index],
    })),
    settings: [
      { label: "Lower bounds", values: shown(problem.lower), caption: "≤ x" },
      { label: "Upper bounds", values: shown(problem.upper), caption: "≥ x" },
      { label: "Options", value: `sense=${sense}${problem.constant ? `; constant=${problem.constant}` : ""}` },
    ],
  });

  const across = Math.max(variables, listConstraints(problem).length);
  const start = isBeside ? { row: CARD_TOP, column: width + 1 } : { row: nextRow + 2, column: 0 };
  layOutSolution(sheet, start, args, across);
  sheet.width(0, SOLUTION_LABEL_WIDTH);
  sheet.width(1, 9, Math.max(width, start.column + across + 2));
  if (isBeside) {
    sheet.width(1, Math.max(7, 36 / variables - 4), width - 1);
    sheet.width(width - 2, 4);
    sheet.width(width, 1);
  }
  sheet.width(start.column, SOLUTION_LABEL_WIDTH);
  return sheet.plan;
}

function checkCount(what: keyof typeof TEMPLATE_LIMITS, count: number, least: number): void {
  const most = TEMPLATE_LIMITS[what];
  if (Number.isInteger(count) && count >= least && count <= most) return;
  throw new WorkbookError(`The number of ${what} in a template must be a whole number from ${least} to ${most}.`);
}
