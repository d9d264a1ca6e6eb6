import type { Cell } from "../../cells/grid";
import { type Box, type Position, cellCount, placeGrid } from "../address";
import { bandOf, cutIntoBands, forEachPiece } from "../pieces";
import { type CellValue, type Transfer, errorValue, isErrorValue } from "../workbook";
import { rangeAt } from "./batch";

/** A request or its answer may be 5 MB. This leaves 100 bytes a cell; a number takes up to 25. */
export const CELLS_PER_PIECE = 50_000;

export async function readRange(sheet: Excel.Worksheet, box: Box, transfer: Transfer = {}): Promise<CellValue[][]> {
  const bands: CellValue[][][] = [];
  await forEachPiece(cutIntoBands(box, CELLS_PER_PIECE), transfer, async (band) => {
    bands.push(await readBand(rangeAt(sheet, band)));
  });
  return bands.flat();
}

export async function readBand(range: Excel.Range): Promise<CellValue[][]> {
  await range.load("values").context.sync();
  const values: Cell[][] = range.values;
  // An error comes as its text. Only its type tells it from text, and types are worth fetching only then.
  const mayBeError = (value: Cell): value is string => typeof value === "string" && value.startsWith("#");
  if (values.some((row) => row.some(mayBeError))) await range.load("valueTypes").context.sync();
  return values.map((cells, row) =>
    cells.map((value, column) => {
      if (value === "") return null;
      return mayBeError(value) && range.valueTypes[row][column] !== "String" ? errorValue(value) : value;
    }),
  );
}

/** Whether a cell still waits for a custom function, or for data from outside. */
export function isBusy(value: unknown): boolean {
  return isErrorValue(value) && ["#BUSY!", "#GETTING_DATA"].includes(value.basicValue);
}

/** Excel reads a string as if it were typed. An apostrophe keeps it text, and all but plain words get one. */
function asTyped(value: NonNullable<CellValue>): Cell {
  if (isErrorValue(value)) return value.basicValue;
  if (typeof value !== "string" || value === "") return value;
  return /^\p{L}\D*$/u.test(value) && !/^(true|false)\s*$/i.test(value) ? value : `'${value}`;
}

export interface PlacedValues extends Position {
  values: readonly (readonly CellValue[])[];
}

/** Writes grids in as few requests as their size allows. */
export async function writeRanges(
  sheet: Excel.Worksheet,
  grids: readonly PlacedValues[],
  transfer: Transfer,
): Promise<void> {
  const requests: (() => void)[][] = [];
  let room = 0;
  for (const grid of grids) {
    const whole = placeGrid(grid, grid.values);
    for (const band of cutIntoBands(whole, CELLS_PER_PIECE)) {
      if (cellCount(band) > room) {
        requests.push([]);
        room = CELLS_PER_PIECE;
      }
      room -= cellCount(band);
      requests[requests.length - 1].push(() => {
        rangeAt(sheet, band).values = bandOf(grid.values, whole, band).map((row) => row.map(asTyped));
      });
    }
  }
  await forEachPiece(requests, transfer, (writes) => {
    for (const write of writes) write();
    return sheet.context.sync();
  });
}
