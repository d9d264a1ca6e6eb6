import type { Box } from "../address";
import { cutIntoBands } from "../pieces";
import { PLACE, areaOf, askInPieces, rangeAt } from "./batch";

/** `rowHidden` is null for a range with rows of both kinds, which is then halved. */
export async function listHiddenRows(sheet: Excel.Worksheet): Promise<number[]> {
  const used = sheet.getUsedRangeOrNullObject(true).load(PLACE);
  await sheet.context.sync();
  const hidden: number[] = [];
  const unknown: Box[] = used.isNullObject ? [] : [{ ...areaOf(sheet, used), columns: 1 }];
  while (unknown.length > 0) {
    await askInPieces(sheet, unknown.splice(0), undefined, (box, borrow) => {
      const range = borrow(rangeAt(sheet, box)).load("rowHidden");
      return () => {
        if (range.rowHidden) for (let down = 0; down < box.rows; down++) hidden.push(box.row + down);
        else if (range.rowHidden === null && box.rows > 1) unknown.push(...cutIntoBands(box, Math.ceil(box.rows / 2)));
      };
    });
  }
  return hidden.sort((first, second) => first - second);
}
