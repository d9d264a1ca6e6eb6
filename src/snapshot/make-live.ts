import { type Area, firstCell } from "../workbook/address";
import { type Transfer, type Workbook, WorkbookError } from "../workbook/workbook";
import { liveSheet } from "./live";
import { isSnapshot, readSnapshot } from "./read";

/** A snapshot says what it is within this many rows, which spares reading the whole of any other sheet. */
const PREFACE_ROWS = 40;

/** Adds a sheet that solves a snapshot's inputs with a live formula, and returns that formula's cell. */
export async function makeLive(workbook: Workbook, sheet: string, transfer?: Transfer): Promise<Area> {
  const corner = { sheet, row: 0, column: 0 };
  const used = await workbook.usedArea(sheet);
  const rows = used ? used.row + used.rows : 0;
  if (!used || !isSnapshot(await workbook.readValues({ ...corner, rows: Math.min(rows, PREFACE_ROWS), columns: 1 }))) {
    throw new WorkbookError(`The sheet "${sheet}" is not a snapshot. Select a cell on one, and try again.`);
  }
  const cells = await workbook.readValues({ ...corner, rows, columns: used.column + used.columns }, transfer);
  const { plan, cell } = liveSheet(readSnapshot(cells));
  return firstCell({ sheet: await workbook.addSheet(plan, transfer), row: cell.row, column: cell.column });
}
