import { InputError } from "../../solver/errors";
import { MAX_ROWS } from "../../solver/input/limits";
import type { Relation } from "../../solver/types";
import { countOf } from "../../solver/report/wording";
import { filled, filledLabels, indices, span } from "./axis";
import { Cells } from "./cells";
import { type Along, type Dimension, align, checkLimit, completeNames, describe } from "./dimension";
import { readMatrix } from "./numbers";
import { nameEvidence, rowLine } from "./numeric-names";
import { A_RELATION, RELATION_WORDS, findRelationColumn, readRelation, relationAt } from "./relations";
import { type Table, findTable, promote, shapeError, shapeOf } from "./table";

export interface Constraints {
  A: number[][];
  b: number[];
  relations: Relation[];
  /** Set if any row has a name; the others are then "row 2" and so on. */
  names?: string[];
  /** Each row's index in the range as it was given. */
  sourceRows: number[];
}

/** The card's block: coefficients, relation, right-hand side. Its table holds the coefficients. */
export interface BlockRange extends Along {
  relationColumn: number;
}

/** null if the argument is skipped or holds no constraint. */
export function findBlock(
  input: unknown,
  argument: string,
  known?: readonly string[],
  ifNoRelations = `${argument} has no relations. Lay each row out as coefficients, ${A_RELATION} and a right-hand side.`,
): BlockRange | null {
  const cells = new Cells(input, argument, RELATION_WORDS);
  const relationColumn = findRelationColumn(cells);
  if (relationColumn === undefined) {
    // A header over empty rows holds no constraint yet; nor does the 0 that an empty cell may arrive as.
    const isHeaderOnly =
      cells.height > 1 && cells.width > 1 && !cells.find((row, column) => cells.isValue(row, column));
    if (isHeaderOnly || !cells.find((row, column) => Boolean(cells.at(row, column)))) return null;
    throw shapeError(findTable(cells), ifNoRelations);
  }
  let table = findTable(cells, { known, columnEnd: relationColumn });
  const [first] = filled(table.rows);
  const hasSides = indices(relationColumn, cells.width).some(
    (column) => cells.isValue(first, column) && cells.at(first, column),
  );
  if (!hasSides && span(table.rows) > 1 && nameEvidence(rowLine(table), rowLine(table, 1), known)) {
    table = promote(table, { row: true });
  }
  checkLimit(argument, span(table.rows), MAX_ROWS, "row");
  return { table, axis: table.columns, relationColumn };
}

export function readBlock(block: BlockRange | null, variables: Dimension): Constraints {
  if (!block) return { A: [], b: [], relations: [], sourceRows: [] };
  const { table, relationColumn } = block;
  const { cells } = table;
  const columns = alignCoefficients(table, variables, `The coefficients in ${cells.argument} are`);
  const sideColumn = findSideColumn(block);
  const isFilled = (row: number): boolean =>
    [...columns, sideColumn].some((column) => column < cells.width && cells.at(row, column) !== null);

  // A template's spare rows have a relation and nothing else.
  const all = filled(table.rows);
  const used = all.flatMap((row, index) => (isFilled(row) ? [index] : []));
  const trim = <T>(list: T[]): T[] => list.slice(used[0] ?? 0, (used.at(-1) ?? -1) + 1);
  const rows = trim(all);
  const A = readMatrix(cells, rows, columns);
  const hasTerms = (index: number): boolean => A[index].some(Boolean);
  const b = rows.map((row, index) => readSide(cells, row, sideColumn, hasTerms(index)));
  const relations = rows.map((row, index) =>
    readRelation(cells, row, relationColumn, hasTerms(index) || b[index] !== 0),
  );
  // Such as the card's line "x ≥ 0", which says nothing in this form.
  const idle = rows.find((row) => isFilled(row) && columns.every((column) => cells.at(row, column) === null));
  if (idle !== undefined)
    variables.notes.push(
      `Row ${idle + 1} of ${cells.argument} has no coefficients, so it limits no ${variables.noun}.`,
    );
  return { A, b, relations, names: rowNames(trim(filledLabels(table.rows))), sourceRows: rows };
}

/** The one column of values after the relations. */
function findSideColumn({ table: { cells, rows }, relationColumn }: BlockRange): number {
  const body = filled(rows);
  const [side, extra] = indices(relationColumn + 1, cells.width).filter((column) =>
    body.some((row) => cells.isValue(row, column)),
  );
  if (extra !== undefined) {
    const row = body.find((each) => cells.isValue(each, extra))!;
    const fault = relationAt(cells, row, side) ? "a second relation" : "a second value after the relation";
    throw new InputError(`${cells.where(row, extra)} holds ${fault}. End each row with one relation and one value.`);
  }
  if (side === undefined && relationColumn + 1 === cells.width) {
    throw new InputError(
      `${cells.argument} has no right-hand sides after its relations. Extend the range by a column.`,
    );
  }
  return side ?? relationColumn + 1;
}

export function readSide(cells: Cells, row: number, column: number, isFilled: boolean): number {
  const value = cells.number(row, column);
  if (value !== null || !isFilled) return value ?? 0;
  throw new InputError(`${cells.where(row, column)} is empty, but its row needs a right-hand side. Enter one, even 0.`);
}

export function rowNames(labels: readonly string[]): string[] | undefined {
  return labels.some(Boolean) ? completeNames(labels, "row ") : undefined;
}

/** The column of each variable's coefficients. */
export function alignCoefficients(table: Table, variables: Dimension, subject: string, noun = "constraint"): number[] {
  const transposed = span(table.rows) === variables.size ? " It looks transposed: use TRANSPOSE." : "";
  const mismatch = (): string =>
    `${subject} ${shapeOf(table)}, but ${describe(variables)}. ` +
    `Give a row for each ${noun}, with ${countOf(variables.size, "column")}.${transposed}`;
  return align({ table, axis: table.columns }, variables, mismatch);
}
