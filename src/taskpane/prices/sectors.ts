// Sectors that come with the prices: in a row or a column headed "Sector".
import { nameKey } from "../../cells/ranges/names";

type Cells = readonly (readonly unknown[])[];

const HEADING = /^(?:gics )?(?:sector|group|industry|asset class|sektor|branche|secteur)s?:?$/i;
const HEADING_ROWS = 10;

const textOf = (cell: unknown): string => (typeof cell === "object" ? "" : String(cell ?? "").trim());
const isHeading = (cell: unknown): boolean => typeof cell === "string" && HEADING.test(cell.trim());
const isWord = (cell: unknown): boolean => typeof cell === "string" && cell.trim() !== "";

export function isSectorRow(row: readonly unknown[], index: number): boolean {
  return index > 0 && isHeading(row[0]) && row.slice(1).some(isWord) && !row.some((cell) => typeof cell === "number");
}

/** −1 if there is none. */
export function sectorColumn(cells: Cells): number {
  const row = cells.slice(0, HEADING_ROWS).find((each, index) => !isSectorRow(each, index) && each.some(isHeading));
  return row?.findIndex(isHeading) ?? -1;
}

/** Each of the assets that shares a row or a column with a sector. */
export function findSectors(cells: Cells, assets: readonly string[]): [asset: string, sector: string][] {
  const known = new Map(assets.map((asset) => [nameKey(asset), asset]));
  const pairs = (lines: Cells, place: number): [string, string][] =>
    lines.flatMap((line): [string, string][] => {
      const asset = line.map((cell, k) => k !== place && known.get(nameKey(textOf(cell)))).find(Boolean);
      return asset && isWord(line[place]) && !isHeading(line[place]) ? [[asset, textOf(line[place])]] : [];
    });
  const row = cells.findIndex(isSectorRow);
  if (row < 0) return pairs(cells, sectorColumn(cells));
  const lines = [cells[row], ...cells.slice(0, HEADING_ROWS).filter((_, index) => index !== row)];
  return pairs(
    cells[row].map((_, column) => lines.map((line) => line[column])),
    0,
  );
}
