import {
  ArrayValueObject,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/engine-formula";
import type { Cell, CellErrorCode, CellResult } from "../../cells/grid";
import { type CellValue, errorValue } from "../../workbook/workbook";

/** Why a formula failed. Univer has no error messages, but it stores an error's custom data with the cell. */
export interface Failure {
  code: CellErrorCode;
  message: string;
  functionName: string;
}

export function failureIn(customData: unknown): Failure | undefined {
  return (customData as { hdqpFailure?: Failure } | null | undefined)?.hdqpFailure;
}

/** An argument as Excel would pass it: a grid, with null for an empty cell, or null if it is skipped. */
export function toArgument(value: BaseValueObject): CellValue[][] | null {
  if (value.isNull()) return null;
  if (!value.isArray()) return [[toCellValue(value)]];
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => {
      const cell = array.get(row, column);
      return cell ? toCellValue(cell) : null;
    }),
  );
}

function toCellValue(value: BaseValueObject): CellValue {
  if (value.isNull()) return null;
  if (value.isError()) return errorValue(String(value.getValue()));
  return value.isLambda() ? errorValue(ErrorType.VALUE) : value.getValue();
}

export function fromResult(result: CellResult): BaseValueObject {
  return Array.isArray(result) ? arrayOf(result.map((row) => row.map(fromCell))) : fromCell(result);
}

export function arrayOf(rows: BaseValueObject[][]): ArrayValueObject {
  return ArrayValueObject.create({
    calculateValueList: rows,
    rowCount: rows.length,
    columnCount: rows[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

// Univer's own factory would turn a name such as "7203" or "1/2" into a number.
export function fromCell(cell: Cell): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : StringValueObject.create(cell);
}

export function fromFailure(hdqpFailure: Failure): BaseValueObject {
  const type = hdqpFailure.code === "#N/A" ? ErrorType.NA : ErrorType.VALUE;
  // Not ErrorValueObject.create, which hands out shared objects.
  return new ErrorValueObject(type).withCustomData({ hdqpFailure });
}
