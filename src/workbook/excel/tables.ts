import type { Table } from "../workbook";
import { PLACE, areaOf } from "./batch";

export async function findTable(context: Excel.RequestContext, name: string): Promise<Table | null> {
  const table = context.workbook.tables.getItemOrNullObject(name).load("name");
  await context.sync();
  if (table.isNullObject) return null;
  const describe = requestDetails(table);
  await context.sync();
  return describe();
}

export async function listTables(context: Excel.RequestContext): Promise<Map<string, Table>> {
  const tables = context.workbook.tables.load("items/name");
  await context.sync();
  const details = tables.items.map(requestDetails);
  await context.sync();
  return new Map(tables.items.map(({ name }, index) => [name.toLowerCase(), details[index]()]));
}

/** Call the result after the next sync. */
function requestDetails(table: Excel.Table): () => Table {
  table.load(["showHeaders", "showTotals"]);
  const sheet = table.worksheet.load("name");
  const range = table.getRange().load(PLACE);
  const columns = table.columns.load("items/name");
  return () => ({
    area: areaOf(sheet, range),
    columnNames: columns.items.map((column) => column.name),
    hasHeader: table.showHeaders,
    hasTotals: table.showTotals,
  });
}
