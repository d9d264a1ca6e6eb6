import { type Area, type CellRef, firstCell, intersect, sameSheet } from "../../workbook/address";
import { forEachPiece } from "../../workbook/pieces";
import type { CellValue, Transfer, Workbook } from "../../workbook/workbook";

/** What a cell holds. */
export type Content = CellValue | { formula: string };

export function isFormula(content: Content): content is { formula: string } {
  return typeof content === "object" && content !== null && "formula" in content;
}

/** Cells that lie together, with each one's index in the list that they came from. */
interface Block {
  area: Area;
  indices: number[][];
}

/** A model's changing cells, read and written a rectangle at a time and never beyond themselves. */
export class ChangingCells {
  private readonly blocks: Block[];

  constructor(
    private readonly workbook: Workbook,
    readonly cells: readonly CellRef[],
  ) {
    this.blocks = stack(runsAlongRows(cells));
  }

  async read(): Promise<CellValue[]> {
    const values = new Array<CellValue>(this.cells.length);
    for (const { area, indices } of this.blocks) {
      const grid = await this.workbook.readValues(area);
      indices.forEach((line, down) => line.forEach((index, across) => (values[index] = grid[down][across])));
    }
    return values;
  }

  async formulaAt(index: number): Promise<string | undefined> {
    return (await this.workbook.formulaAt(this.cells[index]))?.formula;
  }

  /** Given what is `present`, leaves alone the rectangles that hold these values already. */
  async write(
    contents: readonly Content[],
    present: readonly Content[] | null,
    transfer: Transfer = {},
  ): Promise<void> {
    const differs = (index: number): boolean => !present || !sameValues([contents[index]], [present[index]]);
    const valueAt = (index: number): CellValue => (isFormula(contents[index]) ? null : contents[index]);
    const blocks = this.blocks.filter(({ indices }) => indices.some((line) => line.some(differs)));
    await forEachPiece(blocks, transfer, async ({ area, indices }) => {
      const values = indices.map((line) => line.map(valueAt));
      await this.workbook.writeValues(area, values);
      for (const index of indices.flat()) {
        const content = contents[index];
        if (isFormula(content)) await this.workbook.writeFormula(this.cells[index], content.formula);
      }
    });
  }

  /** The same cells after each of some areas has moved; null if one has changed its shape. */
  moved(from: readonly Area[], to: readonly Area[]): ChangingCells | null {
    const cells: CellRef[] = [];
    for (const cell of this.cells) {
      const index = from.findIndex((area) => sameSheet(area.sheet, cell.sheet) && intersect(area, firstCell(cell)));
      const [old, now] = [from[index], to[index]];
      if (!now || old.rows !== now.rows || old.columns !== now.columns) return null;
      cells.push({
        sheet: now.sheet,
        row: cell.row + now.row - old.row,
        column: cell.column + now.column - old.column,
      });
    }
    return new ChangingCells(this.workbook, cells);
  }
}

export function sameValues(first: readonly unknown[], second: readonly unknown[]): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

function runsAlongRows(cells: readonly CellRef[]): Block[] {
  const order = [...cells.keys()].sort((i, j) => {
    const [first, second] = [cells[i], cells[j]];
    return first.sheet.localeCompare(second.sheet) || first.row - second.row || first.column - second.column;
  });
  const runs: Block[] = [];
  for (const index of order) {
    const { sheet, row, column } = cells[index];
    const last = runs.at(-1);
    if (last?.area.sheet === sheet && last.area.row === row && last.area.column + last.area.columns === column) {
      last.area.columns++;
      last.indices[0].push(index);
    } else runs.push({ area: firstCell({ sheet, row, column }), indices: [[index]] });
  }
  return runs;
}

/** Joins each run to the one just above it that spans the same columns. */
function stack(runs: readonly Block[]): Block[] {
  const lowest = new Map<string, Block>();
  return runs.filter((run) => {
    const key = [run.area.sheet, run.area.column, run.area.columns].join();
    const above = lowest.get(key);
    if (!above || above.area.row + above.area.rows !== run.area.row) return lowest.set(key, run);
    above.area.rows++;
    above.indices.push(run.indices[0]);
    return false;
  });
}
