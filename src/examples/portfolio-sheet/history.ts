// The formulas that reach the table of prices, wherever it lies.
import { type Area, SHEET_COLUMNS, columnName, firstCell, qualifiedA1, quoteSheet } from "../../workbook/address";
import type { History } from "./design";

/** Room for a few hundred more assets, at several fields each. */
const SPARE_COLUMNS = 700;
/** How far beyond the table a cell could be meant as part of it. */
const FRINGE = 3;

export interface HistoryFormulas {
  /** The table, as it is now. */
  table: string;
  /** True if there are cells by the table that it does not take in. */
  leavesCellsOut: string;
}

const absolute = (area: Area): string => qualifiedA1(area, { absolute: true });

/** `keep` puts a labelled formula in a cell of its own, and returns its address. */
export function historyFormulas(
  { area, grows }: History,
  keep: (label: string, formula: string) => string,
): HistoryFormulas {
  if (!grows) {
    const wider = absolute({ ...area, rows: area.rows + 1, columns: area.columns + 1 });
    return { table: absolute(area), leavesCellsOut: `COUNTA(${wider})>COUNTA(${absolute(area)})` };
  }
  const columns = Math.min(area.columns + SPARE_COLUMNS, SHEET_COLUMNS - area.column);
  const room = `${quoteSheet(area.sheet)}!$${columnName(area.column)}:$${columnName(area.column + columns - 1)}`;
  // INDEX outlasts the deletion of the first row, as when a sheet is cleared for new prices.
  const corner = area.row === 0 ? `INDEX(${room},1,1)` : absolute(firstCell(area));
  const top = area.row === 0 ? `INDEX(${room},1,0)` : absolute({ ...area, rows: 1, columns });
  const lastRow = keep("Last row of data", `=XMATCH(TRUE,INDEX(${room},0,1)<>"",0,-1)`);
  const width = keep("Columns of data", `=XMATCH(TRUE,${top}<>"",0,-1)`);
  const table = `${corner}:INDEX(${room},${lastRow},${width})`;
  const wider = `${corner}:INDEX(${room},${lastRow}+${FRINGE},${width}+${FRINGE})`;
  return { table, leavesCellsOut: `COUNTA(${wider})>COUNTA(${table})` };
}
