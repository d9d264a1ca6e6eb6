import { SOLUTION_ROWS } from "../workbook/result-styles";
import { SheetBuilder, type SheetPlan } from "../workbook/sheet-plan";
import { CARD_TOP, type CardProblem, layOutProblem, titles } from "./problem-card";
import { SOLUTION_LABEL_WIDTH, layOutDual, layOutSolution } from "./solution-card";

/** An example from Dennis L. Bricker's HyperCard stack on the method (University of Iowa, 1998). Each has x ≥ 0. */
interface TeachingCard extends Omit<CardProblem, "settings"> {
  sheetName: string;
  title: string;
  note: string;
  historyFormat?: string;
  /** Where the cards stop short of the optimum, the number of cycles that they print. */
  printedCycles?: number;
}

/** Between a solution at its longest and what is below it, so that rows of the problem can be deleted. */
const MARGIN = 5;

function teachingPlan(card: TeachingCard): SheetPlan {
  const sheet = new SheetBuilder(card.sheetName);
  const multipliers = card.rows.length + card.c.length;
  titles(sheet, card.title, card.note);
  const { args, width, nextRow } = layOutProblem(sheet, { ...card, settings: [{ label: "Every x ≥", value: 0 }] });

  const column = width + 1;
  layOutSolution(sheet, { row: CARD_TOP, column }, args, multipliers, card.historyFormat);
  let row = CARD_TOP + SOLUTION_ROWS + MARGIN;
  if (card.printedCycles) {
    const note = `As the cards print it: ${card.printedCycles} cycles of the method alone, with no exact finish.`;
    const printed = `${args},,"method=hildreth; cycles=${card.printedCycles}"`;
    sheet.value({ row, column }, note, "label");
    layOutSolution(sheet, { row: row + 2, column }, printed, multipliers, card.historyFormat);
    row += SOLUTION_ROWS + 3;
  }
  layOutDual(sheet, { row, column }, args, multipliers);
  const below = card.printedCycles ? `the ${card.printedCycles} cycles that the cards print, and the dual` : "the dual";
  sheet.value({ row: nextRow, column: 0 }, `Further down: ${below}.`, "note");

  sheet.width(0, 22);
  sheet.width(1, 7, width - 3);
  sheet.width(width - 2, 4);
  sheet.width(width - 1, 8);
  sheet.width(width, 1);
  sheet.width(column, SOLUTION_LABEL_WIDTH);
  sheet.width(column + 1, 10.5, 2);
  sheet.width(column + 3, 8, multipliers - 2);
  return sheet.plan;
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
    // Large multipliers drop their decimal, to fit the column.
    historyFormat: "[=0]0;[>=10000]0;0.0",
    printedCycles: 124,
  });
