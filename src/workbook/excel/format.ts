import type { Box } from "../address";
import { type Formatting, type SheetPlan, equalRuns } from "../sheet-plan";
import { type CellStyle, widthInPixels } from "../sheet-styles";
import { askInPieces, rangeAt } from "./batch";
import { sendToRanges } from "./payload";

const POINTS_PER_PIXEL = 0.75;
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;
const VERTICAL = { top: "Top", center: "Center", bottom: "Bottom" } as const;

export async function formatBox(
  sheet: Excel.Worksheet,
  box: Box,
  { formats, columnWidths }: Formatting,
): Promise<void> {
  const wider: Record<number, number> = {};
  await askInPieces(sheet, Object.entries(columnWidths), undefined, ([column, characters]) => {
    const format = sheet.getCell(0, Number(column)).format.load("columnWidth");
    return () => {
      // A hidden column has no width, and stays hidden.
      const points = format.columnWidth;
      if (points > 0 && points < widthInPixels(characters) * POINTS_PER_PIXEL) wider[Number(column)] = characters;
    };
  });
  rangeAt(sheet, box).clear("Formats");
  await applyFormats(sheet, formats);
  await applySizes(sheet, { columnWidths: wider, rowHeights: {} });
}

export function applyFormats(
  sheet: Excel.Worksheet,
  formats: SheetPlan["formats"],
  signal?: AbortSignal,
): Promise<void> {
  return sendToRanges(sheet, formats, (range, { box, style }) => applyStyle(range, box, style), { signal });
}

function applyStyle(range: Excel.Range, box: Box, style: CellStyle): void {
  const { format } = range;
  if (style.bold !== undefined) format.font.bold = style.bold;
  if (style.italic !== undefined) format.font.italic = style.italic;
  if (style.fontSize) format.font.size = style.fontSize;
  if (style.color) format.font.color = style.color;
  if (style.fill) format.fill.color = style.fill;
  if (style.align) format.horizontalAlignment = ALIGNMENTS[style.align];
  if (style.verticalAlign) format.verticalAlignment = VERTICAL[style.verticalAlign];
  if (style.wrap !== undefined) format.wrapText = style.wrap;
  // A single value stands for every cell of the range.
  if (style.numberFormat) range.numberFormat = [[style.numberFormat]];
  if (!style.border) return;
  const sides: `${Excel.BorderIndex}`[] = ["EdgeTop", "EdgeBottom", "EdgeLeft", "EdgeRight"];
  if (box.rows > 1) sides.push("InsideHorizontal");
  if (box.columns > 1) sides.push("InsideVertical");
  for (const side of sides) {
    const border = format.borders.getItem(side);
    border.style = "Continuous";
    border.color = style.border;
  }
}

export async function applySizes(
  sheet: Excel.Worksheet,
  { columnWidths, rowHeights }: Pick<SheetPlan, "columnWidths" | "rowHeights">,
): Promise<void> {
  const widths = equalRuns(columnWidths).map(([column, columns, characters]) => ({
    box: { row: 0, column, rows: 1, columns },
    format: { columnWidth: widthInPixels(characters) * POINTS_PER_PIXEL },
  }));
  const heights = equalRuns(rowHeights).map(([row, rows, rowHeight]) => ({
    box: { row, column: 0, rows, columns: 1 },
    format: { rowHeight },
  }));
  await sendToRanges(sheet, [...widths, ...heights], (range, { format }) => Object.assign(range.format, format));
}
