import { type Area, type Box, cellCount, holds, intersect, sameArea, sameSheet } from "../../workbook/address";
import { type CellValue, type Transfer, type Workbook, WorkbookError } from "../../workbook/workbook";
import type { SelectedTable } from "./types";

const MOST_CELLS = 3_000_000;
const NOTHING = "The selection is empty. Select a table of prices, or one cell in it.";

/** The selected cells without their empty margins or, for one cell, the table or block that it is in. */
export async function readSelectedTable(workbook: Workbook, transfer: Transfer): Promise<SelectedTable> {
  const selection = await workbook.selection();
  const used = await workbook.usedArea(selection.sheet);
  const given = cellCount(selection) > 1 ? selection : await tableAround(workbook, selection);
  const outer = used && intersect(used, given ?? used);
  if (!outer) throw new WorkbookError(NOTHING);
  if (cellCount(outer) > MOST_CELLS) {
    throw new WorkbookError("That is over three million cells. Select just the prices, or fewer of them.");
  }
  const cells = await workbook.readValues(outer, transfer);
  const isFilled = (box: Box): boolean => cut(cells, outer, box).some((row) => row.some((cell) => cell !== null));
  const area = trimmed(given ? outer : blockAround(selection, isFilled), isFilled);
  if (!area) throw new WorkbookError(NOTHING);
  return { area, values: cut(cells, outer, area), isAlone: sameArea(area, used) };
}

async function tableAround(workbook: Workbook, cell: Area): Promise<Area | undefined> {
  const tables = [...(await workbook.tables()).values()];
  const table = tables.find(({ area }) => sameSheet(area.sheet, cell.sheet) && holds(area, cell));
  return table && { ...table.area, rows: table.area.rows - Number(table.hasTotals) };
}

function cut(cells: CellValue[][], outer: Box, box: Box): CellValue[][] {
  const part = intersect(box, outer);
  if (!part) return [];
  const [top, left] = [part.row - outer.row, part.column - outer.column];
  return cells.slice(top, top + part.rows).map((row) => row.slice(left, left + part.columns));
}

/** A box's four edges, each with the box that is left without it. */
function edgesOf(box: Area): { edge: Area; rest: Area }[] {
  const { row, column, rows, columns } = box;
  return [
    { edge: { ...box, rows: 1 }, rest: { ...box, row: row + 1, rows: rows - 1 } },
    { edge: { ...box, row: row + rows - 1, rows: 1 }, rest: { ...box, rows: rows - 1 } },
    { edge: { ...box, columns: 1 }, rest: { ...box, column: column + 1, columns: columns - 1 } },
    { edge: { ...box, column: column + columns - 1, columns: 1 }, rest: { ...box, columns: columns - 1 } },
  ];
}

/** Excel's current region, with the empty frame that ends it. */
function blockAround(cell: Area, isFilled: (box: Box) => boolean): Area {
  let box = { ...cell, row: cell.row - 1, column: cell.column - 1, rows: 3, columns: 3 };
  const steps = [
    (): Area => ({ ...box, row: box.row - 1, rows: box.rows + 1 }),
    (): Area => ({ ...box, rows: box.rows + 1 }),
    (): Area => ({ ...box, column: box.column - 1, columns: box.columns + 1 }),
    (): Area => ({ ...box, columns: box.columns + 1 }),
  ];
  for (let before; before !== box;) {
    before = box;
    for (const [side, step] of steps.entries()) while (isFilled(edgesOf(box)[side].edge)) box = step();
  }
  return box;
}

function trimmed(area: Area, isFilled: (box: Box) => boolean): Area | null {
  if (!isFilled(area)) return null;
  let box = area;
  for (const side of [0, 1, 2, 3]) while (!isFilled(edgesOf(box)[side].edge)) box = edgesOf(box)[side].rest;
  return box;
}
