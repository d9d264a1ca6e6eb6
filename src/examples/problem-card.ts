import type { Cell } from "../cells/grid";
import { type Box, a1 } from "../workbook/address";
import type { Look, SheetBuilder } from "../workbook/sheet-plan";
import { warnOfStrays } from "./strays";

export interface CardProblem {
  Q: number[][];
  c: number[];
  /** Above c, in place of the variables' numbers. */
  names?: string[];
  rows: { name: string; coefficients: number[]; relation: "<=" | ">=" | "="; value: number }[];
  /** The arguments from `lower` on. Each is one value, or one for each variable. */
  settings: ({ label: string } & ({ value: Cell } | { values: Cell[]; caption: string }))[];
}

export interface ProblemCard {
  /** The arguments of a solving function, as far as the last setting. */
  args: string;
  /** How many columns the card's headings span. */
  width: number;
  /** The first row below the card. */
  nextRow: number;
}

export const CARD_TOP = 3;
const SPARE_ROWS = 2;
/** Reads as an empty cell, also where Excel would pass a truly empty one as 0. */
const PADDING = " ";
const HOW_TO_GROW = [
  "For a constraint, fill in a spare row, or insert one above “Bounds”.",
  "For a variable, insert a column after the last, and a row in Q.",
];

export function band(sheet: SheetBuilder, row: number, column: number, columns: number, text: string): void {
  sheet.value({ row, column, rows: 1, columns }, text, "heading");
}

export function titles(sheet: SheetBuilder, title: string, note: string): void {
  sheet.value("A1", title, "title");
  sheet.height(0, 26);
  sheet.value("A2", note, "note");
}

/**
 * The first of the cards, from A4: the Hessian, the linear costs, the block of constraints and the bounds.
 * A spreadsheet extends a range only for what is inserted inside it, so each range reaches past its last value.
 */
export function layOutProblem(sheet: SheetBuilder, problem: CardProblem): ProblemCard {
  const n = problem.c.length;
  const width = n + 3;
  const padded = (cells: readonly Cell[]): Cell[] => [...cells, PADDING];
  // The caption marks where the values end, so that an emptied cell is not taken for padding.
  const perVariable = (row: number, cells: readonly Cell[], caption: string, look: Look = "input"): Box => {
    sheet.style({ row, column: 1, rows: 1, columns: n }, look, { align: "right" });
    sheet.style({ row, column: n + 1 }, "note", { align: "center" });
    return sheet.row({ row, column: 1 }, padded([...cells, caption]));
  };

  band(sheet, CARD_TOP, 0, width, "Hessian Matrix of Objective");
  sheet.value({ row: CARD_TOP + 1, column: 0 }, "Q", "label");
  const Q = sheet.grid({ row: CARD_TOP + 1, column: 1 }, [...problem.Q, problem.c.map(() => PADDING)].map(padded));
  sheet.style({ ...Q, rows: n, columns: n }, "input");

  const costsRow = CARD_TOP + n + 2;
  band(sheet, costsRow, 0, width, "Linear Cost Coefficients");
  sheet.column({ row: costsRow + 1, column: 0 }, ["i", "C(i)"], "label");
  const names = problem.names ?? problem.c.map((_, index) => index + 1);
  const headings = perVariable(costsRow + 1, names, PADDING, "columnHeader");
  const costs = perVariable(costsRow + 2, problem.c, "· x");
  const namedCosts = { ...headings, rows: 2 };

  const constraints = layOutConstraints(sheet, costsRow + 4, problem);
  const settingsRow = constraints.row + constraints.rows;
  const settings = problem.settings.map((setting, index) => {
    const row = settingsRow + index;
    sheet.value({ row, column: 0 }, setting.label, "label");
    if ("values" in setting) return perVariable(row, setting.values, setting.caption);
    return sheet.value({ row, column: 1 }, setting.value, "input");
  });
  const notes = sheet.column({ row: settingsRow + settings.length + 1, column: 0 }, HOW_TO_GROW, "note");

  const region = { row: CARD_TOP, column: 0, rows: notes.row - CARD_TOP, columns: width + 1 };
  warnOfStrays(sheet, region, [Q, namedCosts, constraints, ...settings]);
  const ranges = [Q, problem.names ? namedCosts : costs, constraints, null, null, ...settings];
  return { args: ranges.map((box) => (box ? a1(box) : "")).join(","), width, nextRow: notes.row + notes.rows };
}

/** Returns the block with the headings above and below it, so that no row between them is outside it. */
function layOutConstraints(sheet: SheetBuilder, row: number, { c, rows }: CardProblem): Box {
  const body = { row: row + 1, column: 0, rows: rows.length + SPARE_ROWS, columns: c.length + 3 };
  const block = { ...body, row, rows: body.rows + 2 };
  for (const down of [0, ...Array.from({ length: SPARE_ROWS + 1 }, (_, spare) => 1 + rows.length + spare)])
    sheet.row({ row: row + down, column: 0 }, new Array<Cell>(block.columns).fill(PADDING));
  band(sheet, row, 0, body.columns, "Constraint Coefficients");
  sheet.grid(
    body,
    rows.map(({ name, coefficients, relation, value }) => [name, ...coefficients, relation, value]),
  );
  sheet.style(body, "input");
  sheet.style({ ...body, columns: 1 }, "label");
  // As text, so that a typed "=" is not taken for the start of a formula.
  sheet.style({ ...body, column: c.length + 1, columns: 1 }, "relation", { numberFormat: "@" });
  band(sheet, body.row + body.rows, 0, body.columns, "Bounds");
  return block;
}
