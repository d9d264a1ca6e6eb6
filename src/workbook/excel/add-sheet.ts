import { cellCount, firstCell } from "../address";
import { type SheetPlan, namedSheets, planNames } from "../sheet-plan";
import type { SheetOptions, Transfer } from "../workbook";
import { rangeAt, removeSheet, runBatch } from "./batch";
import { drawChart } from "./charts";
import { applyFormats, applySizes } from "./format";
import { writeSheetNames } from "./names";
import { sendToRanges } from "./payload";
import { writeRanges } from "./values";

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
  await applyFormats(sheet, plan.formats, signal);
  await applySizes(sheet, plan);
  for (const box of plan.merges ?? []) rangeAt(sheet, box).merge();
  sheet.showGridlines = plan.gridlines;
  await sheet.context.sync();
  if (plan.names) await writeSheetNames(sheet, planNames(plan, plan.name));
}
