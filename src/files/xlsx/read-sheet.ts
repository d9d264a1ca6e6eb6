import { SHEET_COLUMNS, cellCount } from "../../workbook/address";
import { type BookSheet, PIXELS_PER_DIGIT, emptySheet } from "../../workbook/book";
import type { PackageReader } from "./package-reader";
import { type ReadingContext, RowReader } from "./read-cells";
import type { ColorReader } from "./read-colors";
import type { XmlElement } from "./xml-reader";

const pixels = (digits: number | undefined): number | undefined =>
  digits === undefined ? undefined : Math.round(Math.min(Math.max(digits, 0), 255) * PIXELS_PER_DIGIT);

export async function readSheet(
  parts: PackageReader,
  { path, name }: { path: string; name: string },
  context: ReadingContext,
  colorOf: ColorReader,
): Promise<BookSheet> {
  const sheet = emptySheet(name);
  const rows = new RowReader(sheet, context);
  const root = await parts.read(path, { name: "row", take: (row) => rows.read(row) });
  context.losses.addSheetFeatures(root, name);

  const view = root.child("sheetViews", "sheetView");
  const pane = view?.child("pane");
  if (pane?.attributes.state?.startsWith("frozen")) {
    const count = (split: string): number => Math.min(Math.max(Math.floor(pane.number(split) ?? 0), 0), 1000);
    sheet.frozen = { rows: count("ySplit"), columns: count("xSplit") };
  }
  sheet.gridlines = view?.flag("showGridLines", true) ?? true;
  sheet.tabColor = colorOf(root.child("sheetPr", "tabColor"));
  sheet.defaultColumnWidth = pixels(root.child("sheetFormatPr")?.number("defaultColWidth")) || sheet.defaultColumnWidth;
  sheet.merges = root.list("mergeCells").map((merge) => rows.box(merge.attributes.ref));
  for (const merge of sheet.merges) context.cover(cellCount(merge));
  for (const columns of root.list("cols")) readColumns(columns, sheet, context);
  return sheet;
}

function readColumns(element: XmlElement, sheet: BookSheet, context: ReadingContext): void {
  const first = Math.max(Math.floor(element.number("min") ?? 1), 1);
  const last = Math.min(element.number("max") ?? first, SHEET_COLUMNS);
  const size = pixels(element.number("width"));
  const hidden = element.flag("hidden") || size === 0;
  const style = context.styles.byIndex[element.number("style") ?? 0];
  if (element.number("outlineLevel")) context.losses.add("Grouping of rows and columns", sheet.name);
  const line = { size: size === 0 || size === sheet.defaultColumnWidth ? undefined : size, hidden, style };
  if (line.size === undefined && !hidden && !style) return;
  context.cover(Math.max(last - first + 1, 0));
  for (let column = first - 1; column < last; column++) sheet.columns[column] = line;
}
