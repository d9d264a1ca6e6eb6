import type { Cell } from "../../cells/grid";
import { type Box, type Position, cellCount, placeGrid } from "../address";
import { cutIntoBands, forEachPiece } from "../pieces";
import { type CellValue, type Transfer, errorValue, isErrorValue } from "../workbook";
import { rangeAt } from "./batch";
import { BYTES_PER_PIECE, bytesOf, halves, readWhatFits, sendToRanges } from "./payload";

/** A number takes up to 25 bytes. A piece that holds long texts is cut further. */
export const CELLS_PER_PIECE = 50_000;

export async function readRange(sheet: Excel.Worksheet, box: Box, transfer: Transfer = {}): Promise<CellValue[][]> {
  const grid: CellValue[][] = [];
  await forEachPiece(cutIntoBands(box, CELLS_PER_PIECE), transfer, (band) =>
    readWhatFits(band, transfer, async (part) => {
      for (const line of await readBand(rangeAt(sheet, part))) {
        if (part.column === box.column) grid.push(line);
        else grid[grid.length - 1].push(...line);
      }
    }),
  );
  return grid;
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

interface Part {
  box: Box;
  values: Cell[][];
  bytes: number;
}

function partsThatFit(grid: PlacedValues, box: Box): Part[] {
  const [top, left] = [box.row - grid.row, box.column - grid.column];
  const values = grid.values
    .slice(top, top + box.rows)
    .map((line) => Array.from({ length: box.columns }, (_, across) => asTyped(line[left + across] ?? "")));
  // Short values count for more than they take, so that no request keeps Excel busy for long.
  const bytes = Math.max(bytesOf(values), (cellCount(box) * BYTES_PER_PIECE) / CELLS_PER_PIECE);
  if (bytes <= BYTES_PER_PIECE || cellCount(box) === 1) return [{ box, values, bytes }];
  return halves(box).flatMap((half) => partsThatFit(grid, half));
}

/** Writes grids in as few requests as their size allows. */
export function writeRanges(sheet: Excel.Worksheet, grids: readonly PlacedValues[], transfer: Transfer): Promise<void> {
  const parts = grids.flatMap((grid) =>
    cutIntoBands(placeGrid({ row: grid.row, column: grid.column }, grid.values), CELLS_PER_PIECE).flatMap((band) =>
      partsThatFit(grid, band),
    ),
  );
  return sendToRanges(sheet, parts, (range, { values }) => (range.values = values), {
    ...transfer,
    weigh: ({ bytes }) => bytes,
  });
}
