import type { Cell } from "../cells/grid";
import type { Box } from "../workbook/address";
import type { SheetBuilder } from "../workbook/sheet-plan";

export interface CardProblem {
  Q: number[][];
  c: number[];
  /** Above c, in place of the variables' numbers. */
  names?: string[];
  rows: { name: string; coefficients: number[]; relation: "<=" | ">=" | "="; value: number }[];
}

/** Where the card's inputs lie. */
export interface ProblemCard {
  Q: Box;
  /** With the names above it, if there are any. */
  c: Box;
  /** The rows' names, coefficients, relations and right-hand sides. */
  constraints: Box;
  /** How many columns the card's headings span. */
  width: number;
  /** The first row below the card. */
  nextRow: number;
}

export function band(sheet: SheetBuilder, row: number, column: number, columns: number, text: string): void {
  sheet.value({ row, column, rows: 1, columns }, text, "heading");
}

export function titles(sheet: SheetBuilder, title: string, note: string): void {
  sheet.value("A1", title, "title");
  sheet.height(0, 26);
  sheet.value("A2", note, "note");
}

/** The first of the cards, from column A: the Hessian, the linear costs, and the block of constraints. */
export function layOutProblem(sheet: SheetBuilder, top: number, problem: CardProblem, minWidth = 0): ProblemCard {
  const n = problem.c.length;
  const width = Math.max(n + 3, minWidth);
  const headings = problem.names ?? problem.c.map((_, index) => index + 1);

  band(sheet, top, 0, width, "Hessian Matrix of Objective");
  sheet.value({ row: top + 1, column: 0 }, "Q", "label");
  const Q = sheet.grid({ row: top + 1, column: 1 }, problem.Q, "input");

  const costsRow = top + n + 2;
  band(sheet, costsRow, 0, width, "Linear Cost Coefficients");
  sheet.column({ row: costsRow + 1, column: 0 }, ["i", "C(i)"], "label");
  sheet.row({ row: costsRow + 1, column: 1 }, headings, "columnHeader");
  const costs = sheet.row({ row: costsRow + 2, column: 1 }, problem.c, "input");
  const c = problem.names ? { ...costs, row: costsRow + 1, rows: 2 } : costs;

  band(sheet, costsRow + 4, 0, width, "Constraint Coefficients");
  const block = problem.rows.map((row): Cell[] => [row.name, ...row.coefficients, row.relation, row.value]);
  const constraints = { row: costsRow + 5, column: 0, rows: block.length, columns: n + 3 };
  sheet.grid(constraints, block);
  sheet.style({ ...constraints, columns: 1 }, "label");
  sheet.style({ ...constraints, column: 1, columns: n + 2 }, "input");
  // As text, so that a typed "=" is not taken for the start of a formula.
  sheet.style({ ...constraints, column: n + 1, columns: 1 }, "relation", { numberFormat: "@" });

  return { Q, c, constraints, width, nextRow: constraints.row + constraints.rows };
}
