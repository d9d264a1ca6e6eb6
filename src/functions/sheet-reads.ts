// A custom function may read cells, and must never write one.

export interface Start {
  sheet: string;
  row: number;
  column: number;
}

type Grid = unknown[][];
type Property = "values" | "valueTypes" | "formulas";
type Piece = [property: Property, sheet: string, row: number, column: number, rows: number, columns: number];

/** An answer may be 5 MB, which leaves 100 bytes a cell. */
const CELLS_PER_REQUEST = 50_000;
/** What asking for one more range adds to a request, counted in cells. */
const COST_OF_A_PIECE = 100;

/** The top-left cell of an address such as "'Bob''s data'!B2:D4" or "Prices!A:C". */
export function startOf(address: string | null | undefined): Start | undefined {
  const [, sheet, letters, number] = /^(.+)!\$?([A-Z]{0,3})\$?(\d*)(?::[$A-Z\d]+|#)?$/.exec(address ?? "") ?? [];
  if (!sheet || !(letters || number)) return undefined;
  const column = [...(letters || "A")].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return {
    sheet: sheet.replace(/^'(.*)'$/, "$1").replace(/''/g, "'"),
    row: Number(number || 1) - 1,
    column: column - 1,
  };
}

/** Reads a block in bands of rows. The rows of a band that is not wanted are left as holes. */
export async function readBlock(
  property: Property,
  { sheet, row, column }: Start,
  rows: number,
  columns: number,
  isWanted: (from: number, to: number) => boolean = () => true,
): Promise<Grid> {
  const height = Math.floor(CELLS_PER_REQUEST / columns);
  const block: Grid = [];
  for (let from = 0; from < rows; from += height) {
    const to = Math.min(rows, from + height);
    if (!isWanted(from, to)) continue;
    const band = await readPiece([property, sheet, row + from, column, to - from, columns]);
    band.forEach((cells, down) => (block[from + down] = cells));
  }
  return block;
}

/** Excel makes its calls in batches. What they ask for in one turn goes in as few requests as fit, each piece once. */
let request: { pieces: Piece[]; cells: number; answer: Promise<Grid[]> } | undefined;
const asked = new Map<string, Promise<Grid>>();

function readPiece(piece: Piece): Promise<Grid> {
  const key = piece.join();
  if (!asked.has(key)) asked.set(key, addToRequest(piece));
  return asked.get(key)!;
}

function addToRequest(piece: Piece): Promise<Grid> {
  const cells = piece[4] * piece[5] + COST_OF_A_PIECE;
  if (!request || request.cells + cells > CELLS_PER_REQUEST) {
    const pieces: Piece[] = [];
    const answer = Promise.resolve().then(() => {
      request = undefined;
      asked.clear();
      return send(pieces);
    });
    request = { pieces, cells: 0, answer };
  }
  request.cells += cells;
  const { pieces, answer } = request;
  const index = pieces.push(piece) - 1;
  return answer.then(
    (grids) => grids[index],
    // One range that cannot be read fails its whole request.
    async (error) => (pieces.length > 1 ? (await send([piece]))[0] : Promise.reject(error)),
  );
}

function send(pieces: Piece[]): Promise<Grid[]> {
  // Excel takes no result while a cell is being edited either, so waiting for the edit's end costs nothing.
  return Excel.run({ delayForCellEdit: true }, async (context) => {
    const ranges = pieces.map(([property, sheet, ...box]) =>
      context.workbook.worksheets
        .getItem(sheet)
        .getRangeByIndexes(...box)
        .load(property),
    );
    await context.sync();
    return ranges.map((range, index) => range[pieces[index][0]]);
  });
}
