import { type Injector, generateRandomId } from "@univerjs/core";
import { IDefinedNamesService, RemoveDefinedNameMutation, SetDefinedNameMutation } from "@univerjs/engine-formula";
import { CopySheetCommand, SheetInterceptorService } from "@univerjs/sheets";
import type { FWorkbook } from "@univerjs/sheets/facade";
import { writtenOn } from "../formula/syntax";
import { anchored } from "../workbook/anchor";

type Copy = Record<"unitId" | "subUnitId" | "targetSubUnitId" | "targetSubUnitName", string>;

/** As in Excel, a sheet's copy gets the names that hold on it, and so its Solver model. */
export function copyNamesWithSheets(injector: Injector, book: () => FWorkbook): void {
  injector.get(SheetInterceptorService).interceptCommand({
    getMutations({ id, params }) {
      if (id !== CopySheetCommand.id) return { redos: [], undos: [] };
      const { unitId, subUnitId, targetSubUnitId, targetSubUnitName } = params as Copy;
      const source = book().getSheetBySheetId(subUnitId)!.getSheetName();
      const copies = Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(unitId) ?? {})
        .filter(({ localSheetId }) => localSheetId === subUnitId)
        .map((name) => ({
          ...name,
          unitId,
          id: generateRandomId(),
          localSheetId: targetSubUnitId,
          formulaOrRefString: anchored(writtenOn(source, name.formulaOrRefString), targetSubUnitName),
        }));
      const [redos, undos] = [SetDefinedNameMutation, RemoveDefinedNameMutation].map((mutation) =>
        copies.map((copy) => ({ id: mutation.id, params: copy })),
      );
      return { redos, undos };
    },
  });
}
