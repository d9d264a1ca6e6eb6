import type { ICellData, IStyleData } from "@univerjs/core";
import type { FRange, FWorksheet } from "@univerjs/sheets/facade";
import { type Formatting, equalRuns, planCells } from "../../workbook/sheet-plan";
import { widthInPixels } from "../../workbook/sheet-styles";
import { boxOf } from "./sheet-cells";
import { univerStyle } from "./sheet-data";

/** Univer adds a style to the one that a cell has, and takes null to remove a property. */
const NO_STYLE = Object.fromEntries(
  ["bl", "it", "ul", "st", "fs", "cl", "bg", "ht", "tb", "n", "bd"].map((property) => [property, null]),
) as IStyleData;

export function formatRange(sheet: FWorksheet, range: FRange, { formats, columnWidths }: Formatting): void {
  const { row, column, rows, columns } = boxOf(range.getRange());
  const planned = planCells({ blocks: [], formulas: [], formats });
  range.setValues(
    Array.from({ length: rows }, (_, down) =>
      Array.from({ length: columns }, (_, across): ICellData => {
        const style = planned[row + down]?.[column + across]?.style;
        return { s: { ...NO_STYLE, ...univerStyle(style ?? {}) } };
      }),
    ),
  );

  // Neighbours of one width are one command, and so one step to undo.
  const narrow = Object.entries(columnWidths).filter(
    ([index, characters]) => sheet.getColumnWidth(Number(index)) < widthInPixels(characters),
  );
  for (const [first, count, characters] of equalRuns(Object.fromEntries(narrow)))
    sheet.setColumnWidths(first, count, widthInPixels(characters));
}
