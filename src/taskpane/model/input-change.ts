import type { SheetCells } from "../../formula/book-cells";
import {
  type Area,
  type CellRef,
  type Position,
  a1,
  cellCount,
  firstCell,
  intersect,
  sameSheet,
} from "../../workbook/address";
import type { BookCell } from "../../workbook/book";
import { isErrorValue } from "../../workbook/workbook";

/** How a model's inputs differ between two readings. */
export interface InputChange {
  /** A constant or a formula's text, outside the changing cells. */
  edited: boolean;
  /** A formula's result, which may only be following the changing cells. */
  recalculated: boolean;
  /** A changing cell. */
  moved: boolean;
}

export function compareInputs(
  before: readonly SheetCells[],
  after: readonly SheetCells[],
  inputs: readonly Area[],
  changing: readonly CellRef[],
): InputChange {
  const change = { edited: false, recalculated: false, moved: false };
  for (const sheet of after) {
    const isHere = (place: CellRef): boolean => sameSheet(place.sheet, sheet.name);
    const [old, now] = [before.find(({ name }) => name === sheet.name)?.cells ?? [], sheet.cells ?? []];
    const variables = new Set(changing.filter(isHere).map((cell) => a1(cell)));
    const areas = inputs.filter(isHere);
    const results = resultCells(now);
    for (const place of differences(old, now)) {
      const [was, is] = [old, now].map((cells) => cells[place.row]?.[place.column]?.formula?.formula);
      if (variables.has(a1(place))) change.moved = true;
      else if (!areas.some((area) => intersect(area, firstCell(place)))) continue;
      else if (was === is && (is || results.has(a1(place)))) change.recalculated = true;
      else change.edited = true;
    }
  }
  return change;
}

function* differences(old: BookCell[][], now: BookCell[][]): Generator<Position> {
  for (let row = 0; row < Math.max(old.length, now.length); row++) {
    for (let column = 0; column < Math.max(old[row]?.length ?? 0, now[row]?.length ?? 0); column++) {
      const [was, is] = [old[row]?.[column], now[row]?.[column]];
      if (was?.formula?.formula !== is?.formula?.formula || !sameValue(was, is)) yield { row, column };
    }
  }
}

function sameValue(first?: BookCell, second?: BookCell): boolean {
  const [one, other] = [first?.value, second?.value];
  return one === other || (isErrorValue(one) && isErrorValue(other) && one.basicValue === other.basicValue);
}

/** The cells that spills and array formulas fill. */
function resultCells(cells: BookCell[][]): Set<string> {
  const keys = new Set<string>();
  for (const { formula } of cells.flat()) {
    if (!formula || cellCount(formula.box) === 1) continue;
    const { row, column, rows, columns } = formula.box;
    for (let down = 0; down < rows; down++)
      for (let across = 0; across < columns; across++) keys.add(a1({ row: row + down, column: column + across }));
  }
  return keys;
}
