import { type SavedModel, namesToSave, readSolverNames } from "../../sheet-model/solver-names";
import type { ModelDefinition } from "../../sheet-model/types";
import { sameSheet } from "../../workbook/address";
import type { Workbook, WorkbookName } from "../../workbook/workbook";

/** Asking for no others spares a foreign-language Excel the work of translating them. */
const PREFIX = "solver_";

function namesOn(sheet: string, names: readonly WorkbookName[]): WorkbookName[] {
  return names.filter((name) => name.sheet !== undefined && sameSheet(name.sheet, sheet));
}

export function modelAmong(names: readonly WorkbookName[], sheet: string): SavedModel | null {
  return readSolverNames(sheet, namesOn(sheet, names));
}

export async function loadModel(workbook: Workbook, sheet: string): Promise<SavedModel | null> {
  return modelAmong(await workbook.names(PREFIX), sheet);
}

export async function saveModel(workbook: Workbook, definition: ModelDefinition): Promise<void> {
  const names = namesToSave(definition, namesOn(definition.sheet, await workbook.names(PREFIX)));
  if (names.length > 0) await workbook.writeNames(definition.sheet, names);
}
