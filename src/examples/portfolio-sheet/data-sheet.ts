import type { Grid } from "../../cells/grid";
import { SheetBuilder, type SheetPlan } from "../../workbook/sheet-plan";
import { NUMBER_FORMATS } from "../../workbook/sheet-styles";
import type { History } from "./design";

const WIDTH = 11;

/** The sheet that holds a table with a row of names, a column of dates or other labels, and a column an asset. */
export function dataPlan(table: Grid, { area, kind, hasSerialDates }: History): SheetPlan {
  const sheet = new SheetBuilder(area.sheet, { gridlines: true });
  const whole = sheet.grid(area, table);
  const body = { ...whole, row: 1, rows: whole.rows - 1 };
  sheet.style({ ...whole, rows: 1 }, "columnHeader");
  if (hasSerialDates) sheet.style({ ...body, columns: 1 }, { numberFormat: NUMBER_FORMATS.date });
  const numberFormat = kind === "returns" ? NUMBER_FORMATS.percent : "[<1]0.000000;#,##0.00";
  sheet.style({ ...body, column: 1, columns: whole.columns - 1 }, { numberFormat });
  sheet.width(0, WIDTH, whole.columns);
  return sheet.plan;
}
