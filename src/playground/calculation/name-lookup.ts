import type { Injector } from "@univerjs/core";
import { IDefinedNamesService, type IDefinedNamesServiceParam as Name } from "@univerjs/engine-formula";
import { SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/sheets";
import { groupBy } from "../../cells/portfolio/series/group-by";

/** Univer reads through all defined names for each reference of each formula, which with thousands takes minutes. */
export function indexNames(injector: Injector): void {
  const service = injector.get(IDefinedNamesService);
  const indexes = new Map<string, Map<string, Name[]>>();
  service.update$.subscribe(() => indexes.clear());
  const namesakes = (unitId: string, name: string): Name[] => {
    if (!indexes.has(unitId)) {
      const names = Object.values(service.getDefinedNameMap(unitId) ?? {});
      indexes.set(
        unitId,
        groupBy(names, (each) => each.name.toLowerCase()),
      );
    }
    return indexes.get(unitId)!.get(name.toLowerCase()) ?? [];
  };
  const lookUp = service.getValueByName.bind(service);
  service.getValueByName = (unitId, name, sheetId) => {
    if (!sheetId) return lookUp(unitId, name);
    const found = namesakes(unitId, name);
    const isGlobal = ({ localSheetId }: Name): boolean =>
      !localSheetId || localSheetId === SCOPE_WORKBOOK_VALUE_DEFINED_NAME;
    return found.find(({ localSheetId }) => localSheetId === sheetId) ?? found.find(isGlobal) ?? found[0] ?? null;
  };
}
