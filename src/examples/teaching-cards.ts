import { a1 } from "../workbook/address";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { type CardProblem, layOutProblem, titles } from "./problem-card";
import { SOLUTION_LABEL_WIDTH, SOLUTION_ROWS, layOutSolution, styleCardHeading } from "./solution-card";

/** An example from Dennis L. Bricker's HyperCard stack on the method (University of Iowa, 1998). Each has x ≥ 0. */
interface TeachingCard extends CardProblem {
  sheetName: string;
  title: string;
  note: string;
  dualFormat?: string;
  /** Where the cards stop short of the optimum, the number of cycles that they print. */
  printedCycles?: number;
}

const TOP = 3;

function teachingPlan(card: TeachingCard): SheetPlan {
  const sheet = new SheetBuilder(card.sheetName);
  const size = { variables: card.c.length, rows: card.rows.length, multipliers: card.rows.length + card.c.length };
  titles(sheet, card.title, card.note);

  const { Q, c, constraints, width, nextRow } = layOutProblem(sheet, TOP, card, size.multipliers + 1);
  sheet.value({ row: nextRow, column: 0 }, "Every x ≥", "label");
  const lower = sheet.value({ row: nextRow, column: 1 }, 0, "input");
  const args = `${a1(Q)},${a1(c)},${a1(constraints)},,,${a1(lower)}`;
  layOutDual(sheet, nextRow + 2, args, size.multipliers, card.dualFormat);

  const column = width + 1;
  layOutSolution(sheet, { row: TOP, column }, args, size);
  if (card.printedCycles) {
    const row = TOP + SOLUTION_ROWS;
    const note = `As the cards print it: ${card.printedCycles} cycles of the method alone, with no exact finish.`;
    sheet.value({ row, column }, note, "label");
    layOutSolution(sheet, { row: row + 2, column }, `${args},,"method=hildreth; cycles=${card.printedCycles}"`, size);
  }

  sheet.width(0, 18);
  sheet.width(1, 9, width - 1);
  sheet.width(width, 1);
  sheet.width(column, SOLUTION_LABEL_WIDTH);
  sheet.width(column + 1, 13);
  sheet.width(column + 2, 9.2, size.multipliers - 1);
  return sheet.plan;
}

function layOutDual(sheet: SheetBuilder, row: number, args: string, m: number, numberFormat?: string): void {
  sheet.spill({ row, column: 0 }, `=HDQP.DUAL(${args})`);
  styleCardHeading(sheet, { row, column: 0, rows: 1, columns: m + 1 });
  sheet.style({ row: row + m + 1, column: 0, rows: 4, columns: 1 }, "label");
  sheet.style({ row: row + 1, column: 1, rows: m + 4, columns: m }, "data");
  if (numberFormat) sheet.style({ row: row + 1, column: 1, rows: m, columns: m }, { numberFormat });
  const conditions = [
    "The first rows are the D matrix. The Gradient is Dλ + e.",
    "Kuhn-Tucker conditions: λ ≥ 0, Dλ + e ≤ 0, and each λᵢ(Dλ + e)ᵢ = 0.",
  ];
  sheet.column({ row: row + m + 5, column: 0 }, conditions, "note");
}

export const boxPlan = (): SheetPlan =>
  teachingPlan({
    sheetName: "Example 1",
    title: "Example 1: a box",
    note: "Minimise ½xᵀQx + cᵀx over the unit square. One cycle finds the corner. Edit any yellow cell.",
    Q: [
      [1, 0],
      [0, 1],
    ],
    c: [-2, -2],
    rows: [
      { name: "Row 1", coefficients: [-1, 0], relation: ">=", value: -1 },
      { name: "Row 2", coefficients: [0, -1], relation: ">=", value: -1 },
    ],
  });

export const twoVariablePlan = (): SheetPlan =>
  teachingPlan({
    sheetName: "Example 2",
    title: "Example 2: two variables, four constraints",
    note: "Minimise ½xᵀQx + cᵀx under two rows and x ≥ 0. Only the first row binds. Edit any yellow cell.",
    Q: [
      [4, -2],
      [-2, 2],
    ],
    c: [-4, -6],
    rows: [
      { name: "Row 1", coefficients: [-1, -1], relation: ">=", value: -8 },
      { name: "Row 2", coefficients: [1, -2], relation: ">=", value: -10 },
    ],
  });

export const portfolioCardPlan = (): SheetPlan =>
  teachingPlan({
    sheetName: "Portfolio card",
    title: "The portfolio card",
    note: "Invest up to 10,000 in three stocks for a return of 800, with the least risk ½xᵀQx. Try a required return of 900, or 1,100.",
    Q: [
      [12, -5.6, 23],
      [-5.6, 2.8, -12],
      [23, -12, 55.2],
    ],
    c: [0, 0, 0],
    rows: [
      { name: "Budget", coefficients: [1, 1, 1], relation: "<=", value: 10000 },
      { name: "Required return", coefficients: [0.09, 0.07, 0.1], relation: ">=", value: 800 },
    ],
    dualFormat: "0.0000",
    printedCycles: 124,
  });
