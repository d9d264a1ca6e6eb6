// A formula entered with Ctrl+Shift+Enter fills its box whatever the size of its result. Univer only spills.
import { isRange, tokenize } from "@borgar/fx";
import type { ICellData, Injector, Nullable } from "@univerjs/core";
import {
  type ArrayValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  ErrorType,
  ErrorValueObject,
  type FunctionVariantType,
  NumberValueObject,
} from "@univerjs/engine-formula";
import type { Box } from "../../workbook/address";
import { replaceResults } from "./results";
import { arrayOf } from "./values";

type Size = Pick<Box, "rows" | "columns">;
type MarkedCell = ICellData & { legacyArray?: Size & { outline: string } };

/** A formula without its ranges, which change as rows are inserted and sheets renamed. */
export function outlineOf(formula: string): string {
  return tokenize(formula)
    .map((token) => (isRange(token) ? "" : token.value))
    .join("");
}

export function legacyArrayCell(formula: string, { rows, columns }: Size): MarkedCell {
  return { f: formula, legacyArray: { rows, columns, outline: outlineOf(formula) } };
}

/** The size of a cell's legacy array. Another formula typed over it spills as usual. */
export function legacyArraySize(cell: Nullable<MarkedCell>): Size | undefined {
  const mark = cell?.legacyArray;
  return mark && cell.f && outlineOf(cell.f) === mark.outline ? mark : undefined;
}

export function supportLegacyArrays(injector: Injector): void {
  replaceResults(injector, (result, cell) => {
    const size = legacyArraySize(cell);
    return size ? fitted(result, size) : result;
  });
}

/** A larger result is cut off. A single row or column is repeated, and anything else is padded with #N/A. */
function fitted(result: FunctionVariantType, { rows, columns }: Size): FunctionVariantType {
  const value = result.isReferenceObject() ? (result as BaseReferenceObject).toArrayValueObject() : result;
  const array = (value.isArray() ? value : arrayOf([[value as BaseValueObject]])) as ArrayValueObject;
  const [height, width] = [array.getRowCount(), array.getColumnCount()];
  if (height === rows && width === columns) return result;
  const entry = (row: number, column: number): BaseValueObject => {
    if (row >= height || column >= width) return ErrorValueObject.create(ErrorType.NA);
    return array.get(row, column) ?? NumberValueObject.create(0);
  };
  return arrayOf(
    Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => entry(height === 1 ? 0 : row, width === 1 ? 0 : column)),
    ),
  );
}
