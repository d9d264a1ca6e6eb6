import { type Box, type Position, cellCount, firstCell } from "../address";
import type { BookCell } from "../book";
import { cutIntoBands, forEachPiece } from "../pieces";
import { type Transfer, WorkbookError } from "../workbook";
import { PLACE, areaOf, askInPieces, rangeAt } from "./batch";
import { readWhatFits } from "./payload";
import { CELLS_PER_PIECE, isBusy, readBand } from "./values";

/** A formula is longer than a value. A piece that is still too large is halved. */
const FORMULAS_PER_PIECE = CELLS_PER_PIECE / 2;
const POLL_MS = 200;
const PATIENCE_MS = 60_000;

type Formula = NonNullable<BookCell["formula"]>;

/** The API spells every formula as a dynamic array would have it, so none is of the kind "plain". */
export async function readSheetCells(sheet: Excel.Worksheet, transfer: Transfer): Promise<BookCell[][]> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const used = sheet.getUsedRangeOrNullObject(true).load([...PLACE, "hasSpill"]);
    await sheet.context.sync();
    if (used.isNullObject) return [];
    const cells: BookCell[][] = [];
    await forEachPiece(cutIntoBands(areaOf(sheet, used), FORMULAS_PER_PIECE), transfer, (band) =>
      readWhatFits(band, transfer, (part) => readPiece(sheet, part, cells)),
    );
    if (!cells.some((row) => row.some(({ value }) => isBusy(value)))) {
      await findLegacyArrays(sheet, cells, transfer.signal);
      // hasSpill is null where only some of the cells belong to a spill.
      if (used.hasSpill !== false) await findSpills(sheet, cells, transfer.signal);
      return cells;
    }
    if (Date.now() > deadline) throw new WorkbookError(`Excel is still calculating ${sheet.name}. Try again later.`);
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  }
}

async function readPiece(sheet: Excel.Worksheet, box: Box, cells: BookCell[][]): Promise<void> {
  const range = rangeAt(sheet, box).load("formulas");
  const values = await readBand(range);
  const texts: unknown[][] = range.formulas;
  values.forEach((line, down) =>
    line.forEach((value, across) => {
      const place = { row: box.row + down, column: box.column + across };
      const text = texts[down][across];
      // A constant is its own "formula", so the text =1+1 differs from the formula =1+1 only in its value.
      const formula = typeof text === "string" && text !== value && /^\{?=/.test(text) && text;
      if (value === null && !formula) return;
      const cell: BookCell = ((cells[place.row] ??= [])[place.column] = { value: value ?? "" });
      if (formula)
        cell.formula = { formula: formula.replace(/^\{(.*)\}$/s, "$1"), kind: "spill", box: firstCell(place) };
    }),
  );
}

function formulasIn(cells: BookCell[][]): Formula[] {
  return cells.flatMap((row) => row.flatMap(({ formula }) => formula ?? []));
}

/** Every cell of a legacy array reports the same text. So may ordinary neighbours, which are not saved as an array. */
async function findLegacyArrays(sheet: Excel.Worksheet, cells: BookCell[][], signal?: AbortSignal): Promise<void> {
  const taken = new Set<Formula>();
  const blocks: { members: Formula[]; box: Box }[] = [];
  for (const first of formulasIn(cells)) {
    if (taken.has(first)) continue;
    const alike = (down: number, across: number): Formula[] => {
      const other = cells[first.box.row + down]?.[first.box.column + across]?.formula;
      return other?.formula === first.formula && !taken.has(other) ? [other] : [];
    };
    const box = { ...first.box };
    while (alike(0, box.columns).length > 0) box.columns++;
    const line = (down: number): Formula[] => Array.from({ length: box.columns }, (_, at) => alike(down, at)).flat();
    while (line(box.rows).length === box.columns) box.rows++;
    if (cellCount(box) === 1) continue;
    const members = Array.from({ length: box.rows }, (_, down) => line(down)).flat();
    for (const member of members) taken.add(member);
    blocks.push({ members, box });
  }

  await askInPieces(sheet, blocks, signal, ({ members: [first, ...others], box }, borrow) => {
    const range = borrow(rangeAt(sheet, box)).load(["savedAsArray", "hasSpill"]);
    return () => {
      if (!range.savedAsArray || range.hasSpill !== false) return;
      Object.assign(first, { kind: "array", box });
      for (const { box: place } of others) delete cells[place.row][place.column].formula;
    };
  });
}

async function findSpills(sheet: Excel.Worksheet, cells: BookCell[][], signal?: AbortSignal): Promise<void> {
  const isFree = ({ row, column }: Position): boolean => !cells[row]?.[column]?.formula;
  const maySpill = ({ kind, box }: Formula): boolean =>
    kind === "spill" && (isFree({ ...box, row: box.row + 1 }) || isFree({ ...box, column: box.column + 1 }));
  await askInPieces(sheet, formulasIn(cells).filter(maySpill), signal, (formula, borrow) => {
    const cell = borrow(rangeAt(sheet, formula.box));
    const spill = borrow(cell.getSpillingToRangeOrNullObject()).load(["rowCount", "columnCount"]);
    return () => {
      if (!spill.isNullObject) formula.box = { ...formula.box, rows: spill.rowCount, columns: spill.columnCount };
    };
  });
}
