import { type Box, cellCount, firstCell } from "../address";
import { type SheetPlan, namedSheets, planNames } from "../sheet-plan";
import { type CellStyle, widthInPixels } from "../sheet-styles";
import type { SheetOptions, Transfer } from "../workbook";
import { rangeAt, removeSheet, runBatch } from "./batch";
import { drawChart } from "./charts";
import { writeSheetNames } from "./names";
import { sendToRanges } from "./payload";
import { writeRanges } from "./values";

const POINTS_PER_PIXEL = 0.75;
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

export async function listSheets(context: Excel.RequestContext): Promise<string[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  return sheets.items.map((sheet) => sheet.name);
}

/** Lays a plan out on new sheets. If that fails or is cancelled, they are taken away again. */
export async function addPlannedSheet(
  context: Excel.RequestContext,
  plan: SheetPlan,
  options: SheetOptions,
): Promise<string> {
  const plans = namedSheets(plan, await listSheets(context));
  const added: Excel.Worksheet[] = [];
  try {
    // The data comes first, since the formulas refer to it.
    for (const each of [...plans].reverse()) {
      options.signal?.throwIfAborted();
      const sheet = context.workbook.worksheets.add(each.name).load("id");
      await context.sync();
      added.unshift(sheet);
      await layOut(sheet, each, options);
    }
    added[0].activate();
    await context.sync();
  } catch (error) {
    for (const { id } of added) await removeSheet(id);
    throw error;
  }
  for (const chart of plan.charts ?? []) {
    const failure = await runBatch((own) => drawChart(own.workbook.worksheets.getItem(added[0].id), chart)).then(
      () => undefined,
      (error: Error) => error.message,
    );
    options.onChart?.(failure);
  }
  return plans[0].name;
}

async function layOut(sheet: Excel.Worksheet, plan: SheetPlan, transfer: Transfer): Promise<void> {
  await writeRanges(sheet, plan.blocks, transfer);
  // The API cannot enter a legacy array formula. One spills instead, over the same cells.
  const { signal } = transfer;
  const spills = plan.formulas.filter(({ box }) => cellCount(box) > 1).map(({ box }) => ({ box }));
  await sendToRanges(sheet, spills, (range) => range.clear("Contents"), { signal });
  const formulas = plan.formulas.map(({ box, formula }) => ({ box: firstCell(box), formula }));
  await sendToRanges(sheet, formulas, (range, { formula }) => (range.formulas = [[formula]]), { signal });
  await sendToRanges(sheet, plan.formats, (range, { box, style }) => applyStyle(range, box, style), { signal });
  await applySizes(sheet, plan);
  for (const box of plan.merges ?? []) rangeAt(sheet, box).merge();
  sheet.showGridlines = plan.gridlines;
  await sheet.context.sync();
  if (plan.names) await writeSheetNames(sheet, planNames(plan, plan.name));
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

async function applySizes(sheet: Excel.Worksheet, { columnWidths, rowHeights }: SheetPlan): Promise<void> {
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
