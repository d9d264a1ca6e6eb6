import { type SheetPlan, namedSheets, planCells, planNames } from "../../workbook/sheet-plan";
import { type CellStyle, widthInPixels } from "../../workbook/sheet-styles";
import { type Book, type BookSheet, type BookStyle, DEFAULT_FONT, SIDES, emptySheet } from "../../workbook/book";

export function bookFromPlans(plans: readonly SheetPlan[]): Book {
  const named: SheetPlan[] = [];
  for (const plan of plans) {
    const taken = named.map(({ name }) => name);
    named.push(...namedSheets(plan, taken));
  }
  const names = named.flatMap((plan, sheet) =>
    planNames(plan, plan.name).map((name) => ({ ...name, sheet, hidden: true })),
  );
  return { sheets: named.map(sheetFromPlan), activeSheet: 0, names, font: DEFAULT_FONT, date1904: false };
}

function sheetFromPlan(plan: SheetPlan): BookSheet {
  const styles = new Map<CellStyle, BookStyle>();
  const sheet = { ...emptySheet(plan.name), gridlines: plan.gridlines, merges: plan.merges ?? [] };
  sheet.cells = planCells(plan).map((row) =>
    row.map(({ value, cached, formula, style }) => {
      if (style && !styles.has(style)) styles.set(style, bookStyle(style));
      return { value: value ?? cached, formula, style: style && styles.get(style) };
    }),
  );
  for (const [column, width] of Object.entries(plan.columnWidths))
    sheet.columns[+column] = { size: widthInPixels(width) };
  for (const [row, points] of Object.entries(plan.rowHeights)) sheet.rows[+row] = { size: points };
  return sheet;
}

function bookStyle({ border, ...style }: CellStyle): BookStyle {
  if (!border) return style;
  return { ...style, borders: Object.fromEntries(SIDES.map((side) => [side, { line: "thin", color: border }])) };
}
