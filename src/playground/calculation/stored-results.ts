// A formula with a function that Univer lacks, such as STOCKHISTORY, gives the result that its file stored.
import {
  type ICellData,
  ICommandService,
  IUniverInstanceService,
  type Injector,
  type Nullable,
  ObjectMatrix,
  UndoCommand,
} from "@univerjs/core";
import { type BaseValueObject, type ErrorType, ErrorValueObject } from "@univerjs/engine-formula";
import { type ISetRangeValuesMutationParams, SetRangeValuesMutation, getSheetCommandTarget } from "@univerjs/sheets";
import type { Cell } from "../../cells/grid";
import { type ErrorValue, isErrorValue } from "../../workbook/workbook";
import { outlineOf } from "./legacy-arrays";
import { replaceResults } from "./results";
import { arrayOf, fromCell } from "./values";

export interface StoredResult {
  /** The formula as the file has it, and as Univer has rewritten it since, for inserted rows and the like. */
  formulas: string[];
  /** Whether another formula has been entered in its cell. */
  isReplaced?: boolean;
  /** The functions that it lacks. */
  lacking: string[];
  values: (Cell | ErrorValue)[][];
}

/** Univer moves a cell's own properties with it, and leaves them out of a copy. */
export type CellWithResult = ICellData & { storedResult?: StoredResult };

/** None once another formula has been typed over it. */
export function storedResultOf(cell: Nullable<CellWithResult>): StoredResult | undefined {
  return cell?.storedResult?.formulas.includes(cell.f ?? "") ? cell.storedResult : undefined;
}

export function supportStoredResults(injector: Injector): void {
  replaceResults(injector, (result, cell) => {
    const values = storedResultOf(cell)?.values.map((row) => row.map(toValueObject));
    if (!values) return result;
    return values.length === 1 && values[0].length === 1 ? values[0][0] : arrayOf(values);
  });

  injector.get(ICommandService).onCommandExecuted(({ id, params }) => {
    if (id !== SetRangeValuesMutation.id) return;
    const { cellValue, trigger, ...target } = params as ISetRangeValuesMutationParams;
    const cells = getSheetCommandTarget(injector.get(IUniverInstanceService), target)?.worksheet.getCellMatrix();
    new ObjectMatrix<Nullable<CellWithResult>>(cellValue ?? {}).forValue((row, column, written) => {
      const cell: Nullable<CellWithResult> = written?.f ? cells?.getValue(row, column) : null;
      if (!written?.f || !cell) return;
      // Undo has a deleted cell whole, but puts back only the properties that Univer knows.
      if (trigger === UndoCommand.id && written.storedResult) cell.storedResult ??= written.storedResult;
      if (cell.storedResult) follow(cell.storedResult, written, written.f);
    });
  });
}

/** An entry clears the cell's value and its rich text, `p`. A rewritten reference leaves both. */
function follow(stored: StoredResult, written: ICellData, formula: string): void {
  const { formulas } = stored;
  if ("p" in written) stored.isReplaced = !formulas.includes(formula);
  else if (!("v" in written) && !stored.isReplaced && outlineOf(formula) === outlineOf(formulas[0]))
    formulas.push(formula);
}

function toValueObject(value: Cell | ErrorValue): BaseValueObject {
  return isErrorValue(value) ? ErrorValueObject.create(value.basicValue as ErrorType) : fromCell(value);
}
