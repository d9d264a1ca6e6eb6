import type { Cell } from "../cells/grid";
import { readProblem } from "../cells/read-problem";
import { listConstraints } from "../solver";
import { a1 } from "../workbook/address";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { band, titles } from "./problem-card";
import { SOLUTION_LABEL_WIDTH, layOutSolution } from "./solution-card";

const TOP = 3;
/** Empty rows within the formula's range, for more constraints. */
const SPARE_ROWS = 3;
const LINE_WIDTH = { least: 36, most: 70 };

/** A problem's lines in column A, each with a cell beside it that is joined to it, and the solution to their right. */
export function linesPlan(lines: readonly (readonly Cell[])[], title: string, note: string): SheetPlan {
  const sheet = new SheetBuilder("Algebra");
  const { problem } = readProblem([lines.map(([text, number = ""]) => [text, number])]);
  titles(sheet, title, note);
  band(sheet, TOP, 0, 2, "Problem");
  const range = { row: TOP + 1, column: 0, rows: lines.length + SPARE_ROWS, columns: 2 };
  sheet.grid(range, lines);
  sheet.style(range, "input");
  // As text, so that a line that starts with a minus is not taken for a formula.
  sheet.style({ ...range, columns: 1 }, { numberFormat: "@" });

  const size = { variables: problem.c.length, rows: problem.b.length, multipliers: listConstraints(problem).length };
  layOutSolution(sheet, { row: TOP, column: 3 }, a1(range), size);
  sheet.style({ row: TOP + 6, column: 3 }, "label");
  sheet.style({ row: TOP + 6, column: 4, rows: 1, columns: size.variables }, "label", { align: "right" });
  const longest = lines.reduce((most, [text]) => Math.max(most, String(text).length), LINE_WIDTH.least);
  sheet.width(0, Math.min(longest, LINE_WIDTH.most));
  sheet.width(1, 8);
  sheet.width(2, 1);
  sheet.width(3, SOLUTION_LABEL_WIDTH);
  sheet.width(4, 11, Math.max(size.variables, size.multipliers, 2));
  return sheet.plan;
}

export const algebraPlan = (): SheetPlan =>
  linesPlan(
    [
      ["max profit = (80 - x)x + (60 - y/2)y - 500"],
      ["subject to"],
      ["Wood: 2x + y <=", 80],
      ["Labour: x + 2y <=", 120],
      ["x, y >= 0"],
    ],
    "A problem as algebra",
    "A synthetic workshop makes x tables and y chairs, whose prices fall as it sells more. Edit a line or a number, or add a line.",
  );
