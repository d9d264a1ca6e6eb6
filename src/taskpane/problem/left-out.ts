// A spreadsheet does not extend a range for what is typed or inserted at its edge, and the formula cannot see it.
import { holdsAlgebra } from "../../cells/problem-text";
import { Cells } from "../../cells/ranges";
import { toRelation } from "../../cells/ranges/relations";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { type Area, WHOLE_SHEET, a1, intersect, overlaps, qualifiedA1 } from "../../workbook/address";
import type { CellValue, Workbook } from "../../workbook/workbook";
import { metadataOf } from "./describe";

/** How many rows past a range are looked at: enough for a card's bounds and options, and some inserted rows. */
const REACH = 8;
const BLOCKS = ["A", "constraints", "views"];
const HISTORIES = ["X", "returns"];
const STATES_A_LIMIT = /[<>=≤≥]|^\s*(int|integer|bin|binary)\s/i;

export interface LeftOut {
  area: Area;
  message: string;
}

type Line = CellValue[];

const isNumber = (cell: CellValue): boolean => typeof cell === "number";
const isBlank = (cell: CellValue): boolean => cell === null || (typeof cell === "string" && cell.trim() === "");
const isBlockRow = (line: Line): boolean =>
  line.some(isNumber) && line.some((cell) => typeof cell === "string" && toRelation(cell.trim()));
const isAlgebraRow = (line: Line): boolean =>
  line.some((cell) => typeof cell === "string" && STATES_A_LIMIT.test(cell));

/** The cells whose edits can change what `findLeftOut` finds. */
export function surroundings({ sources }: LoadedProblem): Area[] {
  return sources.flatMap(({ range }) =>
    range ? { ...range, row: range.row - REACH, rows: range.rows + 2 * REACH, columns: range.columns + 2 } : [],
  );
}

/** The first cells that look like part of a problem, and lie just outside the range that they would belong to. */
export async function findLeftOut(workbook: Workbook, problem: LoadedProblem): Promise<LeftOut | null> {
  const edges = new Edges(workbook, problem.inputs);
  const names = metadataOf(problem.name).parameters.map(({ name }) => name);
  const sides = problem.sources[names.indexOf("b")];
  for (const [index, { range }] of problem.sources.entries()) {
    const [name, grid] = [names[index], problem.args[index]];
    if (!range || !grid) continue;
    const report = (area: Area | null, what: string): LeftOut | null =>
      area && {
        area,
        message: `${qualifiedA1(area)} looks like ${what}, but is left out: ${name} is ${a1(range)}. Move it there, or extend that range.`,
      };

    let found: LeftOut | null = null;
    if (name === "A" && sides?.text) found = report(await edges.rowWithSide(range, sides.range), "a constraint");
    else if (BLOCKS.includes(name))
      found = report(await edges.row(range, isBlockRow), name === "views" ? "a view" : "a constraint");
    else if (HISTORIES.includes(name)) found = report(await edges.nextObservation(range, grid), "more data");
    else if (name === "Q" && isAlgebra(grid)) found = report(await edges.row(range, isAlgebraRow), "a constraint");
    else if (name === "Q" || name === "cov")
      found = report(await edges.nextOfSquare(range, grid), "the row of one more variable");
    if (found) return found;
  }
  return names.includes("A") ? findFirstConstraint(edges, problem, names) : null;
}

/** A card without constraints has no A. Its first would be typed above its bounds. */
async function findFirstConstraint(edges: Edges, { sources }: LoadedProblem, names: string[]): Promise<LeftOut | null> {
  const [A, lower] = ["A", "lower"].map((name) => sources[names.indexOf(name)]);
  if (A?.text || !lower?.range) return null;
  const area = await edges.row({ ...lower.range, columns: lower.range.columns + 2 }, isBlockRow);
  return (
    area && {
      area,
      message: `${qualifiedA1(area)} looks like a constraint, but is left out. Give it to the formula as A.`,
    }
  );
}

function isAlgebra(grid: Line[]): boolean {
  return grid.some(isAlgebraRow) && holdsAlgebra(new Cells(grid, "Q"));
}

/** Reads what lies at the edges of a problem's ranges. */
class Edges {
  constructor(
    private readonly workbook: Workbook,
    private readonly inputs: readonly Area[],
  ) {}

  /** A row of some kind below or above a range, with only the problem's other inputs and one empty row between. */
  async row(range: Area, isOfKind: (line: Line) => boolean): Promise<Area | null> {
    for (const top of [range.row + range.rows, range.row - REACH]) {
      const margin = intersect({ ...range, row: top, rows: REACH }, WHOLE_SHEET);
      if (!margin) continue;
      const values = await this.workbook.readValues(margin);
      const rows = values.map((line, down) => ({ line, area: { ...margin, row: margin.row + down, rows: 1 } }));
      let blanks = 0;
      for (const { line, area } of top < range.row ? rows.reverse() : rows) {
        if (this.isInput(area)) continue;
        if (isOfKind(line)) return area;
        if (!line.every(isBlank) || ++blanks > 1) break;
      }
    }
    return null;
  }

  /** Coefficients next to A, where b has a number next to it too. */
  async rowWithSide(A: Area, b: Area | null): Promise<Area | null> {
    if (b?.rows !== A.rows) return null;
    for (const down of [A.rows, -1]) {
      const [row, side] = [A, b].map((range) => ({ ...range, row: range.row + down, rows: 1 }));
      if ((await this.unread(row)).some(isNumber) && (await this.unread(side)).some(isNumber)) return row;
    }
    return null;
  }

  /** A row like a table's last one, unless it is calculated, as a total is. */
  async nextObservation(range: Area, grid: Line[]): Promise<Area | null> {
    const row = { ...range, row: range.row + range.rows, rows: 1 };
    if (!continues(grid.at(-1)!, await this.unread(row))) return null;
    return (await this.workbook.formulaAt({ ...row, column: row.column + row.columns - 1 })) ? null : row;
  }

  /** A row below a matrix that is one number longer, and so has its own entry on the diagonal. */
  async nextOfSquare(range: Area, grid: Line[]): Promise<Area | null> {
    if (!grid.at(-1)!.some(isNumber)) return null;
    const row = { ...range, row: range.row + range.rows, rows: 1, columns: range.columns + 1 };
    return continues([...grid.at(-1)!, 0], await this.unread(row)) ? row : null;
  }

  /** One row's values; none if it is an input or off the sheet. */
  private async unread(row: Area): Promise<Line> {
    const part = intersect(row, WHOLE_SHEET);
    return part && !this.isInput(part) ? (await this.workbook.readValues(part))[0] : [];
  }

  private isInput(area: Area): boolean {
    return this.inputs.some((input) => overlaps(input, area));
  }
}

/** Whether a line has numbers wherever the one before it has. */
function continues(before: Line, line: Line): boolean {
  return before.some(isNumber) && before.every((cell, index) => !isNumber(cell) || isNumber(line[index]));
}
