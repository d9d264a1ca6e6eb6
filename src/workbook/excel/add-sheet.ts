import { type Box, cellCount, firstCell } from "../address";
import { type SheetPlan, freeSheetName, planNames } from "../sheet-plan";
import { type CellStyle, widthInPixels } from "../sheet-styles";
import type { Transfer } from "../workbook";
import { rangeAt } from "./batch";
import { writeSheetNames } from "./names";
import { writeRanges } from "./values";

const POINTS_PER_PIXEL = 0.75;
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

export async function listSheets(context: Excel.RequestContext): Promise<string[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  return sheets.items.map((sheet) => sheet.name);
}

/** Lays a plan out on a new sheet. If that fails or is cancelled, the sheet is taken away again. */
export async function addPlannedSheet(
  context: Excel.RequestContext,
  plan: SheetPlan,
  transfer: Transfer,
): Promise<string> {
  const name = freeSheetName(plan.name, await listSheets(context));
  transfer.signal?.throwIfAborted();
  const sheet = context.workbook.worksheets.add(name);
  await context.sync();
  try {
    await writeRanges(sheet, plan.blocks, transfer);
    // The API cannot enter a legacy array formula. One spills instead, over the same cells.
    for (const { box, formula } of plan.formulas) {
      if (cellCount(box) > 1) rangeAt(sheet, box).clear("Contents");
      rangeAt(sheet, firstCell(box)).formulas = [[formula]];
    }
    for (const { box, style } of plan.formats) applyStyle(rangeAt(sheet, box), box, style);
    applySizes(sheet, plan);
    sheet.showGridlines = plan.gridlines;
    sheet.activate();
    await context.sync();
    if (plan.names) await writeSheetNames(sheet, planNames(plan, name));
    return name;
  } catch (error) {
    sheet.delete();
    await context.sync();
    throw error;
  }
}

function applyStyle(range: Excel.Range, box: Box, style: CellStyle): void {
  const { format } = range;
  if (style.bold !== undefined) format.font.bold = style.bold;
  if (style.italic !== undefined) format.font.italic = style.italic;
  if (style.fontSize) format.font.size = style.fontSize;
  if (style.color) format.font.color = style.color;
  if (style.fill) format.fill.color = style.fill;
  if (style.align) format.horizontalAlignment = ALIGNMENTS[style.align];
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

function applySizes(sheet: Excel.Worksheet, { columnWidths, rowHeights }: SheetPlan): void {
  for (const [column, count, characters] of equalRuns(columnWidths)) {
    sheet.getRangeByIndexes(0, column, 1, count).format.columnWidth = widthInPixels(characters) * POINTS_PER_PIXEL;
  }
  for (const [row, count, points] of equalRuns(rowHeights)) {
    sheet.getRangeByIndexes(row, 0, count, 1).format.rowHeight = points;
  }
}

/** Neighbours of one size are set together, since a wide problem has thousands of columns. */
function equalRuns(sizes: Record<number, number>): [first: number, count: number, size: number][] {
  const runs: [number, number, number][] = [];
  for (const [key, size] of Object.entries(sizes)) {
    const last = runs.at(-1);
    if (last && last[0] + last[1] === Number(key) && last[2] === size) last[1]++;
    else runs.push([Number(key), 1, size]);
  }
  return runs;
}
