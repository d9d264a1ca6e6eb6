import type { ICellData, Injector, Nullable } from "@univerjs/core";
import {
  type FunctionVariantType,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
} from "@univerjs/engine-formula";

type Replacer = (result: FunctionVariantType, cell: Nullable<ICellData>) => FunctionVariantType;

/** Passes each formula's result, with its cell, through `replace` on the way to the sheet. The last one added goes first. */
export function replaceResults(injector: Injector, replace: Replacer): void {
  const runtime = injector.get(IFormulaRuntimeService);
  const config = injector.get(IFormulaCurrentConfigService);
  const storeResult = runtime.setRuntimeData.bind(runtime);
  runtime.setRuntimeData = (result) => {
    const cells = config.getUnitData()[runtime.currentUnitId]?.[runtime.currentSubUnitId]?.cellData;
    storeResult(replace(result, cells?.getValue(runtime.currentRow, runtime.currentColumn)));
  };
}
