import type { Cell } from "../cells/grid";
import { readProblem } from "../cells/read-problem";
import { listConstraints } from "../solver";
import { a1 } from "../workbook/address";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { CARD_TOP, band, titles } from "./problem-card";
import { SOLUTION_LABEL_WIDTH, layOutSolution } from "./solution-card";

/** Empty rows that look like inputs, and all those that the formula reads. */
const SPARE_ROWS = { shown: 3, read: 100 };
const LINE_WIDTH = { least: 36, most: 70 };

/** A problem's lines in column A, each with a cell beside it that is joined to it, and the solution to their right. */
export function linesPlan(lines: readonly (readonly Cell[])[], title: string, note: string): SheetPlan {
  const sheet = new SheetBuilder("Algebra");
  const { problem } = readProblem([lines.map(([text, number = ""]) => [text, number])]);
  titles(sheet, title, note);
  // The heading is a comment within the range, so that a row inserted below it is read too.
  band(sheet, CARD_TOP, 0, 2, "# Problem");
  const range = { row: CARD_TOP, column: 0, rows: 1 + lines.length + SPARE_ROWS.read, columns: 3 };
  const body = { row: CARD_TOP + 1, column: 0, rows: lines.length + SPARE_ROWS.shown, columns: 2 };
  sheet.grid(body, lines);
  sheet.style(body, "input");
  // As text, so that a line that starts with a minus is not taken for a formula.
  sheet.style({ ...body, rows: range.rows - 1, columns: 1 }, { numberFormat: "@" });

  const across = Math.max(problem.c.length, listConstraints(problem).length, 2);
  layOutSolution(sheet, { row: CARD_TOP, column: 3 }, a1(range), across);
  const longest = lines.reduce((most, [text]) => Math.max(most, String(text).length), LINE_WIDTH.least);
  sheet.width(0, Math.min(longest, LINE_WIDTH.most));
  sheet.width(1, 8);
  sheet.width(2, 1);
  sheet.width(3, SOLUTION_LABEL_WIDTH);
  sheet.width(4, 11, across);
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
