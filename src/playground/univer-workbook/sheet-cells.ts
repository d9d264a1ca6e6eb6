import { CellValueType, type ICellData, type IRange, type Nullable, ObjectMatrix } from "@univerjs/core";
import { ERROR_TYPE_SET, type ErrorType, FormulaDataModel } from "@univerjs/engine-formula";
import type { FWorksheet } from "@univerjs/sheets/facade";
import { type Box, type Position, a1, enclose, firstCell, intersect } from "../../workbook/address";
import type { BookCell } from "../../workbook/book";
import { type CellValue, errorValue } from "../../workbook/workbook";
import { legacyArraySize } from "../calculation/legacy-arrays";

export function boxOf({ startRow, startColumn, endRow, endColumn }: IRange): Box {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}

/** Univer's engine writes an error as its text. */
export function textOrError(text: string): CellValue {
  return ERROR_TYPE_SET.has(text as ErrorType) ? errorValue(text) : text || null;
}

function valueOf(cell: Nullable<ICellData>): CellValue {
  const richText = cell?.p?.body?.dataStream;
  if (richText) return richText.replace(/\r\n$/, "").replaceAll("\r", "\n") || null;
  if (cell?.v === undefined || cell.v === null) return null;
  if (cell.t === CellValueType.BOOLEAN) return cell.v === "TRUE" || Number(cell.v) === 1;
  if (cell.t === CellValueType.NUMBER) return Number(cell.v);
  if (cell.t === CellValueType.FORCE_STRING) return String(cell.v) || null;
  return typeof cell.v === "string" ? textOrError(cell.v) : cell.v;
}

/** A sheet's cells as they are stored. The facade's own getters round numbers for display and know nothing of spills. */
export class SheetCells {
  private readonly formulas: FormulaDataModel;
  private readonly stored: ObjectMatrix<Nullable<ICellData>>;
  private readonly unitId: string;
  private readonly sheetId: string;

  constructor(sheet: FWorksheet) {
    this.formulas = sheet.getInject().get(FormulaDataModel);
    this.stored = sheet.getSheet().getCellMatrix();
    this.unitId = sheet.getSheet().getUnitId();
    this.sheetId = sheet.getSheetId();
  }

  values(box: Box): CellValue[][] {
    const spilled = this.formulas.getArrayFormulaCellData()[this.unitId]?.[this.sheetId];
    return Array.from({ length: box.rows }, (_, down) =>
      Array.from({ length: box.columns }, (_, across) => {
        const [row, column] = [box.row + down, box.column + across];
        return valueOf(spilled?.[row]?.[column] ?? this.stored.getValue(row, column));
      }),
    );
  }

  /** Adds a box's values and formulas to sparse cells. */
  copyInto(cells: BookCell[][], box: Box): void {
    const spills = new Map(this.spills().map((spill) => [a1(firstCell(spill)), spill]));
    this.values(box).forEach((values, down) =>
      values.forEach((value, across) => {
        const place = { row: box.row + down, column: box.column + across };
        const stored = this.stored.getValue(place.row, place.column);
        const formula = (stored?.f || stored?.si) && this.formulaIn(place);
        if (value === null && !formula) return;
        const cell: BookCell = ((cells[place.row] ??= [])[place.column] = { value: value ?? "" });
        if (formula) cell.formula = { formula, kind: "spill", box: spills.get(a1(place)) ?? firstCell(place) };
        if (cell.formula && legacyArraySize(stored)) cell.formula.kind = "array";
      }),
    );
  }

  /** The formula that a cell holds or is spilled from, and the box that it fills. */
  formulaAt(cell: Position): { formula: string; box: Box } | null {
    const box = this.spills().find((spill) => intersect(spill, firstCell(cell))) ?? firstCell(cell);
    const formula = this.formulaIn(box);
    return formula ? { formula, box } : null;
  }

  /** The smallest box that holds everything in `within`; null if that is empty. */
  filledBox(within: Box): Box | null {
    let filled: Box | null = null;
    const include = (box: Box): void => {
      const part = intersect(box, within);
      if (part) filled = filled ? enclose(filled, part) : part;
    };
    this.stored.forValue((row, column, cell) => {
      if (cell?.f || cell?.si || valueOf(cell) !== null) include(firstCell({ row, column }));
    });
    this.spills().forEach(include);
    return filled;
  }

  spills(): Box[] {
    const boxes: Box[] = [];
    new ObjectMatrix(this.formulas.getArrayFormulaRange()[this.unitId]?.[this.sheetId] ?? {}).forValue(
      (row, column, range) => {
        // A blocked formula keeps the range that it would like to fill.
        const blocked = this.stored.getValue(row, column)?.v === "#SPILL!";
        if (range && !blocked && this.formulaIn({ row, column })) boxes.push(boxOf(range));
      },
    );
    return boxes;
  }

  private formulaIn({ row, column }: Position): Nullable<string> {
    return this.formulas.getFormulaStringByCell(row, column, this.sheetId, this.unitId);
  }
}
