// Univer reads through all defined names for each reference of each formula, which with thousands takes minutes.
import type { Injector } from "@univerjs/core";
import {
  AstTreeBuilder,
  IDefinedNamesService,
  type IDefinedNamesServiceParam as Name,
  IFormulaCurrentConfigService,
} from "@univerjs/engine-formula";
import { SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/sheets";
import { groupBy } from "../../cells/portfolio/series/group-by";

/** With more changed names than this, calculating everything is quicker than finding the formulas that use them. */
const MOST_CHANGES_FOLLOWED = 200;

export function supportManyNames(injector: Injector): void {
  indexNames(injector.get(IDefinedNamesService));

  // An inserted row changes every name below it.
  const config = injector.get(IFormulaCurrentConfigService);
  const load = config.load.bind(config);
  config.load = (request) => {
    const changes = Object.values(request.dirtyDefinedNameMap ?? {}).flatMap((names) => Object.keys(names ?? {}));
    if (changes.length <= MOST_CHANGES_FOLLOWED) return load(request);
    injector.get(AstTreeBuilder).cacheService.clearCompiled();
    load({ ...request, forceCalculate: true, dirtyDefinedNameMap: {} });
  };
}

const isGlobal = ({ localSheetId }: Name): boolean =>
  !localSheetId || localSheetId === SCOPE_WORKBOOK_VALUE_DEFINED_NAME;

function indexNames(service: IDefinedNamesService): void {
  const indexes = new Map<string, Map<string, Name[]>>();
  service.update$.subscribe(() => indexes.clear());
  service.getValueByName = (unitId, name, sheetId) => {
    if (!indexes.has(unitId)) {
      const names = Object.values(service.getDefinedNameMap(unitId) ?? {});
      indexes.set(
        unitId,
        groupBy(names, (each) => each.name.toLowerCase()),
      );
    }
    const found = indexes.get(unitId)!.get(name.toLowerCase()) ?? [];
    return found.find(({ localSheetId }) => localSheetId === sheetId) ?? found.find(isGlobal) ?? found[0] ?? null;
  };
  // Only its own getValueByName read this index, which it builds anew for each name that changes.
  Object.assign(service, { _updateCache: () => indexes.clear() });
}
