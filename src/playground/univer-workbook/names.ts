import { ICommandService, generateRandomId } from "@univerjs/core";
import {
  IDefinedNamesService,
  type IDefinedNamesServiceParam,
  ISuperTableService,
  RemoveDefinedNameMutation,
  SetDefinedNameMutation,
} from "@univerjs/engine-formula";
import { SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/sheets";
import type { FWorkbook, FWorksheet } from "@univerjs/sheets/facade";
import type { SheetName, Table, WorkbookName } from "../../workbook/workbook";
import { boxOf } from "./sheet-cells";

function storedNames(sheet: FWorksheet): IDefinedNamesServiceParam[] {
  const service = sheet.getInject().get(IDefinedNamesService);
  return Object.values(service.getDefinedNameMap(sheet.getSheet().getUnitId()) ?? {});
}

export function listNames(book: FWorkbook): WorkbookName[] {
  return storedNames(book.getActiveSheet()).flatMap(({ name, formulaOrRefString, localSheetId, hidden }) => {
    const listed = { name, formula: formulaOrRefString.replace(/^=?/, "="), hidden: Boolean(hidden) };
    if (!localSheetId || localSheetId === SCOPE_WORKBOOK_VALUE_DEFINED_NAME) return [listed];
    // Univer may keep the names of a sheet that has been deleted.
    const sheet = book.getSheetBySheetId(localSheetId)?.getSheetName();
    return sheet === undefined ? [] : [{ ...listed, sheet }];
  });
}

export function writeSheetNames(sheet: FWorksheet, names: readonly SheetName[]): void {
  const commands = sheet.getInject().get(ICommandService);
  const [unitId, localSheetId] = [sheet.getSheet().getUnitId(), sheet.getSheetId()];
  const own = storedNames(sheet).filter((each) => each.localSheetId === localSheetId);
  for (const { name, formula } of names) {
    const old = own.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (formula) {
      const id = old?.id ?? generateRandomId();
      const entry = { unitId, id, name, formulaOrRefString: formula, localSheetId, hidden: true };
      commands.syncExecuteCommand(SetDefinedNameMutation.id, entry);
    } else if (old) commands.syncExecuteCommand(RemoveDefinedNameMutation.id, { unitId, ...old });
  }
}

export function listTables(book: FWorkbook): Map<string, Table> {
  const tables = new Map<string, Table>();
  const stored = book.getActiveSheet().getInject().get(ISuperTableService).getTableMap(book.getId());
  for (const [name, table] of stored ?? []) {
    const sheet = book.getSheetBySheetId(table.sheetId);
    if (!sheet) continue;
    tables.set(name.toLowerCase(), {
      area: { sheet: sheet.getSheetName(), ...boxOf(table.range) },
      columnNames: [...table.titleMap].sort((first, second) => first[1] - second[1]).map(([title]) => title),
      hasHeader: table.showHeader ?? true,
      hasTotals: table.showFooter ?? false,
    });
  }
  return tables;
}
