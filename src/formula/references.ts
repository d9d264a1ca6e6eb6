import { type RangeA1, addA1RangeBounds } from "@borgar/fx";
import {
  type Area,
  type CellRef,
  SHEET_COLUMNS,
  SHEET_ROWS,
  cellCount,
  enclose,
  fitsOnSheet,
  firstCell,
  holds,
  intersect,
  qualifiedA1,
  sameSheet,
} from "../workbook/address";
import { type Workbook, WorkbookError } from "../workbook/workbook";
import { type Expression, range } from "./expression";

/** A range in A1 notation. Whole rows and columns end where the sheet's contents do. */
export async function a1Range(workbook: Workbook, sheet: string, reference: RangeA1): Promise<Expression> {
  const { top, left, bottom, right } = addA1RangeBounds(reference);
  const ends = [
    firstCell({ sheet, row: top ?? 0, column: left ?? 0 }),
    firstCell({ sheet, row: bottom ?? 0, column: right ?? 0 }),
  ];
  const area = enclose(ends[0], ends[1]);
  if (area.rows < SHEET_ROWS && area.columns < SHEET_COLUMNS) return range(area);

  const used = (await workbook.usedArea(sheet)) ?? firstCell(area);
  const rows = area.rows === SHEET_ROWS ? used.row + used.rows : area.rows;
  const columns = area.columns === SHEET_COLUMNS ? used.column + used.columns : area.columns;
  const whole = range(area);
  return { ...whole, kind: "range", area: { ...area, rows, columns } };
}

/** `A1#`. */
export async function spillRange(workbook: Workbook, cell: Expression): Promise<Expression> {
  const placed = cell.kind === "range" ? await workbook.formulaAt(cell.area) : null;
  if (cell.kind !== "range" || placed?.area.row !== cell.area.row || placed.area.column !== cell.area.column) {
    throw new WorkbookError(`${cell.text}# needs a formula that spills from that cell, and there is none.`);
  }
  return range(placed.area, { text: `${cell.text}#`, inputs: cell.inputs });
}

/** The cell of a range that is in line with a formula's own; null if there is none. */
export function areaInLine(area: Area, own: CellRef): Area | null {
  const row = area.rows > 1 ? own.row : area.row;
  const column = area.columns > 1 ? own.column : area.column;
  const cell = { sheet: area.sheet, row, column, rows: 1, columns: 1 };
  return holds(area, cell) ? cell : null;
}

/** `@A1:A9`. */
export function cellInLine(area: Area, own: CellRef): Expression {
  const cell = areaInLine(area, own);
  if (!cell) throw new WorkbookError(`No cell of ${qualifiedA1(area)} is in line with the formula.`);
  return range(cell);
}

/** `first:second` or `first second`, where both are ranges; otherwise null. */
export function combinedArea(operator: string, [first, second]: Expression[]): Area | null {
  if (first.kind !== "range" || second?.kind !== "range" || !sameSheet(first.area.sheet, second.area.sheet))
    return null;
  if (operator === ":") return enclose(first.area, second.area);
  return operator === " " ? intersect(first.area, second.area) : null;
}

type Numbers = (number | undefined)[];

/** What OFFSET gives. */
export function offsetArea(
  area: Area,
  [down = 0, across = 0, rows = area.rows, columns = area.columns]: Numbers,
): Area | null {
  const moved = { sheet: area.sheet, row: area.row + down, column: area.column + across, rows, columns };
  return moved.row >= 0 && moved.column >= 0 && rows > 0 && columns > 0 && fitsOnSheet(moved) ? moved : null;
}

/** What INDEX gives: 0 or nothing stands for a whole row or column. */
export function indexArea(area: Area, [first = 0, ...rest]: Numbers): Area | null {
  // With one index, INDEX counts along a single row; on a wider range, hosts differ.
  if (rest.length === 0 && cellCount(area) > Math.max(area.rows, area.columns)) return null;
  const [row, column = 0] = rest.length === 0 && area.rows === 1 ? [0, first] : [first, rest[0]];
  if (rest.length > 1 || row < 0 || column < 0 || row > area.rows || column > area.columns) return null;
  return offsetArea(area, [Math.max(row - 1, 0), Math.max(column - 1, 0), row ? 1 : undefined, column ? 1 : undefined]);
}
