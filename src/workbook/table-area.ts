import type { ReferenceStruct } from "@borgar/fx";
import type { Area } from "./address";
import { type Table, WorkbookError } from "./workbook";

/** The cells of a structured reference, such as Prices[[#All],[Alpha]:[Gamma]], for a formula in row `ownRow`. */
export function tableArea(table: Table, { table: name, sections, columns }: ReferenceStruct, ownRow: number): Area {
  const top = table.area.row;
  const end = top + table.area.rows;
  const [dataTop, dataEnd] = [top + Number(table.hasHeader), end - Number(table.hasTotals)];
  const spans: Record<string, [from: number, to: number]> = {
    all: [top, end],
    headers: [top, dataTop],
    data: [dataTop, dataEnd],
    totals: [dataEnd, end],
    "this row": [Math.max(ownRow, dataTop), Math.min(ownRow + 1, dataEnd)],
  };
  const chosen = (sections?.length ? sections : ["data"]).map((section) => spans[section]);
  const row = Math.min(...chosen.map(([from]) => from));
  const rows = Math.max(...chosen.map(([, to]) => to)) - row;
  if (rows <= 0) throw new WorkbookError(`The table ${name} has no such rows.`);
  if (!columns?.length) return { ...table.area, row, rows };

  const places = columns.map((column) => {
    const place = table.columnNames.findIndex((each) => each.toLowerCase() === column.toLowerCase());
    if (place < 0) throw new WorkbookError(`The table ${name} has no column "${column}".`);
    return place;
  });
  const first = Math.min(...places);
  return { ...table.area, row, rows, column: table.area.column + first, columns: Math.max(...places) - first + 1 };
}
